/** Vector arithmetic that allocates its results, for operations that are done to few elements. */

export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let axis = 0; axis < first.length; axis++) sum += first[axis] * second[axis];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

export function scaled(vector: Float64Array, factor: number): Float64Array {
  return vector.map((component) => component * factor);
}

/** first + factor × second. */
export function plus(first: Float64Array, second: Float64Array, factor = 1): Float64Array {
  return first.map((component, axis) => component + factor * second[axis]);
}

/** The mean of at least one vector. */
export function mean(vectors: readonly Float64Array[]): Float64Array {
  return scaled(vectors.reduce((total, vector) => plus(total, vector)), 1 / vectors.length);
}

/** The zero vector stays zero. */
export function unit(vector: Float64Array): Float64Array {
  return scaled(vector, 1 / (norm(vector) || 1));
}

/** The part of `vector` that is perpendicular to the unit vector `axis`. */
export function across(vector: Float64Array, axis: Float64Array): Float64Array {
  return plus(vector, axis, -dot(vector, axis));
}

/** Of the first three coordinates. */
export function cross(first: Float64Array, second: Float64Array): Float64Array {
  const [a, b, c = 0] = first;
  const [x, y, z = 0] = second;
  return Float64Array.of(b * z - c * y, c * x - a * z, a * y - b * x);
}

export function angleBetween(first: Float64Array, second: Float64Array): number {
  return Math.acos(Math.max(-1, Math.min(1, dot(unit(first), unit(second)))));
}

/** The first of the items with the highest score. */
export function highest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, value, index) => value > scores[best] ? index : best, 0)];
}
