const MAX_SWEEPS = 60;

export interface EigenDecomposition {
  readonly values: number[];
  /** `vectors[k]` belongs to `values[k]`, and they are orthonormal. */
  readonly vectors: number[][];
}

function rotate(first: number[], second: number[], cosine: number, sine: number): void {
  first.forEach((value, i) => {
    first[i] = cosine * value - sine * second[i];
    second[i] = sine * value + cosine * second[i];
  });
}

/** All eigenpairs of a small symmetric matrix, in no order, by Jacobi's rotations. */
export function symmetricEigen(matrix: readonly (readonly number[])[]): EigenDecomposition {
  const rows = matrix.map((row, i) => row.map((entry, j) => (entry + matrix[j][i]) / 2));
  const vectors = rows.map((row, i) => row.map((_, j) => i === j ? 1 : 0));
  for (let sweep = 0, turned = true; sweep < MAX_SWEEPS && turned; sweep++) {
    turned = false;
    for (let p = 0; p < rows.length; p++) {
      for (let q = p + 1; q < rows.length; q++) {
        if (!(Math.abs(rows[p][q]) > Number.EPSILON * Math.sqrt(Math.abs(rows[p][p] * rows[q][q])))) continue;
        const cotangent = (rows[q][q] - rows[p][p]) / (2 * rows[p][q]);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(cotangent, 1));
        const cosine = 1 / Math.hypot(tangent, 1);
        const sine = tangent * cosine;
        rotate(rows[p], rows[q], cosine, sine);
        for (const row of rows) [row[p], row[q]] = [cosine * row[p] - sine * row[q], sine * row[p] + cosine * row[q]];
        rows[p][q] = rows[q][p] = 0;
        rotate(vectors[p], vectors[q], cosine, sine);
        turned = true;
      }
    }
  }
  return { values: rows.map((row, i) => row[i]), vectors };
}
