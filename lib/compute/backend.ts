import type { Scalar } from "../formula/graph.ts";
import type { PairPass, PairSweep } from "./pairs/pair_pass.ts";
import type { Stencil } from "./stencil.ts";

/** Points and weights for integrating over an element, with its shape functions there. */
export interface Quadrature {
  /** The dimension of the element. */
  readonly rank: number;
  /** They add up to 1. */
  readonly weights: Float64Array;
  /** For each point, the value of every node's shape function, then its derivative along each of `rank` directions. */
  readonly shapes: Float64Array;
}

/** A total over the rows of a stencil. */
export interface Sum {
  readonly value: Scalar;
  /** Adds the magnitude of each row's value. */
  readonly absolute?: boolean;
  /** Keeps a total for each group in place of one for all. No group has rows in two chunks. */
  readonly groups?: { readonly ofRow: Int32Array; readonly count: number };
}

/** Where a gradient is added. */
export interface Destination {
  /** For each node of each row, the index of a vector in `Pass.gradients`, or −1 to leave it out. */
  readonly vectors: Int32Array;
  /** Is added to each index. */
  readonly offset?: number;
  readonly sign: 1 | -1;
}

export interface Derivative {
  readonly potential: Scalar;
  readonly destinations: readonly Destination[];
}

/**
 * One sweep over a stencil. The inputs of its formulas are the coordinates of a row's nodes, in order. With a
 * quadrature they are a point's position and then its tangents, and a row's value is the weighted sum over points.
 */
export interface Pass {
  /** What it computes, for messages. */
  readonly description: string;
  readonly stencil: Stencil;
  readonly quadrature?: Quadrature;
  readonly dimension: number;
  /** A vector for each slot that the stencil names. */
  readonly positions: Float64Array;
  readonly sums: readonly Sum[];
  readonly derivatives: readonly Derivative[];
  /** Running the pass adds to these vectors. Rows of one colour never write the same one. */
  readonly gradients: Float64Array;
}

/** Passes that are ready to run together, on the same positions. */
export interface Sweep {
  /**
   * Runs them all. The result, which the next run overwrites, has for each pass an array for each of its sums: a total
   * for each group, or else parts to be added up in order. With `exact`, single precision will not do. Call it inside
   * `redoIfLost`.
   */
  run(exact: boolean): readonly (readonly Float64Array[])[];
  dispose(): void;
}

/** Something that can run passes. */
export interface Backend {
  prepare(passes: readonly Pass[]): Sweep;
  preparePairs(pass: PairPass): PairSweep;
}
