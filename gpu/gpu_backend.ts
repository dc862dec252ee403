import type { Reporter } from "../lib/base/reporter.ts";
import type { Backend, Pass, Sweep } from "../lib/compute/backend.ts";
import type { PairPass, PairSweep } from "../lib/compute/pairs/pair_pass.ts";
import { schedulePass } from "../lib/compute/pass_schedule.ts";
import { schedule } from "../lib/formula/schedule.ts";
import { type Device, DeviceError } from "./device.ts";
import { obstacle } from "./emit_wgsl.ts";
import { GpuPairSweep, pairObstacle } from "./gpu_pair_sweep.ts";
import { GpuSweep, type ScheduledPass } from "./gpu_sweep.ts";

const GPU_FAILED = 9001;
/** With SIMD, the CPU takes about as long over this many pairs as over one element. */
const PAIRS_IN_A_ROW = 16;

function workOf({ stencil, quadrature }: Pass): number {
  return stencil.rows * (quadrature?.weights.length ?? 1);
}

/** Runs as shaders the passes that it can, and leaves the rest to the CPU, as it does everything if the device fails. */
export class GpuBackend implements Backend {
  #failed = false;

  constructor(
    /** The device for as much work as so many rows, or undefined if it is to stay on the CPU. */
    readonly deviceFor: (work: number) => Device | undefined,
    readonly cpu: Backend,
    readonly reporter: Reporter,
  ) {}

  prepare(passes: readonly Pass[]): Sweep {
    const chosen = this.#choose(passes);
    const onDevice = chosen.map(({ pass }) => pass);
    const gpu = chosen.length > 0 && this.#attempt(() => new GpuSweep(this.deviceFor(workOf(onDevice[0]))!, chosen));
    if (!gpu) return this.cpu.prepare(passes);

    const others = passes.filter((pass) => !onDevice.includes(pass));
    const rest = this.cpu.prepare(others);
    const order = passes.map((pass) => [...onDevice, ...others].indexOf(pass));
    let standIn: Sweep | undefined;
    return {
      run: (exact) => {
        const onGpu = exact && gpu.device.adapter.precision === "f32" ? undefined : this.#attempt(() => gpu.run());
        const results = [...onGpu ?? (standIn ??= this.cpu.prepare(onDevice)).run(exact), ...rest.run(exact)];
        return order.map((place) => results[place]);
      },
      dispose: () => {
        this.#attempt(() => gpu.dispose());
        standIn?.dispose();
        rest.dispose();
      },
    };
  }

  preparePairs(pass: PairPass): PairSweep {
    const device = this.#failed ? undefined : this.deviceFor(pass.rows.count * pass.partners.count / PAIRS_IN_A_ROW);
    if (!device) return this.cpu.preparePairs(pass);
    const { precision } = device.adapter;
    const plan = schedule(pass.terms);
    const reason = pairObstacle(pass, plan, precision);
    this.#explain(pass.description, reason);
    const gpu = !reason && this.#attempt(() => new GpuPairSweep(device, pass, plan));
    if (!gpu) return this.cpu.preparePairs(pass);

    let standIn: PairSweep | undefined;
    return {
      run: (rows, partners, exact) => {
        const onGpu = exact && precision === "f32" ? undefined : this.#attempt(() => gpu.run(rows, partners));
        return onGpu ?? (standIn ??= this.cpu.preparePairs(pass)).run(rows, partners, exact);
      },
      dispose: () => {
        this.#attempt(() => gpu.dispose());
        standIn?.dispose();
      },
    };
  }

  #explain(description: string, reason: string | undefined): void {
    this.reporter.explain(`${description}: on the ${reason ? `CPU, because ${reason}` : "GPU"}.`);
  }

  #choose(passes: readonly Pass[]): ScheduledPass[] {
    return passes.flatMap((pass) => {
      const device = this.#failed ? undefined : this.deviceFor(workOf(pass));
      if (!device) return [];
      const plan = schedulePass(pass);
      const reason = obstacle(plan, device.adapter.precision);
      this.#explain(pass.description, reason);
      return reason ? [] : [{ pass, plan }];
    });
  }

  #attempt<Result>(work: () => Result): Result | undefined {
    if (this.#failed) return undefined;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      this.#failed = true;
      this.reporter.warn(GPU_FAILED, `The GPU failed, so the CPU takes over: ${error.message}`);
      return undefined;
    }
  }
}
