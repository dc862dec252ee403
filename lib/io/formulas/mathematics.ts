/** The language's operators and mathematical functions, on symbolic numbers. */
import { apply, type Scalar } from "../../formula/graph.ts";
import type { Operation } from "../../formula/operations.ts";
import {
  add,
  div,
  equal,
  floor,
  less,
  lessOrEqual,
  max,
  min,
  mul,
  pow,
  select,
  square,
  sub,
} from "../../formula/scalar.ts";
import type { BinaryOperator } from "../../syntax/expression_tree.ts";

export function not(a: Scalar): Scalar {
  return equal(a, 0);
}

function modulo(a: Scalar, b: Scalar): Scalar {
  return sub(a, mul(floor(div(a, b)), b));
}

function truncate(a: Scalar): Scalar {
  return apply("trunc", a);
}

/** Every binary operator on numbers; `dot_product` takes arrays. */
export const OPERATORS: Readonly<Record<Exclude<BinaryOperator, "dot_product">, (a: Scalar, b: Scalar) => Scalar>> = {
  "+": add,
  "-": sub,
  "*": mul,
  "/": div,
  "^": pow,
  "%": modulo,
  imod: (a, b) => modulo(floor(a), floor(b)),
  idiv: (a, b) => truncate(div(truncate(a), truncate(b))),
  "==": equal,
  "!=": (a, b) => not(equal(a, b)),
  "<": less,
  "<=": lessOrEqual,
  ">": (a, b) => less(b, a),
  ">=": (a, b) => lessOrEqual(b, a),
  "&&": (a, b) => select(a, not(not(b)), 0),
  "||": (a, b) => select(a, 1, not(not(b))),
};

/** A function that the expression graph can differentiate. */
export interface MathFunction {
  readonly arity: number;
  readonly record: (...args: Scalar[]) => Scalar;
}

function operations(arity: number, names: string): [string, MathFunction][] {
  return (names.split(" ") as Operation[])
    .map((name) => [name.toLowerCase(), { arity, record: (...args) => apply(name, ...args) }]);
}

/** By lower-case name. */
export const MATH_FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map([
  ...operations(1, "sqrt abs floor ceil exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"),
  ...operations(1, "ellipticK ellipticE"),
  ...operations(2, "atan2 incompleteEllipticF incompleteEllipticE"),
  ["sqr", { arity: 1, record: square }],
  ["pow", { arity: 2, record: pow }],
  ["minimum", { arity: 2, record: min }],
  ["maximum", { arity: 2, record: max }],
]);
