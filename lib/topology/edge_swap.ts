/** Exchanging an edge for the other diagonal of its two triangles. */
import { facetEdgesOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { chain, moveTail } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { setWrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { centreMidpoint } from "./control_points.ts";
import { edgeAcrossCorner, useAcrossCorner } from "./corners.ts";
import { flatMeasure, type Measure } from "./measure.ts";
import { refuse } from "./preconditions.ts";
import { isAxial, transformVertex, wrapAlong } from "./wraps.ts";

const TENSION_TOLERANCE = 1e-10;
/** Nearly cocircular corners are left alone, so that rounding cannot swap an edge back and forth. */
const COSINE_SUM_LIMIT = -0.0005;

function hasTwoFacets({ edges, facetEdges }: Mesh, edge: number): boolean {
  const first = edges.facetEdge[edge];
  const second = facetEdges.nextOnEdge[first];
  return first !== 0 && second !== first && facetEdges.nextOnEdge[second] === first;
}

function obstacleToSwap(surface: Surface, edge: number): string | undefined {
  const { mesh } = surface;
  const { edges, facets, facetEdges, constraintLists } = mesh;
  if (edges.flags[edge] & Flag.FIXED) return "it is fixed";
  if (!hasTwoFacets(mesh, edge)) return "it does not have exactly two facets";
  const uses = [edges.facetEdge[edge], facetEdges.nextOnEdge[edges.facetEdge[edge]]];
  const [first, second] = uses.map((use) => facetEdges.facet[use]);
  if (Math.abs(facets.tension[first] - facets.tension[second]) > TENSION_TOLERANCE) {
    return "its facets differ in tension";
  }
  for (const facet of [first, second]) {
    const same = constraintLists.contains(edges.constraints[edge], facets.constraints[facet]) &&
      constraintLists.contains(facets.constraints[facet], edges.constraints[edge]);
    if (!same) return `facet ${facet} has other constraints`;
    if (edges.boundary[edge] !== facets.boundary[facet]) return `facet ${facet} has another boundary`;
  }
  const [toFirst, toSecond] = uses.map((use) => edgeAcrossCorner(mesh, use, edge));
  const corners = [mesh.tail(edge), mesh.head(edge), mesh.head(toFirst), mesh.head(toSecond)];
  if (corners.some((corner) => isAxial(surface, corner))) return "it is next to an axial point";
  if (surface.settings.forceEdgeswap) return undefined;
  if (mesh.head(toFirst) === mesh.head(toSecond)) return "it would become a loop";
  const makesTwin = (end: number): boolean => {
    const [first, second] = uses.map((use) => edgeAcrossCorner(mesh, use, end));
    return hasFacetTo(mesh, first, mesh.head(second)) || hasFacetTo(mesh, second, mesh.head(first));
  };
  return makesTwin(edge) || makesTwin(-edge) ? "two facets would have the same corners" : undefined;
}

function hasFacetTo(mesh: Mesh, side: number, apex: number): boolean {
  return facetEdgesOnEdge(mesh, side).some((use) => mesh.head(edgeAcrossCorner(mesh, use, side)) === apex);
}

/** Swaps a positive soap film edge, if that is allowed. Afterwards it ends at the apex of its first facet. */
export function swapEdge(surface: Surface, edge: number): boolean {
  const obstacle = obstacleToSwap(surface, edge);
  if (obstacle) return refuse(surface, "swap edge", edge, obstacle);
  turnEdge(surface, edge);
  return true;
}

/** The first facet keeps its side at the edge's tail and takes the second's; the second gets both sides at the head. */
function turnEdge(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const { edges, facetEdges } = mesh;
  const first = edges.facetEdge[edge];
  const second = facetEdges.nextOnEdge[first];
  const [toFirst, toSecond] = [first, second].map((use) => edgeAcrossCorner(mesh, use, edge));
  const [firstAtTail, firstAtHead] = [edge, -edge].map((end) => useAcrossCorner(mesh, first, end));
  const [secondAtTail, secondAtHead] = [edge, -edge].map((end) => useAcrossCorner(mesh, second, end));
  if (facetEdges.edge[first] === facetEdges.edge[second]) {
    for (const use of [firstAtHead, secondAtTail]) facetEdges.edge[use] = -facetEdges.edge[use];
  }
  surface.reporter.explain(`Swapping edge ${edge}`);
  if (edges.nodeCount === 1) transformVertex(surface, edges.nodes[edge], wrapAlong(surface, [-toSecond]));
  setWrapOfEdge(surface, edge, wrapAlong(surface, [-toSecond, toFirst]));
  moveTail(mesh, edge, mesh.head(toSecond));
  moveTail(mesh, -edge, mesh.head(toFirst));
  relink(mesh, first, secondAtTail, firstAtTail);
  relink(mesh, second, secondAtHead, firstAtHead);
  centreMidpoint(surface, edge);
}

/** Makes a triangle of `use`, which starts it, and the sides at the tail and head of its edge. */
function relink(mesh: Mesh, use: number, atTail: number, atHead: number): void {
  const { facets, facetEdges } = mesh;
  const [next, previous] = facetEdges.edge[use] > 0 ? [atHead, atTail] : [atTail, atHead];
  chain(mesh, use, next);
  chain(mesh, next, previous);
  chain(mesh, previous, use);
  facetEdges.facet[next] = facetEdges.facet[previous] = facetEdges.facet[use];
  facets.facetEdge[facetEdges.facet[use]] = use;
}

/** The cosine of the angle opposite a side; not a number if a side has no length. */
function oppositeCosine({ facetEdges }: Mesh, use: number, length: number, lengthOf: (edge: number) => number): number {
  const next = lengthOf(Math.abs(facetEdges.edge[facetEdges.next[use]]));
  const previous = lengthOf(Math.abs(facetEdges.edge[facetEdges.previous[use]]));
  return next * previous > 0 ? (next * next + previous * previous - length * length) / (2 * next * previous) : NaN;
}

function swapIfBetter(surface: Surface, edge: number, lengthOf: (edge: number) => number): boolean {
  const { mesh } = surface;
  if (!hasTwoFacets(mesh, edge)) return false;
  const first = mesh.edges.facetEdge[edge];
  const length = lengthOf(edge);
  const cosineSum = oppositeCosine(mesh, first, length, lengthOf) +
    oppositeCosine(mesh, mesh.facetEdges.nextOnEdge[first], length, lengthOf);
  if (!(cosineSum <= COSINE_SUM_LIMIT) || obstacleToSwap(surface, edge)) return false;
  turnEdge(surface, edge);
  return true;
}

/** Swaps a positive edge if the two angles opposite it sum to more than π. */
export function equiangulateEdge(surface: Surface, edge: number, measure: Measure = flatMeasure(surface)): boolean {
  return swapIfBetter(surface, edge, (each) => measure.edgeLength(each));
}

/** One pass of `equiangulateEdge` over all edges. Returns how many it swapped. */
export function equiangulate(surface: Surface, measure: Measure = flatMeasure(surface)): number {
  const edges = surface.mesh.edges.ids();
  const lengths = new Float64Array(surface.mesh.edges.idLimit);
  for (let index = 0; index < edges.length; index++) lengths[edges[index]] = measure.edgeLength(edges[index]);
  const lengthOf = (edge: number): number => lengths[edge];
  let count = 0;
  for (let index = 0; index < edges.length; index++) {
    if (!swapIfBetter(surface, edges[index], lengthOf)) continue;
    lengths[edges[index]] = measure.edgeLength(edges[index]);
    count++;
  }
  return count;
}
