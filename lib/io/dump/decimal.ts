/** Decimal digits by floating-point arithmetic alone, for the doubles of everyday size that fill a dump. */

/** 10²² is the largest power of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const SMALLEST_EXPONENT = -16;
const LARGEST_EXPONENT = 14;
const DECADES = Float64Array.from({ length: 32 }, (_, i) => Number(`1e${i + SMALLEST_EXPONENT}`));
/** Splits a double into two halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;
const GROUP = 1e8;
const GROUP_DIGITS = 8;

/** The value `d.ddd × 10^exponent`. Each setter returns false for a number that it cannot be sure of. */
export class Decimal {
  /** The first `count` are significant. Zeros follow, up to the precision. */
  readonly digits: Uint8Array = new Uint8Array(17);
  count = 0;
  exponent = 0;

  /** Rounds a positive number to at most 15 significant digits. */
  setRounded(value: number, precision: number): boolean {
    const power = this.#scaleFor(value, precision);
    const scaled = value * power;
    const rounded = Math.round(scaled);
    const isNearTie = 0.5 - Math.abs(scaled - rounded) <= scaled * Number.EPSILON;
    return power > 0 && !isNearTie && this.#setDigits(rounded, 0, precision);
  }

  /** Takes 15 digits of a positive number if they read back as the same double, and otherwise 17, which always do. */
  setExact(value: number): boolean {
    const power = this.#scaleFor(value, 15);
    if (power === 0) return false;
    const rounded = Math.round(value * power);
    if (rounded / power === value) return this.#setDigits(rounded, 0, 15);
    const finer = this.#scaleFor(value, 17);
    const scaled = value * finer;
    return finer > 0 && this.#setDigits(scaled, Math.round(productError(value, finer, scaled)), 17);
  }

  /** Finds the exponent, and the exact power of ten that leaves `count` digits before the point; 0 if there is none. */
  #scaleFor(value: number, count: number): number {
    if (!(value >= DECADES[0] && value < DECADES[LARGEST_EXPONENT + 1 - SMALLEST_EXPONENT])) return 0;
    let decade = -SMALLEST_EXPONENT;
    while (value < DECADES[decade]) decade--;
    while (value >= DECADES[decade + 1]) decade++;
    this.exponent = decade + SMALLEST_EXPONENT;
    const shift = count - 1 - this.exponent;
    return shift >= 0 && shift < POWERS.length ? POWERS[shift] : 0;
  }

  /** Takes the `count` digits of the integer `whole + correction`. */
  #setDigits(whole: number, correction: number, count: number): boolean {
    let high = Math.floor(whole / GROUP);
    let low = whole - high * GROUP + correction;
    const carry = Math.floor(low / GROUP);
    high = high + carry | 0;
    low = low - carry * GROUP | 0;
    const { digits } = this;
    for (let i = count - 1; i >= 0; i--) {
      if (i === count - 1 - GROUP_DIGITS) {
        low = high;
        high = 0;
      }
      const quotient = low / 10 | 0;
      digits[i] = low - 10 * quotient;
      low = quotient;
    }
    // Rounding can carry into a digit more, as 9.9999996 does.
    if (low > 0 || high > 0 || digits[0] === 0) return false;
    while (digits[count - 1] === 0) count--;
    this.count = count;
    return true;
  }
}

/** What rounding lost in `product = a * b` (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
