/** A thread of the pool. It returns to its event loop only to learn a job that it has not seen. */
import { type Job, type Kernel, kernelOf } from "./job.ts";
import { awaitChange, claimChunk, Control, type PoolMessage, UNCLAIMED } from "./pool_protocol.ts";

const jobs = new Map<number, { job: Job; kernel: Kernel }>();
let control: Int32Array;

function serve(): void {
  for (;;) {
    const ticket = Atomics.load(control, Control.TICKET);
    if ((ticket & UNCLAIMED) === 0) {
      awaitChange(control, Control.TICKET, ticket);
      continue;
    }
    const known = jobs.get(Atomics.load(control, Control.JOB));
    if (!known) return;
    claimChunk(control, ticket, known.job, known.kernel);
  }
}

function obey(message: PoolMessage): void {
  if (message.kind === "start") Atomics.add(control = message.control, Control.STARTED, 1);
  else if (message.kind === "forget") jobs.delete(message.id);
  else {
    jobs.set(message.id, { job: message.job, kernel: kernelOf(message.job) });
    serve();
  }
}

addEventListener("message", (event) => {
  try {
    obey((event as MessageEvent<PoolMessage>).data);
  } catch {
    // The main thread does the work again, and so meets any error that is not this thread's own.
    Atomics.store(control, Control.FAILED, 1);
  }
});
