import { LamellaError } from "../../../base/errors.ts";
import { LineReader } from "../../../base/line_reader.ts";
import { streamOfBytes } from "../../../base/text_decoding.ts";
import type { NumberSource } from "./polygons.ts";

const LONGEST_QUOTATION = 200;
const NUMBER = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|nan|inf)$/i;

/** The words of a text file, line by line. `#` starts a comment, and a backslash joins a line to the next. */
export class TextSource implements NumberSource {
  readonly #reader: LineReader;
  #line = "";
  #words: string[] = [];
  #taken = 0;
  #isInRecord = false;

  constructor(private readonly file: string, bytes: Uint8Array) {
    this.#reader = new LineReader(streamOfBytes(bytes));
  }

  /** The next word of this line, without taking it. */
  peek(): string | undefined {
    while (this.#words[this.#taken] === "\\" && this.#readLine());
    return this.#words[this.#taken];
  }

  /** Goes on to a line that has words left. Returns false at the end of the file. */
  hasMore(): boolean {
    while (this.peek() === undefined) if (!this.#readLine()) return false;
    return true;
  }

  /** The next word, which outside a record may be on a later line. */
  word(what: string): string {
    const isLineShort = this.#isInRecord && this.#taken > 0 && this.peek() === undefined;
    if (isLineShort) throw this.error(`The line ends where ${what} should be.`);
    if (!this.hasMore()) throw this.error(`The file ends where ${what} should be. Was it cut short?`);
    return this.#words[this.#taken++];
  }

  /** Takes a word that must come next, in either case. */
  expect(keyword: string): void {
    const word = this.word(`"${keyword}"`);
    if (word.toLowerCase() !== keyword) throw this.unexpected(`"${keyword}"`);
  }

  number(what: string): number {
    const word = this.word(what);
    if (!NUMBER.test(word)) throw this.unexpected(what);
    return Number(word);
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
    this.#taken = this.#words.length;
  }

  /** The error for the word that was taken last. */
  unexpected(what: string): LamellaError {
    return this.error(`Expected ${what}, and found ${JSON.stringify(this.#words[this.#taken - 1].slice(0, 40))}.`);
  }

  /** An error at the word that was taken last. */
  error(cause: string): LamellaError {
    const column = ([...this.#line.matchAll(/\S+/g)][this.#taken - 1]?.index ?? 0) + 1;
    const lineText = this.#line.slice(0, column + LONGEST_QUOTATION).replace(/[^\P{Cc}\t]/gu, "?");
    return new LamellaError(cause, {
      place: { file: this.file, line: this.#reader.lineNumber || 1, column, lineText },
    });
  }

  #readLine(): boolean {
    const line = this.#reader.readLine();
    if (line === undefined) return false;
    const comment = line.indexOf("#");
    this.#line = line;
    this.#words = (comment < 0 ? line : line.slice(0, comment)).match(/\S+/g) ?? [];
    this.#taken = 0;
    return true;
  }
}
