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
