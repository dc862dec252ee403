/** An order that keeps what is near in space near in memory. */
import { release } from "../../base/release.ts";
import { bucketByKey } from "../../linalg/index_arrays.ts";

const MAX_BITS_PER_AXIS = 7;

/** Adds to each key the bits of its vertex's cell along one axis, spread out to every third place. */
function interleaveAxis(
  keys: Int32Array,
  ids: Int32Array,
  x: Float64Array,
  stride: number,
  axis: number,
  bits: number,
): void {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < ids.length; i++) {
    const value = x[ids[i] * stride + axis];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const cells = 1 << bits;
  const spread = new Int32Array(cells);
  for (let cell = 1; cell < cells; cell++) spread[cell] = spread[cell >> 1] << 3 | (cell & 1) << axis;
  const scale = 0.999999 * cells / (high - low);
  for (let i = 0; i < ids.length; i++) keys[i] |= spread[(x[ids[i] * stride + axis] - low) * scale & (cells - 1)];
}

/** Vertex ids along a Morton curve through their first three coordinates. */
export function mortonOrder(ids: Int32Array, x: Float64Array, dimension: number): Int32Array {
  const bits = Math.min(MAX_BITS_PER_AXIS, Math.ceil(Math.log2(ids.length) / 3));
  const keys = new Int32Array(ids.length);
  for (let axis = 0; axis < Math.min(dimension, 3); axis++) interleaveAxis(keys, ids, x, dimension, axis, bits);
  const { start, items: order } = bucketByKey(keys, 1 << 3 * bits);
  for (let i = 0; i < order.length; i++) order[i] = ids[order[i]];
  release(keys, start);
  return order;
}
