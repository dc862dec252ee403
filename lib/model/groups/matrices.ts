/** Homogeneous matrices, by rows, for building the elements of symmetry groups. */
import { identityMatrix } from "../../linalg/small_matrix.ts";

/** The identity, but for a 2 × 2 block in rows and columns `first` and `second`. */
function withBlock(dimension: number, first: number, second: number, block: readonly number[]): Float64Array {
  const matrix = identityMatrix(dimension + 1);
  const places = [first, second].flatMap((row) => [first, second].map((column) => row * (dimension + 1) + column));
  places.forEach((place, i) => matrix[place] = block[i]);
  return matrix;
}

/** Turns axis `from` towards axis `to`, by a fraction of a full turn. Quarter turns are exact. */
export function rotation(dimension: number, from: number, to: number, turns: number): Float64Array {
  const tidy = Number.isInteger(4 * turns) ? Math.round : Number;
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) => tidy(wave(2 * Math.PI * (turns % 1))));
  return withBlock(dimension, from, to, [cosine, -sine, sine, cosine]);
}

/** A translation of hyperbolic space along an axis, in Klein's model. */
export function boost(dimension: number, axis: number, distance: number): Float64Array {
  const [cosh, sinh] = [Math.cosh(distance), Math.sinh(distance)];
  return withBlock(dimension, axis, dimension, [cosh, sinh, sinh, cosh]);
}

/** Moves the first coordinates by `shift`. */
export function translation(dimension: number, shift: readonly number[]): Float64Array {
  const matrix = identityMatrix(dimension + 1);
  shift.forEach((amount, axis) => matrix[axis * (dimension + 1) + dimension] = amount);
  return matrix;
}

/** Multiplies the first coordinates by `factors`. */
export function scaling(dimension: number, factors: readonly number[]): Float64Array {
  const matrix = identityMatrix(dimension + 1);
  factors.forEach((factor, axis) => matrix[axis * (dimension + 2)] = factor);
  return matrix;
}

/** Coordinate i of the image is coordinate `sources[i]` of the point. */
export function permutation(dimension: number, sources: readonly number[]): Float64Array {
  const matrix = scaling(dimension, sources.map(() => 0));
  sources.forEach((source, axis) => matrix[axis * (dimension + 1) + source] = 1);
  return matrix;
}
