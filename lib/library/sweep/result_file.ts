/** A sweep's CSV file. Rows are appended as they come, so that a killed sweep loses only the points in hand. */
import { parse } from "@std/csv/parse";
import { stringify } from "@std/csv/stringify";
import { LamellaError } from "../../base/errors.ts";
import { LineReader } from "../../base/line_reader.ts";
import { streamOfBytes } from "../../base/text_decoding.ts";
import { DENO_SYSTEM } from "../../io/system/deno_system.ts";
import { attempt, writeAll } from "../../io/system/files.ts";
import { writeWhole } from "../../io/system/write_whole.ts";
import type { Point } from "./grid.ts";
import type { SweepRow } from "./point.ts";

/** What the rows of a file have in common. */
export interface Columns {
  readonly parameters: readonly string[];
  readonly report: readonly string[];
  /** The fingerprint of the datafile, the commands and the settings. */
  readonly job: string;
}

const LAST_COLUMNS = ["error", "job"];
/** The last byte of a whole line, in UTF-8 or UTF-16. */
const LINE_ENDS = [10, 13, 0];
/** A spreadsheet takes a cell that starts so for a formula, unless an apostrophe comes first. */
const FORMULA_START = /^[=+\-@]/;

function textCell(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim().replace(FORMULA_START, "'$&");
}

function lineOf(cells: readonly string[]): string {
  return `${stringify([cells]).trimEnd()}\n`;
}

function isNumber(cell: string): boolean {
  return cell === "NaN" || (cell !== "" && !Number.isNaN(Number(cell)));
}

/** The rows of a file that a spreadsheet may have saved again, in another encoding or with another separator. */
function tableOf(bytes: Uint8Array, job: string): string[][] {
  const reader = new LineReader(streamOfBytes(bytes));
  const lines: string[] = [];
  for (let line = reader.readLine(); line !== undefined; line = reader.readLine()) lines.push(line);
  // A kill can cut the last line short.
  const isCut = lines.length > 1 && !LINE_ENDS.includes(bytes.at(-1)!) && !lines.at(-1)!.includes(job);
  const separator = /error"? *([,;\t]) *"?job/i.exec(lines[0] ?? "")?.[1] ?? ",";
  const rows: string[][] = parse((isCut ? lines.slice(0, -1) : lines).join("\n"), { separator });
  const trimmed = rows.map((row) => row.map((cell) => cell.trim())).filter((row) => row.some((cell) => cell !== ""));
  const width = (trimmed.at(0)?.findLastIndex((cell) => cell !== "") ?? 0) + 1;
  return trimmed.map((row) => row.slice(width).every((cell) => cell === "") ? row.slice(0, width) : row);
}

/** A file system without locks, as some clusters have, counts as free. */
function isLocked(file: Deno.FsFile): boolean {
  try {
    return !file.tryLockSync(true);
  } catch {
    return false;
  }
}

export class ResultFile {
  readonly #rows = new Map<string, SweepRow>();
  readonly #header: string[];
  readonly #file: Deno.FsFile;

