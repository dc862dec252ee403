/** C's `printf`, digit for digit. */
import { fixedDigits, significantDigits } from "./decimal_digits.ts";
import { LamellaError } from "./errors.ts";

/** One `%` conversion of a format string. */
export interface Conversion {
  /** Any of `-+ #0`. */
  readonly flags: string;
  /** `*` takes it from the arguments. */
  readonly width: number | "*";
  readonly precision: number | "*" | undefined;
  /** A length modifier such as `l`. It changes nothing in text, but `binary_printf` reads it. */
  readonly length: string;
  readonly letter: string;
}

/** A format string, as literal text and conversions. */
export type FormatPiece = string | Conversion;

/** What a format can print. */
export type FormatArgument = number | string;

const CONVERSION = /%([-+ #0]*)(\d+|\*)?(?:\.(\d*|\*))?(hh|h|ll|l|L)?([diuoxXcsfFeEgG%])/g;
const DEFAULT_PRECISION = 6;
const LONGEST_FIELD = 100_000;

/** Splits a format into pieces. A `%` that starts no conversion is literal text. */
export function parseFormat(format: string): FormatPiece[] {
  const pieces: FormatPiece[] = [];
  let position = 0;
  for (const match of format.matchAll(CONVERSION)) {
    const [whole, flags, width = "0", precision, length = "", letter] = match;
    if (match.index > position) pieces.push(format.slice(position, match.index));
    position = match.index + whole.length;
    pieces.push(
      letter === "%" ? "%" : {
        flags,
        width: parseCount(width),
        precision: precision === undefined ? undefined : parseCount(precision),
        length,
        letter,
      },
    );
  }
  if (position < format.length) pieces.push(format.slice(position));
  return pieces;
}

function parseCount(text: string): number | "*" {
  return text === "*" ? text : Number(text);
}

/** Formats like C's `sprintf`. Integer conversions truncate, and spare arguments are ignored. */
export function sprintf(format: string, ...values: FormatArgument[]): string {
  return formatPieces(parseFormat(format), values);
}

/** `sprintf` for a format that was parsed beforehand. */
export function formatPieces(pieces: readonly FormatPiece[], values: readonly FormatArgument[]): string {
  let text = "";
  let next = 0;
  for (const piece of pieces) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const width = piece.width === "*" ? Math.trunc(numberAt(values, next++, piece)) : piece.width;
    const precision = piece.precision === "*" ? Math.trunc(numberAt(values, next++, piece)) : piece.precision ?? -1;
    if (!(Math.abs(width) <= LONGEST_FIELD && precision <= LONGEST_FIELD)) {
      throw new LamellaError(`A format's width and precision can be at most ${LONGEST_FIELD}.`);
    }
    const body = piece.letter === "s"
      ? clip(stringAt(values, next++, piece), precision)
      : convertNumber(piece, precision, numberAt(values, next++, piece));
    text += pad(piece, width, precision, body);
  }
  return text;
}

function argumentAt(values: readonly FormatArgument[], index: number, { letter }: Conversion): FormatArgument {
  if (index < values.length) return values[index];
  throw new LamellaError(`The format has no argument left for its %${letter}.`);
}

function numberAt(values: readonly FormatArgument[], index: number, conversion: Conversion): number {
  const value = argumentAt(values, index, conversion);
  if (typeof value === "number") return value;
  throw new LamellaError(`Argument ${index + 1} is a string, but %${conversion.letter} prints a number.`);
}

function stringAt(values: readonly FormatArgument[], index: number, conversion: Conversion): string {
  const value = argumentAt(values, index, conversion);
  if (typeof value === "string") return value;
  throw new LamellaError(`Argument ${index + 1} is a number, but %s prints a string.`);
}

function clip(text: string, precision: number): string {
  return precision < 0 ? text : text.slice(0, precision);
}

function pad({ flags, letter }: Conversion, width: number, precision: number, body: string): string {
  if (body.length >= Math.abs(width)) return body;
  if (width < 0 || flags.includes("-")) return body.padEnd(Math.abs(width));
  const takesZeros = "fFeEgG".includes(letter) ? /\d/.test(body) : "diuoxX".includes(letter) && precision < 0;
  if (!flags.includes("0") || !takesZeros) return body.padStart(width);
  const prefix = /^(?:[-+ ]|0[xX])?/.exec(body)![0];
  return prefix + body.slice(prefix.length).padStart(width - prefix.length, "0");
}

/** A negative `precision` means that none was given. */
function convertNumber({ flags, letter }: Conversion, precision: number, value: number): string {
  const alternate = flags.includes("#");
  const digits = precision < 0 ? DEFAULT_PRECISION : precision;
  switch (letter) {
    case "d":
    case "i":
      return withSign(flags, formatInteger(value, precision));
    case "g":
      return withSign(flags, formatGeneral(value, digits, alternate));
    case "f":
      return withSign(flags, formatFixed(value, digits, alternate));
    case "e":
      return withSign(flags, formatExponential(value, digits, alternate));
    case "c":
      return String.fromCharCode(value & 0xff);
    case "u":
    case "o":
    case "x":
      return formatUnsigned(value, letter, precision, alternate);
    default:
      return convertNumber({ flags, letter: letter.toLowerCase(), length: "", width: 0, precision }, precision, value)
        .toUpperCase();
  }
}

function withSign(flags: string, text: string): string {
  if (flags === "" || text.startsWith("-")) return text;
  return flags.includes("+") ? `+${text}` : flags.includes(" ") ? ` ${text}` : text;
}

function formatInteger(value: number, precision: number): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  const whole = Math.trunc(value);
  if (precision < 0 && Number.isSafeInteger(whole)) return String(whole);
  const digits = whole === 0 && precision === 0 ? "" : fixedDigits(Math.abs(whole), 0);
  return (whole < 0 ? "-" : "") + digits.padStart(precision, "0");
}

