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

addEventListener("message", (event) => {
  const message = (event as MessageEvent<PoolMessage>).data;
  if (message.kind === "start") control = message.control;
  else if (message.kind === "forget") jobs.delete(message.id);
  else {
    jobs.set(message.id, { job: message.job, kernel: kernelOf(message.job) });
    serve();
  }
});
