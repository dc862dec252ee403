/** A pool worker that a test can kill. Its first message brings a countdown of chunks, and how it is to die. */
import { Control } from "../../lib/compute/pool_protocol.ts";
import "../../lib/compute/pool_worker.ts";

let plan: { countdown: Int32Array; fault: "throws" | "stops" };
const { add, compareExchange } = Atomics;
const { min } = Math;
let isDoomed = false;

// It has to hear of the plan before the pool's own listener starts to serve.
addEventListener("message", ({ data }: MessageEvent) => plan ??= data.plan, { capture: true });

Atomics.compareExchange = (array, word, expected, value) => {
  const found = compareExchange(array, word, expected, value);
  isDoomed ||= found === expected && Atomics.sub(plan.countdown, 0, 1) === 1;
  return found;
};

// Passes, pair sums and factorisations all call this as they go, so the error comes in the middle of a chunk.
let calls = 0;
Math.min = (...values) => {
  if (isDoomed && plan.fault === "throws" && ++calls >= 2) throw new Error("This worker has a fault.");
  return min(...values);
};

// Here the chunk has written everything, and does not yet count as finished.
Atomics.add = (array, word, amount) => {
  while (isDoomed && plan.fault === "stops" && word === Control.FINISHED) Atomics.wait(plan.countdown, 1, 0, 10);
  return add(array, word, amount);
};
