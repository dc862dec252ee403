import { facetEdgesOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { addFacetEdge, attachTail, chain, detachTail } from "../mesh/links.ts";
import { MAX_SPACE_DIMENSION, wrappedPosition } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { isTriangle } from "./contract.ts";
import { edgeLike, interpolateParameters, setMidpoint, straighten, vertexHalving, vertexInside } from "./offspring.ts";
import { reserveForDivision } from "./room.ts";
import { cutOff, startAtAxialPoint } from "./split_facet.ts";

const headPosition = new Float64Array(MAX_SPACE_DIMENSION);
const quarterPoint = new Float64Array(MAX_SPACE_DIMENSION);

/**
 * Puts a vertex in a positive edge, which keeps the half at its tail, and returns the new edge that is the other half.
 * Each facet on the edge gains a side. `middle` may be a vertex that is joined to nothing yet.
 */
export function halveEdge(surface: Surface, edge: number, middle = 0): number {
  const half = halveWithoutFacets(surface, edge, middle);
  extendLoops(surface, edge, half);
  return half;
}

/** As `halveEdge`, but it leaves a gap in each facet on the edge. */
export function halveWithoutFacets(surface: Surface, edge: number, middle = 0): number {
  const { mesh } = surface;
  const { edges, vertices } = mesh;
  const isQuadratic = edges.nodeCount === 1 && !surface.isLagrange;
  middle ||= isQuadratic ? edges.nodes[edge] : vertexHalving(surface, edge);
  const head = mesh.head(edge);
  detachTail(mesh, -edge);
  const half = edgeLike(surface, edge, middle, head);
  attachTail(mesh, -edge, middle);
  if (edges.wrap[edge]) {
    edges.wrap[half] = edges.wrap[edge];
    edges.wrap[edge] = 0;
  }
  if (isQuadratic) {
    vertices.flags[middle] &= ~Flag.MID_EDGE;
    wrappedPosition(surface, head, edges.wrap[half], headPosition);
    addQuarterPoint(surface, half, mesh.tail(edge), middle, 3 / 4);
    addQuarterPoint(surface, edge, mesh.tail(edge), middle, 1 / 4);
  }
  return half;
}

/** Gives half of a parabola, whose head is at `headPosition`, the control point at parameter t of the whole. */
function addQuarterPoint(surface: Surface, half: number, tail: number, middle: number, t: number): void {
  const { mesh } = surface;
  const { dimension, vertices: { x } } = mesh;
  for (let axis = 0; axis < dimension; axis++) {
    quarterPoint[axis] = (1 - t) * (1 - 2 * t) * x[tail * dimension + axis] +
      4 * t * (1 - t) * x[middle * dimension + axis] + t * (2 * t - 1) * headPosition[axis];
  }
  if (dimension === 2 && hasCircularEdges(surface)) {
    const [first, second] = [tail, middle].map((vertex) => x.subarray(2 * vertex, 2 * vertex + 2));
    if (t < 1 / 2) bisectArc(first, second, headPosition, quarterPoint);
    else bisectArc(second, headPosition, first, quarterPoint);
  }
  const vertex = vertexInside(surface, mesh.edges, half, quarterPoint, [middle]);
  if (surface.settings.interpolateBoundaryParameters) {
    interpolateParameters(surface, vertex, [mesh.tail(half), mesh.head(half)]);
  }
  setMidpoint(surface, half, vertex);
}

function hasCircularEdges({ methodNames: { length, area } }: Surface): boolean {
  return [length, area].some((name) => name?.toLowerCase().startsWith("circular_arc"));
}

/** The middle of the arc from `a` to `b` of the circle through `c`. Its height is ½|ab| tan ½∠acb. */
function bisectArc(a: Float64Array, b: Float64Array, c: Float64Array, out: Float64Array): void {
  const [ax, ay, bx, by] = [a[0] - c[0], a[1] - c[1], b[0] - c[0], b[1] - c[1]];
  const tangent = (ax * by - ay * bx) / (Math.hypot(ax, ay) * Math.hypot(bx, by) + ax * bx + ay * by) || 0;
  out[0] = (a[0] + b[0] + tangent * (b[1] - a[1])) / 2;
  out[1] = (a[1] + b[1] - tangent * (b[0] - a[0])) / 2;
}

function extendLoops({ mesh }: Surface, edge: number, half: number): void {
  const { edges, facets, facetEdges } = mesh;
  const first = edges.facetEdge[edge];
  if (first === 0) return;
  let use = first;
  let added: number;
  do {
    const facet = facetEdges.facet[use];
    if (facetEdges.edge[use] > 0) {
      added = addFacetEdge(mesh, facet, half);
      chain(mesh, added, facetEdges.next[use]);
      chain(mesh, use, added);
    } else {
      added = addFacetEdge(mesh, facet, -half);
      chain(mesh, facetEdges.previous[use], added);
      chain(mesh, added, use);
      if (facets.facetEdge[facet] === use) facets.facetEdge[facet] = added;
    }
    use = facetEdges.nextOnEdge[use];
  } while (use !== first);
  edges.facetEdge[half] = added;
}

/** Halves a positive edge, and in a soap film each facet on it. Returns the vertex in the middle. */
export function refineEdge(surface: Surface, edge: number): number {
  const { mesh } = surface;
  surface.reporter.explain(`Refining edge ${edge}`);
  reserveForDivision(mesh);
  const half = halveEdge(surface, edge);
  if (mesh.representation === "soapfilm") {
    let isFolded = false;
    for (const use of facetEdgesOnEdge(mesh, edge)) isFolded = !cutAtMiddle(surface, use) || isFolded;
    // A triangle that is folded double gains two sides, and one cut may take both halves at the tail.
    if (isFolded) {
      for (const use of facetEdgesOnEdge(mesh, half)) cutAtMiddle(surface, use);
    }
  }
  return mesh.tail(half);
}

/** Cuts off a use of half an edge with the side at that half's tail. Returns false if it is in a triangle already. */
function cutAtMiddle(surface: Surface, use: number): boolean {
  const { facets, facetEdges } = surface.mesh;
  if (isTriangle(surface.mesh, use)) return false;
  const facet = facetEdges.facet[use];
  const diagonal = facetEdges.edge[use] > 0
    ? cutOff(surface, facetEdges.previous[use], use, 1)
    : cutOff(surface, use, facetEdges.next[use], -1);
  facets.facetEdge[facetEdges.facet[use]] = use;
  straighten(surface, Math.abs(facetEdges.edge[diagonal]));
  startAtAxialPoint(surface, facet);
  startAtAxialPoint(surface, facetEdges.facet[use]);
  return true;
}
