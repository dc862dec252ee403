/** How the threads of a pool share out a job's chunks. Any thread may take any chunk, and none waits for an idle one. */
import { chunkCount, type Job, type Kernel, runChunk } from "./job.ts";

/** Words of the control array, a cache line apart. */
export const Control = {
  /** The number of the run in the high bits, and its unclaimed chunks in the low ones. */
  TICKET: 0,
  JOB: 16,
  FINISHED: 32,
  /** Once it is set, chunks are counted as finished without being run. */
  FAILED: 48,
  /** How many workers have started. */
  STARTED: 49,
  LENGTH: 64,
} as const;

export const TICKET_CHUNK_BITS = 18;
export const UNCLAIMED = (1 << TICKET_CHUNK_BITS) - 1;

/** About 50 µs: longer than a chunk usually takes, and much shorter than a time slice. */
const SPINS = 8_000;
/** Waits are counted in short naps, so that a process which is suspended for long loses only one. */
const NAP_MILLISECONDS = 50;

export type PoolMessage =
  | { readonly kind: "start"; readonly control: Int32Array }
  | { readonly kind: "learn"; readonly id: number; readonly job: Job }
  | { readonly kind: "forget"; readonly id: number };

/** Returns true once a control word no longer has this value, or false after `patience` milliseconds. */
export function awaitChange(control: Int32Array, word: number, value: number, patience = Infinity): boolean {
  for (let spin = 0; spin < SPINS; spin++) {
    if (Atomics.load(control, word) !== value) return true;
  }
  const nap = patience === Infinity ? patience : NAP_MILLISECONDS;
  for (let waited = 0; waited < patience; waited += nap) {
    if (Atomics.wait(control, word, value, nap) !== "timed-out") return true;
  }
  return false;
}

/** If no chunk ends for `patience` milliseconds, a thread has died with one, and the run fails. */
export function awaitFinished(control: Int32Array, count: number, patience?: number): void {
  for (let finished; (finished = Atomics.load(control, Control.FINISHED)) < count;) {
    if (awaitChange(control, Control.FINISHED, finished, patience)) continue;
    Atomics.store(control, Control.FAILED, 1);
    Atomics.add(control, Control.FINISHED, UNCLAIMED);
    Atomics.notify(control, Control.FINISHED);
  }
}

/** Runs a chunk that this thread has claimed, at one place in the job's order. */
export function runClaimed(control: Int32Array, job: Job, kernel: Kernel, place: number, patience?: number): void {
  if (job.order) awaitFinished(control, job.order.waitFor[place], patience);
  try {
    if (!Atomics.load(control, Control.FAILED)) runChunk(job, kernel, place);
  } catch (error) {
    Atomics.store(control, Control.FAILED, 1);
    throw error;
  } finally {
    Atomics.add(control, Control.FINISHED, 1);
    Atomics.notify(control, Control.FINISHED);
  }
}

/** Runs the next chunk and returns true, unless another thread has taken it since `ticket` was read. */
export function claimChunk(control: Int32Array, ticket: number, job: Job, kernel: Kernel, patience?: number): boolean {
  if (Atomics.compareExchange(control, Control.TICKET, ticket, ticket - 1) !== ticket) return false;
  runClaimed(control, job, kernel, chunkCount(job) - (ticket & UNCLAIMED), patience);
  return true;
}
