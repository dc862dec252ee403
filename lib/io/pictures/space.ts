/** The extent of a scene, and the matrices that move it. */
import { cross, dot, type Triple } from "../geometry/triples.ts";
import type { Scene } from "./scene.ts";

/** A box with sides along the axes. */
export interface Bounds {
  readonly low: Triple;
  readonly high: Triple;
}

/** The box round all that a scene draws, with its points at `positions`. Undefined if it draws nothing. */
export function boundsOf(scene: Scene, positions: ArrayLike<number> = scene.points.positions): Bounds | undefined {
  const low: Triple = [Infinity, Infinity, Infinity];
  const high: Triple = [-Infinity, -Infinity, -Infinity];
  for (const used of [scene.triangles.corners, scene.lines.ends]) {
    for (let i = 0; i < used.length; i++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * used[i] + axis];
        if (value < low[axis]) low[axis] = value;
        if (value > high[axis]) high[axis] = value;
      }
    }
  }
  return low[0] <= high[0] ? { low, high } : undefined;
}

/** The part of a homogeneous matrix of any size that acts on the first three coordinates, as 4 by 4. */
export function spatialPart(matrix: Float64Array, dimension: number): Float64Array {
  const place = (i: number): number => i === 3 ? dimension : i < dimension ? i : -1;
  return Float64Array.from({ length: 16 }, (_, entry) => {
    const [row, column] = [place(entry >> 2), place(entry & 3)];
    return row < 0 || column < 0 ? Number(entry % 5 === 0) : matrix[row * (dimension + 1) + column];
  });
}

/** Whether a 4 by 4 matrix turns right hands into left. */
export function isMirror(matrix: Float64Array): boolean {
  const row = (i: number): Triple => [matrix[4 * i], matrix[4 * i + 1], matrix[4 * i + 2]];
  return dot(cross(row(0), row(1)), row(2)) < 0;
}
