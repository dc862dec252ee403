/** Vectors in three dimensions, for the parts of pictures that are not hot loops. */
import type { Scene } from "./scene.ts";

export type Triple = [x: number, y: number, z: number];

/** A box with sides along the axes. */
export interface Bounds {
  readonly low: Triple;
  readonly high: Triple;
}

/** Entry `index` of an array of triples. */
export function tripleAt(values: ArrayLike<number>, index: number): Triple {
  return [values[3 * index], values[3 * index + 1], values[3 * index + 2]];
}

/** a + factor·b */
export function plus(a: Triple, b: Triple, factor: number = 1): Triple {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function minus(a: Triple, b: Triple): Triple {
  return plus(a, b, -1);
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The zero vector stays zero. */
export function unit(a: Triple): Triple {
  const length = Math.sqrt(dot(a, a)) || 1;
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** The normal of a triangle of a list, as long as twice its area. */
export function normalOf(positions: ArrayLike<number>, corners: ArrayLike<number>, triangle: number): Triple {
  const first = tripleAt(positions, corners[3 * triangle]);
  return cross(
    minus(tripleAt(positions, corners[3 * triangle + 1]), first),
    minus(tripleAt(positions, corners[3 * triangle + 2]), first),
  );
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
