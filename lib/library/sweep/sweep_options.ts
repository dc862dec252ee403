import type { LoadOptions } from "../options.ts";
import type { Shard, SweepAxis } from "./grid.ts";
import type { SweepRow } from "./point.ts";

export const DEFAULT_REPORT: readonly string[] = ["total_energy"];

/** What a sweep varies, does and reports. */
export interface SweepOptions extends Pick<LoadOptions, "parameters" | "allowPrograms"> {
  /** The datafile's parameters that vary. Every combination of their values is a point. */
  readonly grid: Readonly<Record<string, SweepAxis>>;
  /** Run at each point, after the datafile's `read` section. */
  readonly commands?: string;
  /** Expressions to evaluate after the commands. The default is `total_energy`. */
  readonly report?: readonly string[];
  /** A file for the rows. Points that have succeeded in it are not run again. */
  readonly csv?: string;
  /** Run only this part of the grid. */
  readonly shard?: Shard;
  /** How many points run at once. By default, one for each core. */
  readonly threads?: number;
  /** A point fails after this many seconds. */
  readonly timeout?: number;
  /** Called as each point ends. `done` includes the points that the file had. */
  readonly onRow?: (row: SweepRow, progress: { readonly done: number; readonly total: number }) => void;
  /** Aborting it stops the workers and rejects with `CancelledError`. The file keeps the finished rows. */
  readonly signal?: AbortSignal;
}
