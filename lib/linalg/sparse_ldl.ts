import { analyse, type Analysis } from "./ldl/analysis.ts";
import { Factors, type Inertia } from "./ldl/factors.ts";
import { Front } from "./ldl/front.ts";
import { Multifrontal, NONE_POSTPONED, type SubtreeRemainder } from "./ldl/multifrontal.ts";
import { SimdWorkspace } from "./ldl/simd_workspace.ts";
import { factorSubtree, planSubtrees, type SubtreeSharing, type SubtreeWork } from "./ldl/subtrees.ts";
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

/** And with fewer than these, before a worker could be told about them. */
const SHARED_OPERATIONS = 100_000_000;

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
  /** Present for a large matrix, whose subtrees are factored apart from the rest. */
  readonly work?: SubtreeWork;
  readonly sharing?: ReturnType<SubtreeSharing>;
}

/**
 * Solves sparse symmetric systems, definite or not, by P S A S Pᵀ = L D Lᵀ, where S scales each row's largest entry
 * to about 1 and D has 1×1 and 2×2 blocks. A singular system gets the solution that is zero at its zero pivots.
 */
export class SparseLdl {
  private plan: Plan | undefined;
  private simdWorkspace: Workspace | undefined;
  private readonly plainWorkspace = new PlainWorkspace();

  private subtreeFactors: Factors[] = [];

  /** Without `share`, all the work is done on the calling thread. The results are the same. */
  constructor(private readonly share?: SubtreeSharing) {}

  /** Factors `matrix`, analysing its pattern unless that is the one from last time. */
  factor(matrix: SymmetricMatrix, options: FactorOptions = {}): Inertia {
    const plan = this.planFor(matrix.pattern, options);
    const { analysis, factors, scale, permuted } = plan;
    const { zeroTolerance = DEFAULT_ZERO_TOLERANCE } = options;
    findRowNorms(matrix, permuted);
    for (let column = 0; column < matrix.size; column++) {
      const norm = permuted[analysis.order[column]];
      scale[column] = norm > 0 ? 1 / Math.sqrt(norm) : 1;
    }
    const small = analysis.operations < SIMD_OPERATIONS;
    const workspace = small ? this.plainWorkspace : (this.simdWorkspace ??= new SimdWorkspace());
    factors.clear();
    const finished = this.factorSubtrees(plan, matrix, zeroTolerance, workspace);
    new Multifrontal(analysis, new Front(workspace, factors, zeroTolerance), matrix.values, scale).run(finished);
    const count = (sign: keyof Inertia): number =>
      this.subtreeFactors.reduce((sum, part) => sum + part.inertia[sign], factors.inertia[sign]);
    return { positive: count("positive"), negative: count("negative"), zero: count("zero") };
  }

  /** Solves with the matrix last factored. `solution` may be `rightSide` itself. */
  solve(rightSide: Float64Array, solution: Float64Array = new Float64Array(rightSide.length)): Float64Array {
    if (!this.plan) throw new Error("No matrix has been factored.");
    const { analysis: { order }, factors, scale, permuted } = this.plan;
    for (let column = 0; column < order.length; column++) permuted[column] = scale[column] * rightSide[order[column]];
    factors.solveInPlace(permuted, this.subtreeFactors);
    for (let column = 0; column < order.length; column++) solution[order[column]] = scale[column] * permuted[column];
    return solution;
  }

  /** Returns each subtree's remainder, by its first supernode. */
  private factorSubtrees(
    { work, sharing }: Plan,
    matrix: SymmetricMatrix,
    zeroTolerance: number,
    workspace: Workspace,
  ): Map<number, SubtreeRemainder> {
    const finished = new Map<number, SubtreeRemainder>();
    this.subtreeFactors = [];
    if (!work) return finished;
    work.values.set(matrix.values);
    work.zeroTolerance[0] = zeroTolerance;
    sharing?.run();
    for (const subtree of work.subtrees) {
      const published = Factors.takePublished(work.inverseDiagonal, PANEL_WIDTH, subtree.storage);
      const { factors, remainder } = published
        ? {
          factors: published,
          remainder: { root: subtree.root, values: subtree.remainder, postponed: NONE_POSTPONED },
        }
        : factorSubtree(work, subtree, workspace);
      this.subtreeFactors.push(factors);
      finished.set(subtree.first, remainder);
    }
    return finished;
  }

  private planFor(pattern: SymmetricPattern, options: FactorOptions): Plan {
    const { firstConstraintRow = pattern.size, ordering = "automatic" } = options;
    const plan = this.plan;
    const sameOptions = plan?.firstConstraintRow === firstConstraintRow && plan.ordering === ordering;
    if (sameOptions && samePattern(plan.pattern, pattern)) return plan;
    plan?.sharing?.dispose();
    const analysis = analyse(pattern, firstConstraintRow, ordering);
    const work = analysis.operations < SHARED_OPERATIONS ? undefined : planSubtrees(analysis, pattern.columns.length);
    return this.plan = {
      pattern,
      firstConstraintRow,
      ordering,
      analysis: work?.analysis ?? analysis,
      work,
      sharing: work && this.share?.(work),
      factors: new Factors(work?.inverseDiagonal ?? new Float64Array(pattern.size), PANEL_WIDTH),
      scale: work?.scale ?? new Float64Array(pattern.size),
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
