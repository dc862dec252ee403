import { combine, dot } from "./dense_vectors.ts";
import { type BasisVector, extendBasis } from "./metric_basis.ts";
import { symmetricEigen } from "./symmetric_eigen.ts";
import type { SymmetricMatrix } from "./symmetric_matrix.ts";

/** The problem Hx = λMx, given by a way to solve with H − shift·M. */
export interface ShiftedProblem {
  readonly shift: number;
  readonly metric: SymmetricMatrix;
  solve(rightSide: Float64Array): Float64Array;
  /** Uniform on [0, 1), for the starting vectors. */
  random(): number;
  /** Told the estimates after each iteration, nearest first. It may throw to stop. */
  onIteration?(iteration: number, values: readonly number[]): void;
}

export interface Eigenpair {
  readonly value: number;
  /** Of length 1 in the metric. */
  readonly vector: Float64Array;
}

export interface IterationResult {
  /** Nearest to the shift first. There are fewer than were asked for only if the space is that small. */
  readonly pairs: readonly Eigenpair[];
  readonly iterations: number;
  /** The sum of the eigenvalues' changes in the last iteration. */
  readonly lastChange: number;
}

/** Vectors beyond those wanted, which widen the gap that the rate of convergence depends on. */
const GUARD_VECTORS = 5;
/** A vector that keeps less than this share of its squared length lies in the span of those before it. */
const DEPENDENT = 1e-24;

function mix(vectors: readonly Float64Array[], coefficients: readonly number[]): Float64Array {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, i) => combine(result, 1, vector, coefficients[i]));
  return result;
}

/**
 * The eigenpairs nearest a shift, by inverse iteration on a block with Rayleigh-Ritz steps. It stops when each wanted
 * vector changes by less than `tolerance` in an iteration.
 */
export function nearestEigenpairs(
  problem: ShiftedProblem,
  count: number,
  { limit = 500, tolerance = 1e-9 }: { limit?: number; tolerance?: number } = {},
): IterationResult {
  const { metric, shift } = problem;
  const blockSize = Math.min(metric.size, count + Math.max(GUARD_VECTORS, count >> 1));
  const noise = (): Float64Array => new Float64Array(metric.size).map(() => problem.random() - 0.5);
  let block = Array.from({ length: blockSize }, () => problem.solve(noise()));
  let result: IterationResult = { pairs: [], iterations: 0, lastChange: 0 };
  for (let iteration = 1, error = Infinity; iteration <= Math.max(limit, 1) && error > tolerance; iteration++) {
    const basis: BasisVector[] = [];
    for (const vector of block) extendBasis(basis, vector, metric, DEPENDENT);
    if (basis.length === 0) break;
    const solved = basis.map(({ image }) => problem.solve(image));
    const { values, vectors } = symmetricEigen(basis.map(({ image }) => solved.map((vector) => dot(image, vector))));
    const order = [...values.keys()].sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
    block = order.map((k) => mix(solved, vectors[k].map((share) => share / values[k])));
    const pairs = order.slice(0, count).map((k) => ({
      value: shift + 1 / values[k],
      vector: mix(basis.map(({ vector }) => vector), vectors[k]),
    }));
    error = Math.max(...pairs.map(({ vector }, k) => {
      const change = block[k].map((entry, i) => entry - vector[i]);
      return Math.sqrt(Math.abs(dot(change, metric.multiply(change))));
    }));
    const lastChange = pairs.reduce((sum, { value }, k) => sum + Math.abs(value - (result.pairs[k]?.value ?? 0)), 0);
    result = { pairs, iterations: iteration, lastChange };
    problem.onIteration?.(iteration, pairs.map(({ value }) => value));
  }
  return result;
}
