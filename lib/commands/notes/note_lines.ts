/**
 * What Evolver's language cannot say goes into a dump's `read` section as comments, which Evolver passes over. A note
 * is a name and then JSON, cut into lines. Arrays of numbers are their little-endian bytes in base 64.
 */
import type { Column } from "../../mesh/columns.ts";

/** How the last line of a note starts, and how those before it do. */
const LAST = "//lamella: ";
const CONTINUED = "//lamella+ ";
/** Evolver reads a line into a buffer of limited size. */
const LINE_LENGTH = 900;

/** The name of a note that says nothing. Like any note, it makes the next command a part of the line before it. */
export const SAME_LINE = "same_line";

function packed(_: string, value: unknown): unknown {
  const bytesOf = ({ buffer, byteOffset, byteLength }: Column): string =>
    new Uint8Array(buffer, byteOffset, byteLength).toBase64();
  if (value instanceof Float64Array) return { $f64: bytesOf(value) };
  if (value instanceof Int32Array) return { $i32: bytesOf(value) };
  return typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
}

function unpacked(_: string, value: Record<string, string> | null): unknown {
  if (value?.$f64 !== undefined) return new Float64Array(Uint8Array.fromBase64(value.$f64).buffer);
  if (value?.$i32 !== undefined) return new Int32Array(Uint8Array.fromBase64(value.$i32).buffer);
  return value?.$number === undefined ? value : Number(value.$number);
}

/** The lines of a note, each with its newline. */
export function* noteLines(name: string, content: unknown): Generator<string> {
  // With nothing but visible ASCII, a line can be cut anywhere.
  const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = `${name} ${JSON.stringify(content, packed).replace(/[^!-~]/g, escaped)}`;
  for (let start = 0; start < text.length; start += LINE_LENGTH) {
    yield `${start + LINE_LENGTH < text.length ? CONTINUED : LAST}${text.slice(start, start + LINE_LENGTH)}\n`;
  }
}

export function sameLineNote(): string {
  return `${LAST}${SAME_LINE} true`;
}

export function isNoteLine(line: string): boolean {
  return line.startsWith(LAST) || line.startsWith(CONTINUED);
}

/** Takes the rest of a note's lines from `more`. Its content is parsed on request, which throws if it is damaged. */
export function readNote(first: string, more: () => string | undefined): { name: string; content(): unknown } {
  const pieces = [first];
  while (pieces.at(-1)!.startsWith(CONTINUED)) pieces.push(more() ?? "");
  const text = pieces.map((line) => line.slice(LAST.length)).join("");
  const [name] = text.split(" ", 1);
  return { name, content: () => JSON.parse(text.slice(name.length), unpacked) };
}
