import type { Reporter } from "../lib/base/reporter.ts";
import type { Backend, Pass, Sweep } from "../lib/compute/backend.ts";
import { schedulePass } from "../lib/compute/pass_schedule.ts";
import { type Device, DeviceError } from "./device.ts";
import { obstacle } from "./emit_wgsl.ts";
import { GpuSweep, type ScheduledPass } from "./gpu_sweep.ts";

const GPU_FAILED = 9001;

/** Runs as shaders the passes that it can, and leaves the rest to the CPU, as it does everything if the device fails. */
export class GpuBackend implements Backend {
  #failed = false;

  constructor(
    /** The device for a pass, or undefined if it is to stay on the CPU. */
    readonly deviceFor: (pass: Pass) => Device | undefined,
    readonly cpu: Backend,
    readonly reporter: Reporter,
  ) {}

  prepare(passes: readonly Pass[]): Sweep {
    const chosen = this.#choose(passes);
    const onDevice = chosen.map(({ pass }) => pass);
    const gpu = chosen.length > 0 && this.#attempt(() => new GpuSweep(this.deviceFor(onDevice[0])!, chosen));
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

  #choose(passes: readonly Pass[]): ScheduledPass[] {
    return passes.flatMap((pass) => {
      const device = this.#failed ? undefined : this.deviceFor(pass);
      if (!device) return [];
      const plan = schedulePass(pass);
      const reason = obstacle(plan, device.adapter.precision);
      this.reporter.explain(`${pass.description}: on the ${reason ? `CPU, because ${reason}` : "GPU"}.`);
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
