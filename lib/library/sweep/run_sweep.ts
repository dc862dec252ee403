/** Shares the points of a sweep among workers. The library and the command line both come here. */
import { LamellaError } from "../../base/errors.ts";
import { workersThatFit } from "../../base/memory.ts";
import { requireDatafile } from "../../io/load/load_datafile.ts";
import { DENO_SYSTEM } from "../../io/system/deno_system.ts";
import { fingerprint } from "../../io/system/fingerprint.ts";
import { CancelledError } from "../library_host.ts";
import { type Point, pointsOf } from "./grid.ts";
import type { Recipe, SweepRow } from "./point.ts";
import { PointRunner } from "./point_runner.ts";
import { ResultFile } from "./result_file.ts";
import type { SweepOptions } from "./sweep_options.ts";

/** Which points to run, and where their rows go. */
export type Schedule = Pick<SweepOptions, "grid" | "shard" | "csv" | "threads" | "onRow" | "signal"> & {
  /** Told how many points there are, and how many of them the file had, before any is run. */
  readonly onStart?: (total: number, finished: number) => void;
};

function checkSettings({ report, timeout = 1, engine }: Recipe, { grid, threads = 1 }: Schedule): void {
  const names = [...Object.keys(grid), ...Object.keys(engine.parameters ?? {})].map((name) => name.toLowerCase());
  const repeated = names.find((name, place) => names.indexOf(name) !== place);
  if (repeated) throw new LamellaError(`The parameter ${repeated} is given values twice.`);
  if (report.length === 0) throw new LamellaError("A sweep needs an expression to report.");
  if (!(timeout > 0)) throw new LamellaError(`The timeout must be above 0 seconds, not ${timeout}.`);
  if (!Number.isInteger(threads) || threads < 1) throw new LamellaError(`A sweep cannot run on ${threads} threads.`);
}

/** Calls `take` with each row as it comes. No worker outlives this. */
async function runPoints(
  recipe: Recipe,
  points: readonly Point[],
  { threads = navigator.hardwareConcurrency, signal }: Schedule,
  take: (point: Point, row: SweepRow) => void,
): Promise<void> {
  const count = Math.min(threads, points.length, workersThatFit() || 1);
  // With fewer points than threads, each point gets several.
  const engine = { ...recipe.engine, threads: Math.floor(threads / count) };
  const runners = Array.from({ length: count }, () => new PointRunner({ ...recipe, engine }));
  const stop = (): void => runners.forEach((runner) => runner.close());
  let next = 0;
  const work = async (runner: PointRunner): Promise<void> => {
    while (next < points.length && !signal?.aborted) {
      const point = points[next++];
      const row = await runner.run(point);
      if (!row) return;
      take(point, row);
    }
  };
  signal?.addEventListener("abort", stop);
  try {
    await Promise.all(runners.map(work));
  } finally {
    next = points.length;
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

/** The rows of all the points, in the grid's order. */
export async function runSweep(recipe: Recipe, schedule: Schedule): Promise<SweepRow[]> {
  const { grid, shard, csv, onStart, onRow, signal } = schedule;
  checkSettings(recipe, schedule);
  const points = pointsOf(grid, shard);
  const path = requireDatafile(DENO_SYSTEM, recipe.datafile);
  const job = fingerprint(DENO_SYSTEM, [path], [recipe.commands, recipe.engine.parameters ?? {}]);
  // The letter keeps a spreadsheet from taking a fingerprint such as 12e45678 for a number.
  const columns = { parameters: Object.keys(grid), report: recipe.report, job: `j${job}` };
  const file = csv === undefined ? undefined : new ResultFile(csv, columns);
  const rows = new Map(points.map((point) => [point, file?.finished(point)]));
  const waiting = points.filter((point) => !rows.get(point));
  let done = points.length - waiting.length;
  try {
    onStart?.(points.length, done);
    await runPoints(recipe, waiting, schedule, (point, row) => {
      rows.set(point, row);
      file?.add(row);
      done++;
      onRow?.(row, { done, total: points.length });
    });
  } finally {
    file?.close();
  }
  if (signal?.aborted) throw new CancelledError();
  return [...rows.values()].filter((row) => row !== undefined);
}
