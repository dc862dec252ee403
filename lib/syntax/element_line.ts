/** What an item of an element line is. */
export const Item = {
  /** Its value is in `numbers`. */
  Number: 0,
  /** A keyword or a declared name. It is in `words`, in lower case. */
  Label: 1,
  /** The braces round an array attribute's values. */
  Open: 2,
  Close: 3,
  /** Torus wraps. `Minus` is also the dash that reverses a quantity. */
  Plus: 4,
  Minus: 5,
  Star: 6,
} as const;

const INITIAL_CAPACITY = 64;

/**
 * One line of an element list as a flat run of items, the first being the element's number. Expressions are already
 * evaluated. A reader fills the same object again for each line, and may replace its arrays.
 */
export class ElementLine {
  count = 0;
  kinds: Uint8Array = new Uint8Array(INITIAL_CAPACITY);
  numbers: Float64Array = new Float64Array(INITIAL_CAPACITY);
  readonly words: string[] = [];

  /** Appends an item. */
  add(kind: number, value: number): void {
    if (this.count === this.kinds.length) this.#grow();
    this.kinds[this.count] = kind;
    this.numbers[this.count++] = value;
  }

  /** Appends a label. */
  addLabel(word: string): void {
    while (this.words.length < this.count) this.words.push("");
    this.words[this.count] = word;
    this.add(Item.Label, 0);
  }

  #grow(): void {
    const { kinds, numbers } = this;
    this.kinds = new Uint8Array(2 * kinds.length);
    this.kinds.set(kinds);
    this.numbers = new Float64Array(2 * numbers.length);
    this.numbers.set(numbers);
  }
}
