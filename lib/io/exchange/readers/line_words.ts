import type { LineReader } from "../../../base/line_reader.ts";
import { ElementLine } from "../../../syntax/element_line.ts";
import { isDigit, scanNumber } from "../../load/elements/number_scanner.ts";

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const HASH = 35;
const MINUS = 45;
const TILDE = 126;
const NUMBER = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|nan|inf)$/i;
const DECODER = new TextDecoder();
const LONGEST_SHORT_WORD = 12;

/** The words of one line, up to any `#`. They stay bytes, since most are numbers and need never be strings. */
export class LineWords {
  count = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #lineStart = 0;
  /** Where each word starts and ends. */
  readonly #bounds: number[] = [];
  readonly #scanned = new ElementLine();

  /** Takes a reader's next line. Returns false at the end of the file. */
  read(reader: LineReader): boolean {
    // Refilling overwrites the line in hand, which an error at the end of the file still has to show.
    if (reader.position === reader.limit) this.#split(new TextEncoder().encode(`${this.text}\n`), 0);
    if (!reader.bufferLines()) return false;
    const { bytes, position } = reader;
    let end = position;
    while ((bytes[end] >= SPACE && bytes[end] <= TILDE) || bytes[end] === TAB) end++;
    if (bytes[end] === NEWLINE) {
      reader.position = end + 1;
      reader.lineNumber++;
      this.#split(bytes, position);
    } else this.#split(new TextEncoder().encode(`${reader.readLine()}\n`), 0);
    return true;
  }

  word(index: number): string {
    const [start, end] = [this.#bounds[2 * index], this.#bounds[2 * index + 1]];
    if (end - start > LONGEST_SHORT_WORD) return this.#text(start, end);
    let word = "";
    for (let at = start; at < end; at++) {
      if (this.#bytes[at] > TILDE) return this.#text(start, end);
      word += String.fromCharCode(this.#bytes[at]);
    }
    return word;
  }

  /** Whether a word is this one character. */
  is(index: number, code: number): boolean {
    const start = this.#bounds[2 * index];
    return index < this.count && this.#bytes[start] === code && this.#bounds[2 * index + 1] === start + 1;
  }

  /** The value of a word, or of its part before a `separator`. Undefined if that is no number. */
  number(index: number, separator?: string): number | undefined {
    const start = this.#bounds[2 * index];
    const bytes = this.#bytes;
    this.#scanned.count = 0;
    const end = isDigit(bytes[bytes[start] === MINUS ? start + 1 : start])
      ? scanNumber(bytes, start, this.#scanned)
      : -1;
    if (end === this.#bounds[2 * index + 1] || (separator && bytes[end] === separator.charCodeAt(0))) {
      return this.#scanned.numbers[0];
    }
    const word = separator ? this.word(index).split(separator)[0] : this.word(index);
    return NUMBER.test(word) ? Number(word) : undefined;
  }

  /** The whole line. */
  get text(): string {
    return this.#text(this.#lineStart, this.#bytes.indexOf(NEWLINE, this.#lineStart));
  }

  /** Where a word starts, counted from 1. */
  columnOf(index: number): number {
    return index < 0 || index >= this.count ? 1 : this.#text(this.#lineStart, this.#bounds[2 * index]).length + 1;
  }

  #text(start: number, end: number): string {
    return DECODER.decode(this.#bytes.subarray(start, end));
  }

  #split(bytes: Uint8Array, start: number): void {
    this.#bytes = bytes;
    this.#lineStart = start;
    this.count = 0;
    for (let at = start; bytes[at] !== NEWLINE && bytes[at] !== HASH;) {
      if (bytes[at] <= SPACE) at++;
      else {
        this.#bounds[2 * this.count] = at;
        while (bytes[at] > SPACE && bytes[at] !== HASH) at++;
        this.#bounds[2 * this.count++ + 1] = at;
      }
    }
  }
}
