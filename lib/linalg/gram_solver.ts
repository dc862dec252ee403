import { ConjugateGradient } from "./conjugate_gradient.ts";
import { EarlierSolutions } from "./earlier_solutions.ts";
import { type FactorOptions, SparseLdl } from "./sparse_ldl.ts";
import type { SymmetricMatrix } from "./symmetric_matrix.ts";

/** The cells of a large foam in space have about 14 neighbours each, and a factorisation of them fills in badly. */
export const SMALLEST_ITERATED_SIZE = 1000;
const FEWEST_ITERATED_SLOTS_PER_ROW = 5;
const DEFAULT_TOLERANCE = 1e-12;
const MOST_STEPS = 500;

/**
 * Solves with a positive semidefinite matrix, such as the Gram matrix of constraint gradients. It iterates where
 * factoring would be slow, and factors otherwise or if the iteration stalls.
 */
export class GramSolver {
  readonly #direct = new SparseLdl();
  readonly earlier = new EarlierSolutions();
  #iteration: ConjugateGradient | undefined;
  #matrix: SymmetricMatrix | undefined;
  #options: FactorOptions = {};

  /** Prepares to solve with `matrix`, which must not change until the last `solve`. */
  factor(matrix: SymmetricMatrix, options: FactorOptions = {}): void {
    const { size, values } = this.#matrix = matrix;
    this.#options = options;
    const iterate = size >= SMALLEST_ITERATED_SIZE && values.length >= FEWEST_ITERATED_SLOTS_PER_ROW * size;
    this.#iteration = iterate ? new ConjugateGradient(matrix) : undefined;
    if (iterate) this.earlier.adopt(matrix);
    else this.#direct.factor(matrix, options);
  }

  /** `solution` may be `rightSide` itself. An iteration ends when its residual has shrunk by `tolerance`. */
  solve(
    rightSide: Float64Array,
    solution: Float64Array = new Float64Array(rightSide.length),
    tolerance: number = DEFAULT_TOLERANCE,
  ): Float64Array {
    if (this.#iteration) {
      const found = this.#iteration.solve(rightSide, tolerance, MOST_STEPS, this.earlier.guess(rightSide));
      if (found) {
        this.earlier.add(found);
        solution.set(found);
        return solution;
      }
      this.#iteration = undefined;
      this.#direct.factor(this.#matrix!, this.#options);
    }
    return this.#direct.solve(rightSide, solution);
  }
}
