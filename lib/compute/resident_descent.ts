/** Gradient steps that a device takes whole, on a mesh that stays in its memory. Only volumes may be constrained. */
import type { SymmetricPattern } from "../linalg/symmetric_pattern.ts";
import type { Pass } from "./backend.ts";
import type { SparseVectors } from "./field_loops.ts";

/** Measuring fills a ledger: these two, then each body's volume and the sum of its parts' magnitudes, then the rest. */
export const Ledger = { ENERGY: 0, AREA: 1, PLACES_PER_BODY: 2 } as const;

/** Where the totals of a sum are added in the ledger: a place for each of its groups, or −1. */
export interface Posting {
  readonly places: readonly number[];
  readonly sign: 1 | -1;
}

export interface MeasuringPass {
  readonly pass: Pass;
  /** For each of its sums. */
  readonly postings: readonly (readonly Posting[])[];
}

/** Gas moves between two bodies at the rate of a conductance in the ledger times their difference in pressure. */
export interface Leak {
  readonly place: number;
  /** The body whose target this changes. */
  readonly body: number;
  readonly neighbour: number;
}

/** What steps change, all in shared memory. The device has its own copy between an upload and a download. */
export interface DescentFields {
  /** A vector for each free slot, and then for each image. */
  readonly positions: Float64Array;
  /** Of the last step, a vector for each free slot. */
  readonly start: Float64Array;
  readonly velocity: Float64Array;
  readonly force: Float64Array;
  /** By body. */
  readonly targets: Float64Array;
  readonly pressures: Float64Array;
}

export interface DescentProblem {
  readonly dimension: number;
  readonly fields: DescentFields;
  /** Each image is its source's position plus a shift. */
  readonly imageSources: Int32Array;
  readonly measuring: readonly MeasuringPass[];
  readonly ledgerLength: number;
  /** Their gradients are the force at every slot, followed by the constraints' gradients at every entry of `pattern`. */
  readonly differentiating: readonly Pass[];
  /** For each of those vectors, its twin at a free slot. */
  readonly twins: Int32Array;
  readonly pattern: SparseVectors;
  /** The Gram matrix, and its entry for each two of the pattern's at a slot, the second no later than the first. */
  readonly gram: { readonly matrix: SymmetricPattern; readonly places: Int32Array };
  /** The body of each constraint. */
  readonly constrainedBodies: Int32Array;
  readonly leaks: readonly Leak[];
  /** These fill in what steps leave alone, at each upload. */
  writeImageShifts(shifts: Float64Array): void;
  writeVolumeConstants(byBody: Float64Array): void;
}

/** The settings of one step, each as a number. */
export interface StepRules {
  readonly scale: number;
  readonly optimizesScale: number;
  readonly scaleLimit: number;
  readonly scaleScale: number;
  readonly conjugates: number;
  readonly ribiere: number;
  /** v·f of the last step, or 0 if there is no history. */
  readonly product: number;
  readonly targetTolerance: number;
  /** Volumes are known up to multiples of this, in a torus; else 0. */
  readonly cellVolume: number;
  /** Its pressure is 0. */
  readonly omittedBody: number;
  /** The part of the energy that no element gives. */
  readonly energyConstant: number;
}

export interface StepResult {
  readonly energy: number;
  readonly area: number;
  readonly scale: number;
  readonly product: number;
}

export interface ResidentDescent {
  /**
   * Takes at most three read-backs. A step that needs more care than the device has, such as one whose volumes are slow
   * to converge, is "declined", and the fields are then downloaded as they were before it. If the device is "lost",
   * they are as they were at the last upload or download.
   */
  step(rules: StepRules, transfer: { upload: boolean; download: boolean }): StepResult | "declined" | "lost";
  /** Returns false if the device is lost. */
  download(): boolean;
  /** Runs some work with every pass on the CPU. */
  aside<Result>(work: () => Result): Result;
  dispose(): void;
}

/** Gives undefined, and explains why, for a problem that it cannot take. */
export type DescentKeeper = (problem: DescentProblem) => ResidentDescent | undefined;
