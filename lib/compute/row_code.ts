/** Pieces of a row's code that read the same in JavaScript and in WGSL. `n0`, `n1`, … are the shapes at a point. */
import type { Pass } from "./backend.ts";
import { inputCount } from "./pass_schedule.ts";

export function repeat(count: number, text: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => text(index)).join(separator);
}

/** One coordinate of the position or of a tangent at a quadrature point. */
export function interpolatedInput(pass: Pass, input: number, coordinate: (index: number) => string): string {
  const { dimension, stencil: { width } } = pass;
  const frame = Math.floor(input / dimension);
  return repeat(
    width,
    (node) => `n${frame * width + node} * ${coordinate(node * dimension + input % dimension)}`,
    " + ",
  );
}

/** From the outputs at a point: the sums, and then each derivative chained through the shapes to each node. */
export function chainedOutputs(pass: Pass, outputs: readonly string[]): string[] {
  const { dimension, sums, derivatives, stencil: { width } } = pass;
  const frames = Array.from({ length: pass.quadrature!.rank + 1 }, (_, frame) => frame);
  const chained = derivatives.flatMap((_, which) =>
    Array.from({ length: width * dimension }, (_, coordinate) => {
      const slope = (frame: number): string =>
        outputs[sums.length + which * inputCount(pass) + frame * dimension + coordinate % dimension];
      const terms = frames.filter((frame) => slope(frame) !== "0")
        .map((frame) => `${slope(frame)} * n${frame * width + Math.floor(coordinate / dimension)}`);
      return terms.join(" + ") || "0";
    })
  );
  return [...outputs.slice(0, sums.length), ...chained];
}
