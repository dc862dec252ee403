import { PAGE_BYTES } from "../../base/wasm/module.ts";
import { type Schedule, schedule } from "../../formula/schedule.ts";
import { sharedDoubles } from "../../base/shared_arrays.ts";
import { simdObstacle } from "../simd/lane_code.ts";
import { redoIfLost, type Task, type ThreadPool } from "../thread_pool.ts";
import type { PairProgram, PlacedTable } from "./pair_kernel.ts";
import { NO_LEAST, type PairPass, type PairSweep, type TableShape, TILE_ROWS } from "./pair_pass.ts";
import { scalarLoop } from "./scalar_loop.ts";
import { simdLoop } from "./simd_loop.ts";

/** Below this many pairs, making a module and its memory takes longer than the sums. */
const PAIRS_WORTH_SIMD = 4096;

function placedAfter(previous: PlacedTable, { count, width }: TableShape): PlacedTable {
  return { start: previous.start + previous.count * previous.width, count, width };
}

function simdProgram(pass: PairPass, plan: Schedule, length: number): Pick<PairProgram, "code" | "numbers"> {
  const pages = Math.ceil(length * Float64Array.BYTES_PER_ELEMENT / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  return { code: { module: simdLoop(pass, plan), memory }, numbers: new Float64Array(memory.buffer, 0, length) };
}

/** Runs a pair pass on a pool of threads. Results depend neither on how many there are nor on the use of SIMD. */
export class CpuPairSweep implements PairSweep {
  /** Why it runs as scalar JavaScript, if it does. */
  readonly obstacle: string | undefined;
  readonly #plan: Schedule;
  readonly #program: PairProgram;
  readonly #task: Task;

  constructor(readonly pass: PairPass, pool: ThreadPool, pairsWorthSimd: number = PAIRS_WORTH_SIMD) {
    const plan = this.#plan = schedule(pass.terms);
    const rows = placedAfter({ start: 0, count: 1, width: plan.data.length }, pass.rows);
    const partners = placedAfter(rows, pass.partners);
    const totals = placedAfter(partners, { count: rows.count, width: pass.terms.length });
    const length = totals.start + totals.count * totals.width;
    this.obstacle = simdObstacle(plan) ?? (rows.count * partners.count < pairsWorthSimd ? "it is small" : undefined);
    const loop = this.obstacle
      ? { code: scalarLoop(pass, plan), numbers: sharedDoubles(length) }
      : simdProgram(pass, plan, length);
    this.#program = { ...loop, rows, partners, totals, reach: pass.reach, runs: pass.runs };
    const job = { source: this.#program, buffers: [], rows: rows.count, chunkRows: TILE_ROWS };
    this.#task = pool.task(job, partners.count * plan.steps.length, plan.callees);
  }

  run(rowNumbers: Float64Array, partnerNumbers: Float64Array): Float64Array {
    const { numbers, rows, partners, totals } = this.#program;
    this.#plan.data.forEach((datum, i) => numbers[i] = datum.read(0));
    numbers.set(rowNumbers, rows.start);
    numbers.set(partnerNumbers, partners.start);
    redoIfLost(() => {
      numbers.fill(this.pass.takesLeast ? NO_LEAST : 0, totals.start);
      this.#task.run();
    });
    return numbers.subarray(totals.start);
  }

  dispose(): void {
    this.#task.dispose();
  }
}
