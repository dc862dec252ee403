/** Formatted output. `print` itself belongs to the compiler. */
import {
  type Conversion,
  type FormatArgument,
  type FormatPiece,
  formatPieces,
  parseFormat,
} from "../../base/c_format.ts";
import { LamellaError } from "../../base/errors.ts";
import { MAX_STRING_LENGTH } from "../../base/limits.ts";
import { formatNumber } from "../compiler/print.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, toggle } from "../entries.ts";
import { findSymbol } from "../runtime/names.ts";
import { Switches } from "../runtime/switches.ts";

interface Format {
  readonly pieces: readonly FormatPiece[];
  readonly conversions: readonly Conversion[];
}

const MOST_CACHED_FORMATS = 1000;
const ARGUMENT_COUNT = 1933;
const NOT_A_STRING = 3111;
const formats = new Map<string, Format>();

function formatOf(text: string): Format {
  let format = formats.get(text);
  if (!format) {
    const pieces = parseFormat(text);
    format = { pieces, conversions: pieces.filter((piece) => typeof piece !== "string") };
    if (formats.size === MOST_CACHED_FORMATS) formats.clear();
    formats.set(text, format);
  }
  return format;
}

function checkedPieces(text: string, values: readonly FormatArgument[]): readonly FormatPiece[] {
  const { pieces, conversions } = formatOf(text);
  // Evolver prints a format with no values as it stands, so `%%` stays doubled.
  if (conversions.length === 0 && values.length === 0) return [text];
  if (
    conversions.length !== values.length ||
    conversions.some(({ width, precision }) => width === "*" || precision === "*")
  ) {
    const cause = `The format has places for ${conversions.length} values, but it is given ${values.length}.`;
    throw new LamellaError(text.includes("*") ? `${cause} A * width is not allowed.` : cause, { code: ARGUMENT_COUNT });
  }
  for (let i = 0; i < values.length; i++) {
    if (conversions[i].letter === "s" && typeof values[i] !== "string") {
      throw new LamellaError(`Value ${i + 1} is a number, but its place in the format is %s.`, { code: NOT_A_STRING });
    }
  }
  return pieces;
}

function formatText(text: string, values: readonly FormatArgument[]): string {
  return formatPieces(checkedPieces(text, values), values);
}

function binaryValue({ letter, length }: Conversion, value: FormatArgument, littleEndian: boolean): Uint8Array {
  if (typeof value === "string") return new TextEncoder().encode(value);
  const isLong = length.startsWith("l");
  const isReal = "fFeEgG".includes(letter);
  const size = letter === "c" ? 1 : (isReal ? 4 : 2) * (isLong ? 2 : 1);
  const view = new DataView(new ArrayBuffer(size));
  if (isReal) view[isLong ? "setFloat64" : "setFloat32"](0, value, littleEndian);
  else if (size === 1) view.setInt8(0, value);
  else view[isLong ? "setInt32" : "setInt16"](0, value, littleEndian);
  return new Uint8Array(view.buffer);
}

function printBinary(engine: Engine, text: string, values: readonly FormatArgument[]): void {
  const littleEndian = engine.stateOf(Switches).byteOrder !== "big";
  let next = 0;
  const parts = checkedPieces(text, values).map((piece) =>
    typeof piece === "string" ? new TextEncoder().encode(piece) : binaryValue(piece, values[next++], littleEndian)
  );
  engine.output.writeBytes(Uint8Array.from(parts.flatMap((part) => [...part])));
}

function byteOrder(order: "big" | "little"): LanguageWord {
  const name = `${order}_endian`;
  return toggle({
    name,
    label: name,
    help: `binary_printf writes the ${order === "big" ? "most" : "least"} significant byte of a number first.`,
    get: (engine) => engine.stateOf(Switches).byteOrder === order,
    set(engine, on): void {
      const switches = engine.stateOf(Switches);
      if (on || switches.byteOrder === order) switches.byteOrder = on ? order : undefined;
    },
  });
}

/** `printf` and its relatives. */
export const PRINTING_WORDS: readonly LanguageWord[] = [
  {
    kind: "keyword",
    name: "print",
    help: "print value: shows a number, a string, an array or a command's definition.",
  },
  command({
    name: "printf",
    help: "printf format, values: prints with the conversions of C's printf.",
    takes: ["string", "values"],
    keepsMesh: true,
    run: ({ output }, text, values) => output.write(formatText(text, values)),
  }),
  command({
    name: "errprintf",
    help: "errprintf format, values: as printf, but to standard error, which >> does not redirect.",
    takes: ["string", "values"],
    keepsMesh: true,
    run: ({ output }, text, values) => output.writeError(formatText(text, values)),
  }),
  command({
    name: "sprintf",
    help: "sprintf format, values: the string that printf would print.",
    takes: ["string", "values"],
    keepsMesh: true,
    returns: "string",
    run(_, text, values): string {
      const result = formatText(text, values);
      if (result.length <= MAX_STRING_LENGTH) return result;
      throw new LamellaError(`A string has at most ${MAX_STRING_LENGTH} characters.`);
    },
  }),
  command({
    name: "binary_printf",
    help: "binary_printf format, values: writes bytes. %c is 1 byte, %d 2, %ld 4, %f a 4-byte and %lf an 8-byte real.",
    takes: ["string", "values"],
    keepsMesh: true,
    run: printBinary,
  }),
  byteOrder("big"),
  byteOrder("little"),
  command({
    name: "eprint",
    help: "eprint value: prints a number from inside an expression, and gives that number.",
    takes: ["number"],
    returns: "number",
    run({ output }, value): number {
      output.write(`${formatNumber(value)}\n`);
      return value;
    },
  }),
  command({
    name: "exprint",
    help: "exprint name: prints a command's definition as it was written, comments included.",
    takes: ["name"],
    run(engine, name): void {
      const symbol = findSymbol(engine, name);
      if (symbol?.kind !== "routine") throw new LamellaError(`${name} is not a command that you have defined.`);
      engine.output.write(`${symbol.routine.text}\n\n`);
    },
  }),
];
