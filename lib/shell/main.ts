import { LamellaError } from "../base/errors.ts";
import type { Host } from "../base/host.ts";
import { EVOLVER_VERSION, VERSION } from "../base/version.ts";
import { Evolver } from "../commands/evolver.ts";
import type { Accelerator } from "../compute/backend.ts";
import { defaultDumpName, dumpToFile } from "../io/dump/dump.ts";
import type { RandomFoam } from "../io/foam/foam_options.ts";
import { withTexts } from "../io/system/with_texts.ts";
import { createConsoleHost } from "./console_host.ts";
import { parseCommandLine, usage } from "./options.ts";
import { standardStream } from "./standard_streams.ts";

const BANNER = `Lamella ${VERSION}, for the datafiles and commands of Surface Evolver ${EVOLVER_VERSION}.\n`;
const FOAM_NAME = "foam.fe";
const CANNOT_START = 1;
/** Evolver's status after SIGTERM or SIGHUP. */
const TERMINATED = 1;

/** The ways to use a GPU, whose code lies above the shell. */
export interface GpuChoices {
  /** For `--gpu`. It throws if there is none. */
  forced(): Accelerator & { readonly description: string };
  ifWorthwhile(): Accelerator;
}

/** Runs the `lamella` program with these arguments, and exits. */
export async function main(args: readonly string[], gpu: GpuChoices): Promise<never> {
  const line = orExit(() => parseCommandLine(args), 'Try "lamella --help".\n');
  if (line.action !== "run") {
    standardStream(Deno.stdout).write(line.action === "help" ? usage() : BANNER);
    Deno.exit(0);
  }
  const foam = line.foam && await foamText(line.foam as RandomFoam);
  const consoleHost: Host = await createConsoleHost({
    words: () => evolver.completions(),
    describeWork: () => describeWork(evolver),
    terminate: () => saveAndExit(evolver, host),
  }, line.echo);
  const host = foam
    ? { ...consoleHost, system: withTexts(consoleHost.system, new Map([[FOAM_NAME, foam]])) }
    : consoleHost;
  const forced = line.gpu ? orExit(gpu.forced) : undefined;
  const accelerator = line.gpu === undefined ? gpu.ifWorthwhile() : forced;
  const evolver = new Evolver(host, { ...line.engine, accelerator });
  host.standardOutput.write(`${BANNER}${forced ? `${forced.description}\n` : ""}\n`);
  evolver.run(foam ? { ...line, datafile: FOAM_NAME } : line);
  return host.exit(0);
}

/** The generator is loaded only when it is wanted. */
async function foamText(foam: RandomFoam): Promise<string> {
  const { foamDatafile } = await import("../io/foam/foam_datafile.ts");
  return orExit(() => foamDatafile(foam));
}

/** A step of starting up, whose failure ends the program. */
function orExit<Result>(step: () => Result, advice: string = ""): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof LamellaError)) throw error;
    standardStream(Deno.stderr).write(`Error: ${error.message}\n${advice}`);
    Deno.exit(CANNOT_START);
  }
}

function describeWork({ surface: { mesh, totalEnergy } }: Evolver): string {
  return `${mesh.vertices.count} vertices, energy ${totalEnergy.toPrecision(12)}.`;
}

function saveAndExit(evolver: Evolver, host: Host): never {
  evolver.output.flush();
  if (evolver.surface.mesh.vertices.count === 0) return host.exit(TERMINATED);
  const path = defaultDumpName(evolver);
  try {
    dumpToFile(evolver, path);
    host.standardError.write(`\nTold to stop. The surface is saved in ${path}.\n`);
  } catch (error) {
    if (!(error instanceof LamellaError)) throw error;
    host.standardError.write(`\nError: ${error.message}\n`);
  }
  return host.exit(TERMINATED);
}
