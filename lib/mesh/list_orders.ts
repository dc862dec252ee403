/** The order of the edges at each vertex and of the facets round each edge, which depends on a mesh's history. */
import { edgesAtVertex, facetAlong, facetEdgesOnEdge, facetsOnEdge } from "./adjacency.ts";
import type { Mesh } from "./mesh.ts";
import { endSlot } from "./tables.ts";

/** The lists of signed ids one after another, for the vertices and for the edges in generator order. */
export interface ListOrders {
  readonly edges: Int32Array;
  readonly facets: Int32Array;
}

function joined(owners: Int32Array, most: number, listOf: (owner: number) => readonly number[]): Int32Array {
  const all = new Int32Array(most);
  let length = 0;
  for (const owner of owners) {
    for (const member of listOf(owner)) all[length++] = member;
  }
  return all.subarray(0, length);
}

export function listOrders(mesh: Mesh): ListOrders {
  return {
    edges: joined(mesh.vertices.ids(), 2 * mesh.edges.count, (vertex) => edgesAtVertex(mesh, vertex)),
    facets: joined(mesh.edges.ids(), mesh.facetEdges.count, (edge) => facetsOnEdge(mesh, edge)),
  };
}

/** Sorts a list so that its members' names are the next ones in `names`. Returns false if it has other members. */
function sortAs(list: number[], names: Int32Array, start: number, nameOf: (member: number) => number): boolean {
  for (let place = 0; place < list.length; place++) {
    let found = place;
    while (found < list.length && nameOf(list[found]) !== names[start + place]) found++;
    if (found === list.length) return false;
    [list[place], list[found]] = [list[found], list[place]];
  }
  return true;
}

/** Gives the lists those orders. Returns false, leaving a sound mesh, on meeting one that belongs to another mesh. */
export function reorderLists(mesh: Mesh, orders: ListOrders): boolean {
  const { vertices, edges, facetEdges: { nextOnEdge, previousOnEdge } } = mesh;
  mesh.touch();
  let start = 0;
  for (const vertex of vertices.ids()) {
    const star = edgesAtVertex(mesh, vertex);
    if (!sortAs(star, orders.edges, start, (edge) => edge)) return false;
    star.forEach((edge, i) => edges.nextAtEnd[endSlot(edge)] = star[(i + 1) % star.length]);
    vertices.edge[vertex] = star[0] ?? 0;
    start += star.length;
  }
  start = 0;
  for (const edge of edges.ids()) {
    const ring = facetEdgesOnEdge(mesh, edge);
    if (!sortAs(ring, orders.facets, start, (use) => facetAlong(mesh, use, edge))) return false;
    ring.forEach((use, i) => previousOnEdge[nextOnEdge[use] = ring[(i + 1) % ring.length]] = use);
    edges.facetEdge[edge] = ring[0] ?? 0;
    start += ring.length;
  }
  return true;
}
