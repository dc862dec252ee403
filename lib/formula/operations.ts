import { ellipticE, ellipticK, incompleteEllipticE, incompleteEllipticF } from "./elliptic.ts";

function clampToUnit(x: number): number {
  return x > 1 ? 1 : x < -1 ? -1 : x;
}

/** What each operation of an expression graph does to numbers. Truth is 1, and anything but 0 is true. */
export const OPERATIONS = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  neg: (a: number): number => -a,
  /** A product that is 0 whenever `a` is, even if `b` is not finite. */
  gatedMul: (a: number, b: number): number => a === 0 ? 0 : a * b,
  /** 1/a, or 0 at 0: a degenerate element has no force. */
  safeInverse: (a: number): number => a === 0 ? 0 : 1 / a,
  pow: Math.pow,
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  min: (a: number, b: number): number => a < b ? a : b,
  max: (a: number, b: number): number => a > b ? a : b,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: (a: number): number => Math.asin(clampToUnit(a)),
  acos: (a: number): number => Math.acos(clampToUnit(a)),
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  ellipticK,
  ellipticE,
  incompleteEllipticF,
  incompleteEllipticE,
  less: (a: number, b: number): number => a < b ? 1 : 0,
  lessOrEqual: (a: number, b: number): number => a <= b ? 1 : 0,
  equal: (a: number, b: number): number => a === b ? 1 : 0,
  select: (condition: number, a: number, b: number): number => condition !== 0 ? a : b,
  /** Its argument, held constant under differentiation. */
  frozen: (a: number): number => a,
} as const;

export type Operation = keyof typeof OPERATIONS;
