/** An element's neighbours as lists, in generator order. Hot loops follow the columns themselves. */
import { Flag } from "./flags.ts";
import type { Mesh } from "./mesh.ts";
import { endSlot } from "./tables.ts";

/** The vertices that are not control points inside curved elements. */
export function cornerVertices({ vertices }: Mesh): Int32Array {
  return vertices.ids().filter((vertex) => !vertices.hasFlag(vertex, Flag.MID_EDGE | Flag.MID_FACET));
}

/** Signed so that `vertex` is each edge's tail. */
export function edgesAtVertex(mesh: Mesh, vertex: number): number[] {
  const first = mesh.vertices.edge[vertex];
  if (first === 0) return [];
  const edges = [first];
  for (let edge = mesh.nextAtTail(first); edge !== first; edge = mesh.nextAtTail(edge)) edges.push(edge);
  return edges;
}

export function vertexValence(mesh: Mesh, vertex: number): number {
  const first = mesh.vertices.edge[vertex];
  if (first === 0) return 0;
  let valence = 1;
  for (let edge = mesh.nextAtTail(first); edge !== first; edge = mesh.nextAtTail(edge)) valence++;
  return valence;
}

/** The ring round a signed edge, from its first member, turning by the right-hand rule about that direction. */
export function facetEdgesOnEdge(mesh: Mesh, edge: number): number[] {
  const first = mesh.edges.facetEdge[Math.abs(edge)];
  if (first === 0) return [];
  const step = edge > 0 ? mesh.facetEdges.nextOnEdge : mesh.facetEdges.previousOnEdge;
  const ring = [first];
  for (let use = step[first]; use !== first; use = step[use]) ring.push(use);
  return ring;
}

export function edgeValence(mesh: Mesh, edge: number): number {
  const first = mesh.edges.facetEdge[Math.abs(edge)];
  if (first === 0) return 0;
  const { nextOnEdge } = mesh.facetEdges;
  let valence = 1;
  for (let use = nextOnEdge[first]; use !== first; use = nextOnEdge[use]) valence++;
  return valence;
}

/** The facet of a facet-edge, signed so that its loop runs along the signed `edge`. */
export function facetAlong(mesh: Mesh, facetEdge: number, edge: number): number {
  const facet = mesh.facetEdges.facet[facetEdge];
  return mesh.facetEdges.edge[facetEdge] === edge ? facet : -facet;
}

/** Signed so that each facet's loop runs along the signed `edge`. */
export function facetsOnEdge(mesh: Mesh, edge: number): number[] {
  return facetEdgesOnEdge(mesh, edge).map((use) => facetAlong(mesh, use, edge));
}

/** The facet-edges of a facet in its positive orientation, from the first. */
export function loopOf(mesh: Mesh, facet: number): number[] {
  const first = mesh.facets.facetEdge[Math.abs(facet)];
  if (first === 0) return [];
  const { next } = mesh.facetEdges;
  const loop = [first];
  for (let use = next[first]; use !== first && use !== 0; use = next[use]) loop.push(use);
  return loop;
}

/** Signed edges along a signed facet. A reversed closed loop starts with the reverse of the first edge. */
export function edgesOfFacet(mesh: Mesh, facet: number): number[] {
  const loop = loopOf(mesh, facet);
  const edges = loop.map((use) => mesh.facetEdges.edge[use]);
  if (facet > 0 || loop.length === 0) return edges;
  if (mesh.facetEdges.previous[loop[0]] !== 0) edges.push(edges.shift()!);
  return edges.reverse().map((edge) => -edge);
}

/** The corners of a signed facet: the tails of its edges, and the last head of an open chain. */
export function cornersOfFacet(mesh: Mesh, facet: number): number[] {
  if (mesh.representation === "simplex") return nodesOf(mesh.facets, Math.abs(facet));
  const edges = edgesOfFacet(mesh, facet);
  const corners = edges.map((edge) => mesh.tail(edge));
  if (edges.length > 0 && mesh.head(edges.at(-1)!) !== corners[0]) corners.push(mesh.head(edges.at(-1)!));
  return corners;
}

/** The `nodes` of one edge or facet, whose id is positive. */
export function nodesOf(table: { nodes: Int32Array; nodeCount: number }, id: number): number[] {
  const nodes: number[] = [];
  for (let slot = id * table.nodeCount; slot < (id + 1) * table.nodeCount; slot++) nodes.push(table.nodes[slot]);
  return nodes;
}

/** Every vertex along a signed edge, from tail to head. */
export function verticesAlongEdge(mesh: Mesh, edge: number): number[] {
  const inner = nodesOf(mesh.edges, Math.abs(edge));
  if (mesh.representation === "simplex") return inner;
  return [mesh.tail(edge), ...(edge > 0 ? inner : inner.reverse()), mesh.head(edge)];
}

/** The facets that have `vertex` as a corner, each once and positive. */
export function facetsAtVertex(mesh: Mesh, vertex: number): number[] {
  return facetsByCorner(mesh, vertex).filter((facet, place, facets) => facets.indexOf(facet) === place);
}

/** The facet of each corner at `vertex`: in a torus, one may come again. Simplices are searched, in linear time. */
export function facetsByCorner(mesh: Mesh, vertex: number): number[] {
  if (mesh.representation === "simplex") {
    return Array.from(mesh.facets.ids()).filter((facet) => nodesOf(mesh.facets, facet).includes(vertex));
  }
  const { edge: edgeOf, facet, next } = mesh.facetEdges;
  const facets: number[] = [];
  for (const edge of edgesAtVertex(mesh, vertex)) {
    for (const use of facetEdgesOnEdge(mesh, edge)) {
      const leavesOrEnds = edgeOf[use] === edge || next[use] === 0;
      if (leavesOrEnds) facets.push(facet[use]);
    }
  }
  return facets;
}

/** Signed so that each facet's normal points out of the body. */
export function facetsOfBody(mesh: Mesh, body: number): number[] {
  const first = mesh.bodies.facet[body];
  if (first === 0) return [];
  const { nextInBody } = mesh.facets;
  const facets = [first];
  for (let facet = nextInBody[endSlot(first)]; facet !== first; facet = nextInBody[endSlot(facet)]) facets.push(facet);
  return facets;
}

/** In the string model, the body whose facet runs along this signed edge, or 0. */
export function bodyAlongEdge(mesh: Mesh, edge: number): number {
  const first = mesh.edges.facetEdge[Math.abs(edge)];
  if (first === 0) return 0;
  let use = first;
  do {
    const body = mesh.bodyOf(facetAlong(mesh, use, edge));
    if (body) return body;
    use = mesh.facetEdges.nextOnEdge[use];
  } while (use !== first);
  return 0;
}
