import { LamellaError } from "../lib/base/errors.ts";
import type { Reporter } from "../lib/base/reporter.ts";
import type { Accelerator, DeviceBackend } from "../lib/compute/accelerator.ts";
import type { Backend } from "../lib/compute/backend.ts";
import { Device, DeviceError } from "./device.ts";
import { GpuBackend } from "./gpu_backend.ts";
import type { Precision } from "./protocol.ts";

/** Each read-back costs milliseconds, which the CPU needs for a pass over about this many rows. */
const ROWS_WORTH_A_GPU = 1_000_000;

/** Linux shows every GPU as one of these. Looking is far cheaper than loading a driver to ask. */
const LINUX_GPU_FILES = ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"];

function exists(path: string): boolean {
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** The GPU for every pass that shaders can express, even a software one. It fails at once if there is none. */
export class ForcedGpu implements Accelerator {
  readonly device: Device;

  constructor(precision?: Precision, largestBinding?: number) {
    try {
      this.device = new Device({ precision, largestBinding });
    } catch (error) {
      throw error instanceof DeviceError ? new LamellaError(`The GPU cannot be used: ${error.message}.`) : error;
    }
  }

  /** The adapter and the precision. */
  get description(): string {
    const { name, precision, isSoftware } = this.device.adapter;
    return `GPU: ${name}${isSoftware ? " (software)" : ""}, ${precision}`;
  }

  backend(cpu: Backend, reporter: Reporter): DeviceBackend {
    return new GpuBackend(() => this.device, cpu, reporter);
  }

  close(): void {
    this.device.close();
  }
}

/** A hardware GPU for large passes, looked for when the first one comes. */
export class GpuIfWorthwhile implements Accelerator {
  #device: Device | undefined;
  #looked = false;

  backend(cpu: Backend, reporter: Reporter): DeviceBackend {
    return new GpuBackend((work) => this.#deviceFor(work), cpu, reporter);
  }

  close(): void {
    this.#device?.close();
  }

  #deviceFor(work: number): Device | undefined {
    if (work < ROWS_WORTH_A_GPU) return undefined;
    if (!this.#looked && (Deno.build.os !== "linux" || LINUX_GPU_FILES.some(exists))) {
      try {
        this.#device = new Device({ hardwareOnly: true });
      } catch (error) {
        if (!(error instanceof DeviceError)) throw error;
      }
    }
    this.#looked = true;
    return this.#device;
  }
}
