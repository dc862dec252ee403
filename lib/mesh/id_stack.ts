/** A stack of ids. It lies outside the JavaScript heap, whose exhaustion cannot be caught. */
export class IdStack {
  length = 0;
  #ids = new Int32Array(0);

  /** Makes room for so many more. */
  reserve(extra: number): void {
    if (this.length + extra <= this.#ids.length) return;
    const longer = new Int32Array(Math.max(this.length + extra, 2 * this.#ids.length));
    longer.set(this.#ids);
    this.#ids = longer;
  }

  push(id: number): void {
    this.reserve(1);
    this.#ids[this.length++] = id;
  }

  pop(): number {
    return this.#ids[--this.length];
  }

  /** The top is last. */
  toArray(): Int32Array {
    return this.#ids.slice(0, this.length);
  }

  replace(ids: ArrayLike<number>): void {
    this.#ids = Int32Array.from(ids);
    this.length = ids.length;
  }
}
