import type { Reporter } from "../base/reporter.ts";
import type { Backend } from "./backend.ts";
import type { DescentKeeper } from "./resident_descent.ts";

export interface DeviceBackend extends Backend {
  /** The means to keep a mesh of so many elements on the device, if it has one that is worth it. */
  keeperFor(rows: number): DescentKeeper | undefined;
}

/** Hardware beside the CPU. One serves every surface that an engine loads. */
export interface Accelerator {
  /** A backend that leaves to `cpu` whatever it does not run itself. */
  backend(cpu: Backend, reporter: Reporter): DeviceBackend;
  close(): void;
}
