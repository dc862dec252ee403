/** Whole arrays as values: copying them in and out of their storage, and arithmetic on them. */
import { formatGeneral } from "../../base/c_format.ts";
import { LamellaError } from "../../base/errors.ts";
import { finite } from "../../base/finite.ts";
import { MAX_TEXT_ENTRIES } from "../../base/limits.ts";
import { indentedBraces } from "../../base/nested_braces.ts";
import type { ValueType } from "../../syntax/declaration_tree.ts";
import { quoteString } from "../../syntax/print_expression.ts";
import type { Access, Engine } from "../engine.ts";
import { divide } from "./arithmetic.ts";
import {
  type ArrayValue,
  blankArray,
  entryCount,
  type NumberArray,
  offsetAlong,
  reshaped,
  type ScriptArray,
  zeros,
} from "./script_array.ts";

/** An array that is stored somewhere, or the part of it that its first few indices pick. */
export interface Slice {
  readonly access: Access<unknown>;
  readonly owner: unknown;
  readonly indices: readonly number[];
}

const MISMATCH = 3222;

/** The operators that combine numbers one by one, as assignments spell them. */
const COMBINATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": divide,
};

/** The way to a user's array. An array of strings passes them through the same methods. */
export function scriptArrayAccess(type: ValueType, rank: number): Access<ScriptArray> {
  return {
    type,
    rank,
    isUsers: true,
    sizes: (_, array) => array.sizes,
    get: (_, array, offset) => array.values[offset] as number,
    set: type === "integer"
      ? (_, array, offset, value) => void (array.values[offset] = Math.floor(value) + 0)
      : (_, array, offset, value) => void (array.values[offset] = value),
  };
}

function extentOf(engine: Engine, { access, owner, indices }: Slice): { start: number; sizes: readonly number[] } {
  const all = access.sizes?.(engine, owner) ?? [];
  if (indices.length === 0) return { start: 0, sizes: all };
  const sizes = all.slice(indices.length);
  const first = indices.reduce((offset, index, axis) => offsetAlong(all, axis, offset, index), 0);
  return { start: first * entryCount(sizes), sizes };
}

function mismatch(first: readonly number[], second: readonly number[]): LamellaError {
  const [one, other] = [first, second].map((sizes) => sizes.map((size) => `[${size}]`).join(""));
  return new LamellaError(`Arrays of sizes ${one} and ${other} do not match.`, { code: MISMATCH });
}

function fitted<Value extends ArrayValue>(array: Value, sizes: readonly number[]): Value {
  if (array.sizes.length !== sizes.length) throw mismatch(sizes, array.sizes);
  return array.sizes.every((size, axis) => size === sizes[axis]) ? array : reshaped(array, sizes) as Value;
}

/** How many entries a slice has. */
export function sliceLength(engine: Engine, slice: Slice): number {
  return entryCount(extentOf(engine, slice).sizes);
}

/** A copy of a slice. */
export function readSlice(engine: Engine, slice: Slice): ArrayValue {
  const { access, owner } = slice;
  const { start, sizes } = extentOf(engine, slice);
  const copy = blankArray(access.type ?? "real", sizes);
  const all = access.getAll?.(engine, owner);
  for (let i = 0; i < copy.values.length; i++) {
    copy.values[i] = all ? all[start + i] : access.get(engine, owner, start + i);
  }
  return copy;
}

/**
 * Stores a value in a slice, or with `operator` combines the two entry by entry. A number goes to every entry. An
 * array of another size is cut, or padded with zeros, to fit.
 */
export function writeSlice(
  engine: Engine,
  slice: Slice,
  value: ArrayValue | number,
  operator?: string,
): void {
  const { access, owner } = slice;
  const { start, sizes } = extentOf(engine, slice);
  if (typeof value !== "number") value = fitted(value, sizes);
  const combine = operator && COMBINATIONS[operator];
  for (let i = 0, count = entryCount(sizes); i < count; i++) {
    const entry = typeof value === "number" ? value : value.values[i] as number;
    const result = combine ? combine(access.get(engine, owner, start + i), entry) : entry;
    access.set?.(engine, owner, start + i, access.isUsers ? result : finite(result));
  }
}

/** The array that a literal's entries make. */
export function listOf(entries: readonly (number | string)[]): ArrayValue {
  const sizes = [entries.length];
  if (typeof entries[0] === "string") return { type: "string", sizes, values: entries as string[] };
  return { type: "real", sizes, values: entries as number[] };
}

/** The array that a literal's rows make. Short rows are padded. */
export function stackOf(rows: readonly ArrayValue[]): ArrayValue {
  const inner = rows[0].sizes.map((_, axis) => rows.reduce((most, row) => Math.max(most, row.sizes[axis]), 0));
  const result = blankArray(rows[0].type, [rows.length, ...inner]);
  let next = 0;
  for (const row of rows) for (const entry of reshaped(row, inner).values) result.values[next++] = entry;
  return result;
}

/** `left operator right`, entry by entry. Either may be a number. */
export function combineArrays(operator: string, left: NumberArray | number, right: NumberArray | number): NumberArray {
  const shape = (typeof left === "number" ? right : left) as NumberArray;
  if (typeof right !== "number") right = fitted(right, shape.sizes);
  const entry = (operand: NumberArray | number, i: number): number =>
    typeof operand === "number" ? operand : operand.values[i];
  const result = zeros(shape.sizes);
  const combine = COMBINATIONS[operator];
  for (let i = 0; i < result.values.length; i++) result.values[i] = combine(entry(left, i), entry(right, i));
  return result;
}

/** The scalar product of two vectors, as far as the shorter goes. */
export function multiplyVectors({ values: left }: NumberArray, { values: right }: NumberArray): number {
  let sum = 0;
  for (let i = 0; i < left.length && i < right.length; i++) sum += left[i] * right[i];
  return sum;
}

/** Sums over the last index of `left` and the first of `right`. */
export function multiplyArrays(left: NumberArray, right: NumberArray): NumberArray {
  const shared = right.sizes[0];
  if (left.sizes.at(-1) !== shared) throw mismatch(left.sizes, right.sizes);
  const result = zeros([...left.sizes.slice(0, -1), ...right.sizes.slice(1)]);
  const columns = entryCount(right.sizes.slice(1));
  for (let entry = 0; entry < result.values.length; entry++) {
    const [row, column] = [Math.floor(entry / columns), entry % columns];
    let sum = 0;
    for (let k = 0; k < shared; k++) sum += left.values[row * shared + k] * right.values[k * columns + column];
    result.values[entry] = sum;
  }
  return result;
}

/** One entry, as `print` shows it inside an array. */
export function formatEntry(entry: number | string, type: ValueType): string {
  if (typeof entry === "string") return quoteString(entry);
  return type === "integer" ? entry.toFixed(0) : formatGeneral(entry, 15).padStart(2);
}

/** An array in nested braces, with a line for each row. */
export function formatArray({ type, sizes, values }: ArrayValue): string {
  if (values.length > MAX_TEXT_ENTRIES) {
    throw new LamellaError(`At most ${MAX_TEXT_ENTRIES} entries can be printed at once.`);
  }
  return indentedBraces(sizes, (offset) => formatEntry(values[offset], type));
}
