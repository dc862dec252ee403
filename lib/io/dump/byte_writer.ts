import { formatExact, formatGeneral } from "../../base/c_format.ts";
import { Decimal } from "./decimal.ts";

const CHUNK_LENGTH = 1 << 16;
/** Room that is kept free for any one number with its padding, or short text. */
const MARGIN = 256;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;
const PLUS = 43;
const ENCODER = new TextEncoder();

/** The precision that stands for as many digits as read back as the same double. */
export const EXACT = 0;

/** Formats text and numbers straight into a buffer, which it passes on whenever that is full. */
export class ByteWriter {
  readonly #bytes = new Uint8Array(CHUNK_LENGTH + MARGIN);
  readonly #decimal = new Decimal();
  #length = 0;

  constructor(private readonly pass: (bytes: Uint8Array) => void) {}

  /** Any text. */
  text(text: string): void {
    this.flush();
    this.pass(ENCODER.encode(text));
  }

  /** Text that is known to be ASCII. */
  ascii(text: string): void {
    if (text.length > MARGIN) return this.text(text);
    const bytes = this.#bytes;
    let length = this.#length;
    for (let i = 0; i < text.length; i++) bytes[length++] = text.charCodeAt(i);
    this.#advance(length);
  }

  /** `%<width>d` of a 32-bit integer. */
  integer(value: number, width: number): void {
    const bytes = this.#bytes;
    let rest = Math.abs(value);
    let count = value < 0 ? 2 : 1;
    for (let limit = 10; limit <= rest; limit *= 10) count++;
    const start = this.#pad(width - count);
    bytes[start] = MINUS;
    let position = start + count;
    do {
      const quotient = rest / 10 | 0;
      bytes[--position] = ZERO + rest - 10 * quotient;
      rest = quotient;
    } while (rest > 0);
    this.#advance(start + count);
  }

  /** `%<width>.<precision>g`, for a precision of at most 15 or `EXACT`. */
  real(value: number, width: number, precision: number): void {
    const decimal = this.#decimal;
    const size = Math.abs(value);
    if (!(precision === EXACT ? decimal.setExact(size) : decimal.setRounded(size, precision))) {
      return this.ascii((precision === EXACT ? formatExact(value) : formatGeneral(value, precision)).padStart(width));
    }
    const { digits, count, exponent } = decimal;
    const isScientific = exponent < -4 || exponent >= (precision || 15);
    const zeros = isScientific || exponent >= 0 ? 0 : -exponent;
    const point = isScientific || exponent < 0 ? 1 : exponent + 1;
    const shown = Math.max(zeros + count, point);
    const bytes = this.#bytes;
    let position = this.#pad(width - shown - (shown > point ? 1 : 0) - (value < 0 ? 1 : 0) - (isScientific ? 4 : 0));
    if (value < 0) bytes[position++] = MINUS;
    for (let i = 0; i < shown; i++) {
      if (i === point) bytes[position++] = POINT;
      bytes[position++] = i < zeros ? ZERO : ZERO + digits[i - zeros];
    }
    if (isScientific) {
      bytes[position++] = LETTER_E;
      bytes[position++] = exponent < 0 ? MINUS : PLUS;
      bytes[position++] = ZERO + (Math.abs(exponent) / 10 | 0);
      bytes[position++] = ZERO + Math.abs(exponent) % 10;
    }
    this.#advance(position);
  }

  flush(): void {
    const length = this.#length;
    this.#length = 0;
    if (length > 0) this.pass(this.#bytes.subarray(0, length));
  }

  /** Writes spaces, and returns the position after them. */
  #pad(count: number): number {
    let position = this.#length;
    for (; count > 0; count--) this.#bytes[position++] = SPACE;
    return position;
  }

  #advance(length: number): void {
    this.#length = length;
    if (length >= CHUNK_LENGTH) this.flush();
  }
}
