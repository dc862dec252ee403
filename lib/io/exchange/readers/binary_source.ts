import { LamellaError } from "../../../base/errors.ts";
import type { NumberSource, NumberType } from "./polygons.ts";

const SIZES: Readonly<Record<NumberType, number>> = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
};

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
    this.#last = this.position;
    this.position += SIZES[type];
    if (this.position > this.#view.byteLength) {
      throw this.error(`The file ends where ${what} should be. Was it cut short?`);
    }
    return this.#view[`get${type}`](this.#last, this.littleEndian);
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
