import { LamellaError } from "../../../base/errors.ts";
import type { NumberSource, NumberType } from "./polygons.ts";

interface Encoding {
  readonly size: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

const ENCODINGS: ReadonlyMap<NumberType, Encoding> = new Map<NumberType, Encoding>([
  ["Int8", { size: 1, read: (view, offset) => view.getInt8(offset) }],
  ["Uint8", { size: 1, read: (view, offset) => view.getUint8(offset) }],
  ["Int16", { size: 2, read: (view, offset, little) => view.getInt16(offset, little) }],
  ["Uint16", { size: 2, read: (view, offset, little) => view.getUint16(offset, little) }],
  ["Int32", { size: 4, read: (view, offset, little) => view.getInt32(offset, little) }],
  ["Uint32", { size: 4, read: (view, offset, little) => view.getUint32(offset, little) }],
  ["Float32", { size: 4, read: (view, offset, little) => view.getFloat32(offset, little) }],
  ["Float64", { size: 8, read: (view, offset, little) => view.getFloat64(offset, little) }],
]);

/** The numbers of a binary file, whose errors name the byte. */
export class BinarySource implements NumberSource {
  readonly #view: DataView;
  #last: number;

  constructor(
    private readonly file: string,
    bytes: Uint8Array,
    private position: number,
    private readonly littleEndian: boolean,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#last = position;
  }

  number(what: string, type: NumberType): number {
    const { size, read } = ENCODINGS.get(type)!;
    this.#last = this.position;
    this.position += size;
    if (this.position > this.#view.byteLength) {
      throw this.error(`The file ends where ${what} should be. Was it cut short?`);
    }
    return read(this.#view, this.#last, this.littleEndian);
  }

  /** Passes over bytes that are known to be there. */
  skip(count: number): void {
    this.position += count;
  }

  record(read: () => void): void {
    read();
  }

  /** Programs pad binary files, so further bytes are no fault. */
  finish(): void {}

  error(cause: string): LamellaError {
    return new LamellaError(`${this.file}, byte ${this.#last}: ${cause}`);
  }
}

/** Some bytes as text, one character for each, for finding a header. */
export function latin1(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes);
}
