import { redoIfLost, type ThreadPool } from "../../compute/thread_pool.ts";
import { type Inertia, SparseLdl } from "../../linalg/sparse_ldl.ts";
import { MatrixBuilder, type SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import type { LowRankTerm, SparseRows } from "./borders.ts";

/** A matrix on the unknowns, with its factor in a sum. */
export type Summand = readonly [matrix: SymmetricMatrix, factor: number];

/** What Newton steps keep from one to the next, so that work which depends only on the pattern is done once. */
export class NewtonWorkspace {
  readonly hessian = new MatrixBuilder();
  readonly system = new MatrixBuilder();
  readonly factors: SparseLdl;

  constructor(pool: ThreadPool) {
    this.factors = new SparseLdl((work) => {
      const { run, dispose } = pool.task(
        { source: work, buffers: [], rows: work.subtrees.length, chunkRows: 1 },
        Infinity,
      );
      return { run: () => redoIfLost(run), dispose };
    });
  }
}

function addMatrix(builder: MatrixBuilder, [{ pattern: { size, rowStart, columns }, values }, factor]: Summand): void {
  for (let row = 0; row < size; row++) {
    for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
      builder.add(row, columns[slot], factor * values[slot]);
    }
  }
}

function addRows(builder: MatrixBuilder, first: number, { rows, columns, values }: SparseRows): void {
  for (let entry = 0; entry < values.length; entry++) builder.add(first + rows[entry], columns[entry], values[entry]);
}

/**
 * The factored matrix [A Gᵀ; G 0] of a quadratic problem with linear constraints G. A low-rank part UᵀFU of A stays
 * out of the sparse block, as the further borders [· Uᵀ 0; U 0 −I; 0 −I F].
 */
export class BorderedSystem {
  /** Of A on the motions that keep the constraints. */
  readonly inertia: Inertia;
  readonly #unknowns: number;
  readonly #size: number;

  /** The workspace is borrowed: the next system that takes it ends this one. */
  constructor(
    readonly workspace: NewtonWorkspace,
    summands: readonly Summand[],
    readonly constraints: SparseRows,
    zeroTolerance: number,
    lowRank?: LowRankTerm,
  ) {
    const unknowns = this.#unknowns = summands[0][0].size;
    const rank = lowRank?.gradients.count ?? 0;
    const totals = unknowns + constraints.count;
    const builder = workspace.system.restart(this.#size = totals + 2 * rank);
    for (const summand of summands) addMatrix(builder, summand);
    addRows(builder, unknowns, constraints);
    if (lowRank) addRows(builder, totals, lowRank.gradients);
    for (let i = 0; i < rank; i++) builder.add(totals + i, totals + rank + i, -1);
    for (const [i, j, value] of lowRank?.curvatures ?? []) builder.add(totals + rank + i, totals + rank + j, value);
    const whole = workspace.factors.factor(builder.build(), { zeroTolerance, firstConstraintRow: unknowns });
    // Each independent border adds one pivot of each sign, and a redundant constraint adds a zero.
    const redundant = Math.min(whole.zero, Math.max(0, constraints.count + rank - whole.negative));
    const borders = constraints.count + rank - redundant;
    this.inertia = {
      positive: Math.max(0, whole.positive - borders),
      negative: Math.max(0, whole.negative - borders),
      zero: whole.zero - redundant,
    };
  }

  /** Solves A·step − Gᵀ·change = force with G·step = deficits, which are 0 if they are left out. */
  solve(force: Float64Array, deficits?: Float64Array): { step: Float64Array; change: Float64Array } {
    const unknowns = this.#unknowns;
    const whole = new Float64Array(this.#size);
    whole.set(force);
    if (deficits) whole.set(deficits, unknowns);
    this.workspace.factors.solve(whole, whole);
    const change = whole.slice(unknowns, unknowns + this.constraints.count).map((value) => -value);
    return { step: whole.subarray(0, unknowns), change };
  }
}
