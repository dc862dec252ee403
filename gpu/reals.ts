/** Numbers in the device's precision. */
import { sharedDoubles } from "../lib/base/shared_arrays.ts";
import type { Precision } from "./protocol.ts";

export type Reals = Float64Array | Float32Array;

export const BYTES_PER_REAL: Record<Precision, number> = { f64: 8, f32: 4 };

export function sharedReals(precision: Precision, length: number): Reals {
  if (precision === "f64") return sharedDoubles(length);
  return new Float32Array(new SharedArrayBuffer(length * BYTES_PER_REAL.f32));
}

/** Writes each double as two floats that add up to it. */
export function fillWithPairs(pairs: Reals, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) {
    pairs[2 * i] = values[i];
    pairs[2 * i + 1] = values[i] - pairs[2 * i];
  }
}
