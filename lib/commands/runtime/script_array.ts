import { LamellaError } from "../../base/errors.ts";
import { MAX_ARRAY_ENTRIES, MAX_TEXT_ENTRIES } from "../../base/limits.ts";
import type { ValueType } from "../../syntax/declaration_tree.ts";

const BAD_INDEX = 3023;
const LONGEST_PLAIN_ARRAY = 1000;

/** The value of an array, in row-major order. */
export interface ArrayValue {
  readonly type: ValueType;
  readonly sizes: readonly number[];
  readonly values: Float64Array | number[] | string[];
}

/** An array of numbers. */
export interface NumberArray extends ArrayValue {
  readonly values: Float64Array | number[];
}

/** How many entries an array of these sizes has. */
export function entryCount(sizes: readonly number[]): number {
  let count = 1;
  for (const size of sizes) count *= size;
  return count;
}

/** Rounds the sizes of a `define` down, and refuses those that no array can have. */
export function checkedSizes(sizes: readonly number[]): number[] {
  const whole = sizes.map(Math.floor);
  if (whole.some((size) => !(size >= 0))) throw new LamellaError("An array's size cannot be negative.");
  requireFew(entryCount(whole.map((size) => size || 1)), MAX_ARRAY_ENTRIES, "An array");
  return whole;
}

function requireFew(count: number, most: number, what: string): void {
  if (count > most) throw new LamellaError(`${what} has at most ${most} entries.`);
}

function filled<Entry>(count: number, entry: Entry): Entry[] {
  const values = new Array<Entry>(count);
  for (let i = 0; i < count; i++) values[i] = entry;
  return values;
}

function emptyStrings(count: number): string[] {
  requireFew(count, MAX_TEXT_ENTRIES, "An array of strings");
  return filled(count, "");
}

/** Scripts make many small vectors, and a plain array costs a tenth of a typed one to make. */
function zeroEntries(count: number): NumberArray["values"] {
  if (count <= LONGEST_PLAIN_ARRAY) return filled(count, 0);
  requireFew(count, MAX_ARRAY_ENTRIES, "An array");
  return new Float64Array(count);
}

/** A real array of zeros. */
export function zeros(sizes: readonly number[]): NumberArray {
  return { type: "real", sizes, values: zeroEntries(entryCount(sizes)) };
}

/** An array of zeros or of empty strings. */
export function blankArray(type: ValueType, sizes: readonly number[]): ArrayValue {
  return { type, sizes, values: type === "string" ? emptyStrings(entryCount(sizes)) : zeroEntries(entryCount(sizes)) };
}

/** A copy with other sizes, which keeps every entry whose indices still exist. */
export function reshaped(array: ArrayValue, sizes: readonly number[]): ArrayValue {
  return copyInto(blankArray(array.type, sizes), array);
}

function copyInto(result: ArrayValue, array: ArrayValue): ArrayValue {
  const { sizes } = result;
  const copy = (axis: number, from: number, to: number): void => {
    if (axis === sizes.length) return void (result.values[to] = array.values[from]);
    const shared = Math.min(sizes[axis], array.sizes[axis]);
    for (let i = 0; i < shared; i++) copy(axis + 1, from * array.sizes[axis] + i, to * sizes[axis] + i);
  };
  copy(0, 0, 0);
  return result;
}

/** Extends the offset of the indices before `axis` by one more index, which counts from 1 and is rounded down. */
export function offsetAlong(sizes: readonly number[], axis: number, offset: number, index: number): number {
  const size = sizes[axis];
  if (!(index >= 1 && index < size + 1)) throw indexError(sizes, axis, index);
  return offset * size + (index | 0) - 1;
}

function indexError(sizes: readonly number[], axis: number, index: number): LamellaError {
  const which = sizes.length > 1 ? `Index ${axis + 1}` : "The index";
  return new LamellaError(`${which} is ${index}, outside the range 1 to ${sizes[axis]}.`, { code: BAD_INDEX });
}

/** A user's array, which `define` can resize. */
export class ScriptArray implements ArrayValue {
  sizes: readonly number[];
  values: ArrayValue["values"];
  noDump = false;

  constructor(readonly name: string, readonly type: ValueType, rank: number) {
    this.sizes = new Array<number>(rank).fill(0);
    this.values = this.#storage(0);
  }

  /** Keeps every entry whose indices still exist. */
  resize(newSizes: readonly number[]): this {
    const sizes = checkedSizes(newSizes);
    if (sizes.some((size, axis) => size !== this.sizes[axis])) {
      this.values = copyInto({ type: this.type, sizes, values: this.#storage(entryCount(sizes)) }, this).values;
      this.sizes = sizes;
    }
    return this;
  }

  #storage(count: number): ArrayValue["values"] {
    return this.type === "string" ? emptyStrings(count) : new Float64Array(count);
  }
}
