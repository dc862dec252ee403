/**
 * Inverts the `size` × `size` matrix at the start of an array, in place, by Gauss-Jordan elimination with row
 * exchanges. Returns the determinant; if that is 0, the array holds nothing of use.
 */
export function invertSmall(matrix: Float64Array, size: number): number {
  const pivotRows: number[] = [];
  let determinant = 1;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let row = k + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + k]) > Math.abs(matrix[best * size + k])) best = row;
    }
    const pivot = matrix[best * size + k];
    if (pivot === 0) return 0;
    determinant *= best === k ? pivot : -pivot;
    pivotRows.push(best);
    for (let column = 0; column < size; column++) swap(matrix, k * size + column, best * size + column);
    matrix[k * size + k] = 1;
    for (let column = 0; column < size; column++) matrix[k * size + column] /= pivot;
    for (let row = 0; row < size; row++) {
      if (row === k) continue;
      const factor = matrix[row * size + k];
      matrix[row * size + k] = 0;
      for (let column = 0; column < size; column++) matrix[row * size + column] -= factor * matrix[k * size + column];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let row = 0; row < size; row++) swap(matrix, row * size + k, row * size + pivotRows[k]);
  }
  return determinant;
}

/** The determinant of the matrix at the start of an array, which it may overwrite. */
export function determinantSmall(matrix: Float64Array, size: number): number {
  if (size === 1) return matrix[0];
  return size === 2 ? matrix[0] * matrix[3] - matrix[1] * matrix[2] : invertSmall(matrix, size);
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}

export function identityMatrix(size: number): Float64Array {
  return new Float64Array(size * size).map((_, entry) => entry % (size + 1) === 0 ? 1 : 0);
}

/** Of square matrices. The last factor is applied first. */
export function matrixProduct(...factors: Float64Array[]): Float64Array {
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

/**
 * One step of Gram-Schmidt: makes vector number `count` of `basis` a unit vector perpendicular to those before it.
 * Returns the new count, which is the old one if less than `negligible` of it is left.
 */
export function orthonormalize(basis: Float64Array, count: number, dimension: number, negligible: number): number {
  const row = count * dimension;
  for (let earlier = 0; earlier < row; earlier += dimension) {
    let along = 0;
    for (let axis = 0; axis < dimension; axis++) along += basis[earlier + axis] * basis[row + axis];
    for (let axis = 0; axis < dimension; axis++) basis[row + axis] -= along * basis[earlier + axis];
  }
  let squared = 0;
  for (let axis = 0; axis < dimension; axis++) squared += basis[row + axis] ** 2;
  const length = Math.sqrt(squared);
  if (!(length > negligible)) return count;
  for (let axis = 0; axis < dimension; axis++) basis[row + axis] /= length;
  return count + 1;
}
