import { MAXIMUM_PAGES, PAGE_BYTES } from "../base/wasm/module.ts";

/** Memory of more than this is given back at a reset. */
const MOST_BYTES_REUSED = 48 << 20;
/** Pages cost nothing until they are touched, and each growth interrupts every thread. */
const LEAST_GROWTH_BYTES = 16 << 20;
/** An array that is soon dropped is worth its own pages beyond this size. */
const LARGEST_BRIEF_BYTES = 2 << 20;
const CACHE_LINE = 64;

/**
 * Zeroed arrays in shared memory that all end together. Fresh pages cost ten times as much as clearing used ones, which
 * matters when the mesh changes after every step. The memory is WebAssembly's, so that SIMD kernels can work in it.
 */
export class Arena {
  #memory: WebAssembly.Memory | undefined;
  /** Each growth gives the memory another of these. */
  #buffers: SharedArrayBuffer[] = [];
  #used = 0;

  readonly doubles = (length: number): Float64Array =>
    new Float64Array(...this.#take(length * Float64Array.BYTES_PER_ELEMENT), length);

  readonly integers = (length: number): Int32Array =>
    new Int32Array(...this.#take(length * Int32Array.BYTES_PER_ELEMENT), length);

  /** For an array that is dropped long before the others, and that no kernel reads. */
  readonly briefIntegers = (length: number): Int32Array =>
    length * Int32Array.BYTES_PER_ELEMENT > LARGEST_BRIEF_BYTES ? new Int32Array(length) : this.integers(length);

  /** The memory, if it holds all of these. */
  memoryOf(arrays: readonly ArrayBufferView[]): WebAssembly.Memory | undefined {
    return arrays.every(({ buffer }) => this.#buffers.includes(buffer as SharedArrayBuffer)) ? this.#memory : undefined;
  }

  /** Ends every array that has been handed out. */
  reset(): void {
    if (this.#used > MOST_BYTES_REUSED) [this.#memory, this.#buffers] = [undefined, []];
    if (this.#memory) new Float64Array(this.#memory.buffer, 0, this.#used / Float64Array.BYTES_PER_ELEMENT).fill(0);
    this.#used = 0;
  }

  /** A spare line follows each array, since SIMD kernels read a little past the end. */
  #take(bytes: number): [SharedArrayBuffer, offset: number] {
    const [offset, end] = [this.#used, this.#used + (Math.ceil(bytes / CACHE_LINE) + 1) * CACHE_LINE];
    if (!this.#reserve(end)) return [new SharedArrayBuffer(bytes), 0];
    this.#used = end;
    return [this.#buffers.at(-1)!, offset];
  }

  /** It fails beyond WebAssembly's 4 GB, and under a limit on address space. */
  #reserve(bytes: number): boolean {
    const missing = bytes - (this.#buffers.at(-1)?.byteLength ?? 0);
    if (missing <= 0) return true;
    try {
      this.#memory ??= new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
      this.#memory.grow(Math.ceil(Math.max(missing, LEAST_GROWTH_BYTES) / PAGE_BYTES));
      this.#buffers.push(this.#memory.buffer as unknown as SharedArrayBuffer);
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }
}
