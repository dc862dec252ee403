/** Measures of a frame's points, in space and on the screen. */
// @ts-types="@types/three"
import { Box3, type Matrix4, Vector3 } from "three";
import type { FrameArrays } from "../protocol.ts";

const DEPTH_BINS = 1 << 16;
const LENGTH_SAMPLES = 1000;

/** The points as right, up and towards the eye. */
export function project(positions: Float32Array, matrix: Matrix4): Float32Array {
  const projected = new Float32Array(positions.length);
  const point = new Vector3();
  for (let at = 0; at < positions.length; at += 3) {
    point.fromArray(positions, at).applyMatrix4(matrix).toArray(projected, at);
  }
  return projected;
}

/** The box round the points that some triangle or line uses. */
export function boundsOf(positions: Float32Array, { corners, ends }: FrameArrays): Box3 {
  const isUsed = new Uint8Array(positions.length / 3);
  for (const points of [corners, ends]) {
    for (let i = 0; i < points.length; i++) isUsed[points[i]] = 1;
  }
  const [box, point] = [new Box3(), new Vector3()];
  for (let i = 0; i < isUsed.length; i++) {
    if (isUsed[i] && Number.isFinite(point.fromArray(positions, 3 * i).lengthSq())) box.expandByPoint(point);
  }
  return box.isEmpty() ? box.expandByPoint(point.setScalar(0)) : box;
}

/** The mean length of some lines, estimated from a sample. */
export function typicalLength(positions: Float32Array, ends: Int32Array): number {
  const samples = Math.min(LENGTH_SAMPLES, ends.length / 2);
  const [tail, head] = [new Vector3(), new Vector3()];
  let total = 0;
  for (let sample = 0; sample < samples; sample++) {
    const at = 2 * Math.floor(sample / samples * ends.length / 2);
    total += tail.fromArray(positions, 3 * ends[at]).distanceTo(head.fromArray(positions, 3 * ends[at + 1]));
  }
  return total / (samples || 1);
}

/** Fills `order` with the corners of the triangles from the farthest to the nearest, by a counting sort. */
export function sortByDepth(
  projected: Float32Array,
  corners: Int32Array,
  far: number,
  near: number,
  order: Uint32Array,
): void {
  const bins = new Uint16Array(corners.length / 3);
  const starts = new Uint32Array(DEPTH_BINS + 1);
  for (let triangle = 0; triangle < bins.length; triangle++) {
    let depth = 0;
    for (let corner = 0; corner < 3; corner++) depth += projected[3 * corners[3 * triangle + corner] + 2] / 3;
    bins[triangle] = (DEPTH_BINS - 1) * (depth - far) / (near - far);
    starts[bins[triangle] + 1]++;
  }
  for (let bin = 0; bin < DEPTH_BINS; bin++) starts[bin + 1] += starts[bin];
  for (let triangle = 0; triangle < bins.length; triangle++) {
    const place = starts[bins[triangle]]++;
    for (let corner = 0; corner < 3; corner++) order[3 * place + corner] = 3 * triangle + corner;
  }
}
