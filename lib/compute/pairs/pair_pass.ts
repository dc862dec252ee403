import type { Scalar } from "../../formula/graph.ts";

/** Rows are dealt to threads in tiles of this many. A row is summed by one thread, in the order of its partners. */
export const TILE_ROWS = 32;

/** Which partners a row meets. Except for "all", row i and partner i are the same thing, and never meet. */
export type Reach = "all" | "others" | "later" | "earlier";

/** The size of a table of numbers that is stored row after row. */
export interface TableShape {
  readonly count: number;
  readonly width: number;
}

/** For each tile of rows, the runs of partners that it meets. Both arrays are in shared memory. */
export interface PartnerRuns {
  /** Where each tile's runs start in `bounds`, and where the last tile's end. */
  readonly starts: Int32Array;
  /** The first partner of each run, and the one after its last. */
  readonly bounds: Int32Array;
}

/** For each row of one table, some totals over the rows of another. */
export interface PairPass {
  /** What it computes, for messages. */
  readonly description: string;
  readonly rows: TableShape;
  readonly partners: TableShape;
  readonly reach: Reach;
  /** What is totalled. The inputs are a row's numbers and then a partner's. No datum may differ between elements. */
  readonly terms: readonly Scalar[];
  /** Keeps the least of each term in place of its sum. */
  readonly takesLeast?: boolean;
  /** Narrows the reach. */
  readonly runs?: PartnerRuns;
}

/** A pair pass that is ready to run. */
export interface PairSweep {
  /** Returns each row's totals, which the next run overwrites. With `exact`, single precision will not do. */
  run(rows: Float64Array, partners: Float64Array, exact: boolean): Float64Array;
  dispose(): void;
}

/** The least of no terms. It is finite, and single precision can hold it. */
export const NO_LEAST = 1e38;

/** Whether a row meets partners before and after its own place. */
export function sidesReached(reach: Reach): { readonly earlier: boolean; readonly later: boolean } {
  return { earlier: reach !== "later", later: reach !== "earlier" };
}
