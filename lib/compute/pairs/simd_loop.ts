/** The inner loop of a pair pass in WebAssembly. Each lane holds a row, so it rounds exactly as the scalar loop does. */
import {
  advance,
  type Expression,
  f64,
  f64x2,
  i32,
  type Local,
  repeatWhile,
  type Statement,
} from "../../base/wasm/instructions.ts";
import { compileModule, defineFunction, type FunctionBody, type Scope } from "../../base/wasm/module.ts";
import type { Node, Scalar } from "../../formula/graph.ts";
import type { Schedule } from "../../formula/schedule.ts";
import type { PairPass } from "./pair_pass.ts";

type Lanes = Expression<"f64x2">;

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const { constant, select, less, equal } = f64x2;

const ifZero = (test: Lanes, then: Lanes, otherwise: Lanes): Lanes => select(equal(test, constant(0)), then, otherwise);
const truth = (mask: Lanes): Lanes => select(mask, constant(1), constant(0));

const INSTRUCTIONS: Partial<Record<Node["op"], (a: Lanes, b: Lanes, c: Lanes) => Lanes>> = {
  add: f64x2.add,
  sub: f64x2.subtract,
  mul: f64x2.multiply,
  div: f64x2.divide,
  neg: f64x2.negate,
  sqrt: f64x2.sqrt,
  abs: f64x2.abs,
  gatedMul: (a, b) => ifZero(a, constant(0), f64x2.multiply(a, b)),
  safeInverse: (a) => ifZero(a, constant(0), f64x2.divide(constant(1), a)),
  sign: (a) => select(less(a, constant(0)), constant(-1), truth(less(constant(0), a))),
  min: (a, b) => select(less(a, b), a, b),
  max: (a, b) => select(less(b, a), a, b),
  less: (a, b) => truth(less(a, b)),
  lessOrEqual: (a, b) => select(less(a, b), constant(1), truth(equal(a, b))),
  equal: (a, b) => truth(equal(a, b)),
  select: (condition, a, b) => ifZero(condition, b, a),
  frozen: (a) => a,
};

/** Why there is no SIMD loop for these steps, if there is none. */
export function simdObstacle({ steps }: Schedule): string | undefined {
  const step = steps.find(({ op }) => op !== "input" && op !== "datum" && !INSTRUCTIONS[op]);
  return step && (step.op === "call" ? `it calls ${step.callee.name}` : `SIMD has no ${step.op}`);
}

function writeLoop(scope: Scope, { rows, partners, takesLeast }: PairPass, plan: Schedule): FunctionBody {
  const places = Array.from({ length: 6 }, () => scope.parameter("i32"));
  const [firstRow, secondRow, firstTotals, secondTotals, partner, end] = places;
  const loadBoth = (first: Local<"i32">, second: Local<"i32">, index: number): Lanes =>
    f64x2.withLane(f64x2.loadSplat(first, index * BYTES), 1, f64.load(second, index * BYTES));

  const locals = new Map<Scalar, Local<"f64x2">>();
  const beforeLoop: Statement[] = places.map((place) => place.set(i32.multiply(place, i32.constant(BYTES))));
  const lanesOf = (scalar: Scalar): Lanes => {
    if (typeof scalar === "number" && !locals.has(scalar)) {
      locals.set(scalar, scope.local("f64x2"));
      beforeLoop.push(locals.get(scalar)!.set(f64x2.splat(f64.constant(scalar))));
    }
    return locals.get(scalar)!;
  };
  const expression = (step: Node): Lanes => {
    if (step.op === "datum") return f64x2.loadSplat(i32.constant(0), plan.data.indexOf(step.datum) * BYTES);
    if (step.op !== "input") return INSTRUCTIONS[step.op]!(...step.args.map(lanesOf) as [Lanes, Lanes, Lanes]);
    if (step.index < rows.width) return loadBoth(firstRow, secondRow, step.index);
    return f64x2.loadSplat(partner, (step.index - rows.width) * BYTES);
  };

  const inLoop: Statement[] = [];
  const varying = new Set<Scalar>();
  for (const step of plan.steps) {
    if (step.op === "input" ? step.index >= rows.width : step.args.some((arg) => varying.has(arg))) varying.add(step);
    const local = scope.local("f64x2");
    (varying.has(step) ? inLoop : beforeLoop).push(local.set(expression(step)));
    locals.set(step, local);
  }

  const gathered = (total: Lanes, term: Scalar): Lanes => {
    if (takesLeast) return select(less(lanesOf(term), total), lanesOf(term), total);
    const isNegated = typeof term !== "number" && term.op === "neg";
    return isNegated ? f64x2.subtract(total, lanesOf(term.args[0])) : f64x2.add(total, lanesOf(term));
  };
  const afterLoop = plan.outputs.flatMap((output, i) => {
    const total = scope.local("f64x2");
    beforeLoop.push(total.set(loadBoth(firstTotals, secondTotals, i)));
    inLoop.push(total.set(gathered(total, output)));
    return [
      f64.store(firstTotals, f64x2.lane(total, 0), i * BYTES),
      f64.store(secondTotals, f64x2.lane(total, 1), i * BYTES),
    ];
  });
  const loop = repeatWhile(i32.less(partner, end), [...inLoop, advance(partner, partners.width * BYTES)]);
  return { statements: [...beforeLoop, loop, ...afterLoop] };
}

/** A module on shared memory whose export `accumulate` is an `InnerLoop`. */
export function simdLoop(pass: PairPass, plan: Schedule): WebAssembly.Module {
  return compileModule({ accumulate: defineFunction((scope) => writeLoop(scope, pass, plan)) }, true);
}
