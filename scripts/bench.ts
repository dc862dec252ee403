/**
 * Times Lamella beside Surface Evolver 2.70 (`evolver-nox-d`, if it is installed) on surfaces made from fe/.
 *
 *     deno task bench [--runs N] [workload ...]
 */
import { parseArgs } from "@std/cli/parse-args";
import { fromFileUrl, join } from "@std/path";
import { type Workload, WORKLOADS } from "./bench_workloads.ts";

const ROOT = fromFileUrl(new URL("../", import.meta.url));
const LAMELLA = [Deno.execPath(), "run", "-A", "--config", join(ROOT, "deno.json"), join(ROOT, "cli.ts")];
const REFERENCE = ["evolver-nox-d"];

interface Measurement {
  readonly seconds: number;
  readonly value: number;
  /** Peak resident memory; NaN where the system does not tell. */
  readonly megabytes: number;
}

function start([program, ...options]: readonly string[], file: string, cwd: string): Deno.ChildProcess {
  const env = program === REFERENCE[0] ? { HOME: cwd } : undefined;
  const streams = { stdin: "piped", stdout: "null", stderr: "piped" } as const;
  return new Deno.Command(program, { args: [...options, "-x", file], cwd, env, ...streams }).spawn();
}

function peakMegabytes(pid: number): number {
  try {
    return Number(Deno.readTextFileSync(`/proc/${pid}/status`).match(/VmHWM:\s*(\d+)/)![1]) / 1024;
  } catch {
    return NaN;
  }
}

/** The time between two marks that the script prints; without any work, the time from the start of the program. */
async function measure(program: readonly string[], file: string, cwd: string, job: Workload): Promise<Measurement> {
  let began = performance.now();
  const child = start(program, file, cwd);
  const input = child.stdin.getWriter();
  const probe = job.value ?? "total_energy";
  const script = `quiet on\nerrprintf "@start\\n"\n${job.work}\nerrprintf "@end %.15g\\n", ${probe}\n`;
  await input.write(new TextEncoder().encode(script));
  let heard = "";
  let result: Measurement | undefined;
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    if (job.work && !heard.includes("@start") && (heard + text).includes("@start")) began = performance.now();
    const end = result ? null : (heard += text).match(/@end (\S+)\n/);
    if (!end) continue;
    result = {
      seconds: (performance.now() - began) / 1000,
      value: Number(end[1]),
      megabytes: peakMegabytes(child.pid),
    };
    await input.close();
  }
  await child.status;
  if (!result) throw new Error(`${program[0]} failed on ${file}: ${heard}`);
  return result;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

function describe(runs: readonly Measurement[]): string {
  const seconds = median(runs.map((run) => run.seconds)).toFixed(3).padStart(8);
  return `${seconds} s ${median(runs.map((run) => run.megabytes)).toFixed(0).padStart(5)} MB`;
}

/** Prints one row, and returns whether the two programs ended on the same value. */
async function compare(name: string, job: Workload, runs: number, withReference: boolean): Promise<boolean> {
  const cwd = await Deno.makeTempDir();
  try {
    await measure(LAMELLA, join(ROOT, "fe", job.sample), cwd, { ...job, work: `${job.prepare}\ndump "start.dmp"` });
    const [ours, theirs]: Measurement[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      if (withReference) theirs.push(await measure(REFERENCE, "start.dmp", cwd, job));
      ours.push(await measure(LAMELLA, "start.dmp", cwd, job));
    }
    const agree = theirs.every(({ value }, i) => Math.abs(value / ours[i].value - 1) <= (job.tolerance ?? 1e-7));
    const ratio = median(theirs.map(({ seconds }, i) => seconds / ours[i].seconds));
    const comparison = withReference ? `   Evolver ${describe(theirs)} ${ratio.toFixed(1).padStart(7)}x` : "";
    const verdict = agree ? "" : `   DIFFERENT: ${ours[0].value} and ${theirs[0].value}`;
    console.log(`${name.padEnd(18)} Lamella ${describe(ours)}${comparison}${verdict}`);
    return agree;
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}

async function isInstalled(program: string): Promise<boolean> {
  try {
    await new Deno.Command(program, { args: ["-h"], stdin: "null" }).output();
    return true;
  } catch {
    return false;
  }
}

const flags = parseArgs(Deno.args, { string: ["runs"] });
const names: string[] = flags._.length > 0 ? flags._.map(String) : Object.keys(WORKLOADS);
const unknown = names.filter((name) => !(name in WORKLOADS));
if (unknown.length > 0) {
  console.error(`There is no workload ${unknown.join(", ")}. Choose from ${Object.keys(WORKLOADS).join(", ")}.`);
  Deno.exit(2);
}
const withReference = await isInstalled(REFERENCE[0]);
if (!withReference) console.log(`${REFERENCE[0]} is not installed, so only Lamella is timed.`);
for (const name of names) {
  if (!await compare(name, WORKLOADS[name], Number(flags.runs ?? 3), withReference)) Deno.exitCode = 1;
}
