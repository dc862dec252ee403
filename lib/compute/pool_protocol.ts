/** How the threads of a pool share out a job's chunks. Any thread may take any chunk, and none waits for an idle one. */
import { chunkCount, type Job, type Kernel, runChunk } from "./job.ts";

/** Words of the control array, a cache line apart. */
export const Control = {
  /** The number of the run in the high bits, and its unclaimed chunks in the low ones. */
  TICKET: 0,
  JOB: 16,
  FINISHED: 32,
  LENGTH: 48,
} as const;

export const TICKET_CHUNK_BITS = 18;
export const UNCLAIMED = (1 << TICKET_CHUNK_BITS) - 1;

/** About 50 µs: longer than a chunk usually takes, and much shorter than a time slice. */
const SPINS = 8_000;

export type PoolMessage =
  | { readonly kind: "start"; readonly control: Int32Array }
  | { readonly kind: "learn"; readonly id: number; readonly job: Job }
  | { readonly kind: "forget"; readonly id: number };

/** Returns once a control word no longer has this value. */
export function awaitChange(control: Int32Array, word: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) {
    if (Atomics.load(control, word) !== value) return;
  }
  Atomics.wait(control, word, value);
}

export function awaitFinished(control: Int32Array, count: number): void {
  for (let finished; (finished = Atomics.load(control, Control.FINISHED)) < count;) {
    awaitChange(control, Control.FINISHED, finished);
  }
}

/** Runs the next chunk and returns true, unless another thread has taken it since `ticket` was read. */
export function claimChunk(control: Int32Array, ticket: number, job: Job, kernel: Kernel): boolean {
  if (Atomics.compareExchange(control, Control.TICKET, ticket, ticket - 1) !== ticket) return false;
  const place = chunkCount(job) - (ticket & UNCLAIMED);
  if (job.order) awaitFinished(control, job.order.waitFor[place]);
  runChunk(job, kernel, place);
  Atomics.add(control, Control.FINISHED, 1);
  Atomics.notify(control, Control.FINISHED);
  return true;
}
