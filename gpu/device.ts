import { sharedIntegers } from "../lib/base/shared_arrays.ts";
import type { AdapterDescription, Mailbox, Precision, Program, Reply, Request, Run } from "./protocol.ts";

const MAILBOX_BYTES = 8192;
/** A device that has not answered by then is taken as lost. A software one needs minutes for a step of a large foam. */
const PATIENCE_MS = { hardware: 120_000, software: 1_800_000 };

/** The GPU cannot do something. Whoever catches this can still do it on the CPU. */
export class DeviceError extends Error {
  override name = "DeviceError";
}

export interface DeviceOptions {
  /** By default, doubles if the adapter has them. */
  readonly precision?: Precision;
  readonly hardwareOnly?: boolean;
  /** Keeps buffers smaller than the adapter would. */
  readonly largestBinding?: number;
}

/** A synchronous handle on a WebGPU device. */
export class Device {
  readonly adapter: AdapterDescription;
  /** Runs that have ended, each with one read-back, and the bytes that they moved either way. */
  runs = 0;
  bytesMoved = 0;
  readonly #sizes = new Map<number, number[]>();
  readonly #worker: Worker;
  readonly #mailbox: Mailbox = {
    length: sharedIntegers(1),
    text: new Uint8Array(new SharedArrayBuffer(MAILBOX_BYTES)),
  };
  #lastId = 0;
  #closed = false;

  /** Throws a `DeviceError` if it fails. */
  constructor({ precision, hardwareOnly = false, largestBinding = Infinity }: DeviceOptions = {}) {
    // Mesa's driver complains on standard error without this.
    if (Deno.build.os === "linux" && !Deno.env.has("XDG_RUNTIME_DIR")) Deno.env.set("XDG_RUNTIME_DIR", "/tmp");
    this.#worker = new Worker(new URL("./device_worker.ts", import.meta.url), { type: "module" });
    try {
      const adapter = this.#ask({ kind: "open", precision, hardwareOnly }).adapter!;
      this.adapter = { ...adapter, largestBinding: Math.min(adapter.largestBinding, largestBinding) };
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Returns the program's id. */
  build(program: Program): number {
    this.#ask({ kind: "build", id: ++this.#lastId, program });
    this.#sizes.set(this.#lastId, program.buffers.map(({ bytes }) => bytes));
    return this.#lastId;
  }

  run(id: number, run: Run): void {
    this.#ask({ kind: "run", id, run });
    this.runs++;
    for (const index of [...run.uploads, ...run.downloads]) this.bytesMoved += this.#sizes.get(id)![index];
  }

  drop(id: number): void {
    this.#sizes.delete(id);
    if (!this.#closed) this.#ask({ kind: "drop", id });
  }

  close(): void {
    this.#closed = true;
    this.#worker.terminate();
  }

  #ask(request: Request): Reply {
    if (this.#closed) throw new DeviceError("the device is closed");
    const mailbox = this.#mailbox;
    Atomics.store(mailbox.length, 0, 0);
    this.#worker.postMessage({ request, mailbox });
    const patience = PATIENCE_MS[request.kind === "run" && this.adapter.isSoftware ? "software" : "hardware"];
    if (Atomics.wait(mailbox.length, 0, 0, patience) === "timed-out") {
      this.close();
      throw new DeviceError("the device stopped answering");
    }
    const reply: Reply = JSON.parse(new TextDecoder().decode(mailbox.text.slice(0, Atomics.load(mailbox.length, 0))));
    if (reply.failure) throw new DeviceError(reply.failure);
    return reply;
  }
}
