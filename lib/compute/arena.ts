import { sharedDoubles, sharedIntegers } from "../base/shared_arrays.ts";

const ARENA_BYTES = 48 << 20;
/** Larger arrays live long enough to repay their own pages, and should give them back when they go. */
const LARGEST_ARRAY_BYTES = 2 << 20;
const CACHE_LINE = 64;

/**
 * Zeroed arrays in shared memory that all end together. Fresh pages cost ten times as much as clearing used ones, which
 * matters when the mesh changes after every step.
 */
export class Arena {
  #memory: SharedArrayBuffer | undefined;
  #used = 0;

  readonly doubles = (length: number): Float64Array => {
    const offset = this.#take(length * Float64Array.BYTES_PER_ELEMENT);
    return offset < 0 ? sharedDoubles(length) : new Float64Array(this.#memory!, offset, length);
  };

  readonly integers = (length: number): Int32Array => {
    const offset = this.#take(length * Int32Array.BYTES_PER_ELEMENT);
    return offset < 0 ? sharedIntegers(length) : new Int32Array(this.#memory!, offset, length);
  };

  /** Ends every array that has been handed out. */
  reset(): void {
    if (this.#memory) new Float64Array(this.#memory, 0, this.#used / Float64Array.BYTES_PER_ELEMENT).fill(0);
    this.#used = 0;
  }

  /** The offset of some bytes, or −1 if they are to be had elsewhere. */
  #take(bytes: number): number {
    const offset = this.#used;
    if (bytes > LARGEST_ARRAY_BYTES || offset + bytes > ARENA_BYTES) return -1;
    this.#memory ??= new SharedArrayBuffer(ARENA_BYTES);
    this.#used += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    return offset;
  }
}
