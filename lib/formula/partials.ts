import { apply, call, type ExternalFunction, type Node, type Scalar } from "./graph.ts";
import type { Operation } from "./operations.ts";
import { add, cos, div, less, log, mul, neg, pow, safeInverse, sign, sin, sqrt, square, sub } from "./scalar.ts";

/** The derivatives of a result by each of its arguments. */
type Rule = (result: Scalar, a: Scalar, b: Scalar) => readonly Scalar[];

const CONSTANT: Rule = () => [];

/** √(1 − m sin²φ), the integrand of E(φ | m). */
function ellipticDelta(phi: Scalar, m: Scalar): Scalar {
  return sqrt(sub(1, mul(m, square(sin(phi)))));
}

/** `select` and `gatedMul` are no plain products of an adjoint with a partial; derivative.ts handles them. */
const RULES: Record<Exclude<Operation, "select" | "gatedMul">, Rule> = {
  add: () => [1, 1],
  sub: () => [1, -1],
  mul: (_, a, b) => [b, a],
  div: (result, _, b) => [div(1, b), neg(mul(result, div(1, b)))],
  neg: () => [-1],
  safeInverse: (result) => [neg(square(result))],
  pow: (result, a, b) => [mul(b, pow(a, sub(b, 1))), mul(result, log(a))],
  sqrt: (result) => [mul(0.5, safeInverse(result))],
  abs: (_, a) => [sign(a)],
  sign: CONSTANT,
  floor: CONSTANT,
  ceil: CONSTANT,
  trunc: CONSTANT,
  min: (_, a, b) => [less(a, b), sub(1, less(a, b))],
  max: (_, a, b) => [less(b, a), sub(1, less(b, a))],
  exp: (result) => [result],
  log: (_, a) => [div(1, a)],
  sin: (_, a) => [cos(a)],
  cos: (_, a) => [neg(sin(a))],
  tan: (result) => [add(1, square(result))],
  asin: (_, a) => [safeInverse(sqrt(apply("max", sub(1, square(a)), 0)))],
  acos: (_, a) => [neg(safeInverse(sqrt(apply("max", sub(1, square(a)), 0))))],
  atan: (_, a) => [div(1, add(1, square(a)))],
  atan2: (_, y, x) => {
    const inverse = safeInverse(add(square(x), square(y)));
    return [mul(x, inverse), neg(mul(y, inverse))];
  },
  sinh: (_, a) => [apply("cosh", a)],
  cosh: (_, a) => [apply("sinh", a)],
  tanh: (result) => [sub(1, square(result))],
  asinh: (_, a) => [div(1, sqrt(add(square(a), 1)))],
  acosh: (_, a) => [safeInverse(sqrt(sub(square(a), 1)))],
  atanh: (_, a) => [div(1, sub(1, square(a)))],
  ellipticK: (k, m) => [
    apply("select", m, div(sub(apply("ellipticE", m), mul(sub(1, m), k)), mul(2, m, sub(1, m))), Math.PI / 8),
  ],
  ellipticE: (e, m) => [apply("select", m, div(sub(e, apply("ellipticK", m)), mul(2, m)), -Math.PI / 8)],
  incompleteEllipticF: (f, phi, m) => {
    const delta = ellipticDelta(phi, m);
    const bulk = div(sub(apply("incompleteEllipticE", phi, m), mul(sub(1, m), f)), m);
    const byParameter = div(sub(bulk, div(mul(sin(phi), cos(phi)), delta)), mul(2, sub(1, m)));
    return [div(1, delta), apply("select", m, byParameter, mul(0.25, sub(phi, mul(sin(phi), cos(phi)))))];
  },
  incompleteEllipticE: (e, phi, m) => {
    const byParameter = div(sub(e, apply("incompleteEllipticF", phi, m)), mul(2, m));
    return [ellipticDelta(phi, m), apply("select", m, byParameter, mul(-0.25, sub(phi, mul(sin(phi), cos(phi)))))];
  },
  less: CONSTANT,
  lessOrEqual: CONSTANT,
  equal: CONSTANT,
  frozen: CONSTANT,
};

/** Near the fifth root of the rounding error, which suits a fourth-order difference. */
const DIFFERENCE_STEP = 5e-4;

function centralDifference(callee: ExternalFunction, index: number): ExternalFunction {
  return {
    name: callee.name,
    evaluate(args: readonly number[], element: number): number {
      const step = DIFFERENCE_STEP * Math.max(Math.abs(args[index]), 0.1);
      const at = (steps: number): number => callee.evaluate(args.with(index, args[index] + steps * step), element);
      return (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * step);
    },
  };
}

/** The derivatives of a node by its arguments; missing ones are 0. Not for `select` or `gatedMul`. */
export function partials(node: Node): readonly Scalar[] {
  if (node.op === "call") {
    const { callee, args } = node;
    return args.map((_, index) => call(callee.partial?.(index) ?? centralDifference(callee, index), args));
  }
  return RULES[node.op as keyof typeof RULES](node, node.args[0], node.args[1]);
}
