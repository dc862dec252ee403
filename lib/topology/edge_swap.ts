/** Exchanging an edge for the other diagonal of its two triangles. */
import { Flag } from "../mesh/flags.ts";
import { chain, moveTail } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { setWrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { centreMidpoint } from "./control_points.ts";
import { edgeAcrossCorner, useAcrossCorner } from "./corners.ts";
import { refuse } from "./preconditions.ts";
import { isAxial, transformVertex, wrapAlong } from "./wraps.ts";

const TENSION_TOLERANCE = 1e-10;

/** Whether exactly two facets are on a positive edge. */
export function hasTwoFacets({ edges, facetEdges }: Mesh, edge: number): boolean {
  const first = edges.facetEdge[edge];
  const second = facetEdges.nextOnEdge[first];
  return first !== 0 && second !== first && facetEdges.nextOnEdge[second] === first;
}

/** Why a positive edge may not be swapped, if there is a reason. */
export function obstacleToSwap(surface: Surface, edge: number): string | undefined {
  const { mesh } = surface;
  const { edges, facets, facetEdges } = mesh;
  if (edges.flags[edge] & Flag.FIXED) return "it is fixed";
  if (!hasTwoFacets(mesh, edge)) return "it does not have exactly two facets";
  const first = edges.facetEdge[edge];
  const second = facetEdges.nextOnEdge[first];
  if (facetEdges.facet[first] === facetEdges.facet[second]) return "one facet is on both sides of it";
  const tensionGap = facets.tension[facetEdges.facet[first]] - facets.tension[facetEdges.facet[second]];
  if (Math.abs(tensionGap) > TENSION_TOLERANCE) return "its facets differ in tension";
  if (!hasSameWalls(mesh, first) || !hasSameWalls(mesh, second)) {
    return "its facets are on other constraints or boundaries";
  }
  const firstApex = mesh.head(edgeAcrossCorner(mesh, first, edge));
  const secondApex = mesh.head(edgeAcrossCorner(mesh, second, edge));
  if (
    surface.symmetry && [mesh.tail(edge), mesh.head(edge), firstApex, secondApex].some((each) => isAxial(surface, each))
  ) {
    return "it is next to an axial point";
  }
  if (surface.settings.forceEdgeswap) return undefined;
  if (firstApex === secondApex) return "it would become a loop";
  return touchesFacetTo(mesh, first, secondApex) || touchesFacetTo(mesh, second, firstApex)
    ? "two facets would have the same corners"
    : undefined;
}

/** Whether a facet-edge's facet has exactly the constraints and boundary of its edge. */
function hasSameWalls({ edges, facets, facetEdges, constraintLists }: Mesh, use: number): boolean {
  const edge = Math.abs(facetEdges.edge[use]);
  const facet = facetEdges.facet[use];
  return edges.boundary[edge] === facets.boundary[facet] &&
    constraintLists.contains(edges.constraints[edge], facets.constraints[facet]) &&
    constraintLists.contains(facets.constraints[facet], edges.constraints[edge]);
}

/** Whether a triangle across one of the other two sides of this one has `apex` as its far corner. */
function touchesFacetTo(mesh: Mesh, use: number, apex: number): boolean {
  const { edge, next, nextOnEdge } = mesh.facetEdges;
  for (let side = next[use]; side !== use; side = next[side]) {
    for (let other = nextOnEdge[side]; other !== side; other = nextOnEdge[other]) {
      if (mesh.head(edge[next[other]]) === apex) return true;
    }
  }
  return false;
}

/** Swaps a positive soap film edge, if that is allowed. Afterwards it ends at the apex of its first facet. */
export function swapEdge(surface: Surface, edge: number): boolean {
  const obstacle = obstacleToSwap(surface, edge);
  if (obstacle) return refuse(surface, "swap edge", edge, obstacle);
  surface.reporter.explain(`Swapping edge ${edge}`);
  turnEdge(surface, edge);
  return true;
}

/** Swaps without asking. The first facet gets both sides at the edge's tail, and the second both at its head. */
export function turnEdge(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const { edges, facetEdges } = mesh;
  const first = edges.facetEdge[edge];
  const second = facetEdges.nextOnEdge[first];
  const toFirst = edgeAcrossCorner(mesh, first, edge);
  const toSecond = edgeAcrossCorner(mesh, second, edge);
  const firstAtTail = useAcrossCorner(mesh, first, edge);
  const firstAtHead = useAcrossCorner(mesh, first, -edge);
  const secondAtTail = useAcrossCorner(mesh, second, edge);
  const secondAtHead = useAcrossCorner(mesh, second, -edge);
  if (facetEdges.edge[first] === facetEdges.edge[second]) {
    facetEdges.edge[firstAtHead] *= -1;
    facetEdges.edge[secondAtTail] *= -1;
  }
  if (surface.symmetry) {
    if (edges.nodeCount === 1) transformVertex(surface, edges.nodes[edge], wrapAlong(surface, [-toSecond]));
    setWrapOfEdge(surface, edge, wrapAlong(surface, [-toSecond, toFirst]));
  }
  moveTail(mesh, edge, mesh.head(toSecond));
  moveTail(mesh, -edge, mesh.head(toFirst));
  relink(mesh, first, secondAtTail, firstAtTail);
  relink(mesh, second, secondAtHead, firstAtHead);
  centreMidpoint(surface, edge);
}

/** Makes a triangle of `use`, which starts it, and the sides at the tail and head of its edge. */
function relink(mesh: Mesh, use: number, atTail: number, atHead: number): void {
  const { facets, facetEdges } = mesh;
  const next = facetEdges.edge[use] > 0 ? atHead : atTail;
  const previous = facetEdges.edge[use] > 0 ? atTail : atHead;
  chain(mesh, use, next);
  chain(mesh, next, previous);
  chain(mesh, previous, use);
  facetEdges.facet[next] = facetEdges.facet[previous] = facetEdges.facet[use];
  facets.facetEdge[facetEdges.facet[use]] = use;
}
