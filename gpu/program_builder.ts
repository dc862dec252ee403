import { type Device, DeviceError } from "./device.ts";
import { type Binding, computeShader } from "./emit_wgsl.ts";
import type { BufferPlan, Dispatch, Precision } from "./protocol.ts";
import { BYTES_PER_REAL, type Reals, sharedReals } from "./reals.ts";

/**
 * A thread takes several items once there are this many, so that a dispatch that has nothing to do ends quickly. It
 * takes no more than its kernel allows, because drivers cut short a thread that loops for too long.
 */
const ENOUGH_THREADS = { hardware: 65_536, software: 512 };
const ITEMS_PER_THREAD = 128;

/** A buffer of the program that is being built. */
export interface DeviceArray {
  readonly index: number;
  /** The WGSL type of its entries, and how many there are. */
  readonly type: string;
  readonly length: number;
}

/** A buffer with the shared memory that it is uploaded from, or downloaded into. */
export interface MirroredArray<Values = Reals> extends DeviceArray {
  readonly values: Values;
}

/** Code that runs once for each `item`, and sees buffers under the names of their keys. */
export interface Kernel {
  readonly reads?: Record<string, DeviceArray>;
  readonly writes: Record<string, DeviceArray>;
  /** There is an item for each entry of this buffer, or each run of `span` entries. Without it, there is one. */
  readonly over?: string;
  readonly span?: number;
  /** Fewer than usual, for code with long loops. */
  readonly itemsPerThread?: number;
  readonly declarations?: string;
  readonly code: string;
}

/** Lets dispatches run only while a buffer, which they all see as `state`, meets a condition. */
export interface Gate {
  readonly state: DeviceArray;
  readonly declarations: string;
  readonly condition: string;
}

/** Some array is larger than the device can bind. */
export class TooLargeError extends DeviceError {}

function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Collects the buffers and dispatches of one program. Sizes stay out of the shaders, so that meshes share them. */
export class ProgramBuilder {
  readonly precision: Precision;
  readonly #buffers: BufferPlan[] = [];
  readonly #dispatches: Dispatch[] = [];
  /** Each refreshes the mirror of an input, and says whether it changed. */
  readonly #inputs: [index: number, refresh: () => boolean][] = [];
  #gate: Gate | undefined;

  constructor(readonly device: Device) {
    this.precision = device.adapter.precision;
  }

  /** Integers that never change. Shaders see them as unsigned. */
  table(values: Int32Array): DeviceArray {
    return this.#add({ bytes: values.byteLength, contents: bytesOf(values) }, "u32", values.length);
  }

  /** Reals that only shaders see. */
  scratch(length: number): DeviceArray {
    return this.#add({ bytes: length * BYTES_PER_REAL[this.precision] }, "real", length);
  }

  /** `values` must be in shared memory. */
  mirrored<Values extends Reals>(values: Values, type = "real"): MirroredArray<Values> {
    return { ...this.#add({ bytes: values.byteLength, mirror: bytesOf(values) }, type, values.length), values };
  }

  /** Reals that `refreshInputs` has `fill` write. It returns false if it has left them as they were. */
  input(length: number, fill: (values: Reals) => boolean, type = "real"): DeviceArray {
    const array = this.mirrored(sharedReals(this.precision, length), type);
    this.#inputs.push([array.index, () => fill(array.values)]);
    return array;
  }

  /** Returns the inputs that need uploading. */
  refreshInputs(): number[] {
    return this.#inputs.filter(([, refresh]) => refresh()).map(([index]) => index);
  }

  /** Returns the dispatches that `add` adds, as a sequence to run. */
  sequence(add: () => void, gate?: Gate): number[] {
    const first = this.#dispatches.length;
    this.#gate = gate;
    add();
    this.#gate = undefined;
    return [...this.#dispatches.keys()].slice(first);
  }

  dispatch(kernel: Kernel): void {
    const { reads = {}, writes, over, span = 1, itemsPerThread = ITEMS_PER_THREAD, declarations = "", code } = kernel;
    const gate = this.#gate;
    const arrays: Record<string, DeviceArray> = { ...gate && { state: gate.state }, ...reads, ...writes };
    const items = over ? arrays[over].length / span : 1;
    if (items === 0) return;
    const bindings = Object.entries(arrays).map(([name, { type }]): Binding => [
      name,
      type,
      name in writes ? "read_write" : "read",
    ]);
    const count = over ? `arrayLength(&${over}) / ${span}u` : "1u";
    const main = `${gate ? `if !(${gate.condition}) { return; }` : ""}
for (var item = thread; item < ${count}; item += threads) { work(item); }`;
    const work = `${gate?.declarations ?? ""}\n${declarations}\nfn work(item: u32) {\n${code}\n}`;
    const enough = ENOUGH_THREADS[this.device.adapter.isSoftware ? "software" : "hardware"];
    this.#dispatches.push({
      shader: computeShader(this.precision, bindings, main, work),
      buffers: Object.values(arrays).map(({ index }) => index),
      threads: Math.max(Math.min(items, enough), Math.ceil(items / itemsPerThread)),
    });
  }

  /** Sends the program to the device, and returns its id. */
  build(): number {
    return this.device.build({ buffers: this.#buffers.splice(0), dispatches: this.#dispatches.splice(0) });
  }

  #add(plan: BufferPlan, type: string, length: number): DeviceArray {
    const { largestBinding } = this.device.adapter;
    if (plan.bytes > largestBinding) {
      throw new TooLargeError(`an array of ${plan.bytes} bytes is past the device's limit of ${largestBinding}`);
    }
    return { index: this.#buffers.push(plan) - 1, type, length };
  }
}
