/** Cutting facets into triangles. */
import { loopOf } from "../mesh/adjacency.ts";
import { addFacetEdge, chain } from "../mesh/links.ts";
import { MAX_SPACE_DIMENSION, wrapOfEdge, wrappedPosition } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { edgeInside, facetLike, straighten, vertexInside } from "./offspring.ts";
import { refuse } from "./preconditions.ts";
import { reserveForDivision } from "./room.ts";
import { composeWraps, isAxial } from "./wraps.ts";

const corner = new Float64Array(MAX_SPACE_DIMENSION);
const centre = new Float64Array(MAX_SPACE_DIMENSION);

/**
 * Moves the sides from `first` to `last` of a facet's loop to a new facet, and closes both with a new edge.
 * The edge runs along the new facet's loop, or against it if `sign` is −1. Both loops start with it.
 * Returns the new facet's use of the edge, which in the quadratic model still needs its midpoint.
 */
export function cutOff(surface: Surface, first: number, last: number, sign = 1): number {
  const { mesh } = surface;
  const { facets, facetEdges } = mesh;
  const facet = facetEdges.facet[first];
  const before = facetEdges.previous[first];
  const after = facetEdges.next[last];
  const start = mesh.tail(facetEdges.edge[first]);
  const end = mesh.head(facetEdges.edge[last]);
  let wrap = 0;
  if (surface.symmetry) {
    if (isAxial(surface, start) || isAxial(surface, end)) sign = isAxial(surface, end) ? 1 : -1;
    else wrap = wrapOfCut(surface, first, last, sign);
  }
  const edge = sign * edgeInside(surface, facet, sign > 0 ? end : start, sign > 0 ? start : end, wrap);
  const piece = facetLike(surface, facet);
  const inner = facets.facetEdge[piece] = addFacetEdge(mesh, piece, edge);
  const outer = facets.facetEdge[facet] = addFacetEdge(mesh, facet, -edge);
  chain(mesh, last, inner);
  chain(mesh, inner, first);
  chain(mesh, before, outer);
  chain(mesh, outer, after);
  for (let use = first; use !== inner; use = facetEdges.next[use]) facetEdges.facet[use] = piece;
  return inner;
}

/** The wrap from the start of the sides to their end, inverted if `sign` is +1. It never passes an axial point. */
function wrapOfCut(surface: Surface, first: number, last: number, sign: number): number {
  const { mesh } = surface;
  const { edge, next, previous } = mesh.facetEdges;
  if (first !== last && isAxial(surface, mesh.head(edge[first]))) {
    [first, last, sign] = [next[last], previous[first], -sign];
  }
  let wrap = wrapOfEdge(surface, edge[first]);
  for (let use = first; use !== last; use = next[use]) {
    wrap = composeWraps(surface, wrap, wrapOfEdge(surface, edge[next[use]]));
  }
  return sign > 0 ? surface.symmetry!.inverse(wrap) : wrap;
}

/** Makes the loop of a facet that has an axial corner start there, as the wraps round it require. */
export function startAtAxialPoint(surface: Surface, facet: number): void {
  if (!surface.symmetry || surface.torus) return;
  const { mesh } = surface;
  const start = loopOf(mesh, facet).find((use) => isAxial(surface, mesh.tail(mesh.facetEdges.edge[use])));
  if (start) mesh.facets.facetEdge[facet] = start;
}

/** Triangulates a positive facet from its centre, unless it is an open string facet. */
export function refineFacet(surface: Surface, facet: number): boolean {
  const { facets, facetEdges } = surface.mesh;
  if (!facetEdges.previous[facets.facetEdge[facet]]) return refuse(surface, "refine facet", facet, "it is not closed");
  reserveForDivision(surface.mesh);
  triangulateFace(surface, facet);
  return true;
}

/** Replaces a positive facet, whose loop is closed, by a fan of triangles round a new vertex, which it returns. */
export function triangulateFace(surface: Surface, facet: number): number {
  const { mesh } = surface;
  const loop = loopOf(mesh, facet);
  const sides = loop.map((use) => mesh.facetEdges.edge[use]);
  const corners = sides.map((side) => mesh.tail(side));
  const wraps = findCentre(surface, sides);
  const hub = vertexInside(surface, mesh.facets, facet, centre, corners.toReversed());
  const spokes = corners.map((vertex, index) => {
    const wrap = isAxial(surface, vertex) ? 0 : surface.symmetry?.inverse(wraps[index]) ?? 0;
    return edgeInside(surface, facet, vertex, hub, wrap);
  });
  loop.forEach((side, index) => {
    const isLast = index === loop.length - 1;
    const piece = mesh.facetEdges.facet[side] = isLast ? facet : facetLike(surface, facet);
    const outward = addFacetEdge(mesh, piece, -spokes[index]);
    const spoke = spokes[isLast ? 0 : index + 1];
    const inward = addFacetEdge(mesh, piece, spoke);
    mesh.edges.facetEdge[spoke] = inward;
    chain(mesh, side, inward);
    chain(mesh, inward, outward);
    chain(mesh, outward, side);
    mesh.facets.facetEdge[piece] = isLast ? outward : side;
    startAtAxialPoint(surface, piece);
  });
  for (const spoke of spokes) straighten(surface, spoke);
  return hub;
}

/** Puts the mean of a loop's corners, seen from the first, in `centre`. Returns the wrap that reaches each corner. */
function findCentre(surface: Surface, sides: readonly number[]): number[] {
  const { mesh } = surface;
  let wrap = 0;
  centre.fill(0);
  const wraps = sides.map((side) => {
    const reached = wrap;
    wrappedPosition(surface, mesh.tail(side), wrap, corner);
    for (let axis = 0; axis < mesh.dimension; axis++) centre[axis] += corner[axis];
    wrap = composeWraps(surface, wrap, wrapOfEdge(surface, side));
    return reached;
  });
  for (let axis = 0; axis < mesh.dimension; axis++) centre[axis] /= sides.length;
  return wraps;
}
