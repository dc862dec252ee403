/** Small helpers for arrays of indices. */
import { release } from "../base/release.ts";

/** 0, 1, …, size − 1. */
export function identityOrder(size: number): Int32Array {
  const order = new Int32Array(size);
  for (let index = 0; index < size; index++) order[index] = index;
  return order;
}

/** The position of each index in `order`. Give the array for them if the indices are not just 0, 1, 2, … */
export function inverseOrder(order: Int32Array, position: Int32Array = new Int32Array(order.length)): Int32Array {
  for (let index = 0; index < order.length; index++) position[order[index]] = index;
  return position;
}

/** Turns counts, stored one place to the right of their owners, into the starts of consecutive lists. */
export function countsToStarts(counts: Int32Array): void {
  for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1];
}

/** Lists of indices: list k is `items[start[k]]` up to `items[start[k + 1]]`. */
export interface Buckets {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Groups indices by their key, in ascending order within each group. Negative keys are left out. */
export function bucketByKey(keys: Int32Array, keyCount: number): Buckets {
  const start = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) start[keys[index] + 1]++;
  countsToStarts(start);
  const next = start.slice();
  const items = new Int32Array(start[keyCount]);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) items[next[keys[index]]++] = index;
  release(next);
  return { start, items };
}

const LONGEST_INSERTION_SORT = 32;

/** Sorts `array[start]` up to `array[end]`. */
export function sortRange(array: Int32Array, start: number, end: number): void {
  if (end - start > LONGEST_INSERTION_SORT) {
    array.subarray(start, end).sort();
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const value = array[next];
    let place = next;
    for (; place > start && array[place - 1] > value; place--) array[place] = array[place - 1];
    array[place] = value;
  }
}

export function sameItems(first: Int32Array, second: Int32Array): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}
