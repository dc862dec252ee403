import { analyse, type Analysis } from "./ldl/analysis.ts";
import { Factors, type Inertia } from "./ldl/factors.ts";
import { Front } from "./ldl/front.ts";
import { Multifrontal } from "./ldl/multifrontal.ts";
import { SimdWorkspace } from "./ldl/simd_workspace.ts";
import { PANEL_WIDTH, PlainWorkspace, type Workspace } from "./ldl/workspace.ts";
import type { Ordering } from "./ordering/choose_order.ts";
import type { SymmetricMatrix } from "./symmetric_matrix.ts";
import { samePattern, type SymmetricPattern } from "./symmetric_pattern.ts";

export type { Inertia };

/** How to factor a matrix. */
export interface FactorOptions {
  /** A pivot within this many times its row's largest entry counts as zero. The default is 10⁻¹⁰. */
  readonly zeroTolerance?: number;
  /** Rows from this one on border the matrix with constraints, and are eliminated after their neighbours. */
  readonly firstConstraintRow?: number;
  readonly ordering?: Ordering;
}

const DEFAULT_ZERO_TOLERANCE = 1e-10;
/** Factorisations with fewer operations finish before the SIMD kernels could be assembled. */
const SIMD_OPERATIONS = 5_000_000;

/** All that is kept from one factorisation to the next while the pattern stays the same. */
interface Plan {
  readonly pattern: SymmetricPattern;
  readonly firstConstraintRow: number;
  readonly ordering: Ordering;
  readonly analysis: Analysis;
  readonly factors: Factors;
  /** By column of the factor. */
  readonly scale: Float64Array;
  readonly permuted: Float64Array;
}

/**
 * Solves sparse symmetric systems, definite or not, by P S A S Pᵀ = L D Lᵀ, where S scales each row's largest entry
 * to about 1 and D has 1×1 and 2×2 blocks. A singular system gets the solution that is zero at its zero pivots.
 */
export class SparseLdl {
  private plan: Plan | undefined;
  private simdWorkspace: Workspace | undefined;
  private readonly plainWorkspace = new PlainWorkspace();

  /** Factors `matrix`, analysing its pattern unless that is the one from last time. */
  factor(matrix: SymmetricMatrix, options: FactorOptions = {}): Inertia {
    const { analysis, factors, scale, permuted } = this.planFor(matrix.pattern, options);
    findRowNorms(matrix, permuted);
    for (let column = 0; column < matrix.size; column++) {
      const norm = permuted[analysis.order[column]];
      scale[column] = norm > 0 ? 1 / Math.sqrt(norm) : 1;
    }
    const small = analysis.operations < SIMD_OPERATIONS;
    const workspace = small ? this.plainWorkspace : (this.simdWorkspace ??= new SimdWorkspace());
    factors.clear();
    const front = new Front(workspace, factors, options.zeroTolerance ?? DEFAULT_ZERO_TOLERANCE);
    new Multifrontal(analysis, front, matrix.values, scale).run();
    return factors.inertia;
  }

  /** Solves with the matrix last factored. `solution` may be `rightSide` itself. */
  solve(rightSide: Float64Array, solution: Float64Array = new Float64Array(rightSide.length)): Float64Array {
    if (!this.plan) throw new Error("No matrix has been factored.");
    const { analysis: { order }, factors, scale, permuted } = this.plan;
    for (let column = 0; column < order.length; column++) permuted[column] = scale[column] * rightSide[order[column]];
    factors.solveInPlace(permuted);
    for (let column = 0; column < order.length; column++) solution[order[column]] = scale[column] * permuted[column];
    return solution;
  }

  private planFor(pattern: SymmetricPattern, options: FactorOptions): Plan {
    const { firstConstraintRow = pattern.size, ordering = "automatic" } = options;
    const plan = this.plan;
    const sameOptions = plan?.firstConstraintRow === firstConstraintRow && plan.ordering === ordering;
    if (sameOptions && samePattern(plan.pattern, pattern)) return plan;
    return this.plan = {
      pattern,
      firstConstraintRow,
      ordering,
      analysis: analyse(pattern, firstConstraintRow, ordering),
      factors: new Factors(pattern.size, PANEL_WIDTH),
      scale: new Float64Array(pattern.size),
      permuted: new Float64Array(pattern.size + 1),
    };
  }
}

function findRowNorms({ pattern: { size, rowStart, columns }, values }: SymmetricMatrix, norms: Float64Array): void {
  norms.fill(0);
  for (let row = 0; row < size; row++) {
    for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
      const magnitude = Math.abs(values[slot]);
      if (magnitude > norms[row]) norms[row] = magnitude;
      if (magnitude > norms[columns[slot]]) norms[columns[slot]] = magnitude;
    }
  }
}