  /** Takes up the rows of an earlier run. A file that holds anything else is refused, and left alone. */
  constructor(private readonly path: string, private readonly columns: Columns) {
    this.#header = [...columns.parameters, ...columns.report].map(textCell).concat(LAST_COLUMNS);
    this.#file = attempt(`write ${path}`, () => Deno.openSync(path, { read: true, append: true, create: true }));
    try {
      if (!this.#file.statSync().isFile) throw this.#refusal("is not a plain file");
      if (isLocked(this.#file)) throw this.#refusal("is being written by another sweep");
      this.#takeUp(attempt(`read ${path}`, () => Deno.readFileSync(path)));
    } catch (error) {
      this.#file.close();
      throw error;
    }
  }

  /** The row of a point that has succeeded. */
  finished(point: Point): SweepRow | undefined {
    const row = this.#rows.get(this.#keyOf(point));
    return row?.error === undefined ? row : undefined;
  }

  add(row: SweepRow): void {
    this.#rows.set(this.#keyOf(row.parameters), row);
    this.#append(this.#cellsOf(row));
  }

  /** Leaves one row for each point, sorted by the parameters. */
  close(): void {
    const { parameters } = this.columns;
    const rows = [...this.#rows.values()].sort((first, second) =>
      parameters.map((name) => first.parameters[name] - second.parameters[name]).find((gap) => gap !== 0) ?? 0
    );
    this.#file.close();
    const lines = [this.#header, ...rows.map((row) => this.#cellsOf(row))].map(lineOf);
    writeWhole(DENO_SYSTEM, this.path, (file) => file.write(lines.join("")));
  }

  #takeUp(bytes: Uint8Array): void {
    const [header = [], ...records] = attempt(`read ${this.path} as CSV`, () => tableOf(bytes, this.columns.job));
    const isAlike = (cells: readonly string[], others: readonly string[]): boolean =>
      lineOf(cells).toLowerCase() === lineOf(others).toLowerCase();
    if (bytes.length > 0 && !isAlike(header.slice(-2), LAST_COLUMNS)) {
      throw this.#refusal("is not a sweep's file, whose first line ends with the columns error and job");
    }
    const sameColumns = isAlike(header, this.#header);
    const isOurs = (record: string[]): boolean =>
      sameColumns && record.length === header.length && record.at(-1) === this.columns.job;
    if (records.some((record) => !isOurs(record) && record.at(-2) === "")) {
      throw this.#refusal("has results from another datafile, other commands or other columns");
    }
    for (const row of records.filter(isOurs).map((record) => this.#rowOf(record))) {
      this.#rows.set(this.#keyOf(row.parameters), row);
    }
    this.#keepOnly(bytes, [this.#header, ...sameColumns ? records : []].map(lineOf).join(""));
  }

  /** Makes the file's text this, and leaves alone as much of its start as agrees with it. */
  #keepOnly(present: Uint8Array, text: string): void {
    const wanted = new TextEncoder().encode(text);
    const difference = wanted.findIndex((byte, place) => byte !== present[place]);
    const kept = difference < 0 ? wanted.length : difference;
    attempt(`write ${this.path}`, () => {
      this.#file.truncateSync(kept);
      writeAll(this.#file, wanted.subarray(kept));
    });
  }

  #refusal(reason: string): LamellaError {
    return new LamellaError(`${this.path} ${reason}. Choose another file for the results, or remove this one.`);
  }

  #append(cells: readonly string[]): void {
    attempt(`write ${this.path}`, () => writeAll(this.#file, new TextEncoder().encode(lineOf(cells))));
  }

  #keyOf(point: Point): string {
    return this.columns.parameters.map((name) => point[name]).join();
  }

  #cellsOf({ parameters, values, error = "" }: SweepRow): string[] {
    return [
      ...this.columns.parameters.map((name) => String(parameters[name])),
      ...this.columns.report.map((expression) => String(values[expression] ?? "")),
      textCell(error),
      this.columns.job,
    ];
  }

  #rowOf(record: readonly string[]): SweepRow {
    const { parameters: names, report } = this.columns;
    const numbers = (keys: readonly string[], start: number): Record<string, number> =>
      Object.fromEntries(keys.map((key, place) => [key, Number(record[start + place])]));
    const unreadable = record.slice(0, -LAST_COLUMNS.length).findIndex((cell) => !isNumber(cell));
    if (unreadable >= 0 && unreadable < names.length) {
      throw this.#refusal(`has "${record[unreadable]}" for ${names[unreadable]}, which is not a number`);
    }
    const error = record.at(-2) || (unreadable >= 0 && "A result has been changed to something that is not a number.");
    const parameters = numbers(names, 0);
    return error ? { parameters, values: {}, error } : { parameters, values: numbers(report, names.length) };
  }
}
