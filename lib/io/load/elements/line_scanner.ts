/**
 * Reads plain element lines straight from a file's bytes: literal numbers, labels, colours, wraps, braces and comments.
 * It declines any other line, which the grammar then parses. On the lines that it takes the two must agree.
 */
import type { LineReader } from "../../../base/line_reader.ts";
import { ElementLine, Item } from "../../../syntax/element_line.ts";
import { isDigit, isWordPart, scanNumber } from "./number_scanner.ts";
import type { ScannedWords } from "./scanned_words.ts";

const NEWLINE = 10;
const SPACE = 32;
const STAR = 42;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const COLON = 58;
const SEMICOLON = 59;
const BACKSLASH = 92;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

const LONG_LINE = 1000;

/** What scanning gives in place of a position when the line is not plain. */
const DECLINED = -1;
/** Likewise, when the line or the start of the next one is not buffered yet. */
const INCOMPLETE = -2;

export class LineScanner {
  readonly line: ElementLine = new ElementLine();
  /** Where the line that was taken last starts. */
  startPosition = 0;
  startLineNumber = 0;
  /** Whether a long run of numbers may be cut at a line splice, so that a huge body never sits in memory whole. */
  cutsLongLines = false;
  /** The line that was taken last was cut, and the next one is its rest. */
  isCut = false;
  #newlines = 0;
  #hasWord = false;

  constructor(private readonly words: ScannedWords) {}

  /** Takes the reader's next element into `line`, passing over blank lines. Returns false if it is not plain. */
  take(reader: LineReader): boolean {
    while (reader.bufferLines()) {
      const end = this.#scan(reader.bytes, reader.position, reader.limit, reader.isExhausted);
      if (end === DECLINED) return false;
      if (end === INCOMPLETE) {
        reader.bufferMore();
        continue;
      }
      this.startPosition = reader.position;
      this.startLineNumber = reader.lineNumber;
      reader.position = end;
      reader.lineNumber += this.#newlines;
      if (this.line.count > 0) return true;
    }
    return false;
  }

  /** Returns the position after the logical line. */
  #scan(bytes: Uint8Array, position: number, limit: number, isLast: boolean): number {
    const { line } = this;
    let depth = 0;
    line.count = 0;
    this.#newlines = 0;
    this.#hasWord = this.isCut = false;
    for (;;) {
      let byte = bytes[position];
      while (byte === SPACE) byte = bytes[++position];
      if (isDigit(byte) || byte === POINT || (byte === MINUS && startsSignedNumber(bytes, position))) {
        position = this.#afterSign() ? DECLINED : scanNumber(bytes, position, line);
      } else if (byte === NEWLINE) {
        this.#newlines++;
        if (depth > 0) return DECLINED;
        if (++position === limit && line.count > 0) return isLast ? position : INCOMPLETE;
        if (line.count === 0 || !this.#startsWithLabel(bytes, position)) return position;
      } else if (byte === SLASH) {
        position = skipComment(bytes, position);
      } else if (isWordPart(byte)) {
        position = this.#scanWord(bytes, position);
      } else if (byte === BACKSLASH) {
        if (bytes[position - 1] !== SPACE || bytes[position + 1] !== NEWLINE) return DECLINED;
        this.#newlines++;
        if ((position += 2) === limit) return isLast ? DECLINED : INCOMPLETE;
        this.isCut = this.#canCut(bytes, position);
        if (this.isCut) return position;
      } else if (byte === OPEN_BRACE || byte === CLOSE_BRACE) {
        depth += byte === OPEN_BRACE ? 1 : -1;
        if (depth < 0 || this.#afterSign()) return DECLINED;
        line.add(byte === OPEN_BRACE ? Item.Open : Item.Close, 0);
        position++;
      } else if (byte === STAR || byte === PLUS || byte === MINUS) {
        if (bytes[++position] > SPACE) return DECLINED;
        line.add(byte === STAR ? Item.Star : byte === PLUS ? Item.Plus : Item.Minus, 0);
      } else if (byte < SPACE || byte === COMMA || byte === COLON || byte === SEMICOLON) {
        position++;
      } else {
        return DECLINED;
      }
      if (position === DECLINED) return DECLINED;
    }
  }

  /** The rest must read the same as a line of its own, which it does if it starts with a space and a number. */
  #canCut(bytes: Uint8Array, position: number): boolean {
    if (!this.cutsLongLines || this.#hasWord || this.line.count < LONG_LINE || this.#afterSign()) return false;
    if (bytes[position] !== SPACE) return false;
    while (bytes[position] === SPACE) position++;
    return isDigit(bytes[position]) || (bytes[position] === MINUS && isDigit(bytes[position + 1]));
  }

  /** A value after a sign makes it an operator. */
  #afterSign(): boolean {
    const { count, kinds } = this.line;
    return count > 0 && kinds[count - 1] >= Item.Plus;
  }

  #scanWord(bytes: Uint8Array, position: number): number {
    const { text, meaning } = this.words.at(bytes, position);
    const end = position + text.length;
    if (meaning === undefined || this.line.count === 0 || bytes[end] === POINT) return DECLINED;
    this.#hasWord = true;
    if (typeof meaning === "string") this.line.addLabel(meaning);
    else if (this.#afterSign()) return DECLINED;
    else this.line.add(Item.Number, meaning);
    return end;
  }

  /** An element's attributes may run on to the next line without a backslash. */
  #startsWithLabel(bytes: Uint8Array, position: number): boolean {
    while (bytes[position] <= SPACE && bytes[position] !== NEWLINE) position++;
    return !isDigit(bytes[position]) && isWordPart(bytes[position]) && this.words.at(bytes, position).continuesLine;
  }
}

/** A minus starts a new value when a gap comes before it and none after. */
function startsSignedNumber(bytes: Uint8Array, position: number): boolean {
  const before = bytes[position - 1];
  const after = bytes[position + 1];
  return (isDigit(after) || after === POINT) &&
    (before <= SPACE || before === COMMA || before === OPEN_BRACE);
}

/** Returns the position after a comment that ends on its line. */
function skipComment(bytes: Uint8Array, position: number): number {
  const opener = bytes[position + 1];
  if (opener === SLASH) return bytes.indexOf(NEWLINE, position);
  if (opener !== STAR) return DECLINED;
  for (position += 2; bytes[position] !== NEWLINE; position++) {
    if (bytes[position] === STAR && bytes[position + 1] === SLASH) return position + 2;
  }
  return DECLINED;
}
