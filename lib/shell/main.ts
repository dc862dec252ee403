import { LamellaError } from "../base/errors.ts";
import type { Host } from "../base/host.ts";
import { EVOLVER_VERSION, VERSION } from "../base/version.ts";
import { ScriptEngine } from "../commands/script_engine.ts";
import type { Accelerator } from "../compute/accelerator.ts";
import { refusal } from "../io/system/without_programs.ts";
import { createConsoleHost } from "./console_host.ts";
import { ExitStatus } from "./exit_status.ts";
import { type CommandLine, parseCommandLine, usage } from "./options.ts";
import { prepare } from "./preparation.ts";
import { ShellDisplay } from "./shell_display.ts";
import { standardStream } from "./standard_streams.ts";
import { Supervisor } from "./supervisor.ts";

const BANNER = `Lamella ${VERSION}, for the datafiles and commands of Surface Evolver ${EVOLVER_VERSION}.\n`;
const SCRIPT_NAME = /\.m?[jt]s$/;

/** The ways to use a GPU, whose code lies above the shell. */
export interface GpuChoices {
  /** For `--gpu`. It throws if there is none. */
  forced(): Accelerator & { readonly description: string };
  ifWorthwhile(): Accelerator;
}

/** Runs the `lamella` program with these arguments. `library` is the module that a user's script imports. */
export async function main(args: readonly string[], gpu: GpuChoices, library: URL): Promise<void> {
  if (SCRIPT_NAME.test(args[0] ?? "") && !args[0].startsWith("-")) {
    if (args.includes("--safe")) await orExit(refusal(`Running the program ${args[0]}`, "with --safe"));
    return await (await import("./user_script.ts")).runUserScript(args[0], args.slice(1), library);
  }
  const line = await orExit(() => parseCommandLine(args), 'Try "lamella --help".\n');
  if (line.action !== "run") return standardStream(Deno.stdout).write(line.action === "help" ? usage() : BANNER);
  const { sweep, datafile } = line;
  if (!sweep || datafile === undefined) return await runJob(line, gpu);
  const { runSweepCommand } = await import("./batch/sweep_command.ts");
  Deno.exit(await orExit(() => runSweepCommand(line, datafile, sweep)));
}

async function runJob(line: CommandLine, gpu: GpuChoices): Promise<never> {
  const display = new ShellDisplay(!line.safe);
  const consoleHost: Host = await createConsoleHost({
    keyboard: display,
    words: () => engine.completions(),
    describeWork: () => describeWork(engine),
    terminate: () => supervisor.stop("terminated"),
    alarm: line.timeout === undefined ? undefined : { at: 1000 * line.timeout, ring: () => supervisor.stop("timeout") },
  }, line.echo);
  const { job, system, options, records, resumedFrom } = await orExit(() => prepare(line, consoleHost.system));
  const supervisor: Supervisor = new Supervisor({ ...display.attend(consoleHost), system }, () => engine, records);
  const { host } = supervisor;
  const forced = line.gpu ? await orExit(gpu.forced) : undefined;
  const accelerator = line.gpu === undefined ? gpu.ifWorthwhile() : forced;
  const engine = new ScriptEngine(host, { ...options, onError: (error) => supervisor.noteError(error), accelerator });
  host.standardOutput.write(`${BANNER}${forced ? `${forced.description}\n` : ""}\n`);
  if (line.check && job.datafile !== undefined) {
    return host.exit((await import("./batch/check.ts")).checkDatafile(engine, job.datafile));
  }
  if (resumedFrom) host.standardOutput.write(`Resuming from ${resumedFrom}.\n`);
  engine.display = display;
  if (line.view) display.openNow(engine);
  engine.run(job);
  return host.exit(ExitStatus.SUCCESS);
}

/** A step of starting up, whose failure ends the program. */
async function orExit<Result>(step: () => Result | Promise<Result>, advice: string = ""): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof LamellaError)) throw error;
    standardStream(Deno.stderr).write(`Error: ${error.message}\n${advice}`);
    Deno.exit(ExitStatus.FAILURE);
  }
}

function describeWork({ surface: { mesh, totalEnergy } }: ScriptEngine): string {
  return `${mesh.vertices.count} vertices, energy ${totalEnergy.toPrecision(12)}.`;
}
