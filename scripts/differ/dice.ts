import { Random } from "../../lib/model/random.ts";

/** Seeded choices: one seed always gives one script. */
export class Dice {
  readonly #random: Random;

  constructor(seed: number) {
    // Neighbouring seeds would start with neighbouring numbers.
    this.#random = new Random(Math.imul(seed, 0x9E3779B1) >>> 1 || 1);
  }

  /** From `least` to `most`, both included. */
  whole(least: number, most: number): number {
    return least + Math.floor(this.#random.next() * (most - least + 1));
  }

  /** With three significant digits, so that a script stays easy to read. */
  real(least: number, most: number): number {
    return Number((least + this.#random.next() * (most - least)).toPrecision(3));
  }

  chance(probability: number): boolean {
    return this.#random.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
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
