/** A list that grows. It lies outside the JavaScript heap, whose exhaustion cannot be caught. */
export class IntegerList {
  /** Only the first `length` are in the list. Growth replaces it. */
  items: Int32Array = new Int32Array(16);
  length = 0;

  /** A view, which is good until the list changes. */
  get contents(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  /** Makes room for so many more. */
  reserve(extra: number): void {
    this.items = withRoom(this.items, this.length + extra);
  }

  push(item: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = item;
  }

  pop(): number {
    return this.items[--this.length];
  }

  append({ items, length }: IntegerList): void {
    for (let i = 0; i < length; i++) this.push(items[i]);
  }

  replace(items: Int32Array): void {
    this.items = items.slice();
    this.length = items.length;
  }
}

/** `array` if it holds `length` items, and otherwise a copy with room to spare. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
}
