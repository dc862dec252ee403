/** Disjoint subtrees of the elimination tree need nothing from each other, so any thread can factor one. */
import { release } from "../../base/release.ts";
import { sharedCopy, sharedDoubles } from "../../base/shared_arrays.ts";
import type { Analysis } from "./analysis.ts";
import { Factors, type FactorStorage, storageFor } from "./factors.ts";
import { Front } from "./front.ts";
import { Multifrontal, type SubtreeRemainder } from "./multifrontal.ts";
import { SimdWorkspace } from "./simd_workspace.ts";
import { PANEL_WIDTH, type Workspace } from "./workspace.ts";

/** The supernodes from `first` to `root`, with room for their factors and for what the root leaves to its parent. */
export interface Subtree {
  readonly first: number;
  readonly root: number;
  readonly storage: FactorStorage;
  readonly remainder: Float64Array;
}

/** All that a thread needs, in shared memory. The numbers change from one factorisation to the next. */
export interface SubtreeWork {
  readonly analysis: Analysis;
  readonly subtrees: readonly Subtree[];
  readonly values: Float64Array;
  readonly scale: Float64Array;
  readonly inverseDiagonal: Float64Array;
  readonly zeroTolerance: Float64Array;
}

/** Runs `subtreeRunner` on every subtree, in any order and on any threads. */
export type SubtreeSharing = (work: SubtreeWork) => { run(): void; dispose(): void };

/** As shares of the whole work. Smaller subtrees balance better, and leave more above them to one thread. */
const LARGEST_SHARE = 1 / 5;
const SMALLEST_SHARE = 1 / 300;
/** Moving an entry of a front about costs as much as this many operations of the SIMD kernels. */
const ENTRY_COST = 40;

function frontSize({ firstColumn, border }: Analysis, supernode: number): [width: number, below: number] {
  return [firstColumn[supernode + 1] - firstColumn[supernode], border.start[supernode + 1] - border.start[supernode]];
}

/** The largest first. The choice does not depend on the number of threads, and so neither does the rounding. */
function chooseSubtrees(analysis: Analysis): Subtree[] {
  const { children } = analysis;
  const count = analysis.firstColumn.length - 1;
  const cost = new Float64Array(count);
  const first = new Int32Array(count);
  const parentCost = new Float64Array(count).fill(Infinity);
  let total = 0;
  for (let supernode = 0; supernode < count; supernode++) {
    const [width, below] = frontSize(analysis, supernode);
    total += cost[supernode] = (width + ENTRY_COST) * (width + below) ** 2;
    first[supernode] = supernode;
    const own = children.items.subarray(children.start[supernode], children.start[supernode + 1]);
    for (const child of own) {
      cost[supernode] += cost[child];
      first[supernode] = Math.min(first[supernode], first[child]);
    }
    for (const child of own) parentCost[child] = cost[supernode];
  }
  const limit = LARGEST_SHARE * total;
  const roots = [...cost.keys()].filter((root) =>
    cost[root] <= limit && parentCost[root] > limit && cost[root] >= SMALLEST_SHARE * total
  );
  return roots.sort((a, b) => cost[b] - cost[a]).map((root) => {
    const fronts = Array.from({ length: root + 1 - first[root] }, (_, i) => frontSize(analysis, first[root] + i));
    const [, below] = frontSize(analysis, root);
    return {
      first: first[root],
      root,
      storage: storageFor(fronts, PANEL_WIDTH),
      remainder: sharedDoubles(below * (below + 1) / 2),
    };
  });
}

/** Moves the analysis to shared memory, after which only the copy may be used. */
export function planSubtrees(analysis: Analysis, valueCount: number): SubtreeWork {
  const share = <Arrays extends object>(arrays: Arrays): Arrays =>
    Object.fromEntries(Object.entries(arrays).map(([name, array]) => [name, sharedCopy(array)])) as Arrays;
  const { order, firstColumn, entries, children, border, operations } = analysis;
  const size = order.length;
  const work = {
    analysis: {
      ...share({ order, firstColumn }),
      entries: share(entries),
      children: share(children),
      border: share(border),
      operations,
    },
    subtrees: chooseSubtrees(analysis),
    values: sharedDoubles(valueCount),
    scale: sharedDoubles(size),
    inverseDiagonal: sharedDoubles(size),
    zeroTolerance: sharedDoubles(1),
  };
  release(order, ...Object.values(entries), ...Object.values(border));
  return work;
}

/** Factors one subtree on this thread. */
export function factorSubtree(
  work: SubtreeWork,
  { first, root, storage }: Subtree,
  workspace: Workspace,
): { factors: Factors; remainder: SubtreeRemainder } {
  const factors = new Factors(work.inverseDiagonal, PANEL_WIDTH, storage);
  const front = new Front(workspace, factors, work.zeroTolerance[0]);
  const remainder = new Multifrontal(work.analysis, front, work.values, work.scale).runSubtree(first, root);
  return { factors, remainder };
}

/**
 * A function that factors a subtree and publishes the result. If pivoting outgrows the shared room it publishes
 * nothing, and the calling thread does that subtree again in its own memory.
 */
export function subtreeRunner(work: SubtreeWork): (index: number) => void {
  let workspace: Workspace | undefined;
  return (index) => {
    const subtree = work.subtrees[index];
    const { factors, remainder } = factorSubtree(work, subtree, workspace ??= new SimdWorkspace());
    if (remainder.postponed.length === 0 && factors.publish()) subtree.remainder.set(remainder.values);
  };
}
