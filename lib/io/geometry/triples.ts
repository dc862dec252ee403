/** Vectors in three dimensions, for the parts of pictures and mesh files that are not hot loops. */

export type Triple = [x: number, y: number, z: number];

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
