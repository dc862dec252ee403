import { LamellaError } from "./errors.ts";
import type { InputStream } from "./host.ts";
import { MAX_LINE_LENGTH } from "./limits.ts";
import { decodeLine, plainTypography, streamOfBytes, withoutWideEncoding } from "./text_decoding.ts";

const NEWLINE = 10;
const RETURN = 13;
const FIRST_BUFFER_LENGTH = 1 << 18;

/**
 * Reads a file line by line, whatever its encoding and line ends, holding only a small part of it at a time.
 *
 * A scanner may work on the bytes instead: after `bufferLines`, `bytes` holds whole lines from `position` to `limit`,
 * each ending in a plain newline. The scanner advances `position` and `lineNumber` past those that it takes.
 */
export class LineReader {
  bytes: Uint8Array;
  position = 0;
  limit = 0;
  /** Of the line read last, counted from 1. */
  lineNumber = 0;
  #source: InputStream | undefined;
  #end = 0;
  #afterReturn = false;

  constructor(source: InputStream, bufferLength: number = FIRST_BUFFER_LENGTH) {
    this.bytes = new Uint8Array(bufferLength);
    this.#source = withoutWideEncoding(source);
  }

  static fromText(text: string): LineReader {
    const bytes = new TextEncoder().encode(text);
    return new LineReader(streamOfBytes(bytes), bytes.length + 2);
  }

  /** The next line without its end, or undefined after the last. */
  readLine(): string | undefined {
    if (!this.bufferLines()) return undefined;
    const start = this.position;
    this.position = this.bytes.indexOf(NEWLINE, start) + 1;
    this.lineNumber++;
    return plainTypography(decodeLine(this.bytes.subarray(start, this.position - 1)));
  }

  /** Makes sure that a whole line starts at `position`. Returns false at the end of the file. */
  bufferLines(): boolean {
    while (this.position === this.limit && this.#source) this.#refill(this.#source);
    return this.position < this.limit;
  }

  /** Whether all that is left of the file is buffered. */
  get isExhausted(): boolean {
    return this.#source === undefined;
  }

  /** Buffers more of the file, keeping everything from `position` on. */
  bufferMore(): void {
    if (this.#source) this.#refill(this.#source);
  }

  /** Releases the file. Reaching its end does the same. */
  close(): void {
    this.#source?.close();
    this.#source = undefined;
  }

  /** A read that throws, as an interrupted one does, loses nothing. */
  #refill(source: InputStream): void {
    this.bytes.copyWithin(0, this.position, this.#end);
    this.#end -= this.position;
    this.limit -= this.position;
    this.position = 0;
    if (this.#end === this.bytes.length) {
      if (this.limit === 0 && this.#end >= MAX_LINE_LENGTH) {
        this.close();
        throw new LamellaError(`Line ${this.lineNumber + 1} is longer than ${MAX_LINE_LENGTH} bytes.`);
      }
      const longer = new Uint8Array(2 * this.bytes.length);
      longer.set(this.bytes);
      this.bytes = longer;
    }
    const start = this.#end;
    const count = source.read(this.bytes.subarray(this.#end));
    if (count > 0) {
      this.#end += this.#normaliseLineEnds(this.bytes.subarray(this.#end, this.#end + count));
    } else {
      if (this.#end > 0 && this.bytes[this.#end - 1] !== NEWLINE) this.bytes[this.#end++] = NEWLINE;
      this.close();
    }
    const lastEnd = this.bytes.subarray(start, this.#end).lastIndexOf(NEWLINE);
    if (lastEnd >= 0) this.limit = start + lastEnd + 1;
  }

  /** Turns CR and CRLF into newlines in place, and returns the new length. */
  #normaliseLineEnds(chunk: Uint8Array): number {
    if (!this.#afterReturn && !chunk.includes(RETURN)) return chunk.length;
    let length = 0;
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      if (byte !== NEWLINE || !this.#afterReturn) chunk[length++] = byte === RETURN ? NEWLINE : byte;
      this.#afterReturn = byte === RETURN;
    }
    return length;
  }
}
