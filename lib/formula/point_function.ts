import { compileSource, emitJs } from "./emit_js.ts";
import type { Datum, ExternalFunction, Scalar } from "./graph.ts";
import { schedule } from "./schedule.ts";

/**
 * Evaluates formulas at one point, whose inputs start at `point[offset]`, and reads their data afresh.
 * The array that it returns is overwritten by its next call.
 */
export type PointFunction = (point: Float64Array, offset: number, element: number) => Float64Array;

type Factory = (data: readonly Datum[], callees: readonly ExternalFunction[], results: Float64Array) => PointFunction;

export function compilePointFunction(formulas: readonly Scalar[]): PointFunction {
  const plan = schedule(formulas);
  const { statements, outputs } = emitJs(plan, {
    input: (index) => `point[offset + ${index}]`,
    datum: (_, position) => `data[${position}].read(element)`,
    element: "element",
  });
  const source = `(data, callees, results) => (point, offset, element) => {
${statements.once}${statements.element}${statements.input}
${outputs.map((output, i) => `results[${i}] = ${output};`).join("\n")}
return results;
}`;
  return compileSource<Factory>(source)(plan.data, plan.callees, new Float64Array(outputs.length));
}
