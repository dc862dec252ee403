/** What the engine's thread asks of the device worker. It waits for each answer on a shared word. */

export type Precision = "f64" | "f32";

export interface AdapterDescription {
  readonly name: string;
  readonly precision: Precision;
  readonly isSoftware: boolean;
  /** The most bytes that a shader can see in one buffer. */
  readonly largestBinding: number;
}

/** A buffer on the device, which starts as zeros. */
export interface BufferPlan {
  readonly bytes: number;
  /** What it holds for good. */
  readonly contents?: Uint8Array;
  /** Shared memory that a run can upload into it, or download it into. */
  readonly mirror?: Uint8Array;
}

/** One shader, whose bindings are these buffers in order, run on so many threads. */
export interface Dispatch {
  readonly shader: string;
  readonly buffers: readonly number[];
  readonly threads: number;
}

export interface Program {
  readonly buffers: readonly BufferPlan[];
  readonly dispatches: readonly Dispatch[];
}

/** Work that is submitted as a whole, with one read-back. It names a program's buffers and dispatches by index. */
export interface Run {
  readonly uploads: readonly number[];
  readonly sequence: readonly number[];
  readonly downloads: readonly number[];
}

export type Request =
  | { readonly kind: "open"; readonly precision?: Precision; readonly hardwareOnly: boolean }
  | { readonly kind: "build"; readonly id: number; readonly program: Program }
  | { readonly kind: "run"; readonly id: number; readonly run: Run }
  | { readonly kind: "drop"; readonly id: number };

/** Where an answer goes: the JSON text of a `Reply`, and then its length in `length[0]`. */
export interface Mailbox {
  readonly length: Int32Array;
  readonly text: Uint8Array;
}

export interface Reply {
  readonly failure?: string;
  readonly adapter?: AdapterDescription;
}

export const WORKGROUP_SIZE = 64;
/** Workgroups along the first axis of a dispatch, which WebGPU limits to 65,535. */
export const WORKGROUPS_ACROSS = 32_768;
