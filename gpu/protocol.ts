/** What the engine's thread asks of the device worker. It waits for each answer on a shared word. */

export type Precision = "f64" | "f32";

export interface AdapterDescription {
  readonly name: string;
  readonly precision: Precision;
  readonly isSoftware: boolean;
}

/** A buffer on the device. With `mirror` it is filled from, or read back into, that shared memory. */
export interface BufferPlan {
  readonly bytes: number;
  readonly mirror?: Uint8Array;
  /** "constant" is uploaded once, "input" when a run names it, and "output" is read back after every run. */
  readonly use: "constant" | "input" | "scratch" | "output";
}

/** One shader, whose bindings are these buffers in order, run on so many threads. */
export interface Dispatch {
  readonly shader: string;
  readonly buffers: readonly number[];
  readonly threads: number;
}

/** Work that is submitted as a whole, with one read-back. */
export interface Program {
  readonly buffers: readonly BufferPlan[];
  readonly dispatches: readonly Dispatch[];
}

export type Request =
  | { readonly kind: "open"; readonly precision?: Precision; readonly hardwareOnly: boolean }
  | { readonly kind: "build"; readonly id: number; readonly program: Program }
  | { readonly kind: "run"; readonly id: number; readonly changed: readonly number[] }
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
