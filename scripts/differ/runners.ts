/** Runs a script in Lamella and in Evolver, and cuts what they print into one outcome for each statement. */
import { basename, dirname, join } from "@std/path";
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { ExitRequest, MemoryHost } from "../../lib/io/system/memory_host.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";

/** What one statement did. The first outcome of a run is that of the load. */
export interface Outcome {
  readonly printed: string;
  readonly errors: string;
  /** Counts and sums that tell one surface from another. */
  readonly state: string;
}

/** A run with fewer outcomes than statements has a reason. */
export interface Run {
  readonly outcomes: Outcome[];
  readonly cutShortBy?: "crash" | "hang";
}

const SECONDS_ALLOWED = 5;
const TIMED_OUT_STATUS = 124;
const PROMPT = "Enter command: ";
const HOUSEKEEPING =
  /^(?:Element memory|Total data memory|recalculating\.|Total constraint diff|Aborting constr|WARNING! Zero).*/gm;
/** Near a minimum it is all rounding error, and elsewhere the energy shows it. */
const STEP_SCALE = / {2}scale: .*/g;
/** Under a symmetry, a vertex may be stored as any of its images, so only lengths tell the shape. */
const PROBE = String.raw`errprintf "@@ vertices %d edges %d facets %d bodies %d energy %.12g area %.12g ` +
  String.raw`shape %.12g volumes %.12g @@", vertex_count, edge_count, facet_count, body_count, total_energy, ` +
  "total_area, sum(edge, id*length) + (torus or symmetry_group ? 0 : sum(vertex, (x + 1)^2 + sqrt(2)*(y + 1)^2)), " +
  "sum(body, volume^2)";

class TimeIsUp extends Error {
  override name = "TimeIsUp";
}

/** The datafile and whatever it may include or read. */
function filesBeside(path: string): Record<string, Uint8Array> {
  const folder = dirname(path);
  const names = Array.from(Deno.readDirSync(folder)).filter(({ isFile }) => isFile).map(({ name }) => name);
  const needed = names.filter((name) => name === basename(path) || !name.endsWith(".fe"));
  return Object.fromEntries(needed.map((name) => [name, Deno.readFileSync(join(folder, name))]));
}

/** Keeps files in memory, prompts and echoes as Evolver does on a pipe, and stops a run that takes too long. */
export class ScriptHost extends MemoryHost {
  readonly datafile: string;
  readonly #deadline = performance.now() + 1000 * SECONDS_ALLOWED;

  constructor(path: string, lines: string[]) {
    super(lines, new MemorySystem(filesBeside(path)));
    this.datafile = basename(path);
  }

  override readLine(prompt: string): string | undefined {
    const line = super.readLine(prompt);
    this.standardOutput.write(`${prompt}${line}\n`);
    return line;
  }

  override checkInterrupt(): void {
    if (performance.now() > this.#deadline) throw new TimeIsUp();
  }
}

function withProbes(script: readonly string[]): string[] {
  return [PROBE, ...script.flatMap((statement) => [statement, PROBE]), "quit 0"];
}

function outcomesOf(output: string, errors: string): Outcome[] {
  const replies = output.replace(HOUSEKEEPING, "").replace(STEP_SCALE, "").split(PROMPT).map((reply) =>
    reply.slice(reply.indexOf("\n") + 1)
  );
  // The match is sticky, or a flood of errors after the last probe would take quadratic time.
  return Array.from(errors.matchAll(/(.*?)@@ (vertices \d.*?) @@/gsy), ([, errors, state], index) => ({
    printed: index === 0 ? "" : replies[2 * index] ?? "",
    errors,
    state,
  }));
}

/** Runs in this process. */
export function runLamella(path: string, script: readonly string[]): Run {
  const host = new ScriptHost(path, withProbes(script));
  const engine = new ScriptEngine(host, { quietLoad: true, threads: 1 });
  let cutShortBy: Run["cutShortBy"];
  try {
    engine.run({ datafile: host.datafile });
  } catch (thrown) {
    if (!(thrown instanceof ExitRequest)) cutShortBy = thrown instanceof TimeIsUp ? "hang" : "crash";
  } finally {
    engine.close();
  }
  return { outcomes: outcomesOf(host.takeOutput(), host.takeErrors()), cutShortBy };
}

/** Runs a build of Evolver in a temporary folder. */
export function runEvolver(program: string, path: string, script: readonly string[]): Run {
  const cwd = Deno.makeTempDirSync();
  try {
    Deno.copyFileSync(path, join(cwd, "case.fe"));
    Deno.writeTextFileSync(join(cwd, "case.cmd"), `${withProbes(script).join("\n")}\n`);
    const { code, stdout, stderr } = new Deno.Command("sh", {
      args: ["-c", `ulimit -c 0; exec timeout -k 1 ${SECONDS_ALLOWED} "$0" -Q case.fe < case.cmd`, program],
      cwd,
      env: { HOME: cwd, EVOLVERPATH: dirname(path), TERM: "dumb", COLUMNS: "30000" },
    }).outputSync();
    const outcomes = outcomesOf(new TextDecoder().decode(stdout), new TextDecoder().decode(stderr));
    if (outcomes.length > script.length) return { outcomes };
    return { outcomes, cutShortBy: code === TIMED_OUT_STATUS ? "hang" : "crash" };
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}
