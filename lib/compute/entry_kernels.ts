/**
 * Kernels that take the entries of some arrays one by one. Their buffers are those arrays, a factor, and the parts.
 *
 * A loop that changes an array in place cannot be run twice, so it records how far it has come, and after the loss of
 * a worker goes on from there. A thread can be stopped only between two rounds of a loop.
 */
import { advance, f64, f64x2, i32, repeatWhile, when } from "../base/wasm/instructions.ts";
import type { FunctionBody, Scope } from "../base/wasm/module.ts";
import { emitJs } from "../formula/emit_js.ts";
import { inputs, type Scalar, uniform } from "../formula/graph.ts";
import { type Schedule, schedule } from "../formula/schedule.ts";
import { type ArenaProgram, kernelModule, type KernelParameters } from "./simd/arena_program.ts";
import { LaneCode } from "./simd/lane_code.ts";
import { withBuffers } from "./staged_code.ts";

/** Each chunk's part is a cache line of its own, which starts with its sum and then its progress. */
export const PART_LENGTH = 8;
const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

/** What is done with the entries at one place. */
export interface EntryFormula {
  readonly name: string;
  /** The values are added up. Otherwise they are stored in the first array. */
  readonly isSum?: boolean;
  value(entries: readonly Scalar[], factor: Scalar): Scalar;
}

function javaScriptLoop({ name, isSum }: EntryFormula, plan: Schedule, arrayCount: number): string {
  const parts = `b${arrayCount + 1}`;
  const { statements, outputs: [value] } = emitJs(plan, {
    input: (array) => `b${array}[at]`,
    datum: () => `b${arrayCount}[0]`,
    element: "",
  });
  const body = `const part = chunk * ${PART_LENGTH}; let sum = 0; ${statements.once}
for (let at = from + ${parts}[part + 1] | 0; at < to; at++) {
${statements.input} ${
    isSum ? `${parts}[part] = sum += ${value};` : `b0[at] = ${value}; ${parts}[part + 1] = at + 1 - from;`
  } }`;
  return `function ${name}(buffers, from, to, chunk) { ${withBuffers(body)} }`;
}

/** It adds in the same order as the JavaScript. */
function simdLoop(scope: Scope, parameters: KernelParameters, { isSum }: EntryFormula, plan: Schedule): FunctionBody {
  const { from, to, chunk, addresses } = parameters;
  const [factor, parts] = addresses.slice(-2);
  const [at, part, sum] = [scope.local("i32"), scope.local("i32"), scope.local("f64")];
  const code = new LaneCode(scope, plan, {
    varies: (leaf) => leaf.op === "input",
    read: (leaf) => leaf.op === "input" ? f64x2.load(i32.add(addresses[leaf.index], at)) : f64x2.loadSplat(factor),
  });
  const [value, out] = [code.of(plan.outputs[0]), i32.add(addresses[0], at)];
  const [addFirst, addSecond] = ([0, 1] as const).map((lane) => sum.set(f64.add(sum, f64x2.lane(value, lane))));
  const progress = i32.store(part, i32.subtract(at, from), DOUBLE);
  const takeTwo = [...isSum ? [addFirst, addSecond] : [f64x2.store(out, value)], advance(at, 2 * DOUBLE)];
  const takeOne = [isSum ? addFirst : f64.store(out, f64x2.lane(value, 0)), advance(at, DOUBLE)];
  const recorded = isSum ? [] : [progress];
  return {
    statements: [
      ...[from, to].map((bound) => bound.set(i32.scaled(bound, DOUBLE))),
      part.set(i32.add(parts, i32.scaled(chunk, PART_LENGTH * DOUBLE))),
      at.set(i32.add(from, i32.load(part, DOUBLE))),
      ...code.beforeLoop,
      repeatWhile(i32.less(i32.add(at, i32.constant(DOUBLE)), to), [...code.inLoop, ...takeTwo, ...recorded]),
      when(i32.less(at, to), [...code.inLoop, ...takeOne, ...recorded]),
      f64.store(part, sum),
    ],
  };
}

/** In WebAssembly if the buffers' memory is given. */
export function entryKernel(
  formula: EntryFormula,
  arrayCount: number,
  memory?: WebAssembly.Memory,
): string | ArenaProgram {
  const plan = schedule([formula.value(inputs(arrayCount), uniform("factor", () => 0))]);
  if (!memory) return javaScriptLoop(formula, plan, arrayCount);
  const module = kernelModule(
    formula.name,
    arrayCount + 2,
    (scope, parameters) => simdLoop(scope, parameters, formula, plan),
  );
  return { module, memory };
}
