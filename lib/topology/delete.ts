/** Deleting edges and facets by shrinking them, which keeps the surface connected. */
import { edgesAtVertex, edgesOfFacet, edgeValence, facetEdgesOnEdge, vertexValence } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { removeFacet } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { GeometricTable } from "../mesh/tables.ts";
import { chordLength, wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { contractEdge, isTriangle, removeWithLooseEnds } from "./contract.ts";
import { centreMidpoint } from "./control_points.ts";
import { edgeAcrossCorner } from "./corners.ts";
import { chordMiddle } from "./measure.ts";
import { refuse } from "./preconditions.ts";
import { refineEdge } from "./split_edge.ts";
import { isAxial, wrapAlong } from "./wraps.ts";

/** How an edge is to shrink. */
interface Collapse {
  /** Signed so that its tail survives. */
  readonly edge: number;
  /** Whether the survivor goes to the middle of the edge. */
  readonly moves: boolean;
}

/** Whether one element is held at least as tightly as another of its kind, so that it can stand for both. */
export function covers(mesh: Mesh, table: GeometricTable, first: number, second: number): boolean {
  const [strong, weak] = [Math.abs(first), Math.abs(second)];
  if (table.hasFlag(weak, Flag.FIXED) && !table.hasFlag(strong, Flag.FIXED)) return false;
  if (table.boundary[weak] && table.boundary[weak] !== table.boundary[strong]) return false;
  return mesh.constraintLists.contains(table.constraints[strong], table.constraints[weak]);
}

/**
 * Whether an element can give way to another, or slide in the one that it is a part of: nothing holds it that does not
 * hold the other. If the other is fixed, Evolver also asks that it be on more constraints.
 */
function yieldsTo(mesh: Mesh, table: GeometricTable, id: number, others: GeometricTable, other: number): boolean {
  const [own, theirs] = [table.constraints[Math.abs(id)], others.constraints[Math.abs(other)]];
  const boundary = table.boundary[Math.abs(id)];
  if (table.hasFlag(id, Flag.FIXED) || (boundary && boundary !== others.boundary[Math.abs(other)])) return false;
  return mesh.constraintLists.contains(theirs, own) &&
    !(others.hasFlag(other, Flag.FIXED) && mesh.constraintLists.contains(own, theirs));
}

/** Whether the tail of a signed edge can stand for a head that cannot slide to it, each being on all its walls. */
function standsForHead(mesh: Mesh, edge: number): boolean {
  const { vertices, edges, constraintLists } = mesh;
  return covers(mesh, vertices, mesh.tail(edge), mesh.head(edge)) &&
    constraintLists.contains(vertices.constraints[mesh.head(edge)], edges.constraints[Math.abs(edge)]);
}

/** Whether one side of a flattened triangle can stand for the other. */
function canReplace(mesh: Mesh, first: number, second: number, facet: number): boolean {
  const { edges, facets } = mesh;
  return yieldsTo(mesh, edges, second, facets, facet) || yieldsTo(mesh, edges, second, edges, first);
}

/** The side that is held more tightly stays; on a tie, the one at the vanishing vertex, if the other is ordinary. */
function keepsDroppedSide(mesh: Mesh, atKept: number, atDropped: number, facet: number): boolean {
  const keptCovers = covers(mesh, mesh.edges, atKept, atDropped);
  if (keptCovers !== covers(mesh, mesh.edges, atDropped, atKept)) return !keptCovers;
  return canReplace(mesh, atDropped, atKept, facet) &&
    (!canReplace(mesh, atKept, atDropped, facet) || edgeValence(mesh, atKept) === 2);
}

function planCollapse(surface: Surface, edge: number): Collapse | string {
  const { mesh } = surface;
  const { vertices, edges } = mesh;
  const [tail, head] = [mesh.tail(edge), mesh.head(edge)];
  if (edges.hasFlag(edge, Flag.FIXED)) return "it is fixed";
  if (tail === head && wrapOfEdge(surface, edge)) return "it runs right round the torus";
  if (vertices.hasFlag(tail, Flag.FIXED) && vertices.hasFlag(head, Flag.FIXED)) return "both its ends are fixed";
  if (isAxial(surface, tail) || isAxial(surface, head)) return "it ends at an axial point";
  const [tailSlides, headSlides] = [tail, head].map((end) => yieldsTo(mesh, vertices, end, edges, edge));
  const slides = tailSlides || headSlides;
  const tailMayStay = slides ? headSlides : standsForHead(mesh, edge);
  const headMayStay = slides ? tailSlides : standsForHead(mesh, -edge);
  if (!tailMayStay && !headMayStay) return "its ends are on different constraints or boundaries";
  if (tailMayStay !== headMayStay) return { edge: tailMayStay ? edge : -edge, moves: false };
  if (mesh.representation === "string" && edgeValence(mesh, edge) > 1) {
    const [tailValence, headValence] = [vertexValence(mesh, tail), vertexValence(mesh, head)];
    if (tailValence > 2 && headValence === 2) return { edge, moves: false };
    if (headValence > 2 && tailValence === 2) return { edge: -edge, moves: false };
  }
  if (vertices.boundary[head] && !vertices.boundary[tail]) return { edge: -edge, moves: false };
  return { edge, moves: slides && vertices.boundary[tail] === 0 };
}

/** The other edges from this edge's tail to its head. */
function parallelEdges(mesh: Mesh, edge: number): number[] {
  return edgesAtVertex(mesh, mesh.tail(edge))
    .filter((other) => Math.abs(other) !== Math.abs(edge) && mesh.head(other) === mesh.head(edge));
}

/** Edges out of the head that a collapse would lay on edges out of the tail, with no triangle between the two. */
function doubledEdges(surface: Surface, edge: number): number[] {
  const { mesh } = surface;
  const flattened = facetEdgesOnEdge(mesh, edge).map((use) => edgeAcrossCorner(mesh, use, -edge));
  const atTail = edgesAtVertex(mesh, mesh.tail(edge)).filter((other) => other !== edge);
  return edgesAtVertex(mesh, mesh.head(edge)).filter((side) =>
    side !== -edge && !flattened.includes(side) &&
    atTail.some((other) =>
      mesh.head(other) === mesh.head(side) && wrapOfEdge(surface, other) === wrapAlong(surface, [edge, side])
    )
  );
}

/** If the apex of a triangle on the edge has just three edges, all in one film: the third, running into the apex. */
function starSpoke(mesh: Mesh, use: number, edge: number): number | undefined {
  const sides = [edge, -edge].map((end) => -edgeAcrossCorner(mesh, use, end));
  const spokes = edgesAtVertex(mesh, mesh.tail(sides[0]));
  const corners = new Set([mesh.tail(sides[0]), ...spokes.map((spoke) => mesh.head(spoke))]);
  const isStar = spokes.length === 3 && corners.size === 4 && spokes.every((spoke) => edgeValence(mesh, spoke) === 2);
  return isStar && sides[0] !== sides[1] ? -spokes.find((spoke) => !sides.includes(spoke))! : undefined;
}

/** Whether the centre of a star, and its edges, are held no more tightly than its facets. */
function canUnstar(mesh: Mesh, spoke: number): boolean {
  const { vertices, edges } = mesh;
  const centre = mesh.head(spoke);
  return !vertices.hasFlag(centre, Flag.FIXED) && covers(mesh, vertices, mesh.tail(spoke), centre) &&
    edgesAtVertex(mesh, centre).every((edge) => !edges.hasFlag(edge, Flag.FIXED));
}

function obstacleToFlattening(surface: Surface, edge: number): string | undefined {
  const { mesh, settings } = surface;
  const twins = mesh.representation === "soapfilm" ? parallelEdges(mesh, edge) : [];
  if (twins.some((twin) => wrapOfEdge(surface, twin) !== wrapOfEdge(surface, edge))) {
    return "another edge joins its ends with a different wrap";
  }
  for (const use of facetEdgesOnEdge(mesh, edge).filter((each) => isTriangle(mesh, each))) {
    const [first, second] = [edge, -edge].map((end) => edgeAcrossCorner(mesh, use, end));
    const facet = mesh.facetEdges.facet[use];
    if (!canReplace(mesh, first, second, facet) && !canReplace(mesh, second, first, facet)) {
      return `edges ${Math.abs(first)} and ${Math.abs(second)} are held in ways that do not let them merge`;
    }
    const spoke = mesh.representation === "soapfilm" && !settings.forceDeletion && starSpoke(mesh, use, edge);
    if (spoke && !canUnstar(mesh, spoke)) return `the facets at vertex ${mesh.head(spoke)} would fold flat`;
  }
  return undefined;
}

/**
 * Shrinks a signed edge to a point, if that is allowed. Other things being equal its tail survives, in the middle
 * of the chord; the next recalculation puts it back on its constraints.
 */
export function deleteEdge(surface: Surface, edge: number): boolean {
  const { mesh } = surface;
  const plan = planCollapse(surface, edge);
  if (typeof plan === "string") return refuse(surface, "delete edge", edge, plan);
  const obstacle = obstacleToFlattening(surface, plan.edge);
  if (obstacle) return refuse(surface, "delete edge", edge, obstacle);
  surface.reporter.explain(`Deleting edge ${Math.abs(edge)}`);
  const kept = mesh.tail(plan.edge);
  const middle = chordMiddle(surface, plan.edge);
  if (mesh.representation === "soapfilm") clearTheWay(surface, plan.edge);
  collapse(surface, plan.edge);
  if (!mesh.vertices.has(kept)) return true;
  if (plan.moves) mesh.vertices.x.set(middle, kept * mesh.dimension);
  for (const side of edgesAtVertex(mesh, kept)) centreMidpoint(surface, Math.abs(side));
  return true;
}

/** Removes the stars that would fold flat and, under `star_finagling`, divides the edges that would be doubled. */
function clearTheWay(surface: Surface, edge: number): void {
  const { mesh } = surface;
  for (const use of facetEdgesOnEdge(mesh, edge)) {
    // The apex that takes a star's place may be the centre of another.
    for (let spoke; (spoke = mesh.facetEdges.has(use) && starSpoke(mesh, use, edge)) && canUnstar(mesh, spoke);) {
      contractEdge(surface, spoke, (outer, inner) => !covers(mesh, mesh.edges, outer, inner));
    }
  }
  if (!surface.settings.starFinagling || mesh.tail(edge) === mesh.head(edge)) return;
  for (const side of doubledEdges(surface, edge)) refineEdge(surface, Math.abs(side));
}

/** Contracts an edge, and sweeps up what that leaves unused or without size. */
function collapse(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const { edges, facets, facetEdges } = mesh;
  const uses = facetEdgesOnEdge(mesh, edge);
  const cells = uses.map((use) => facetEdges.facet[use]);
  const flattened = uses.filter((use) => isTriangle(mesh, use)).flatMap((use) =>
    edgesOfFacet(mesh, facetEdges.facet[use])
  );
  contractEdge(surface, edge, (atKept, atDropped, facet) => keepsDroppedSide(mesh, atKept, atDropped, facet));
  for (const side of flattened) {
    if (edges.has(side) && edgeValence(mesh, side) === 0) removeWithLooseEnds(mesh, side);
  }
  for (const cell of cells) if (facets.has(cell) && facets.facetEdge[cell] === 0) removeFacet(mesh, cell);
  const vertex = mesh.tail(edge);
  const spent = mesh.vertices.has(vertex) && edgesAtVertex(mesh, vertex).find((side) => boundsNothing(surface, side));
  if (spent) collapse(surface, spent);
}

/** Whether an edge has shrunk to a loop that is all of a string cell, or closes a triangle that is folded double. */
function boundsNothing(surface: Surface, edge: number): boolean {
  const { mesh } = surface;
  const { edge: edgeOf, next, previous } = mesh.facetEdges;
  if (mesh.tail(edge) !== mesh.head(edge) || wrapOfEdge(surface, edge) !== 0) return false;
  return facetEdgesOnEdge(mesh, edge).some((use) =>
    next[use] === use || (isTriangle(mesh, use) && edgeOf[next[use]] === -edgeOf[previous[use]])
  );
}

/** Deletes the shortest side of a positive triangle that allows it, or every side of a string facet. */
export function deleteFacet(surface: Surface, facet: number): boolean {
  const { mesh } = surface;
  const sides = edgesOfFacet(mesh, facet);
  if (mesh.representation === "string") {
    for (const side of sides) if (mesh.edges.has(side)) deleteEdge(surface, side);
    return !mesh.facets.has(facet);
  }
  // Of two sides of one length, Evolver tries the later first.
  sides.reverse().sort((first, second) => chordLength(surface, first) - chordLength(surface, second));
  return sides.some((side) => deleteEdge(surface, side));
}
