import { combine, dot } from "./dense_vectors.ts";
import type { SymmetricMatrix } from "./symmetric_matrix.ts";

const OVER_RELAXATION = 1.4;

/**
 * Conjugate gradients for a positive semidefinite matrix, preconditioned by symmetric over-relaxation.
 *
 * With the matrix scaled to ωI + U + Uᵀ, the iteration runs on (I + Uᵀ)⁻¹(ωI + U + Uᵀ)(I + U)⁻¹. A product with
 * that costs one sweep in each direction and no product with the matrix (Eisenstat, 1981).
 */
export class ConjugateGradient {
  private readonly scale: Float64Array;
  private readonly upper: Float64Array;
  private readonly swept: Float64Array;

  constructor(private readonly matrix: SymmetricMatrix) {
    const { pattern: { size, rowStart, columns }, values } = matrix;
    const scale = this.scale = new Float64Array(size);
    const upper = this.upper = new Float64Array(values.length);
    this.swept = new Float64Array(size);
    for (let row = size - 1; row >= 0; row--) {
      const diagonal = values[rowStart[row]];
      scale[row] = diagonal > 0 ? Math.sqrt(OVER_RELAXATION / diagonal) : 0;
      for (let slot = rowStart[row] + 1; slot < rowStart[row + 1]; slot++) {
        upper[slot] = values[slot] * scale[row] * scale[columns[slot]];
      }
    }
  }

  /** The solution, once the residual is `tolerance` times the right side; undefined if that takes over `limit` steps. */
  solve(rightSide: Float64Array, tolerance: number, limit: number, start?: Float64Array): Float64Array | undefined {
    const { scale } = this;
    const size = scale.length;
    const solution = new Float64Array(size);
    let residual = this.preconditioned(rightSide.slice());
    const goal = tolerance * tolerance * dot(residual, residual);
    if (start) {
      const shortfall = this.matrix.multiply(start);
      combine(shortfall, -1, rightSide, 1);
      residual = this.preconditioned(shortfall);
    }
    const direction = residual.slice();
    const product = new Float64Array(size);
    let squaredResidual = dot(residual, residual);
    for (let step = 0; !(squaredResidual <= goal); step++) {
      if (step === limit) return undefined;
      this.multiply(direction, product);
      const length = squaredResidual / dot(direction, product);
      if (!(length > 0)) return undefined;
      combine(solution, 1, this.swept, length);
      combine(residual, 1, product, -length);
      const previous = squaredResidual;
      squaredResidual = dot(residual, residual);
      combine(direction, squaredResidual / previous, residual, 1);
    }
    for (let row = 0; row < size; row++) solution[row] = solution[row] * scale[row] + (start ? start[row] : 0);
    return this.satisfies(solution, rightSide, Math.sqrt(tolerance)) ? solution : undefined;
  }

  private preconditioned(vector: Float64Array): Float64Array {
    multiplyEntries(vector, this.scale);
    this.sweepForward(vector);
    return vector;
  }

  /** Without a solution the iterates grow until rounding hides the residual, so it is measured afresh. */
  private satisfies(solution: Float64Array, rightSide: Float64Array, tolerance: number): boolean {
    const error = this.matrix.multiply(solution);
    combine(error, 1, rightSide, -1);
    return dot(error, error) <= tolerance * tolerance * dot(rightSide, rightSide);
  }

  /** Leaves (I + U)⁻¹ × `vector` in `swept`. */
  private multiply(vector: Float64Array, product: Float64Array): void {
    this.sweepBackward(vector, product);
    this.sweepForward(product);
    combine(product, 1, this.swept, 1);
  }

  private sweepBackward(vector: Float64Array, product: Float64Array): void {
    const { size, rowStart, columns } = this.matrix.pattern;
    const { upper, swept } = this;
    for (let row = size - 1; row >= 0; row--) {
      let value = vector[row];
      for (let slot = rowStart[row + 1] - 1, first = rowStart[row]; slot > first; slot--) {
        value -= upper[slot] * swept[columns[slot]];
      }
      swept[row] = value;
      product[row] = vector[row] + (OVER_RELAXATION - 2) * value;
    }
  }

  /** Multiplies by (I + Uᵀ)⁻¹. */
  private sweepForward(vector: Float64Array): void {
    const { size, rowStart, columns } = this.matrix.pattern;
    const upper = this.upper;
    for (let row = 0; row < size; row++) {
      const value = vector[row];
      for (let slot = rowStart[row] + 1, end = rowStart[row + 1]; slot < end; slot++) {
        vector[columns[slot]] -= upper[slot] * value;
      }
    }
  }
}

function multiplyEntries(vector: Float64Array, factors: Float64Array): void {
  for (let row = 0; row < vector.length; row++) vector[row] *= factors[row];
}
