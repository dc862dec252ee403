/** What a step leaves behind at the vertices that rest on one-sided constraints. */
import { invertSmall } from "../../linalg/small_matrix.ts";
import { dotProduct } from "../../model/geometry.ts";
import { actingConstraints, allowedSide, constraintAt } from "../../model/level_sets.ts";
import type { Surface } from "../../model/surface.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";

/** The coefficients of the normal part of `pull` in the gradients of the one-sided constraints that a vertex has hit. */
function multipliersAt(surface: Surface, vertex: number, position: Float64Array, pull: Float64Array): number[] {
  const { dimension, vertices, constraintLists } = surface.mesh;
  const mask = actingConstraints(surface, vertex);
  const acting = constraintLists.get(vertices.constraints[vertex]).filter((_, i) => mask >> i & 1);
  const normals = acting.map((id) => constraintAt(surface, id, vertex, position, 0).slice(1));
  const inverse = Float64Array.from(normals.flatMap((a) => normals.map((b) => dotProduct(a, b, dimension))));
  if (invertSmall(inverse, normals.length) === 0) return [];
  const components = normals.map((normal) => dotProduct(normal, pull, dimension));
  return acting.flatMap((id, row) =>
    allowedSide(surface.constraints.get(id)!) === 0
      ? []
      : [components.reduce((sum, component, k) => sum + inverse[row * acting.length + k] * component, 0)]
  );
}

/** Records `raw_velocity`, and `one_sided_lagrange` if the user has defined it. `pull` is the unprojected velocity. */
export function recordContacts({ plan: { surface, layout }, constrainedSlots }: Evaluator, pull: Float64Array): void {
  const { dimension, vertexOfSlot, positions } = layout;
  const { vertices } = surface.mesh;
  const record = vertices.attribute("one_sided_lagrange");
  record?.values.fill(0);
  for (const slot of constrainedSlots) {
    const vertex = vertexOfSlot[slot];
    const [from, to] = [slot * dimension, (slot + 1) * dimension];
    const isResting = vertices.hits[vertex] !== 0;
    for (let at = from; at < to; at++) vertices.rawVelocity[vertex * dimension + at - from] = isResting ? pull[at] : 0;
    if (!record || !isResting) continue;
    const multipliers = multipliersAt(surface, vertex, positions.subarray(from, to), pull.subarray(from, to));
    record.values.set(multipliers.slice(0, record.width), vertex * record.width);
  }
}
