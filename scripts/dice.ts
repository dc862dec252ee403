import { Random } from "../lib/model/random.ts";

/** Seeded choices: one seed always gives one sequence. */
export class Dice {
  readonly #random: Random;

  constructor(seed: number) {
    this.#random = new Random(seed);
  }

  /** A whole number from 0 up to, and without, `limit`. */
  below(limit: number): number {
    return Math.floor(this.#random.next() * limit);
  }

  /** From `least` to `most`, both included. */
  whole(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** With three significant digits, so that a script stays easy to read. */
  real(least: number, most: number): number {
    return Number((least + this.#random.next() * (most - least)).toPrecision(3));
  }

  chance(probability: number): boolean {
    return this.#random.next() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** One of the words of a list. */
  word(list: string): string {
    return this.pick(list.trim().split(/\s+/));
  }

  /** Runs one of the makers. Those given as `false` do not apply. */
  oneOf(...makers: ((() => string) | false)[]): string {
    return this.pick(makers.filter((maker) => maker !== false))();
  }

  several(least: number, most: number, make: (index: number) => string): string[] {
    return Array.from({ length: this.whole(least, most) }, (_, index) => make(index));
  }
}
