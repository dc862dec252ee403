/** Loops over whole fields of vectors, and over the sparse gradients of the global constraints. */
import type { ConstraintPattern } from "../evaluation/constraint_pattern.ts";

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** out = base + factor · step, over the length of `step`. `out` may be either. */
export function addScaled(out: Float64Array, base: Float64Array, factor: number, step: Float64Array): void {
  for (let i = 0; i < step.length; i++) out[i] = base[i] + factor * step[i];
}

/** Adds to a field the sum of each constraint's vectors times its coefficient. */
export function addCombination(
  field: Float64Array,
  { starts, rows, layout: { dimension, freeCount } }: ConstraintPattern,
  vectors: Float64Array,
  coefficients: Float64Array,
): void {
  for (let slot = 0, entry = 0; slot < freeCount; slot++) {
    const to = slot * dimension;
    for (const end = starts[slot + 1]; entry < end; entry++) {
      const coefficient = coefficients[rows[entry]];
      const from = entry * dimension;
      for (let axis = 0; axis < dimension; axis++) field[to + axis] += coefficient * vectors[from + axis];
    }
  }
}

/** Writes the inner product of a field with each constraint's vectors. */
export function productsWith(
  field: Float64Array,
  { starts, rows, layout: { dimension, freeCount } }: ConstraintPattern,
  vectors: Float64Array,
  out: Float64Array,
): void {
  out.fill(0);
  for (let slot = 0, entry = 0; slot < freeCount; slot++) {
    const at = slot * dimension;
    for (const end = starts[slot + 1]; entry < end; entry++) {
      let sum = 0;
      for (let axis = 0; axis < dimension; axis++) sum += field[at + axis] * vectors[entry * dimension + axis];
      out[rows[entry]] += sum;
    }
  }
}
