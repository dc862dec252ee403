import { release } from "../../base/release.ts";
import { redoIfLost, type Task, type ThreadPool } from "../../compute/thread_pool.ts";
import { identityOrder } from "../../linalg/index_arrays.ts";
import type { FactorWork } from "../../linalg/ldl/parts.ts";
import { bordered, type SparseRows } from "../../linalg/matrix_sums.ts";
import { type Inertia, SparseLdl } from "../../linalg/sparse_ldl.ts";
import { MatrixBuilder, type SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import { HessianAssembler } from "./assembly.ts";
import type { LowRankTerm } from "./borders.ts";

function partsOnPool(work: FactorWork, pool: ThreadPool): Task {
  const { parts } = work;
  const order = { chunks: identityOrder(parts.length), waitFor: Int32Array.from(parts, ({ follows }) => follows) };
  const spread = Math.max(...parts.map(({ cost }) => cost)) / parts[0].cost;
  const task = pool.task({ source: work, buffers: [], rows: parts.length, chunkRows: 1, order, spread }, Infinity);
  return { run: () => redoIfLost(task.run), dispose: task.dispose };
}

/** What Newton steps keep from one to the next, so that work which depends only on the pattern is done once. */
export class NewtonWorkspace {
  readonly assembler: HessianAssembler;
  readonly factors: SparseLdl;

  constructor(pool: ThreadPool) {
    this.assembler = new HessianAssembler(pool);
    this.factors = new SparseLdl((work) => partsOnPool(work, pool));
  }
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
    inner: SymmetricMatrix,
    readonly constraints: SparseRows,
    zeroTolerance: number,
    lowRank?: LowRankTerm,
  ) {
    const unknowns = this.#unknowns = inner.size;
    const rank = lowRank?.gradients.count ?? 0;
    const corner = new MatrixBuilder(constraints.count + 2 * rank);
    const first = constraints.count + rank;
    for (let i = 0; i < rank; i++) corner.add(constraints.count + i, first + i, -1);
    for (const [i, j, value] of lowRank?.curvatures ?? []) corner.add(first + i, first + j, value);
    const matrix = bordered(inner, lowRank ? [constraints, lowRank.gradients] : [constraints], corner.build());
    this.#size = matrix.size;
    const whole = workspace.factors.factor(matrix, { zeroTolerance, firstConstraintRow: unknowns });
    release(matrix.values);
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
