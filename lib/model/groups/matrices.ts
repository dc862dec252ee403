/** Homogeneous matrices, by rows, for building the elements of symmetry groups. */

export function identity(dimension: number): Float64Array {
  const width = dimension + 1;
  return Float64Array.from({ length: width * width }, (_, entry) => entry % (width + 1) === 0 ? 1 : 0);
}

/** The last factor is applied first. */
export function product(...factors: Float64Array[]): Float64Array {
  const width = Math.sqrt(factors[0].length);
  return factors.reduce((left, right) =>
    left.map((_, entry) => {
      const column = entry % width;
      let sum = 0;
      for (let k = 0; k < width; k++) sum += left[entry - column + k] * right[k * width + column];
      return sum;
    })
  );
}

/** The identity, but for a 2 × 2 block in rows and columns `first` and `second`. */
function withBlock(dimension: number, first: number, second: number, block: readonly number[]): Float64Array {
  const matrix = identity(dimension);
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
  const matrix = identity(dimension);
  shift.forEach((amount, axis) => matrix[axis * (dimension + 1) + dimension] = amount);
  return matrix;
}

/** Multiplies the first coordinates by `factors`. */
export function scaling(dimension: number, factors: readonly number[]): Float64Array {
  const matrix = identity(dimension);
  factors.forEach((factor, axis) => matrix[axis * (dimension + 2)] = factor);
  return matrix;
}

/** Coordinate i of the image is coordinate `sources[i]` of the point. */
export function permutation(dimension: number, sources: readonly number[]): Float64Array {
  const matrix = scaling(dimension, sources.map(() => 0));
  sources.forEach((source, axis) => matrix[axis * (dimension + 1) + source] = 1);
  return matrix;
}
