/** Averaging the vertices of linear simplices, and deleting their short edges. */
import { LamellaError } from "../../base/errors.ts";
import { nodesOf } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { removeEdge, removeFacet } from "../../mesh/links.ts";
import type { SpanningTable } from "../../mesh/tables.ts";
import type { Surface } from "../../model/surface.ts";
import { covers } from "../delete.ts";
import { positionOf } from "../measure.ts";
import { moveVertex } from "../offspring.ts";
import { mean, norm, plus, type Vector } from "../vectors.ts";

/** Fails if the simplices are curved. */
export function requireFlatSimplices({ mesh }: Surface, operation: string): void {
  if (mesh.order > 1) throw new LamellaError(`${operation} does not work on curved simplices. Change to linear first.`);
}

/** The simplices at each vertex. */
export function starsOf(table: SpanningTable): Map<number, Set<number>> {
  const stars = new Map<number, Set<number>>();
  for (const id of table.ids()) {
    for (const vertex of nodesOf(table, id)) stars.set(vertex, (stars.get(vertex) ?? new Set<number>()).add(id));
  }
  return stars;
}

/** Moves each free vertex to the mean of the centroids of its simplices. */
export function averageSimplexVertices(surface: Surface): void {
  const { vertices, facets } = surface.mesh;
  requireFlatSimplices(surface, "Vertex averaging");
  const centroid = (facet: number): Vector => mean(nodesOf(facets, facet).map((node) => positionOf(surface, node)));
  const moves = [...starsOf(facets)].filter(([vertex]) => !vertices.hasFlag(vertex, Flag.FIXED))
    .map(([vertex, star]) => ({ vertex, target: mean([...star].map(centroid)) }));
  for (const { vertex, target } of moves) moveVertex(surface, vertex, target);
}

/** Merges the corners of a simplex that are nearer than `cutoff`, removing the simplices that have both. */
export function deleteShortSimplexEdges(surface: Surface, cutoff: number): number {
  const { mesh } = surface;
  const { vertices, edges, facets } = mesh;
  requireFlatSimplices(surface, "Deleting edges");
  const tables = [
    { table: facets, stars: starsOf(facets), remove: removeFacet },
    { table: edges, stars: starsOf(edges), remove: removeEdge },
  ];
  const canMerge = ([kept, dropped]: number[]): boolean =>
    kept !== dropped && !vertices.hasFlag(dropped, Flag.FIXED) && covers(mesh, vertices, kept, dropped) &&
    norm(plus(positionOf(surface, kept), positionOf(surface, dropped), -1)) < cutoff;
  let count = 0;
  for (const facet of facets.ids()) {
    const corners = facets.has(facet) ? nodesOf(facets, facet) : [];
    const [kept, dropped] = corners.flatMap((first) => corners.map((second) => [first, second])).find(canMerge) ?? [];
    if (!kept) continue;
    const middle = mean([positionOf(surface, kept), positionOf(surface, dropped)]);
    if (covers(mesh, vertices, dropped, kept)) moveVertex(surface, kept, middle);
    for (const { table, stars, remove } of tables) {
      for (const id of [...stars.get(dropped) ?? []].filter((each) => table.has(each))) {
        const nodes = nodesOf(table, id);
        if (nodes.includes(kept)) remove(mesh, id);
        table.nodes[id * table.nodeCount + nodes.indexOf(dropped)] = kept;
        stars.set(kept, (stars.get(kept) ?? new Set<number>()).add(id));
      }
    }
    vertices.remove(dropped);
    count++;
  }
  return count;
}
