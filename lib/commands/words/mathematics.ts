/** The mathematical functions. */
import { LamellaError } from "../../base/errors.ts";
import { OPERATIONS } from "../../formula/operations.ts";
import { invertSmall } from "../../linalg/small_matrix.ts";
import type { Symmetry } from "../../model/symmetry.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";
import { domainError, power, square } from "../runtime/arithmetic.ts";
import { multiplyArrays } from "../runtime/array_operations.ts";
import type { NumberArray } from "../runtime/script_array.ts";

/** A root of a number this little below 0 is taken for rounding, and gives 0. */
const ROOT_TOLERANCE = 1e-13;
const NOT_SQUARE = 3217;

const pureCommand: typeof command = (entry) => command({ ...entry, keepsMesh: true });

function ofOne(name: string, help: string, apply: (x: number) => number): LanguageWord {
  return pureCommand({
    name,
    help: `${name}(x): ${help}`,
    takes: ["number"],
    returns: "number",
    run: (_, x) => apply(x),
  });
}

function ofTwo(name: string, usage: string, apply: (a: number, b: number) => number): LanguageWord {
  return pureCommand({
    name,
    help: name + usage,
    takes: ["number", "number"],
    returns: "number",
    run: (_, a, b) => apply(a, b),
  });
}

function outside(name: string, x: number, code: number): never {
  return domainError(`${name} has no value at ${x}.`, code);
}

function squareRoot(x: number): number {
  return x < 0 ? x > -ROOT_TOLERANCE ? 0 : outside("sqrt", x, 1263) : Math.sqrt(x);
}

function inverseOf({ sizes, values }: NumberArray): { inverse: NumberArray; determinant: number } {
  if (sizes.length !== 2 || sizes[0] !== sizes[1]) {
    throw new LamellaError("A square matrix is needed.", { code: NOT_SQUARE });
  }
  const entries = Float64Array.from(values);
  return { determinant: invertSmall(entries, sizes[0]), inverse: { type: "real", sizes, values: entries } };
}

function symmetryOf({ surface }: Engine): Symmetry {
  if (!surface.symmetry) throw new LamellaError("Wraps need a torus or a symmetry group.");
  return surface.symmetry;
}

/** Functions of numbers, matrices and wraps. */
export const MATHEMATICS_WORDS: readonly LanguageWord[] = [
  ofOne("abs", "the absolute value.", Math.abs),
  ofOne("sqr", "the square.", square),
  ofOne("sqrt", "the square root.", squareRoot),
  ofOne("floor", "the nearest whole number that is not above x.", Math.floor),
  ofOne("ceil", "the nearest whole number that is not below x.", Math.ceil),
  ofOne("exp", "e to the power x.", Math.exp),
  ofOne("log", "the natural logarithm.", (x) => x <= 0 ? outside("log", x, 1264) : Math.log(x)),
  ofOne("sin", "the sine of x radians.", Math.sin),
  ofOne("cos", "the cosine of x radians.", Math.cos),
  ofOne("tan", "the tangent of x radians.", Math.tan),
  ofOne("asin", "the inverse sine, with x held between -1 and 1.", OPERATIONS.asin),
  ofOne("acos", "the inverse cosine, with x held between -1 and 1.", OPERATIONS.acos),
  ofOne("atan", "the inverse tangent.", Math.atan),
  ofOne("sinh", "the hyperbolic sine.", Math.sinh),
  ofOne("cosh", "the hyperbolic cosine.", Math.cosh),
  ofOne("tanh", "the hyperbolic tangent.", Math.tanh),
  ofOne("asinh", "the inverse hyperbolic sine.", Math.asinh),
  ofOne("acosh", "the inverse hyperbolic cosine.", (x) => x < 1 ? outside("acosh", x, 2557) : Math.acosh(x)),
  ofOne(
    "atanh",
    "the inverse hyperbolic tangent.",
    (x) => Math.abs(x) >= 1 ? outside("atanh", x, 2559) : Math.atanh(x),
  ),
  ofOne(
    "elliptick",
    "the complete elliptic integral of the first kind, with parameter x.",
    (x) => x >= 1 ? outside("ellipticK", x, 2422) : OPERATIONS.ellipticK(x),
  ),
  ofOne(
    "elliptice",
    "the complete elliptic integral of the second kind, with parameter x.",
    (x) => x > 1 ? outside("ellipticE", x, 2423) : OPERATIONS.ellipticE(x),
  ),
  ofTwo("incompleteellipticf", "(phi, m): the elliptic integral of the first kind.", OPERATIONS.incompleteEllipticF),
  ofTwo("incompleteelliptice", "(phi, m): the elliptic integral of the second kind.", OPERATIONS.incompleteEllipticE),
  ofTwo("atan2", "(y, x): the angle of the point (x, y), from -pi to pi.", Math.atan2),
  ofTwo("pow", "(x, y): x to the power y.", power),
  ofTwo("minimum", "(a, b): the lesser of two numbers.", OPERATIONS.min),
  ofTwo("maximum", "(a, b): the greater of two numbers.", OPERATIONS.max),
  pureCommand({
    name: "matrix_multiply",
    help: "matrix_multiply(a, b, c): stores the product of a and b in c, as c := a*b does.",
    takes: ["array", "array", "target"],
    run: (_, left, right, store) => store(multiplyArrays(left, right)),
  }),
  pureCommand({
    name: "matrix_inverse",
    help: "matrix_inverse(a, b): stores the inverse of a in b and gives 1, or gives 0 if a is singular.",
    takes: ["array", "target"],
    returns: "number",
    run(_, matrix, store): number {
      const { inverse, determinant } = inverseOf(matrix);
      if (determinant !== 0) store(inverse);
      return Number(determinant !== 0);
    },
  }),
  pureCommand({
    name: "matrix_determinant",
    help: "matrix_determinant(a): the determinant of a square matrix.",
    takes: ["array"],
    returns: "number",
    run: (_, matrix) => inverseOf(matrix).determinant,
  }),
  pureCommand({
    name: "wrap_inverse",
    help: "wrap_inverse(w): the inverse of an element of the symmetry group.",
    takes: ["number"],
    returns: "number",
    run: (engine, wrap) => symmetryOf(engine).inverse(wrap | 0),
  }),
  pureCommand({
    name: "wrap_compose",
    help: "wrap_compose(v, w): the product of two elements of the symmetry group.",
    takes: ["number", "number"],
    returns: "number",
    run: (engine, first, second) => symmetryOf(engine).compose(first | 0, second | 0),
  }),
];
