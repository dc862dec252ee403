import { analyse, type Analysis, type Ordering } from "./ldl/analysis.ts";
import { Factors, type Inertia } from "./ldl/factors.ts";
import { Front } from "./ldl/front.ts";
import { Multifrontal } from "./ldl/multifrontal.ts";
import { PartFactorer, type PartSharing, planParts } from "./ldl/parts.ts";
import { SimdWorkspace } from "./ldl/simd_workspace.ts";
import { PlainWorkspace, type Workspace } from "./ldl/workspace.ts";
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

/** Factors the matrices of one analysis. */
interface Factorer {
  readonly order: Int32Array;
  /** By column of the factor. It is to be filled before each factorisation. */
  readonly scale: Float64Array;
  factor(values: Float64Array, zeroTolerance: number): readonly Factors[];
  dispose?(): void;
}

/** All that is kept from one factorisation to the next while the pattern stays the same. */
interface Plan {
  readonly pattern: SymmetricPattern;
  readonly firstConstraintRow: number;
  readonly ordering: Ordering;
  readonly factorer: Factorer;
  readonly permuted: Float64Array;
}

function wholeFactorer(analysis: Analysis, workspace: Workspace): Factorer {
  const { order, firstColumn } = analysis;
  const [scale, diagonal, couplings] = [0, 0, 0].map(() => new Float64Array(order.length));
  const factors = new Factors({ diagonal, couplings, partners: new Int32Array(order.length) });
  const rowOf = new Int32Array(order.length);
  const factor = (values: Float64Array, zeroTolerance: number): Factors[] => {
    factors.clear();
    const front = new Front(workspace, factors, zeroTolerance);
    if (order.length > 0) new Multifrontal(analysis, front, values, scale, rowOf).run(0, firstColumn.length - 2, []);
    return [factors];
  };
  return { order, scale, factor };
}

function factorerInParts(analysis: Analysis, valueCount: number, share: PartSharing | undefined): Factorer {
  const work = planParts(analysis, valueCount);
  const sharing = share?.(work);
  const factor = (values: Float64Array, zeroTolerance: number): Factors[] => {
    work.values.set(values);
    work.zeroTolerance[0] = zeroTolerance;
    for (const { outcome } of work.parts) outcome[0] = 0;
    sharing?.run();
    return new PartFactorer(work).gather();
  };
  return { order: work.analysis.order, scale: work.scale, factor, dispose: sharing?.dispose };
}

/**
 * Solves sparse symmetric systems, definite or not, by P S A S Pᵀ = L D Lᵀ, where S scales each row's largest entry
 * to about 1 and D has 1×1 and 2×2 blocks. A singular system gets the solution that is zero at its zero pivots.
 */
export class SparseLdl {
  #plan: Plan | undefined;
  #simdWorkspace: Workspace | undefined;
  readonly #plainWorkspace = new PlainWorkspace();
  #parts: readonly Factors[] = [];

  /** Without `share`, all the work is done on the calling thread. The results are the same. */
  constructor(private readonly share?: PartSharing) {}

  /** Factors `matrix`, analysing its pattern unless that is the one from last time. */
  factor(matrix: SymmetricMatrix, options: FactorOptions = {}): Inertia {
    const { factorer, permuted } = this.#planFor(matrix.pattern, options);
    findRowNorms(matrix, permuted);
    findScales(permuted, factorer.order, factorer.scale);
    this.#parts = factorer.factor(matrix.values, options.zeroTolerance ?? DEFAULT_ZERO_TOLERANCE);
    const count = (sign: keyof Inertia): number => this.#parts.reduce((sum, part) => sum + part.inertia[sign], 0);
    return { positive: count("positive"), negative: count("negative"), zero: count("zero") };
  }

  /** Solves with the matrix last factored. `solution` may be `rightSide` itself. */
  solve(rightSide: Float64Array, solution: Float64Array = new Float64Array(rightSide.length)): Float64Array {
    if (!this.#plan) throw new Error("No matrix has been factored.");
    const { factorer: { order, scale }, permuted } = this.#plan;
    for (let column = 0; column < order.length; column++) permuted[column] = scale[column] * rightSide[order[column]];
    Factors.solveInPlace(this.#parts, permuted);
    for (let column = 0; column < order.length; column++) solution[order[column]] = scale[column] * permuted[column];
    return solution;
  }

  #planFor(pattern: SymmetricPattern, options: FactorOptions): Plan {
    const { firstConstraintRow = pattern.size, ordering = "automatic" } = options;
    const plan = this.#plan;
    const sameOptions = plan?.firstConstraintRow === firstConstraintRow && plan.ordering === ordering;
    if (sameOptions && samePattern(plan.pattern, pattern)) return plan;
    plan?.factorer.dispose?.();
    this.#plan = undefined;
    this.#parts = [];
    const analysis = analyse(pattern, firstConstraintRow, ordering);
    const factorer = analysis.operations >= SHARED_OPERATIONS
      ? factorerInParts(analysis, pattern.columns.length, this.share)
      : wholeFactorer(
        analysis,
        analysis.operations < SIMD_OPERATIONS ? this.#plainWorkspace : this.#simdWorkspace ??= new SimdWorkspace(),
      );
    return this.#plan = {
      pattern,
      firstConstraintRow,
      ordering,
      factorer,
      permuted: new Float64Array(pattern.size + 1),
    };
  }
}

function findScales(norms: Float64Array, order: Int32Array, scale: Float64Array): void {
  for (let column = 0; column < order.length; column++) {
    const norm = norms[order[column]];
    scale[column] = norm > 0 ? 1 / Math.sqrt(norm) : 1;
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
