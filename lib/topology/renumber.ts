/** Changing the order of elements, and their ids. No element loop may be running. */
import { LamellaError } from "../base/errors.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** Gives the elements of each kind the ids 1, 2, … in generator order. */
export function renumberAll(mesh: Mesh): void {
  const { vertices, edges, facets, bodies, facetEdges } = mesh;
  const { next, previous, nextOnEdge, previousOnEdge } = facetEdges;
  translate(vertices.renumber(), [edges.ends, edges.nodes, facets.nodes]);
  translate(edges.renumber(), [vertices.edge, edges.nextAtEnd, facetEdges.edge]);
  translate(facets.renumber(), [facets.nextInBody, facets.previousInBody, bodies.facet, facetEdges.facet]);
  translate(bodies.renumber(), [facets.bodies]);
  translate(facetEdges.renumber(), [edges.facetEdge, facets.facetEdge, next, previous, nextOnEdge, previousOnEdge]);
}

function translate(newIds: Int32Array, columns: readonly Int32Array[]): void {
  for (const column of columns) {
    for (let slot = 0; slot < column.length; slot++) {
      const id = column[slot];
      if (id !== 0) column[slot] = id > 0 ? newIds[id] : -newIds[-id];
    }
  }
}

/** Sorts the generator order of each kind by its attribute `<kind>_order_key`. Ids stay as they are. */
export function reorderStorage(mesh: Mesh): void {
  const keys = mesh.tables.map((table) => {
    const key = table.attribute(`${table.kind}_order_key`);
    if (key) return key;
    throw new LamellaError(`reorder_storage needs the ${table.kind} attribute ${table.kind}_order_key.`, {
      code: 2188,
    });
  });
  mesh.tables.forEach((table, index) => table.sortBy((id) => keys[index].values[id * keys[index].width]));
}
