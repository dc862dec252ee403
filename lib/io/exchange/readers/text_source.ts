import { LamellaError } from "../../../base/errors.ts";
import { LineReader } from "../../../base/line_reader.ts";
import { streamOfBytes } from "../../../base/text_decoding.ts";
import { LineWords } from "./line_words.ts";
import type { NumberSource } from "./polygons.ts";

const LONGEST_QUOTATION = 200;
const BACKSLASH = 92;

/** The words of a text file, line by line. `#` starts a comment, and a backslash joins a line to the next. */
export class TextSource implements NumberSource {
  readonly #reader: LineReader;
  readonly #words = new LineWords();
  #taken = 0;
  #isInRecord = false;

  constructor(private readonly file: string, bytes: Uint8Array) {
    this.#reader = new LineReader(streamOfBytes(bytes));
  }

  /** Whether this line has no word left. */
  get atLineEnd(): boolean {
    while (this.#words.is(this.#taken, BACKSLASH) && this.#readLine());
    return this.#taken >= this.#words.count;
  }

  /** The next word of this line, without taking it. */
  peek(): string | undefined {
    return this.atLineEnd ? undefined : this.#words.word(this.#taken);
  }

  /** Goes on to a line that has words left. Returns false at the end of the file. */
  hasMore(): boolean {
    while (this.atLineEnd) if (!this.#readLine()) return false;
    return true;
  }

  /** The next word, which outside a record may be on a later line. */
  word(what: string): string {
    return this.#words.word(this.#take(what));
  }

  /** Takes a word that must come next, in either case. */
  expect(keyword: string): void {
    const word = this.word(`"${keyword}"`);
    if (word.toLowerCase() !== keyword) throw this.unexpected(`"${keyword}"`);
  }

  number(what: string): number {
    return this.numberBefore(undefined, what);
  }

  /** The number at the start of the next word, whose rest from a `separator` on is passed over. */
  numberBefore(separator: string | undefined, what: string): number {
    const value = this.#words.number(this.#take(what), separator);
    if (value === undefined) throw this.unexpected(what);
    return value;
  }

  record(read: () => void): void {
    this.#isInRecord = this.hasMore();
    read();
    this.#isInRecord = false;
    this.endLine();
  }

  finish(): void {
    if (!this.hasMore()) return;
    this.#taken++;
    throw this.error("The file goes on after all that its header counts.");
  }

  /** Passes over what is left of the line. */
  endLine(): void {
    this.#taken = this.#words.count;
  }

  /** The error for the word that was taken last. */
  unexpected(what: string): LamellaError {
    return this.error(`Expected ${what}, and found ${JSON.stringify(this.#words.word(this.#taken - 1).slice(0, 40))}.`);
  }

  /** An error at the word that was taken last. */
  error(cause: string): LamellaError {
    const column = this.#words.columnOf(this.#taken - 1);
    const lineText = this.#words.text.slice(0, column + LONGEST_QUOTATION).replace(/[^\P{Cc}\t]/gu, "?");
    return new LamellaError(cause, {
      place: { file: this.file, line: this.#reader.lineNumber || 1, column, lineText },
    });
  }

  /** Takes the next word, and returns its place in its line. */
  #take(what: string): number {
    const isLineShort = this.#isInRecord && this.#taken > 0 && this.atLineEnd;
    if (isLineShort) throw this.error(`The line ends where ${what} should be.`);
    if (!this.hasMore()) throw this.error(`The file ends where ${what} should be. Was it cut short?`);
    return this.#taken++;
  }

  #readLine(): boolean {
    if (!this.#words.read(this.#reader)) return false;
    this.#taken = 0;
    return true;
  }
}
