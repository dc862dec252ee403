/**
 * Decimal digits of doubles, rounded as C rounds them: from the exact binary value, with ties to even. JavaScript's
 * own conversions are exact too, but they round ties away from zero and stop at 100 digits.
 */

/** The value `d.ddd × 10^exponent`. */
export interface ScientificDigits {
  readonly digits: string;
  readonly exponent: number;
}

const NATIVE_DIGIT_LIMIT = 100;
const NATIVE_FIXED_LIMIT = 1e21;

/** A finite, nonnegative `value` with `decimals` digits after the point. */
export function fixedDigits(value: number, decimals: number): string {
  if (decimals <= NATIVE_DIGIT_LIMIT && value < NATIVE_FIXED_LIMIT && !isTie(value, decimals)) {
    return value.toFixed(decimals);
  }
  const digits = scaleExactly(value, decimals).toString().padStart(decimals + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** The first `count` significant digits of a finite, nonnegative `value`. */
export function significantDigits(value: number, count: number): ScientificDigits {
  const text = value.toExponential(Math.min(count - 1, NATIVE_DIGIT_LIMIT));
  const mark = text.indexOf("e");
  const exponent = Number(text.slice(mark + 1));
  const decimals = count - 1 - exponent;
  if (count - 1 <= NATIVE_DIGIT_LIMIT && !isTie(value, decimals)) {
    return { digits: text[0] + text.slice(2, mark), exponent };
  }
  return { digits: scaleExactly(value, decimals).toString().padStart(count, "0"), exponent };
}

/** Whether `value × 10^decimals` may lie halfway between integers, which needs `value × 2^(decimals+1)` to be odd. */
function isTie(value: number, decimals: number): boolean {
  return value * 2 ** (decimals + 1) % 2 === 1;
}

/** `value × 10^decimals`, rounded to the nearest integer with ties to even. */
function scaleExactly(value: number, decimals: number): bigint {
  let denominator = 1n;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  let numerator = BigInt(whole);
  if (decimals >= 0) numerator *= 10n ** BigInt(decimals);
  else denominator *= 10n ** BigInt(-decimals);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
