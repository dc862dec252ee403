import type { ExternalFunction } from "../formula/graph.ts";
import { chunkCount, type Job, type Kernel, kernelOf, runChunk } from "./job.ts";
import { awaitFinished, claimChunk, Control, type PoolMessage, TICKET_CHUNK_BITS, UNCLAIMED } from "./pool_protocol.ts";
import { sharedIntegers } from "../base/shared_arrays.ts";

/** A job that is ready to run any number of times. */
export interface Task {
  run(): void;
  dispose(): void;
}

/** Rows times operations in a row: about a quarter of a millisecond, below which sharing a job costs more than it saves. */
const WORK_WORTH_SHARING = 1e6;
/** The same for a pool whose size the user chose, who then wants it used. */
const WORK_WORTH_SHARING_ON_REQUEST = 1e5;

/** Runs jobs on the calling thread, helped by workers that start when the first large job comes. */
export class ThreadPool {
  readonly #threads: number;
  readonly #threshold: number;
  #control = sharedIntegers(Control.LENGTH);
  #workers: Worker[] = [];
  #lastJobId = 0;
  #runs = 0;
  /** Chunks that a worker, and not the calling thread, has run. */
  chunksRunByWorkers = 0;

  /** `threads` counts the calling thread; by default there is one for each core. */
  constructor(threads?: number) {
    this.#threads = threads ?? navigator.hardwareConcurrency;
    this.#threshold = threads === undefined ? WORK_WORTH_SHARING : WORK_WORTH_SHARING_ON_REQUEST;
  }

  /** `rowCost` estimates the operations in a row. A job with `callees` stays on the calling thread. */
  task(job: Job, rowCost: number, callees: readonly ExternalFunction[] = []): Task {
    const kernel = kernelOf(job, callees);
    const chunks = chunkCount(job);
    const runAlone = (): void => {
      for (let place = 0; place < chunks; place++) runChunk(job, kernel, place, callees);
    };
    if (this.#threads < 2 || chunks < 2 || callees.length > 0 || job.rows * rowCost < this.#threshold) {
      return { run: runAlone, dispose(): void {} };
    }
    const id = ++this.#lastJobId;
    this.#start();
    this.#broadcast({ kind: "learn", id, job });
    return {
      run: (): void => this.#runShared(id, job, kernel),
      dispose: (): void => this.#broadcast({ kind: "forget", id }),
    };
  }

  close(): void {
    // A waiting worker would keep the process alive. A ticket for a job that it does not know ends its wait.
    Atomics.store(this.#control, Control.JOB, 0);
    Atomics.store(this.#control, Control.TICKET, UNCLAIMED);
    Atomics.notify(this.#control, Control.TICKET);
    for (const worker of this.#workers) worker.terminate();
    this.#workers = [];
    this.#control = sharedIntegers(Control.LENGTH);
  }

  #start(): void {
    while (this.#workers.length < this.#threads - 1) {
      const worker = new Worker(new URL("./pool_worker.ts", import.meta.url), { type: "module" });
      worker.postMessage({ kind: "start", control: this.#control } satisfies PoolMessage);
      this.#workers.push(worker);
    }
  }

  #broadcast(message: PoolMessage): void {
    for (const worker of this.#workers) worker.postMessage(message);
  }

  #runShared(id: number, job: Job, kernel: Kernel): void {
    const control = this.#control;
    const chunks = chunkCount(job);
    Atomics.store(control, Control.JOB, id);
    Atomics.store(control, Control.FINISHED, 0);
    Atomics.store(control, Control.TICKET, ++this.#runs << TICKET_CHUNK_BITS | chunks);
    Atomics.notify(control, Control.TICKET);
    let ownChunks = 0;
    for (let ticket; (ticket = Atomics.load(control, Control.TICKET)) & UNCLAIMED;) {
      if (claimChunk(control, ticket, job, kernel)) ownChunks++;
    }
    awaitFinished(control, chunks);
    this.chunksRunByWorkers += chunks - ownChunks;
  }
}
