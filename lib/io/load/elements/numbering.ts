/** The ids that the numbers in one list of a datafile were given. */
export class Numbering {
  /** While the numbers run 1, 2, 3, … and the ids do too, nothing is stored. */
  #consecutive = 0;
  #offset = 0;
  readonly #others = new Map<number, number>();

  add(written: number, id: number): void {
    if (this.#consecutive === 0 && this.#others.size === 0) this.#offset = id - written;
    if (written === this.#consecutive + 1 && id === written + this.#offset) this.#consecutive++;
    else this.#others.set(written, id);
  }

  /** The id of a positive number, or 0 if the list does not have it. */
  idOf(written: number): number {
    if (written > 0 && written <= this.#consecutive) return written + this.#offset;
    return this.#others.size === 0 ? 0 : this.#others.get(written) ?? 0;
  }

  /** Every id, in ascending order of the written numbers. */
  ids(): Int32Array {
    const ids = new Int32Array(this.#consecutive + this.#others.size);
    for (let i = 0; i < this.#consecutive; i++) ids[i] = i + 1 + this.#offset;
    ids.set(Int32Array.from(this.#others.keys()).sort().map((written) => this.idOf(written)), this.#consecutive);
    return ids;
  }
}
