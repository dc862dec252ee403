/** One tally. */
export interface Count {
  value: number;
  reported: boolean;
}

/**
 * The tallies of mesh operations, by name. A tally grows until it has been reported, at the end of a line or by
 * `flush_counts`; it stays readable after that, and starts again from 0 at the next operation of its kind.
 */
export class Counters {
  /** How many elements met the last `where`. */
  whereCount = 0;
  readonly #counts = new Map<string, Count>();

  get(name: string): number {
    return this.#counts.get(name)?.value ?? 0;
  }

  entries(): [string, Count][] {
    return [...this.#counts];
  }

  /** Adding 0 marks the start of an operation that may find nothing to do. */
  add(name: string, amount: number = 1): void {
    const count = this.#counts.get(name);
    if (count && !count.reported) count.value += amount;
    else this.#counts.set(name, { value: amount, reported: false });
  }

  /** Sets a tally that its command has printed itself. */
  setReported(name: string, value: number): void {
    this.#counts.set(name, { value, reported: true });
  }

  /** The tally if it has not been reported yet, else 0. */
  unreported(name: string): number {
    const count = this.#counts.get(name);
    return count && !count.reported ? count.value : 0;
  }

  /** Whether any tally has grown since it was last reported. */
  get hasUnreported(): boolean {
    return this.#counts.values().some(({ reported }) => !reported);
  }

  markAllReported(): void {
    for (const count of this.#counts.values()) count.reported = true;
  }

  reset(): void {
    this.whereCount = 0;
    this.#counts.clear();
  }
}
