/** Sharing elements out among parts of about equal size with short borders, as `metis` does. */
import { LamellaError } from "../base/errors.ts";
import { graphOfPattern } from "../linalg/ordering/graph.ts";
import { partitionGraph } from "../linalg/ordering/partition.ts";
import { patternOfGroups } from "../linalg/symmetric_pattern.ts";
import { edgesAtVertex, facetsOnEdge, nodesOf } from "../mesh/adjacency.ts";
import type { ElementTable } from "../mesh/element_table.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** Leaves each facet's part in its attribute `fpart`, or in the string model each edge's in `epart`. */
export function partitionElements(mesh: Mesh, partCount: number): void {
  const { vertices, edges, facets } = mesh;
  if (mesh.representation === "string") {
    partition(edges, "epart", partCount, Array.from(vertices.ids(), (vertex) => edgesAtVertex(mesh, vertex)));
  } else if (mesh.representation === "soapfilm") {
    partition(facets, "fpart", partCount, Array.from(edges.ids(), (edge) => facetsOnEdge(mesh, edge)));
  } else {
    const corners = [...facets.ids()].flatMap((facet) => nodesOf(facets, facet).map((vertex) => ({ vertex, facet })));
    const stars = [...Map.groupBy(corners, ({ vertex }) => vertex).values()];
    partition(facets, "fpart", partCount, stars.map((star) => star.map(({ facet }) => facet)));
  }
}

/** Leaves each body's part in its attribute `bpart`. */
export function partitionBodies(mesh: Mesh, partCount: number): void {
  const neighbours = mesh.representation === "string"
    ? Array.from(mesh.edges.ids(), (edge) => facetsOnEdge(mesh, edge))
    : Array.from(mesh.facets.ids(), (facet) => [facet]);
  const bodiesOf = (facet: number): number[] => [mesh.bodyOf(facet), mesh.bodyOf(-facet)];
  partition(mesh.bodies, "bpart", partCount, neighbours.map((facets) => facets.flatMap(bodiesOf)));
}

/** Each group lists signed ids that are all neighbours of one another; 0 is ignored. */
function partition(table: ElementTable, name: string, partCount: number, groups: readonly number[][]): void {
  if (!Number.isInteger(partCount) || partCount < 1) throw new LamellaError("The number of parts must be 1, 2, 3, …");
  const ids = table.ids();
  const nodeOf = new Int32Array(table.idLimit).fill(-1);
  ids.forEach((id, node) => nodeOf[id] = node);
  const groupStart = new Int32Array(groups.length + 1);
  groups.forEach((group, index) => groupStart[index + 1] = groupStart[index] + group.length);
  const members = Int32Array.from(groups.flat(), (id) => nodeOf[Math.abs(id)]);
  const graph = graphOfPattern(patternOfGroups(ids.length, groupStart, members));
  const parts = partitionGraph(graph, Math.min(partCount, ids.length));
  const { values } = table.defineAttribute({ name, type: "integer", sizes: [] });
  ids.forEach((id, node) => values[id] = parts[node]);
}
