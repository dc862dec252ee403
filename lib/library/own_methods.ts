import { LamellaError } from "../base/errors.ts";
import { type Scalar, uniform } from "../formula/graph.ts";
import type { Vector } from "../formula/vector.ts";
import { findMethod } from "../methods/catalog.ts";
import { cellMethod } from "../methods/cell_method.ts";
import { attributeOf } from "../methods/element_data.ts";
import type { Method, MethodScope } from "../methods/method.ts";
import { methodError } from "../methods/requirements.ts";

/** What a method's formula can read beside positions. */
export interface MethodInputs {
  /** A variable of the datafile or a script. The formula follows its changes. */
  parameter(name: string): Scalar;
  /** An extra attribute of the element, or one entry of an array of them, counted from 0. */
  attribute(name: string, entry?: number): Scalar;
}

/**
 * A new named method: a number for each vertex, edge or facet. Its formula is called once, with symbolic positions,
 * and must use the functions of `formula` in place of arithmetic. Gradient, Hessian and GPU kernel follow from that.
 */
export interface MethodDefinition {
  /** What datafiles and commands call it. */
  readonly name: string;
  readonly element: "vertex" | "edge" | "facet";
  /** The value on a straight element, from its corners. */
  value?(corners: readonly Vector[], inputs: MethodInputs): Scalar;
  /**
   * Or a density to integrate over an edge or facet of any order. It is per unit of the parallelogram on the tangents,
   * so that `spannedMeasure(tangents)` gives length or area.
   */
  density?(position: Vector, tangents: readonly Vector[], inputs: MethodInputs): Scalar;
  /** Whether reversing an element changes the sign, as it does a flux. */
  readonly oriented?: boolean;
}

function inputsOf(scope: MethodScope): MethodInputs {
  return {
    parameter(name): Scalar {
      const variable = scope.surface.variable(name);
      if (!variable) throw methodError(scope, `needs the variable ${name}`);
      return uniform(`the variable ${name.toLowerCase()}`, () => variable.value);
    },
    attribute: (name, entry) => attributeOf(scope, scope.instance.method.element, name, entry),
  };
}

export function methodFrom({ name, element, oriented, value, density }: MethodDefinition): Method {
  if (!/^[a-z_]\w+$/i.test(name)) throw new LamellaError(`"${name}" cannot be a method's name.`);
  if (findMethod(name)) throw new LamellaError(`There is already a method named ${name}.`);
  if (!value && (!density || element === "vertex")) throw new LamellaError(`The method ${name} needs a value formula.`);
  return cellMethod({
    name,
    element,
    oriented,
    help: "Defined by the program that loaded the surface.",
    flat: value && ((corners, scope) => value(corners, inputsOf(scope))),
    density: density && (({ position, tangents }, scope) => density(position, tangents, inputsOf(scope))),
  });
}
