import { gradient } from "../formula/derivative.ts";
import { type Schedule, schedule } from "../formula/schedule.ts";
import type { Pass } from "./backend.ts";

/** How many inputs the formulas of a pass have. */
export function inputCount({ stencil, quadrature, dimension }: Pass): number {
  return (quadrature ? quadrature.rank + 1 : stencil.width) * dimension;
}

/** The code that every backend runs for one row. Its outputs are the sums, then each derivative by each input. */
export function schedulePass(pass: Pass): Schedule {
  return schedule([
    ...pass.sums.map((sum) => sum.value),
    ...pass.derivatives.flatMap(({ potential }) => gradient(potential, inputCount(pass))),
  ]);
}
