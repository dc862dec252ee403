import type { SweepRow } from "./point.ts";
import { DEFAULT_REPORT, type SweepOptions } from "./sweep_options.ts";

/**
 * Loads a datafile afresh at every point of a grid of parameters, on all cores, and gives a row for each in the grid's
 * order. A point that fails is a row with an `error`.
 *
 * ```ts
 * import { sweep } from "lamella";
 *
 * const rows = await sweep("fe/mound.fe", { grid: { angle: [45, 90] }, commands: "r; relax" });
 * console.assert(rows[0].values.total_energy < rows[1].values.total_energy);
 * ```
 */
export async function sweep(datafile: string, options: SweepOptions): Promise<SweepRow[]> {
  const { commands = "", report = DEFAULT_REPORT, timeout, parameters, allowPrograms } = options;
  const trust = allowPrograms ? "programs" : "files";
  // It brings npm packages with it, which a script that has no sweep should not wait for.
  const { runSweep } = await import("./run_sweep.ts");
  return await runSweep({ datafile, commands, report, timeout, trust, engine: { parameters } }, options);
}
