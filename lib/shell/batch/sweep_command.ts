/** `--sweep` */
import { basename } from "@std/path";
import { requireNoDiversion } from "../../io/system/confined.ts";
import { CancelledError } from "../../library/library_host.ts";
import type { Recipe, SweepRow } from "../../library/sweep/point.ts";
import { runSweep } from "../../library/sweep/run_sweep.ts";
import { DEFAULT_REPORT } from "../../library/sweep/sweep_options.ts";
import { openCommandFile } from "../../commands/runtime/command_files.ts";
import { DENO_SYSTEM } from "../../io/system/deno_system.ts";
import { unreadLinesOf } from "../../syntax/line_source.ts";
import { ExitStatus } from "../exit_status.ts";
import type { CommandLine, SweepRequest } from "../options.ts";
import { standardStream } from "../standard_streams.ts";
import { ProgressBar } from "./progress_bar.ts";

function recipeOf(line: CommandLine, datafile: string, { report }: SweepRequest): Recipe {
  const { commandFile, commands = [], timeout, safe, engine } = line;
  const file = commandFile === undefined ? [] : unreadLinesOf(openCommandFile(DENO_SYSTEM, commandFile));
  return {
    datafile,
    commands: file.map(({ lineText }) => lineText).concat(commands).join("\n"),
    report: report.length > 0 ? report : DEFAULT_REPORT,
    timeout,
    trust: safe ? "folder" : "programs",
    engine,
  };
}

function defaultFileName(datafile: string, { shard }: SweepRequest): string {
  return `${basename(datafile, ".fe")}.sweep${shard ? `.${shard.index}-of-${shard.count}` : ""}.csv`;
}

function signalOfStopping(): AbortSignal {
  const stop = new AbortController();
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) Deno.addSignalListener(signal, () => stop.abort());
  return stop.signal;
}

function describeFailure({ parameters, error }: SweepRow): string {
  const point = Object.entries(parameters).map(([name, value]) => `${name}=${value}`).join(" ");
  return `The first failure is at ${point}: ${error}\n`;
}

/** Runs the sweep, says how it went, and returns the exit status. */
export async function runSweepCommand(line: CommandLine, datafile: string, request: SweepRequest): Promise<number> {
  const [output, errors] = [standardStream(Deno.stdout), standardStream(Deno.stderr)];
  const { csv = defaultFileName(datafile, request) } = request;
  if (line.safe) requireNoDiversion(csv);
  const showsProgress = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
  let bar: ProgressBar | undefined;
  let [skipped, failed] = [0, 0];
  try {
    const rows = await runSweep(recipeOf(line, datafile, request), {
      ...request,
      csv,
      threads: line.engine.threads,
      signal: signalOfStopping(),
      onStart(total, finished): void {
        skipped = finished;
        if (showsProgress) bar = new ProgressBar(errors, total, finished);
        bar?.show(finished, 0);
      },
      onRow({ error }, { done }): void {
        if (error !== undefined) failed++;
        bar?.show(done, failed);
      },
    }).finally(() => bar?.erase());
    const tally = `${rows.length - skipped - failed} done, ${skipped} already finished, ${failed} failed`;
    output.write(`${rows.length} ${rows.length === 1 ? "point" : "points"} in ${csv}: ${tally}.\n`);
    const failure = rows.find(({ error }) => error !== undefined);
    if (failure) errors.write(describeFailure(failure));
    return failure ? ExitStatus.FAILURE : ExitStatus.SUCCESS;
  } catch (error) {
    if (!(error instanceof CancelledError)) throw error;
    errors.write(`Told to stop. The finished points are in ${csv}, and the same command goes on from there.\n`);
    return ExitStatus.TERMINATED;
  }
}
