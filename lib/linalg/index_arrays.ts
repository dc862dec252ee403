/** Small helpers for arrays of indices. */

/** 0, 1, …, size − 1. */
export function identityOrder(size: number): Int32Array {
  const order = new Int32Array(size);
  for (let index = 0; index < size; index++) order[index] = index;
  return order;
}

/** The position of each index in `order`. */
export function inverseOrder(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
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
  return { start, items };
}

/** `array` if it holds `length` items, and otherwise a copy with room to spare. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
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
