import { facetEdgesOnEdge, loopOf } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { attachTail, detachTail, setBody } from "../mesh/links.ts";
import type { SpanningTable } from "../mesh/tables.ts";
import { triangleNodePlaces } from "../model/element_nodes.ts";
import { wrapOfEdge } from "../model/geometry.ts";
import { nodeIndices } from "../model/shape_functions.ts";
import type { Surface } from "../model/surface.ts";
import { transformVertex } from "./wraps.ts";

/** Exchanges the ends of a positive edge. Its facets, and the values of its integrals, stay as they were. */
export function reverseEdge(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const { edges, facetEdges } = mesh;
  edges.flags[edge] ^= Flag.REVERSED;
  mesh.touch();
  if (mesh.representation === "simplex") return reverseSimplex(edges, edge);
  const wrap = edges.wrap[edge] = wrapOfEdge(surface, -edge);
  for (const node of nodesIn(edges, edge).reverse()) transformVertex(surface, node, wrap);
  for (const use of facetEdgesOnEdge(mesh, edge)) {
    facetEdges.edge[use] = -facetEdges.edge[use];
    exchange(facetEdges.nextOnEdge, use, facetEdges.previousOnEdge, use);
  }
  const [tail, head] = [mesh.tail(edge), mesh.head(edge)];
  for (const end of [edge, -edge]) detachTail(mesh, end);
  attachTail(mesh, edge, head);
  attachTail(mesh, -edge, tail);
}

/** Turns a positive facet over. Its bodies, colours and integrals stay on their sides. */
export function reverseFacet(surface: Surface, facet: number): void {
  const { mesh } = surface;
  const { facets, facetEdges } = mesh;
  const [front, back] = [mesh.bodyOf(facet), mesh.bodyOf(-facet)];
  setBody(mesh, facet, back);
  setBody(mesh, -facet, front);
  exchange(facets.frontColor, facet, facets.backColor, facet);
  facets.flags[facet] ^= Flag.REVERSED;
  mesh.touch();
  if (mesh.representation === "simplex") return reverseSimplex(facets, facet);
  const loop = loopOf(mesh, facet);
  if (loop.length === 0) return;
  if (facets.nodeCount > 0) mirrorInnerNodes(surface, facet, wrapOfEdge(surface, -facetEdges.edge[loop[0]]));
  if (facetEdges.previous[loop[0]] === 0) facets.facetEdge[facet] = loop.at(-1)!;
  for (const use of loop) {
    facetEdges.edge[use] = -facetEdges.edge[use];
    exchange(facetEdges.next, use, facetEdges.previous, use);
  }
}

/** The first two corners change places, so inner control points are now seen from the second. */
function mirrorInnerNodes(surface: Surface, facet: number, wrap: number): void {
  const { order, facets } = surface.mesh;
  const indices = nodeIndices(2, order);
  const places = triangleNodePlaces(order).inner.map((place) => indices[place]);
  const nodes = nodesIn(facets, facet);
  nodes.set(places.map(([i, j]) => nodes[places.findIndex((other) => other[0] === j && other[1] === i)]));
  for (const node of nodes) transformVertex(surface, node, wrap);
}

function reverseSimplex(table: SpanningTable, id: number): void {
  if (table.nodeCount > 1) exchange(table.nodes, id * table.nodeCount, table.nodes, id * table.nodeCount + 1);
}

function nodesIn(table: SpanningTable, id: number): Int32Array {
  return table.nodes.subarray(id * table.nodeCount, (id + 1) * table.nodeCount);
}

function exchange(first: Int32Array, firstIndex: number, second: Int32Array, secondIndex: number): void {
  [first[firstIndex], second[secondIndex]] = [second[secondIndex], first[firstIndex]];
}
