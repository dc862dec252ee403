import { combine, dot } from "./dense_vectors.ts";
import type { SymmetricMatrix } from "./symmetric_matrix.ts";

/** A member of a basis that is orthonormal in a matrix's inner product. */
export interface BasisVector {
  readonly vector: Float64Array;
  /** The matrix times the vector. */
  readonly image: Float64Array;
}

/** Adds what is new in a vector, which it overwrites, unless that is under `leastNovelty` of its squared length. */
export function extendBasis(
  basis: BasisVector[],
  vector: Float64Array,
  metric: SymmetricMatrix,
  leastNovelty: number,
): void {
  let removed = 0;
  // Twice, because one round of Gram-Schmidt leaves nearly dependent vectors far from orthogonal.
  for (const earlier of [...basis, ...basis]) {
    const along = dot(vector, earlier.image);
    combine(vector, 1, earlier.vector, -along);
    removed += along * along;
  }
  const image = metric.multiply(vector);
  const squared = dot(vector, image);
  if (!(squared > leastNovelty * removed)) return;
  for (const part of [vector, image]) combine(part, 1 / Math.sqrt(squared), part, 0);
  basis.push({ vector, image });
}
