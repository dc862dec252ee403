/** How fixed vertices, level-set constraints and boundaries limit the motion of a layout's slots. */
import { Flag } from "../../mesh/flags.ts";
import { boundaryMap, toParameterRates } from "../../model/boundaries.ts";
import {
  actingConstraints,
  allowedSide,
  constraintAt,
  type HitPolicy,
  normalsAt,
  projectPoint,
} from "../../model/level_sets.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";

/** A field with a vector at each free slot, or with `starts` a run of vectors at each. */
export interface Field {
  readonly vectors: Float64Array;
  readonly starts?: Int32Array;
}

/** Calls `change` with the offset of each of the fields' vectors at one slot. */
export function eachVectorAt(
  fields: readonly Field[],
  slot: number,
  dimension: number,
  change: (vectors: Float64Array, offset: number) => void,
): void {
  for (const { vectors, starts } of fields) {
    const end = starts ? starts[slot + 1] : slot + 1;
    for (let index = starts ? starts[slot] : slot; index < end; index++) change(vectors, index * dimension);
  }
}

/** Zeroes vectors at fixed vertices, and makes the others tangent to the constraints that act. */
export function restrictToConstraints(
  { plan, fixedSlots, constrainedSlots }: Evaluator,
  fields: readonly Field[],
  slots: Iterable<number> = constrainedSlots,
): void {
  const { surface, layout: { dimension, vertexOfSlot, positions } } = plan;
  for (const slot of slots) {
    const vertex = vertexOfSlot[slot];
    const acting = actingConstraints(surface, vertex);
    if (acting === 0 || surface.mesh.vertices.flags[vertex] & Flag.FIXED) continue;
    const normals = normalsAt(surface, vertex, acting, positions, slot * dimension);
    eachVectorAt(fields, slot, dimension, (vectors, offset) => normals.makeTangent(vectors, offset));
  }
  const zero = (vectors: Float64Array, offset: number): unknown => vectors.fill(0, offset, offset + dimension);
  for (const slot of fixedSlots) eachVectorAt(fields, slot, dimension, zero);
}

/** Turns the vectors at boundary vertices into rates of their parameters. */
export function restrictToBoundaries({ plan, boundarySlots }: Evaluator, fields: readonly Field[]): void {
  const { surface: { mesh: { vertices }, boundaries }, layout: { dimension, vertexOfSlot } } = plan;
  for (const slot of boundarySlots) {
    const vertex = vertexOfSlot[slot];
    if (vertices.flags[vertex] & Flag.FIXED) continue;
    const boundary = boundaries.get(vertices.boundary[vertex])!;
    const frame = boundaryMap(boundary)(vertices.parameters, vertex * dimension, vertex);
    eachVectorAt(fields, slot, dimension, (vectors, offset) => toParameterRates(boundary, frame, vectors, offset));
  }
}

/** Lets go of each one-sided constraint that `pull` points away from. Returns the slots that were freed. */
export function releaseHits(
  { plan, constrainedSlots }: Evaluator,
  pull: Float64Array,
  slots: Iterable<number> = constrainedSlots,
): number[] {
  const { surface, layout: { dimension, vertexOfSlot, positions } } = plan;
  const { vertices, constraintLists } = surface.mesh;
  const released: number[] = [];
  for (const slot of slots) {
    const vertex = vertexOfSlot[slot];
    if (vertices.hits[vertex] === 0 || vertices.flags[vertex] & Flag.FIXED) continue;
    constraintLists.get(vertices.constraints[vertex]).forEach((id, i) => {
      const side = allowedSide(surface.constraints.get(id)!);
      if (side === 0 || (vertices.hits[vertex] >> i & 1) === 0) return;
      const field = constraintAt(surface, id, vertex, positions, slot * dimension);
      let outward = 0;
      for (let axis = 0; axis < dimension; axis++) outward += side * field[1 + axis] * pull[slot * dimension + axis];
      if (outward <= 0) return;
      vertices.hits[vertex] &= ~(1 << i);
      released.push(slot);
    });
  }
  return released;
}

/** Replaces the position of each boundary vertex by its parameters, which are what moves. `settle` undoes it. */
export function unsettle({ plan, boundarySlots }: Evaluator): void {
  const { surface: { mesh: { vertices } }, layout: { dimension, vertexOfSlot, positions } } = plan;
  for (const slot of boundarySlots) {
    for (let k = 0; k < dimension; k++) {
      positions[slot * dimension + k] = vertices.parameters[vertexOfSlot[slot] * dimension + k];
    }
  }
}

/**
 * After a move: hands the optimizing parameters their values, puts boundary vertices where their parameters say, and
 * projects onto the constraints. Returns a vertex that could not be put on its constraints, or 0.
 */
export function settle(
  evaluator: Evaluator,
  policy: HitPolicy,
  projected: Iterable<number> = evaluator.constrainedSlots,
): number {
  const { surface, layout } = evaluator.plan;
  const { dimension, vertexOfSlot, vertexCount, positions, parameters } = layout;
  const { vertices } = surface.mesh;
  if (parameters.length > 0) {
    parameters.forEach((variable, i) => variable.value = positions[(vertexCount + i) * dimension]);
    surface.refreshSymmetry();
    evaluator.expireData();
  }
  for (const slot of evaluator.boundarySlots) {
    const vertex = vertexOfSlot[slot];
    const at = slot * dimension;
    for (let k = 0; k < dimension; k++) vertices.parameters[vertex * dimension + k] = positions[at + k];
    const frame = boundaryMap(surface.boundaries.get(vertices.boundary[vertex])!)(positions, at, vertex);
    for (let axis = 0; axis < dimension; axis++) positions[at + axis] = frame[axis];
  }
  let stray = 0;
  for (const slot of projected) {
    if (!projectPoint(surface, vertexOfSlot[slot], policy, positions, slot * dimension)) stray = vertexOfSlot[slot];
  }
  return stray;
}
