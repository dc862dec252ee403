/** The vertices that simplices share between their corners. */
import { Flag } from "../../mesh/flags.ts";
import { addVertex } from "../../mesh/links.ts";
import type { Surface } from "../../model/surface.ts";
import type { ElementShapes } from "../element_shapes.ts";
import { moveVertex } from "../offspring.ts";

/** A new vertex near `position`. It has what all of `corners` have. */
export function vertexAmong(surface: Surface, [first, ...others]: number[], position: ArrayLike<number>): number {
  const { vertices, constraintLists, dimension } = surface.mesh;
  const vertex = addVertex(surface.mesh);
  vertices.flags[vertex] |= others.reduce((flags, other) => flags & vertices.flags[other], vertices.flags[first]) &
    Flag.FIXED;
  vertices.constraints[vertex] = others.reduce(
    (shared, other) => constraintLists.intersection(shared, vertices.constraints[other]),
    vertices.constraints[first],
  );
  if (others.every((other) => vertices.boundary[other] === vertices.boundary[first])) {
    vertices.boundary[vertex] = vertices.boundary[first];
    vertices.parameters.copyWithin(vertex * dimension, first * dimension, (first + 1) * dimension);
  }
  moveVertex(surface, vertex, position);
  return vertex;
}

/** Fills in the nodes of simplices. A control point is known by its shares of the corners, and so is made once. */
export function addSimplexNodes(surface: Surface, allShapes: readonly ElementShapes[]): void {
  const { mesh } = surface;
  const known = new Map<string, number>();
  for (const shapes of allShapes) {
    const table = shapes.kind === "edge" ? mesh.edges : mesh.facets;
    shapes.elements.forEach((id, row) => {
      const corners = shapes.cornersOf(row);
      const nodes = shapes.indices.map((index, node) => {
        const among = corners.filter((_, k) => index[k] > 0);
        if (among.length === 1) return among[0];
        const key = corners.flatMap((corner, k) => index[k] > 0 ? [`${corner}:${index[k]}`] : []).sort().join();
        if (!known.has(key)) {
          const vertex = vertexAmong(surface, among, shapes.positionOf(row, node));
          mesh.vertices.flags[vertex] |= Flag.MID_FACET;
          known.set(key, vertex);
        }
        return known.get(key)!;
      });
      table.nodes.set(nodes, id * table.nodeCount);
    });
  }
}
