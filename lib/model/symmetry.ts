/** A group that space is divided by. Its elements are the integers that edges carry as wraps; 0 is the identity. */
export interface Symmetry {
  readonly name: string;
  /** The element that applies `second` and then `first`: the wrap along an edge `first` followed by `second`. */
  compose(first: number, second: number): number;
  inverse(wrap: number): number;
  /** The element's matrix in homogeneous coordinates, by rows, with the translation in the last column. */
  matrix(wrap: number): Float64Array;
  /** Reads again whatever variables the group depends on. Every recalculation calls it. */
  refresh(): void;
}

/** Writes the image of the point at `from[offset]` under a homogeneous matrix. The two ranges must not overlap. */
export function transformPoint(
  matrix: Float64Array,
  dimension: number,
  from: ArrayLike<number>,
  offset: number,
  to: Float64Array,
  toOffset: number,
): void {
  const width = dimension + 1;
  let weight = matrix[width * width - 1];
  for (let j = 0; j < dimension; j++) weight += matrix[dimension * width + j] * from[offset + j];
  for (let i = 0; i < dimension; i++) {
    let sum = 0;
    for (let j = 0; j < dimension; j++) sum += matrix[i * width + j] * from[offset + j];
    to[toOffset + i] = (sum + matrix[i * width + dimension]) / weight;
  }
}

/** Writes the derivative of `transformPoint` at a point, by rows. It is constant unless the group is projective. */
export function transformJacobian(
  matrix: Float64Array,
  dimension: number,
  from: ArrayLike<number>,
  offset: number,
  jacobian: Float64Array,
): void {
  const width = dimension + 1;
  const last = dimension * width;
  let weight = matrix[last + dimension];
  for (let j = 0; j < dimension; j++) weight += matrix[last + j] * from[offset + j];
  for (let i = 0; i < dimension; i++) {
    let image = matrix[i * width + dimension];
    for (let j = 0; j < dimension; j++) image += matrix[i * width + j] * from[offset + j];
    for (let j = 0; j < dimension; j++) {
      jacobian[i * dimension + j] = (matrix[i * width + j] - image / weight * matrix[last + j]) / weight;
    }
  }
}
