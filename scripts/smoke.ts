/**
 * Tries an installed or built Lamella from an empty folder: `deno run -A scripts/smoke.ts [--without-gpu] PROGRAM`.
 * It finds what packaging has lost: a worker, a sample, the viewer's page, the library.
 */
import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { parseArgs } from "@std/cli/parse-args";
import { join, resolve } from "@std/path";

const PATIENCE_MILLISECONDS = 60_000;
/** The area of a sphere of volume 1. */
const SPHERE_AREA = Math.cbrt(36 * Math.PI);
const PRINT_ENERGY = 'printf "energy %.15g\\n", total_energy; quit 0';
const SCRIPT = `import { Evolver, sweep } from "lamella";
using ev = Evolver.load("cube");
const refinements: number = Number(Deno.args[0]);
ev.refine(refinements);
ev.relax();
const rows = await sweep("mound", { grid: { angle: [45, 90] }, report: ["angle"] });
if (import.meta.main) console.log("energy", ev.energy, "angle", rows[1].values.angle);
`;

/** One run of the program, whose two output streams are read as one. */
class Run {
  text = "";
  readonly child: Deno.ChildProcess;
  readonly #drained: Promise<unknown>;
  #ended = false;

  constructor(program: string, folder: string, args: string[]) {
    this.child = new Deno.Command(program, {
      args,
      cwd: folder,
      env: { EVOLVERPATH: "", XDG_RUNTIME_DIR: folder, DISPLAY: "", WAYLAND_DISPLAY: "", BROWSER: "none" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
      signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
    }).spawn();
    this.#drained = Promise.all([this.child.stdout, this.child.stderr].map(async (stream) => {
      for await (const piece of stream.pipeThrough(new TextDecoderStream())) this.text += piece;
    })).then(() => this.#ended = true);
  }

  async waitFor(pattern: RegExp): Promise<string> {
    while (!this.#ended && !pattern.test(this.text)) await new Promise((wake) => setTimeout(wake, 20));
    const match = pattern.exec(this.text);
    if (match) return match[0];
    throw new Error(`${pattern} is not in:\n${this.text.slice(-2000)}`);
  }

  async finish(status: number = 0): Promise<string> {
    await this.child.stdin.close();
    await this.#drained;
    assertEquals((await this.child.status).code, status, this.text.slice(-2000));
    return this.text;
  }
}

type Start = (...args: string[]) => Run;

async function energyOf(run: Run): Promise<number> {
  return Number(/^energy (\S+)/m.exec(await run.finish())?.[1]);
}

const TRIALS: Record<string, (start: Start, folder: string) => Promise<void>> = {
  async "main job"(start): Promise<void> {
    assertAlmostEquals(await energyOf(start("cube", "-r", `gogo; ${PRINT_ENERGY}`)), SPHERE_AREA, 0.1);
    assertStringIncludes(await start("cube", "-r", "help relax").finish(), "local minimum");
  },
  async threads(start): Promise<void> {
    const onThreads = (count: number): Run => start("cube", `-p${count}`, "-r", `{r; g 2} 5; g 20; ${PRINT_ENERGY}`);
    const [shared, alone] = [await energyOf(onThreads(2)), await energyOf(onThreads(1))];
    assert(shared === alone && shared < 6, `The energies are ${shared} and ${alone}.`);
  },
  async gpu(start): Promise<void> {
    const energyWith = (option: string): Promise<number> =>
      energyOf(start("cube", option, "-r", `r; g 5; ${PRINT_ENERGY}`));
    assertAlmostEquals(await energyWith("--gpu"), await energyWith("--no-gpu"), 1e-4);
  },
  async viewer(start): Promise<void> {
    const run = start("cube", "--view");
    const address = await run.waitFor(/http:\/\/127\.0\.0\.1:\d+\/\S+\/(?=\s)/);
    for (const [path, expected] of [["", "<script"], ["main.ts", "import"], ["three.js", "WebGLRenderer"]]) {
      assertStringIncludes(await (await fetch(address + path)).text(), expected);
    }
    await run.finish();
  },
  async signals(start, folder): Promise<void> {
    const run = start("cube");
    await run.waitFor(/Enter command: /);
    const input = run.child.stdin.getWriter();
    await input.write(new TextEncoder().encode("r; print 12345; while 1 do {}\n"));
    input.releaseLock();
    await run.waitFor(/^ *12345\s*$/m);
    run.child.kill("SIGINT");
    await run.waitFor(/Interrupted/);
    run.child.kill("SIGTERM");
    await run.waitFor(/saved in cube\.dmp/);
    await run.finish(1);
    assertStringIncludes(Deno.readTextFileSync(join(folder, "cube.dmp")), "vertices");
  },
  async sweep(start, folder): Promise<void> {
    await start("mound", "--sweep", "angle=30:90:3", "-r", "g 5").finish();
    assertEquals(Deno.readTextFileSync(join(folder, "mound.sweep.csv")).trim().split("\n").length, 4);
  },
  async script(start, folder): Promise<void> {
    Deno.writeTextFileSync(join(folder, "script.ts"), SCRIPT);
    const run = start("script.ts", "3");
    assertAlmostEquals(await energyOf(run), SPHERE_AREA, 0.02);
    assertStringIncludes(run.text, "angle 90");
  },
};

/** Returns whether it passed. */
async function attempt(name: string, program: string): Promise<boolean> {
  const folder = Deno.makeTempDirSync({ prefix: "lamella-smoke-" });
  const runs: Run[] = [];
  try {
    await TRIALS[name]((...args) => runs[runs.push(new Run(program, folder, args)) - 1], folder);
    console.log(`ok      ${name}`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${name}: ${error instanceof Error ? error.message : error}`);
    return false;
  } finally {
    await Promise.allSettled(runs.map(({ child }) => child[Symbol.asyncDispose]()));
    Deno.removeSync(folder, { recursive: true });
  }
}

const options = parseArgs(Deno.args, { boolean: ["without-gpu"] }) as { _: string[]; "without-gpu"?: boolean };
if (options._.length !== 1) {
  console.error("Usage: deno run -A scripts/smoke.ts [--without-gpu] PROGRAM");
  Deno.exit(2);
}
let failures = 0;
for (const name of Object.keys(TRIALS)) {
  if (name === "gpu" && options["without-gpu"]) console.log("skipped gpu");
  else if (!await attempt(name, resolve(options._[0]))) failures++;
}
Deno.exit(failures > 0 ? 1 : 0);
