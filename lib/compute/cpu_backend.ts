import { type Reporter, SILENT_REPORTER } from "../base/reporter.ts";
import type { Backend, Pass, Sweep } from "./backend.ts";
import { kernelSource } from "./kernel_source.ts";
import { CpuPairSweep } from "./pairs/cpu_pair_sweep.ts";
import type { PairPass, PairSweep } from "./pairs/pair_pass.ts";
import { schedulePass } from "./pass_schedule.ts";
import { ThreadPool } from "./thread_pool.ts";

interface PreparedPass {
  run(): readonly Float64Array[];
  dispose(): void;
}

/** Runs passes as generated JavaScript loops on a pool of threads. Results do not depend on how many there are. */
export class CpuBackend implements Backend {
  readonly pool: ThreadPool;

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

  #preparePass(pass: Pass): PreparedPass {
    const { stencil } = pass;
    const plan = schedulePass(pass);
    const { source, buffers, uniforms, results } = kernelSource(pass, plan);
    const order = pass.derivatives.length > 0 ? stencil.colouring(pass.positions.length / pass.dimension) : undefined;
    const rowCost = plan.steps.length * (pass.quadrature?.weights.length ?? 1);
    const task = this.pool.task({ source, buffers, rows: stencil.rows, order }, rowCost, plan.callees);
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
