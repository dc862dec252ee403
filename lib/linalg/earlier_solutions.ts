import { combine, dot } from "./dense_vectors.ts";
import { type BasisVector, extendBasis } from "./metric_basis.ts";
import type { SymmetricMatrix } from "./symmetric_matrix.ts";

const MOST_KEPT = 10;
/** A solution that adds less than this share of its energy to the span of the others is mostly rounding. */
const LEAST_NOVELTY = 1e-20;

/**
 * Gives an iteration a start from the solutions of earlier, similar systems: the best one within their span
 * (Fischer, 1998). The trial moves of one gradient step ask for nearly dependent solutions.
 */
export class EarlierSolutions {
  #solutions: Float64Array[] = [];
  #basis: BasisVector[] = [];
  #matrix: SymmetricMatrix | undefined;

  /** All that the next `adopt` starts from. */
  get solutions(): readonly Float64Array[] {
    return this.#solutions;
  }

  set solutions(solutions: readonly Float64Array[]) {
    this.#solutions = [...solutions];
  }

  /** Keeps the latest solutions for a new matrix, if it has the same size. */
  adopt(matrix: SymmetricMatrix): void {
    const kept = this.#solutions.filter(({ length }) => length === matrix.size).slice(-MOST_KEPT / 2);
    this.#matrix = matrix;
    this.#solutions = [];
    this.#basis = [];
    for (const solution of kept) this.add(solution);
  }

  add(solution: Float64Array): void {
    this.#solutions.push(solution);
    if (this.#solutions.length > MOST_KEPT) return this.adopt(this.#matrix!);
    extendBasis(this.#basis, solution.slice(), this.#matrix!, LEAST_NOVELTY);
  }

  guess(rightSide: Float64Array): Float64Array {
    const start = new Float64Array(rightSide.length);
    for (const { vector } of this.#basis) combine(start, 1, vector, dot(vector, rightSide));
    return start;
  }
}
