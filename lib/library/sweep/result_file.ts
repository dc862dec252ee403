/** A sweep's CSV file. Rows are appended as they come, so that a killed sweep loses only the points in hand. */
import { parse } from "@std/csv/parse";
import { stringify } from "@std/csv/stringify";
import { LamellaError } from "../../base/errors.ts";
import { DENO_SYSTEM } from "../../io/system/deno_system.ts";
import { attempt, writeAll } from "../../io/system/files.ts";
import { writeWhole } from "../../io/write_whole.ts";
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
/** A spreadsheet takes a cell that starts so for a formula, unless an apostrophe comes first. */
const FORMULA_START = /^[=+\-@]/;

function textCell(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim().replace(FORMULA_START, "'$&");
}

function lineOf(cells: readonly string[]): string {
  return `${stringify([cells]).trimEnd()}\n`;
}

/** A file system without locks, as some clusters have, counts as free. */
function isTaken(file: Deno.FsFile): boolean {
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
      if (isTaken(this.#file)) throw this.#refusal("is being written by another sweep");
      this.#takeUp(attempt(`read ${path}`, () => Deno.readTextFileSync(path)));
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

  #takeUp(text: string): void {
    // A kill can cut the last line short.
    const whole = text.slice(0, text.lastIndexOf("\n") + 1);
    const [header = [], ...records]: string[][] = attempt(`read ${this.path} as CSV`, () => parse(whole));
    if (text !== "" && String(header.slice(-2)) !== String(LAST_COLUMNS)) throw this.#refusal("is not a sweep's file");
    const sameColumns = lineOf(header) === lineOf(this.#header);
    const isOurs = (record: string[]): boolean =>
      sameColumns && record.length === header.length && record.at(-1) === this.columns.job;
    if (records.some((record) => !isOurs(record) && record.at(-2) === "")) {
      throw this.#refusal("has results from another datafile, other commands or other columns");
    }
    for (const row of records.filter(isOurs).map((record) => this.#rowOf(record))) {
      this.#rows.set(this.#keyOf(row.parameters), row);
    }
    attempt(
      `write ${this.path}`,
      () => this.#file.truncateSync(sameColumns ? new TextEncoder().encode(whole).length : 0),
    );
    if (!sameColumns) this.#append(this.#header);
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
    const [parameters, error] = [numbers(names, 0), record.at(-2)];
    return error ? { parameters, values: {}, error } : { parameters, values: numbers(report, names.length) };
  }
}
