/** Arithmetic on symbolic numbers. Zeros and ones vanish as a formula is recorded, which keeps derivatives short. */
import { apply, type Node, type Scalar } from "./graph.ts";
import type { Operation } from "./operations.ts";

/** Larger powers go to `Math.pow`; smaller ones are faster as products. */
const LARGEST_UNROLLED_POWER = 16;

function isNegation(a: Scalar): a is Node & { op: "neg" } {
  return typeof a !== "number" && a.op === "neg";
}

export function neg(a: Scalar): Scalar {
  if (a === 0) return 0;
  return isNegation(a) ? a.args[0] : apply("neg", a);
}

function addTwo(a: Scalar, b: Scalar): Scalar {
  if (a === 0) return b;
  if (b === 0) return a;
  if (isNegation(b)) return sub(a, b.args[0]);
  if (isNegation(a)) return sub(b, a.args[0]);
  return apply("add", a, b);
}

export function add(...terms: Scalar[]): Scalar {
  return sum(terms);
}

export function sum(terms: readonly Scalar[]): Scalar {
  return terms.reduce(addTwo, 0);
}

export function sub(a: Scalar, b: Scalar): Scalar {
  if (b === 0) return a;
  if (a === 0) return neg(b);
  if (isNegation(b)) return addTwo(a, b.args[0]);
  if (isNegation(a)) return neg(addTwo(a.args[0], b));
  return apply("sub", a, b);
}

function mulTwo(a: Scalar, b: Scalar): Scalar {
  if (typeof b === "number" && typeof a !== "number") return mulTwo(b, a);
  if (a === 0 || b === 0) return 0;
  if (a === 1) return b;
  if (a === -1) return neg(b);
  if (isNegation(a)) return neg(mulTwo(a.args[0], b));
  if (isNegation(b)) return neg(mulTwo(a, b.args[0]));
  if (typeof a === "number" && typeof b !== "number" && b.op === "mul" && typeof b.args[0] === "number") {
    return mulTwo(a * b.args[0], b.args[1]);
  }
  return apply("mul", a, b);
}

export function mul(...factors: Scalar[]): Scalar {
  return factors.reduce(mulTwo, 1);
}

export function div(a: Scalar, b: Scalar): Scalar {
  if (b === 1 || (a === 0 && b !== 0)) return a;
  return apply("div", a, b);
}

export function square(a: Scalar): Scalar {
  return mulTwo(a, a);
}

export function pow(base: Scalar, exponent: Scalar): Scalar {
  const unrolls = typeof exponent === "number" && typeof base !== "number" && Number.isInteger(2 * exponent) &&
    Math.abs(exponent) <= LARGEST_UNROLLED_POWER;
  if (!unrolls) return apply("pow", base, exponent);
  if (exponent < 0) return div(1, pow(base, -exponent));
  if (exponent === 0) return 1;
  if (!Number.isInteger(exponent)) return mulTwo(pow(base, exponent - 0.5), sqrt(base));
  return exponent % 2 === 1 ? mulTwo(base, pow(base, exponent - 1)) : square(pow(base, exponent / 2));
}

/** `whenTrue` if the condition is not 0, else `whenFalse`. The other branch may be NaN without harm. */
export function select(condition: Scalar, whenTrue: Scalar, whenFalse: Scalar): Scalar {
  if (typeof condition === "number") return condition !== 0 ? whenTrue : whenFalse;
  return whenTrue === whenFalse ? whenTrue : apply("select", condition, whenTrue, whenFalse);
}

function unary(op: Operation): (a: Scalar) => Scalar {
  return (a) => apply(op, a);
}

function binary(op: Operation): (a: Scalar, b: Scalar) => Scalar {
  return (a, b) => apply(op, a, b);
}

/** Its derivative at 0 is taken as 0. */
export const sqrt = unary("sqrt");
/** 1/a, or 0 at 0. */
export const safeInverse = unary("safeInverse");
/** Its argument, held constant under differentiation. */
export const frozen = unary("frozen");
export const abs = unary("abs");
export const sign = unary("sign");
export const floor = unary("floor");
export const exp = unary("exp");
export const log = unary("log");
export const sin = unary("sin");
export const cos = unary("cos");
export const tan = unary("tan");
export const asin = unary("asin");
export const acos = unary("acos");
export const atan = unary("atan");
export const atan2 = binary("atan2");
export const min = binary("min");
export const max = binary("max");
export const less = binary("less");
export const lessOrEqual = binary("lessOrEqual");
export const equal = binary("equal");
