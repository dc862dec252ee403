import { gradient } from "../formula/derivative.ts";
import { inputs, type Scalar } from "../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../formula/point_function.ts";
import type { Vector } from "../formula/vector.ts";
import type { GeometricKind } from "../mesh/mesh.ts";

/** What the names in a user's formula stand for, at the place where it is used. */
export interface FormulaSite {
  /** The kind of element whose attributes the formula may read, through `perElement` data. */
  readonly kind?: GeometricKind;
  /** x1, x2, …; general integrands continue past the dimension of space with the tangent or normal. */
  readonly coordinates?: Vector;
  /** p1, p2, … in a boundary's formulas. Elsewhere those names are attributes of the vertex. */
  readonly parameters?: Vector;
  /** In a function quantity, the value of the method instance of that number. Elsewhere it is a datum. */
  readonly instanceValue?: (instance: number) => Scalar;
}

/** An expression from a datafile that is kept and evaluated again: a constraint, an integrand, a period. */
export interface UserFormula {
  /** As a dump prints it. */
  readonly text: string;
  /** Records the expression's graph. Variables become data, so the graph stays right when they change. */
  trace(site: FormulaSite): Scalar;
}

const NO_POINT = new Float64Array(0);
const constants = new WeakMap<UserFormula, PointFunction>();
const fields = new WeakMap<UserFormula, PointFunction>();

/** The present value of a formula that depends on no position. */
export function evaluateConstant(formula: UserFormula): number {
  if (!constants.has(formula)) constants.set(formula, compilePointFunction([formula.trace({})]));
  return constants.get(formula)!(NO_POINT, 0, 0)[0];
}

/** A function of a vertex's position that gives the formula's value, followed by its gradient. */
export function vertexField(formula: UserFormula, dimension: number): PointFunction {
  let field = fields.get(formula);
  if (!field) {
    const value = formula.trace({ kind: "vertex", coordinates: inputs(dimension) });
    field = compilePointFunction([value, ...gradient(value, dimension)]);
    fields.set(formula, field);
  }
  return field;
}
