/** Remembers what was read while something was built, to tell when it has to be built again. */
export class Watchlist {
  readonly #reads: (() => unknown)[] = [];
  readonly #values: unknown[] = [];

  readonly watch = <Value>(read: () => Value): Value => {
    const value = read();
    this.#reads.push(read);
    this.#values.push(value);
    return value;
  };

  /** The values of a map, watching for any that is added, removed or replaced. */
  valuesOf<Key, Value>(map: ReadonlyMap<Key, Value>): Value[] {
    this.watch(() => map.size);
    return [...map.keys()].map((key) => this.watch(() => map.get(key)!));
  }

  get hasChanged(): boolean {
    for (let i = 0; i < this.#reads.length; i++) {
      if (!Object.is(this.#reads[i](), this.#values[i])) return true;
    }
    return false;
  }
}
