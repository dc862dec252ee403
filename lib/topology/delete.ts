/** Deleting edges and facets by shrinking them, which keeps the surface connected. */
import { edgesAtVertex, edgesOfFacet, edgeValence, facetEdgesOnEdge, vertexValence } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { removeFacet } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { GeometricTable } from "../mesh/tables.ts";
import { chordLength, wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { contractEdge } from "./contract.ts";
import { edgeAcrossCorner } from "./corners.ts";
import { positionOf, vectorOf } from "./measure.ts";
import { moveVertex } from "./offspring.ts";
import { refuse } from "./preconditions.ts";
import { refineEdge } from "./split_edge.ts";
import { plus } from "./vectors.ts";
import { isAxial, wrapAlong } from "./wraps.ts";

/** How an edge is to shrink. */
interface Collapse {
  /** Signed so that its tail survives. */
  readonly edge: number;
  /** Whether the survivor goes to the middle of the edge. */
  readonly moves: boolean;
}

/** Whether one element is held at least as tightly as another of its kind, so that it can stand for both. */
function covers(mesh: Mesh, table: GeometricTable, first: number, second: number): boolean {
  const [strong, weak] = [Math.abs(first), Math.abs(second)];
  if (table.hasFlag(weak, Flag.FIXED) && !table.hasFlag(strong, Flag.FIXED)) return false;
  if (table.boundary[weak] && table.boundary[weak] !== table.boundary[strong]) return false;
  return mesh.constraintLists.contains(table.constraints[strong], table.constraints[weak]);
}

function planCollapse(surface: Surface, edge: number): Collapse | string {
  const { mesh } = surface;
  const { vertices, edges } = mesh;
  const [tail, head] = [mesh.tail(edge), mesh.head(edge)];
  if (edges.hasFlag(edge, Flag.FIXED)) return "it is fixed";
  if (tail === head && (edges.wrap[edge] || mesh.representation !== "string")) return "it is a loop";
  if (vertices.hasFlag(tail, Flag.FIXED) && vertices.hasFlag(head, Flag.FIXED)) return "both its ends are fixed";
  if (isAxial(surface, tail) || isAxial(surface, head)) return "it ends at an axial point";
  const tailCovers = covers(mesh, vertices, tail, head);
  const headCovers = covers(mesh, vertices, head, tail);
  if (!tailCovers && !headCovers) return "its ends are on different constraints or boundaries";
  if (tailCovers !== headCovers) return { edge: tailCovers ? edge : -edge, moves: false };
  if (mesh.representation === "string" && edges.facetEdge[edge]) {
    const [tailValence, headValence] = [vertexValence(mesh, tail), vertexValence(mesh, head)];
    if (tailValence > 2 && headValence === 2) return { edge, moves: false };
    if (headValence > 2 && tailValence === 2) return { edge: -edge, moves: false };
  }
  const moves = mesh.constraintLists.contains(edges.constraints[edge], vertices.constraints[tail]) &&
    edges.boundary[edge] === vertices.boundary[tail];
  return { edge, moves };
}

/** The other edges from this edge's tail to its head. */
function parallelEdges(mesh: Mesh, edge: number): number[] {
  return edgesAtVertex(mesh, mesh.tail(edge))
    .filter((other) => Math.abs(other) !== Math.abs(edge) && mesh.head(other) === mesh.head(edge));
}

/** Edges out of the head that a collapse would lay on edges out of the tail, with no triangle between the two. */
export function doubledEdges(surface: Surface, edge: number): number[] {
  const { mesh } = surface;
  const flattened = facetEdgesOnEdge(mesh, edge).map((use) => edgeAcrossCorner(mesh, use, -edge));
  const atTail = edgesAtVertex(mesh, mesh.tail(edge));
  return edgesAtVertex(mesh, mesh.head(edge)).filter((side) =>
    side !== -edge && !flattened.includes(side) &&
    atTail.some((other) =>
      other !== edge && mesh.head(other) === mesh.head(side) &&
      wrapOfEdge(surface, other) === wrapAlong(surface, [edge, side])
    )
  );
}

/** For each triangle on the edge whose apex has just three edges in one film: the third, running into the apex. */
function starSpokes(mesh: Mesh, edge: number): number[] {
  return facetEdgesOnEdge(mesh, edge).flatMap((use) => {
    const sides = [edge, -edge].map((end) => -edgeAcrossCorner(mesh, use, end));
    const spokes = edgesAtVertex(mesh, mesh.tail(sides[0]));
    const isStar = spokes.length === 3 && spokes.every((spoke) => edgeValence(mesh, spoke) === 2);
    return isStar ? spokes.filter((spoke) => !sides.includes(spoke)).map((spoke) => -spoke) : [];
  });
}

function obstacleInFilm(surface: Surface, edge: number): string | undefined {
  const { mesh, settings } = surface;
  if (parallelEdges(mesh, edge).length > 0) return "another edge joins its ends";
  for (const use of facetEdgesOnEdge(mesh, edge)) {
    const [first, second] = [edge, -edge].map((end) => edgeAcrossCorner(mesh, use, end));
    if (!covers(mesh, mesh.edges, first, second) && !covers(mesh, mesh.edges, second, first)) {
      return `edges ${Math.abs(first)} and ${Math.abs(second)} are on different constraints or boundaries`;
    }
  }
  const spokes = starSpokes(mesh, edge);
  const apexes = facetEdgesOnEdge(mesh, edge).map((use) => mesh.head(edgeAcrossCorner(mesh, use, edge)));
  const stuck = spokes.find((spoke) =>
    apexes.includes(mesh.tail(spoke)) || mesh.vertices.hasFlag(mesh.head(spoke), Flag.FIXED) ||
    !covers(mesh, mesh.vertices, mesh.tail(spoke), mesh.head(spoke))
  );
  if (stuck) return `the facets at vertex ${mesh.head(stuck)} would fold flat`;
  if (settings.forceDeletion || settings.starFinagling) return undefined;
  const doubled = doubledEdges(surface, edge).find((side) =>
    !spokes.some((spoke) => mesh.tail(spoke) === mesh.head(side))
  );
  return doubled ? `edge ${Math.abs(doubled)} would get the same ends as another` : undefined;
}

/** Shrinks a positive edge to a point, if that is allowed. */
export function deleteEdge(surface: Surface, edge: number): boolean {
  const { mesh } = surface;
  const plan = planCollapse(surface, edge);
  if (typeof plan === "string") return refuse(surface, "delete edge", edge, plan);
  const twins = parallelEdges(mesh, plan.edge);
  const obstacle = twins.some((twin) => wrapOfEdge(surface, twin) !== wrapOfEdge(surface, plan.edge))
    ? "another edge joins its ends with a different wrap"
    : mesh.representation === "soapfilm" && obstacleInFilm(surface, plan.edge);
  if (obstacle) return refuse(surface, "delete edge", edge, obstacle);
  const kept = mesh.tail(plan.edge);
  const middle = plus(positionOf(surface, kept), vectorOf(surface, plan.edge), 1 / 2);
  if (mesh.representation === "soapfilm") collapseInFilm(surface, plan.edge);
  else collapseInString(surface, plan.edge);
  if (plan.moves) moveVertex(surface, kept, middle);
  return true;
}

function collapseInFilm(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const prefersDropped = (atKept: number, atDropped: number): boolean =>
    covers(mesh, mesh.edges, atDropped, atKept) &&
    (!covers(mesh, mesh.edges, atKept, atDropped) || edgeValence(mesh, atKept) === 2);
  for (const spoke of starSpokes(mesh, edge)) {
    contractEdge(surface, spoke, (atKept, atDropped) => !covers(mesh, mesh.edges, atKept, atDropped));
  }
  if (surface.settings.starFinagling) {
    for (const side of doubledEdges(surface, edge)) refineEdge(surface, Math.abs(side));
  }
  contractEdge(surface, edge, prefersDropped);
}

/** A cell that loses its last side goes too. */
function collapseInString(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const cells = facetEdgesOnEdge(mesh, edge).map((use) => mesh.facetEdges.facet[use]);
  contractEdge(surface, edge);
  for (const cell of new Set(cells)) if (mesh.facets.facetEdge[cell] === 0) removeFacet(mesh, cell);
}

/** Deletes the shortest side of a positive triangle that allows it, or every side of a string facet. */
export function deleteFacet(surface: Surface, facet: number): boolean {
  const { mesh } = surface;
  const sides = edgesOfFacet(mesh, facet).map((side) => Math.abs(side));
  if (mesh.representation === "string") {
    for (const side of sides) if (mesh.edges.has(side)) deleteEdge(surface, side);
    return !mesh.facets.has(facet);
  }
  sides.sort((first, second) => chordLength(surface, first) - chordLength(surface, second));
  return sides.some((side) => deleteEdge(surface, side));
}
