/** The operators that can fail. Their messages carry Evolver's error numbers. */
import { LamellaError } from "../../base/errors.ts";

/** Throws the error for an argument outside a function's domain. */
export function domainError(cause: string, code: number): never {
  throw new LamellaError(cause, { code });
}

/** `a / b` */
export function divide(a: number, b: number): number {
  return b === 0 ? domainError("Division by zero.", 1258) : a / b;
}

/** `a % b`, which has the sign of `b`. */
export function modulo(a: number, b: number): number {
  return b === 0 ? domainError("The modulus is zero.", 1260) : a - Math.floor(a / b) * b;
}

/** `a imod b` */
export function integerModulo(a: number, b: number): number {
  return modulo(Math.floor(a), Math.floor(b));
}

/** `a idiv b`. Adding 0 turns -0 into the 0 that integer division gives. */
export function integerDivide(a: number, b: number): number {
  return Math.trunc(divide(Math.trunc(a), Math.trunc(b))) + 0;
}

/** `a ^ 2` */
export function square(a: number): number {
  return a * a;
}

/** `base ^ exponent` */
export function power(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) domainError("Division by zero: a negative power of 0.", 2560);
  if (base < 0 && !Number.isInteger(exponent)) domainError(`A fractional power of a negative number, ${base}.`, 2060);
  return base ** exponent;
}
