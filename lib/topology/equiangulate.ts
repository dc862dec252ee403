/** Swapping the edges whose two opposite angles sum to more than π, as in a Delaunay triangulation. */
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";
import { hasTwoFacets, obstacleToSwap, turnEdge } from "./edge_swap.ts";
import { edgeLengths, flatMeasure, type Measure } from "./measure.ts";

/** Nearly cocircular corners are left alone, so that rounding cannot swap an edge back and forth. */
const COSINE_SUM_LIMIT = -0.0005;

/** The cosine of the angle opposite the first side of a triangle; not a number if another side has no length. */
function oppositeCosine(side: number, next: number, previous: number): number {
  return next * previous > 0 ? (next * next + previous * previous - side * side) / (2 * next * previous) : NaN;
}

/** Swaps a positive edge if that is allowed, and makes its triangles more nearly equilateral. */
export function equiangulateEdge(
  surface: Surface,
  edge: number,
  measure: Pick<Measure, "edgeLength"> = flatMeasure(surface),
): boolean {
  const { edges, facetEdges: { edge: edgeOf, next, previous, nextOnEdge } } = surface.mesh;
  if (!hasTwoFacets(surface.mesh, edge)) return false;
  const length = measure.edgeLength(edge);
  const lengthOf = (use: number): number => measure.edgeLength(Math.abs(edgeOf[use]));
  const cosineAt = (use: number): number => oppositeCosine(length, lengthOf(next[use]), lengthOf(previous[use]));
  const first = edges.facetEdge[edge];
  if (!(cosineAt(first) + cosineAt(nextOnEdge[first]) <= COSINE_SUM_LIMIT) || obstacleToSwap(surface, edge)) {
    return false;
  }
  turnEdge(surface, edge);
  return true;
}

/** One pass of `equiangulateEdge` over all edges, in generator order. Returns how many it swapped. */
export function equiangulate(surface: Surface, measure: Measure = flatMeasure(surface)): number {
  const { mesh } = surface;
  const { order, orderLength, facetEdge } = mesh.edges;
  const { edge: edgeOf, next, previous, nextOnEdge } = mesh.facetEdges;
  const lengths = edgeLengths(surface, measure);
  const known = { edgeLength: (edge: number): number => lengths[edge] };
  const isSuspect = oppositeObtuseAngles(mesh, lengths);
  let count = 0;
  for (let place = 0; place < orderLength; place++) {
    const edge = order[place];
    if (!isSuspect[edge] || !equiangulateEdge(surface, edge, known)) continue;
    lengths[edge] = measure.edgeLength(edge);
    for (const use of [facetEdge[edge], nextOnEdge[facetEdge[edge]]]) {
      isSuspect[Math.abs(edgeOf[next[use]])] = isSuspect[Math.abs(edgeOf[previous[use]])] = 1;
    }
    count++;
  }
  return count;
}

/** Marks the edges that face an obtuse angle, since no others can need a swap. */
function oppositeObtuseAngles({ facets, facetEdges }: Mesh, lengths: Float64Array): Uint8Array {
  const { idLimit, flags, facetEdge } = facets;
  const { edge: edgeOf, next, previous } = facetEdges;
  const marks = new Uint8Array(lengths.length);
  for (let facet = 1; facet < idLimit; facet++) {
    if (!(flags[facet] & Flag.ALIVE)) continue;
    const use = facetEdge[facet];
    const a = Math.abs(edgeOf[use]), b = Math.abs(edgeOf[next[use]]), c = Math.abs(edgeOf[previous[use]]);
    const squareA = lengths[a] * lengths[a], squareB = lengths[b] * lengths[b], squareC = lengths[c] * lengths[c];
    if (squareA > squareB + squareC) marks[a] = 1;
    else if (squareB > squareA + squareC) marks[b] = 1;
    else if (squareC > squareA + squareB) marks[c] = 1;
  }
  return marks;
}
