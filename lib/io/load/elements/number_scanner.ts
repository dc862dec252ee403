/** Decimal literals, read from bytes with correct rounding. */
import { type ElementLine, Item } from "../../../syntax/element_line.ts";

const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const LOWER_CASE_BIT = 32;
const LETTER_E = 101;
const UNDERSCORE = 95;

/** 10²² is the largest power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const DECODER = new TextDecoder();

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function isWordPart(byte: number): boolean {
  const letter = byte | LOWER_CASE_BIT;
  return (letter >= 97 && letter <= 122) || byte === UNDERSCORE || isDigit(byte);
}

/** Adds the literal at `start` to `line` and returns the position after it, or −1 if it is not plainly decimal. */
export function scanNumber(bytes: Uint8Array, start: number, line: ElementLine): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  const first = sign < 0 ? start + 1 : start;
  let position = first;
  let byte = bytes[position];
  let digits = 0;
  let exponent = 0;
  for (; isDigit(byte); byte = bytes[++position]) digits = 10 * digits + (byte - ZERO);
  if (byte === POINT) {
    for (byte = bytes[++position]; isDigit(byte); byte = bytes[++position], exponent--) {
      digits = 10 * digits + (byte - ZERO);
    }
    if (position === first + 1) return -1;
  }
  if ((byte | LOWER_CASE_BIT) === LETTER_E) {
    const exponentSign = bytes[++position];
    if (exponentSign === MINUS || exponentSign === PLUS) position++;
    if (!isDigit(bytes[position])) return -1;
    let power = 0;
    for (byte = bytes[position]; isDigit(byte); byte = bytes[++position]) power = 10 * power + (byte - ZERO);
    exponent += exponentSign === MINUS ? -power : power;
  }
  if (byte === POINT || isWordPart(byte)) return -1;

  // With both operands exact, one multiplication or division rounds correctly (Clinger, 1990).
  if (digits > Number.MAX_SAFE_INTEGER || Math.abs(exponent) >= POWERS_OF_TEN.length) {
    line.add(Item.Number, Number(DECODER.decode(bytes.subarray(start, position))));
  } else if (exponent < 0) line.add(Item.Number, sign * digits / POWERS_OF_TEN[-exponent]);
  else line.add(Item.Number, sign * digits * POWERS_OF_TEN[exponent]);
  return position;
}
