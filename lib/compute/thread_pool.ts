import { UNNUMBERED } from "../base/errors.ts";
import { workersThatFit } from "../base/memory.ts";
import { type Reporter, SILENT_REPORTER } from "../base/reporter.ts";
import { sharedIntegers } from "../base/shared_arrays.ts";
import type { ExternalFunction } from "../formula/graph.ts";
import { chunkCount, type Job, type Kernel, kernelOf, runChunk } from "./job.ts";
import {
  awaitFinished,
  claimChunk,
  Control,
  type PoolMessage,
  runClaimed,
  TICKET_CHUNK_BITS,
  UNCLAIMED,
} from "./pool_protocol.ts";

/** A job that is ready to run any number of times. Run it inside `redoIfLost`. */
export interface Task {
  run(): void;
  dispose(): void;
}

/** Rows times operations in a row: about a quarter of a millisecond, below which sharing a job costs more than it saves. */
const WORK_WORTH_SHARING = 1e6;
/** The same for a pool whose size the user chose, who then wants it used. */
const WORK_WORTH_SHARING_ON_REQUEST = 1e5;
/** A worker counts as dead only once its chunk has taken this many times as long as the first did on this thread. */
const SLOWEST_WORKER = 20;
/** Starting may take this many times the patience. */
const SLOWEST_START = 6;
/** Long enough for a worker that was only slow to obey `terminate`. */
const TERMINATION_MILLISECONDS = 100;

/** A run was cut short, and what it wrote is spoilt. */
class LostWork extends Error {}

/** Does work that runs tasks, and does it again if a worker dies. It must first reset whatever they add to. */
export function redoIfLost<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof LostWork) return work();
    throw error;
  }
}

/** Runs jobs on the calling thread, helped by workers that start when the first large job comes. */
export class ThreadPool {
  /** Chunks that a worker, and not the calling thread, has run. */
  chunksRunByWorkers = 0;
  /** The least milliseconds without progress after which a worker counts as dead. No other sign of that arrives. */
  patience = 5000;
  /** It is 1 once a worker has failed. */
  #threads: number;
  readonly #threshold: number;
  #control = sharedIntegers(Control.LENGTH);
  #workers: Worker[] = [];
  #startTime = 0;
  #lastJobId = 0;
  #runs = 0;

  /** `threads` counts the calling thread; by default there is one for each core. */
  constructor(threads?: number, private readonly reporter: Reporter = SILENT_REPORTER) {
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
      run: (): void => this.#hasWorkers() ? this.#runShared(id, job, kernel) : runAlone(),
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
    const control = this.#control;
    if (this.#workers.length === 0) this.#threads = Math.min(this.#threads, 1 + workersThatFit());
    try {
      while (this.#workers.length < this.#threads - 1) {
        const worker = new Worker(new URL("./pool_worker.ts", import.meta.url), { type: "module" });
        worker.onerror = (event) => (event.preventDefault(), Atomics.store(control, Control.FAILED, 1));
        worker.postMessage({ kind: "start", control } satisfies PoolMessage);
        this.#workers.push(worker);
        this.#startTime = performance.now();
      }
    } catch {
      this.#goOnAlone("could not start");
    }
  }

  #hasWorkers(): boolean {
    const isStarting = Atomics.load(this.#control, Control.STARTED) < this.#workers.length;
    const hasFailed = Atomics.load(this.#control, Control.FAILED) !== 0;
    if (hasFailed || (isStarting && performance.now() - this.#startTime > SLOWEST_START * this.patience)) {
      this.#goOnAlone(isStarting ? "could not start" : "has failed");
    }
    return this.#workers.length > 0;
  }

  #goOnAlone(fault: string): void {
    this.#threads = 1;
    this.close();
    Atomics.wait(this.#control, Control.FINISHED, 0, TERMINATION_MILLISECONDS);
    this.reporter.warn(UNNUMBERED, `A worker thread ${fault}, so the main thread does all the work.`);
  }

  #broadcast(message: PoolMessage): void {
    for (const worker of this.#workers) worker.postMessage(message);
  }

  #runShared(id: number, job: Job, kernel: Kernel): void {
    const control = this.#control;
    const chunks = chunkCount(job);
    Atomics.store(control, Control.JOB, id);
    Atomics.store(control, Control.FINISHED, 0);
    // This thread keeps the first chunk, to learn how long one takes.
    Atomics.store(control, Control.TICKET, ++this.#runs << TICKET_CHUNK_BITS | chunks - 1);
    Atomics.notify(control, Control.TICKET);
    const start = performance.now();
    try {
      runClaimed(control, job, kernel, 0);
      const patience = Math.max(this.patience, SLOWEST_WORKER * (job.spread ?? 1) * (performance.now() - start));
      let ownChunks = 1;
      for (let ticket; (ticket = Atomics.load(control, Control.TICKET)) & UNCLAIMED;) {
        if (claimChunk(control, ticket, job, kernel, patience)) ownChunks++;
      }
      awaitFinished(control, chunks, patience);
      this.chunksRunByWorkers += chunks - ownChunks;
    } catch (error) {
      this.close();
      throw error;
    }
    if (!Atomics.load(control, Control.FAILED)) return;
    this.#goOnAlone("has failed");
    throw new LostWork();
  }
}
