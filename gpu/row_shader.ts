import { repeat } from "../lib/base/repeat.ts";
import type { Pass } from "../lib/compute/backend.ts";
import { inputCount } from "../lib/compute/pass_schedule.ts";
import type { Datum } from "../lib/formula/graph.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import { emitWgsl } from "./emit_wgsl.ts";
import type { Precision } from "./protocol.ts";

/** One coordinate of the position or of a tangent at a quadrature point, where the shapes are `n0`, `n1`, … */
function interpolatedInput(pass: Pass, input: number, coordinate: (index: number) => string): string {
  const { dimension, stencil: { width } } = pass;
  const frame = Math.floor(input / dimension);
  return repeat(
    width,
    (node) => `n${frame * width + node} * ${coordinate(node * dimension + input % dimension)}`,
    " + ",
  );
}

/** From the outputs at a point: the sums, and then each derivative chained through the shapes to each node. */
function chainedOutputs(pass: Pass, outputs: readonly string[]): string[] {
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

/** How many numbers a row writes: its sums, and then each derivative by each coordinate of each node. */
export function outputsPerRow({ sums, derivatives, stencil, dimension }: Pass): number {
  return sums.length + derivatives.length * stencil.width * dimension;
}

/**
 * Loads each coordinate as `x`. In f32 a position is a pair of floats that add up to it, so that differences of nearby
 * points, from which lengths and areas come, keep their digits.
 */
function loadNodes({ stencil: { width }, dimension }: Pass, precision: Precision): string {
  return repeat(width * dimension, (i) => {
    const at = `slots[item * ${width}u + ${Math.floor(i / dimension)}u] * ${dimension}u + ${i % dimension}u`;
    return precision === "f64" ? `let x${i} = positions[${at}];` : `let p${i} = positions[${at}]; let x${i} = p${i}.x;`;
  });
}

/**
 * The code that evaluates row `item`. Its buffers are the `positions`, the `slots`, the `numbers` (the shared data, and
 * then any quadrature's weights and shapes), the `columns` of each row's data, and the rows' `outputs`.
 */
export function rowCode(pass: Pass, plan: Schedule, precision: Precision): string {
  const { quadrature, dimension, sums, stencil: { width } } = pass;
  const [columns, uniforms] = [true, false].map((kind) => plan.data.filter((datum) => datum.perElement === kind));
  const difference = (i: number, j: number): string =>
    precision === "f64" ? `(x${i} - x${j})` : `((p${i}.x - p${j}.x) + (p${i}.y - p${j}.y))`;
  const code = emitWgsl(plan, {
    input: (index) => `${quadrature ? "u" : "x"}${index}`,
    difference: quadrature ? undefined : difference,
    datum: (datum: Datum) =>
      datum.perElement ? `columns[${columns.indexOf(datum)}u * rows + item]` : `numbers[${uniforms.indexOf(datum)}]`,
  });
  let statements = code.varying;
  let outputs = code.outputs;
  if (quadrature) {
    const points = quadrature.weights.length;
    const shapesPerPoint = (quadrature.rank + 1) * width;
    const increments = chainedOutputs(pass, outputs);
    // The derivatives of the shape functions add up to 0, so a tangent may be taken from differences.
    const coordinate = (input: number) => (i: number): string =>
      input < dimension ? `x${i}` : difference(i, i % dimension);
    statements = `${repeat(increments.length, (i) => `var a${i} = real(0.0);`)}
for (var point = 0u; point < ${points}u; point++) {
let weight = numbers[${uniforms.length}u + point];
${repeat(shapesPerPoint, (i) => `let n${i} = numbers[${uniforms.length + points + i}u + point * ${shapesPerPoint}u];`)}
${repeat(inputCount(pass), (input) => `let u${input} = ${interpolatedInput(pass, input, coordinate(input))};`)}
${statements}
${repeat(increments.length, (i) => `a${i} += weight * (${increments[i]});`)}
}`;
    outputs = increments.map((_, i) => `a${i}`);
  }
  const write = (i: number): string =>
    `outputs[item * ${outputs.length}u + ${i}u] = ${sums[i]?.absolute ? `abs(${outputs[i]})` : outputs[i]};`;
  return `let rows = arrayLength(&slots) / ${width}u;
${loadNodes(pass, precision)}
${code.fixed}${statements}
${repeat(outputs.length, write)}`;
}
