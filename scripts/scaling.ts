/**
 * Measures how much more processor time ten times the input costs. A ratio far above 10 shows a quadratic cost.
 * The smaller size is run twice, so where each formula has a kernel of its own, only the larger pays for compiling them.
 *
 *     deno run -A scripts/scaling.ts [workload...]
 */
import { ScriptEngine } from "../lib/commands/script_engine.ts";
import { MemoryHost } from "../lib/io/system/memory_host.ts";
import { MemorySystem } from "../lib/io/system/memory_system.ts";
import { WORKLOADS } from "./scaling_workloads.ts";

const STAGES = { load: 'load "scaling.fe"', g: "g", v: "v", dump: "dump" };
const GROWTH = 10;
/** The ratio of shorter times says more about noise than about cost. */
const SHORTEST_MILLISECONDS = 2;
const COLUMN_WIDTH = 20;

function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timeStages(datafile: string): number[] {
  const engine = new ScriptEngine(new MemoryHost([], new MemorySystem({ "scaling.fe": datafile })), { threads: 1 });
  const times = Object.values(STAGES).map((command) => {
    const start = processorMilliseconds();
    engine.execute(command);
    return processorMilliseconds() - start;
  });
  engine.close();
  return times;
}

function printRow(cells: readonly string[]): void {
  console.log(cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join(""));
}

printRow(["", "larger size", ...Object.keys(STAGES)]);
for (const { name, size, datafile } of WORKLOADS) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
  timeStages(datafile(size)); // So that the code is compiled before it is timed.
  const [small, large] = [size, GROWTH * size].map((count) => timeStages(datafile(count)));
  const ratios = large.map((time, stage) => time / Math.max(small[stage], SHORTEST_MILLISECONDS));
  printRow([name, `${GROWTH * size}`, ...ratios.map((ratio, i) => `${large[i].toFixed(0)} ms, x${ratio.toFixed(1)}`)]);
}
