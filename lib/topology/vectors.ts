/** Arithmetic on short vectors, for operations that are done to few elements. Plain arrays are the cheapest to make. */

/** A point or a direction. */
export type Vector = readonly number[];

/** Kept apart from the one in lib/linalg, which would be slower if it saw two kinds of array. */
export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let axis = 0; axis < first.length; axis++) sum += first[axis] * second[axis];
  return sum;
}

export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

export function scaled(vector: Vector, factor: number): Vector {
  return vector.map((component) => component * factor);
}

/** first + factor × second. */
export function plus(first: Vector, second: ArrayLike<number>, factor = 1): Vector {
  return first.map((component, axis) => component + factor * second[axis]);
}

/** The mean of at least one vector. */
export function mean(vectors: readonly Vector[]): Vector {
  return scaled(vectors.reduce((total, vector) => plus(total, vector)), 1 / vectors.length);
}

/** The zero vector stays zero. */
export function unit(vector: Vector): Vector {
  return scaled(vector, 1 / (norm(vector) || 1));
}

/** The part of `vector` that is perpendicular to the unit vector `axis`. */
export function across(vector: Vector, axis: Vector): Vector {
  return plus(vector, axis, -dot(vector, axis));
}

/** Of the first three coordinates. */
export function cross(first: Vector, second: Vector): Vector {
  const [a, b, c = 0] = first;
  const [x, y, z = 0] = second;
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

export function angleBetween(first: Vector, second: Vector): number {
  return Math.acos(Math.max(-1, Math.min(1, dot(unit(first), unit(second)))));
}

/** The first of the items with the highest score. */
export function highest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, value, index) => value > scores[best] ? index : best, 0)];
}
