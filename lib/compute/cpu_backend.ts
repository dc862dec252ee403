import { type Reporter, SILENT_REPORTER } from "../base/reporter.ts";
import type { Schedule } from "../formula/schedule.ts";
import type { Backend, Pass, Sweep } from "./backend.ts";
import type { Job } from "./job.ts";
import { kernelSource } from "./kernel_source.ts";
import { CpuPairSweep } from "./pairs/cpu_pair_sweep.ts";
import type { PairPass, PairSweep } from "./pairs/pair_pass.ts";
import { PassBuffers } from "./pass_buffers.ts";
import { schedulePass } from "./pass_schedule.ts";
import { kernelModule, type KernelWriter, ROWS_WORTH_SIMD } from "./simd/arena_program.ts";
import { simdObstacle } from "./simd/lane_code.ts";
import { writePassLoop } from "./simd/pass_loop.ts";
import { ThreadPool } from "./thread_pool.ts";

interface PreparedPass {
  run(): readonly Float64Array[];
  dispose(): void;
}

/** Runs passes as generated loops on a pool of threads. Results do not depend on how many there are. */
export class CpuBackend implements Backend {
  readonly pool: ThreadPool;
  /** Smaller passes run as JavaScript, to the same bits. */
  rowsWorthSimd: number = ROWS_WORTH_SIMD;

  constructor(threads?: number, readonly reporter: Reporter = SILENT_REPORTER) {
    this.pool = new ThreadPool(threads, reporter);
  }

  prepare(passes: readonly Pass[]): Sweep {
    const prepared = passes.map((pass) => this.#preparePass(pass));
    return {
      run: () => prepared.map((pass) => pass.run()),
      dispose: () => prepared.forEach((pass) => pass.dispose()),
    };
  }

  preparePairs(pass: PairPass): PairSweep {
    const sweep = new CpuPairSweep(pass, this.pool);
    const means = sweep.obstacle ? `without SIMD, because ${sweep.obstacle}` : "with SIMD";
    this.reporter.explain(`${pass.description}: on the CPU ${means}.`);
    return sweep;
  }

  close(): void {
    this.pool.close();
  }

  #kernelFor(pass: Pass, plan: Schedule, buffers: PassBuffers): Job["source"] {
    const source = kernelSource(pass, plan, buffers);
    const memory = pass.stencil.rows >= this.rowsWorthSimd && pass.stencil.arena.memoryOf(buffers.all);
    if (typeof source !== "string" || !memory || simdObstacle(plan)) return source;
    const write: KernelWriter = (scope, parameters) => writePassLoop(scope, parameters, pass, plan, buffers);
    return { module: kernelModule(source, buffers.all.length, write), memory };
  }

  #preparePass(pass: Pass): PreparedPass {
    const { stencil } = pass;
    const plan = schedulePass(pass);
    const buffers = new PassBuffers(pass, plan);
    const { uniforms, results } = buffers;
    const source = this.#kernelFor(pass, plan, buffers);
    const order = pass.derivatives.length > 0 ? stencil.colouring(pass.positions.length / pass.dimension) : undefined;
    const rowCost = plan.steps.length * (pass.quadrature?.weights.length ?? 1);
    const task = this.pool.task({ source, buffers: buffers.all, rows: stencil.rows, order }, rowCost, plan.callees);
    return {
      run(): readonly Float64Array[] {
        plan.data.forEach((datum, i) => datum.perElement ? stencil.column(datum) : uniforms[i] = datum.read(0));
        for (const totals of results) totals.fill(0);
        task.run();
        return results;
      },
      dispose: task.dispose,
    };
  }
}
