import type { Reporter } from "../lib/base/reporter.ts";
import type { DeviceBackend } from "../lib/compute/accelerator.ts";
import type { Backend, Pass, Sweep } from "../lib/compute/backend.ts";
import type { PairPass, PairSweep } from "../lib/compute/pairs/pair_pass.ts";
import { schedulePass } from "../lib/compute/pass_schedule.ts";
import type { DescentKeeper, DescentProblem, ResidentDescent } from "../lib/compute/resident_descent.ts";
import { schedule } from "../lib/formula/schedule.ts";
import { GpuDescent } from "./descent/gpu_descent.ts";
import { type Device, DeviceError } from "./device.ts";
import { obstacle } from "./emit_wgsl.ts";
import { GpuPairSweep, pairObstacle } from "./gpu_pair_sweep.ts";
import { GpuSweep } from "./gpu_sweep.ts";
import { TooLargeError } from "./program_builder.ts";
import type { ScheduledPass } from "./row_batches.ts";

const GPU_FAILED = 9001;
/** With SIMD, the CPU takes about as long over this many pairs as over one element. */
const PAIRS_IN_A_ROW = 16;

function workOf({ stencil, quadrature }: Pass): number {
  return stencil.rows * (quadrature?.weights.length ?? 1);
}

/** Runs as shaders the passes that it can, and leaves the rest to the CPU, as it does everything if the device fails. */
export class GpuBackend implements DeviceBackend {
  #failed = false;
  /** Passes stay on the CPU for now. */
  #isAside = false;

  constructor(
    /** The device for as much work as so many rows, or undefined if it is to stay on the CPU. */
    readonly deviceFor: (work: number) => Device | undefined,
    readonly cpu: Backend,
    readonly reporter: Reporter,
  ) {}

  prepare(passes: readonly Pass[]): Sweep {
    const chosen = this.#choose(passes);
    const onDevice = chosen.map(({ pass }) => pass);
    if (chosen.length === 0) return this.cpu.prepare(passes);

    const device = this.deviceFor(workOf(onDevice[0]))!;
    const others = passes.filter((pass) => !onDevice.includes(pass));
    const rest = this.cpu.prepare(others);
    const order = passes.map((pass) => [...onDevice, ...others].indexOf(pass));
    let gpu: GpuSweep | undefined;
    let standIn: Sweep | undefined;
    return {
      run: (exact) => {
        const staysOnCpu = this.#isAside || exact && device.adapter.precision === "f32";
        const onGpu = staysOnCpu ? undefined : this.#attempt(() => (gpu ??= new GpuSweep(device, chosen)).run());
        const results = [...onGpu ?? (standIn ??= this.cpu.prepare(onDevice)).run(exact), ...rest.run(exact)];
        return order.map((place) => results[place]);
      },
      dispose: () => {
        this.#attempt(() => gpu?.dispose());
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

  keeperFor(rows: number): DescentKeeper | undefined {
    const device = this.#failed ? undefined : this.deviceFor(rows);
    return device?.adapter.precision === "f64" ? (problem) => this.#keep(device, problem) : undefined;
  }

  #keep(device: Device, problem: DescentProblem): ResidentDescent | undefined {
    const passes = [...problem.measuring.map(({ pass }) => pass), ...problem.differentiating];
    const schedules = new Map(passes.map((pass) => [pass, schedulePass(pass)]));
    let reason = [...schedules.values()].map((plan) => obstacle(plan, "f64")).find(Boolean);
    const descent = reason ? undefined : this.#attempt(() => {
      try {
        return new GpuDescent(device, problem, schedules);
      } catch (error) {
        if (!(error instanceof TooLargeError)) throw error;
        reason = error.message;
      }
    });
    this.#explain("Pressures and moves", descent ? undefined : reason ?? "the GPU failed");
    return descent && {
      step: (rules, transfer) => this.#attempt(() => descent.step(rules, transfer)) ?? "lost",
      download: () => this.#attempt(() => (descent.download(), true)) ?? false,
      aside: (work) => this.#aside(work),
      dispose: () => void this.#attempt(() => descent.dispose()),
    };
  }

  #aside<Result>(work: () => Result): Result {
    this.#isAside = true;
    try {
      return work();
    } finally {
      this.#isAside = false;
    }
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