function formatUnsigned(value: number, letter: "u" | "o" | "x", precision: number, alternate: boolean): string {
  const whole = value >>> 0;
  const digits = whole.toString({ u: 10, o: 8, x: 16 }[letter]).padStart(precision, "0");
  if (!alternate || whole === 0 || letter === "u") return digits;
  return letter === "x" ? `0x${digits}` : digits.replace(/^0?/, "0");
}

function formatNonFinite(value: number): string {
  return Number.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
}

function signOf(value: number): string {
  return value < 0 || Object.is(value, -0) ? "-" : "";
}

function exponentSuffix(exponent: number): string {
  return (exponent < 0 ? "e-" : "e+") + String(Math.abs(exponent)).padStart(2, "0");
}

/** `%.<decimals>f`. */
export function formatFixed(value: number, decimals: number, keepPoint: boolean = false): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  return signOf(value) + fixedDigits(Math.abs(value), decimals) + (keepPoint && decimals === 0 ? "." : "");
}

/** `%.<decimals>e`. */
function formatExponential(value: number, decimals: number, keepPoint: boolean = false): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  const { digits, exponent } = significantDigits(Math.abs(value), decimals + 1);
  const point = decimals > 0 || keepPoint ? "." : "";
  return signOf(value) + digits[0] + point + digits.slice(1) + exponentSuffix(exponent);
}

/** `%.<precision>g`, or `%#.<precision>g` with `keepZeros`. */
export function formatGeneral(
  value: number,
  precision: number = DEFAULT_PRECISION,
  keepZeros: boolean = false,
): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  const count = Math.max(precision, 1);
  const size = Math.abs(value);
  if (!keepZeros && Number.isInteger(size) && size < 10 ** Math.min(count, 15)) return signOf(value) + size;

  const { digits, exponent } = significantDigits(size, count);
  const scientific = exponent < -4 || exponent >= count;
  const padded = scientific || exponent >= 0 ? digits : "0".repeat(-exponent) + digits;
  const point = scientific || exponent < 0 ? 1 : exponent + 1;
  let end = padded.length;
  while (!keepZeros && end > point && padded[end - 1] === "0") end--;
  const fraction = end > point || keepZeros ? `.${padded.slice(point, end)}` : "";
  return signOf(value) + padded.slice(0, point) + fraction + (scientific ? exponentSuffix(exponent) : "");
}

/** `%.15g` where that reads back as the same double, and otherwise the shortest digits that do. */
export function formatExact(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e15) return String(value);
  if (size === 0 || !Number.isFinite(size)) return formatGeneral(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  return mantissa + exponentSuffix(Number(exponent));
}
