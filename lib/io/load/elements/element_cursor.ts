import { LamellaError, type Place } from "../../../base/errors.ts";
import type { DatafileReader } from "../../../syntax/datafile_reader.ts";
import { type ElementLine, Item } from "../../../syntax/element_line.ts";
import { LineScanner } from "./line_scanner.ts";
import { ScannedWords } from "./scanned_words.ts";

const END = -1;
const LARGEST_INTEGER = 2 ** 31 - 1;

/** Steps through a datafile's element lines and their items. The scanner reads a line if it can, else the grammar. */
export class ElementCursor {
  /** The next item. */
  position = 0;
  #line: ElementLine;
  readonly #words: ScannedWords;
  readonly #scanner: LineScanner;

  constructor(private readonly reader: DatafileReader, isLabel: (name: string) => boolean) {
    this.#words = new ScannedWords(isLabel, reader.macros);
    this.#scanner = new LineScanner(this.#words);
    this.#line = this.#scanner.line;
  }

  /**
   * Moves to the next element. Returns false at the end of the section. With `inPieces`, a long run of numbers may
   * stop early, for `nextPiece` to take up.
   */
  nextLine(inPieces: boolean = false): boolean {
    this.#scanner.cutsLongLines = inPieces;
    const file = this.reader.rawFile;
    this.#words.refresh();
    const line = file && this.#scanner.take(file.reader) ? this.#scanner.line : this.reader.nextElement();
    if (line) this.#line = line;
    this.position = 0;
    return line !== undefined;
  }

  /** Moves to the rest of a line that came in pieces. Returns false if there is no more of it. */
  nextPiece(): boolean {
    return this.#line === this.#scanner.line && this.#scanner.isCut && this.atEnd && this.nextLine(true);
  }

  /** Of the next item; none of `Item` at the end of the line. */
  get kind(): number {
    return this.position < this.#line.count ? this.#line.kinds[this.position] : END;
  }

  get atEnd(): boolean {
    return this.position >= this.#line.count;
  }

  get atNumber(): boolean {
    return this.kind === Item.Number;
  }

  /** The next item, if it is a label. */
  get label(): string | undefined {
    return this.kind === Item.Label ? this.#line.words[this.position] : undefined;
  }

  /** Takes the next item if it is of this kind. */
  takes(kind: number): boolean {
    if (this.kind !== kind) return false;
    this.position++;
    return true;
  }

  /** Takes a finite number. `what` completes "Expected ...". */
  number(what: string): number {
    if (this.kind !== Item.Number) throw this.#expected(what);
    const value = this.#line.numbers[this.position];
    if (!Number.isFinite(value)) throw this.error(`Expected ${what}, but this is not a finite number.`, this.position);
    this.position++;
    return value;
  }

  integer(what: string): number {
    const value = this.number(what);
    if ((value | 0) === value) return value | 0;
    const problem = Number.isInteger(value) ? `beyond ${LARGEST_INTEGER}` : "not a whole number";
    throw this.error(`Expected ${what}, but ${value} is ${problem}.`);
  }

  /** An error that points at an item: by default, the one taken last. */
  error(cause: string, item: number = this.position - 1, code?: number): LamellaError {
    return new LamellaError(cause, { place: this.place(item), code });
  }

  /** The scanner keeps no places, so a line that it took is read again by the grammar. */
  place(item: number): Place {
    if (this.#line === this.#scanner.line) {
      const { startPosition: position, startLineNumber: lineNumber } = this.#scanner;
      Object.assign(this.reader.rawFile!.reader, { position, lineNumber });
      this.#line = this.reader.nextElement()!;
    }
    return this.reader.place(item);
  }

  #expected(what: string): LamellaError {
    return this.atEnd ? this.error(`Expected ${what} after this.`) : this.error(`Expected ${what}.`, this.position);
  }
}
