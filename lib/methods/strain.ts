/** How a facet is stretched from its unstrained shape. */
import type { Scalar } from "../formula/graph.ts";
import { add, div, mul, sqrt, square, sub } from "../formula/scalar.ts";
import { dot, type Vector } from "../formula/vector.ts";
import { sidesOf } from "./cell_method.ts";
import { attributeOf } from "./element_data.ts";
import type { MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";

/** The dot products 11, 12 and 22 of a triangle's two sides out of its first corner. */
type Gram = readonly Scalar[];

/** The invariants of the deformation F S⁻¹, for the strained and unstrained Gram matrices F and S. */
export interface Deformation {
  readonly restArea: Scalar;
  /** The sum and the product of the squared principal stretches. */
  readonly trace: Scalar;
  readonly determinant: Scalar;
}

/** Finds a facet's deformation, from wherever a method keeps the unstrained shape. */
export type RestShape = (corners: readonly Vector[], scope: MethodScope) => Deformation;

function gramOf([first, second]: readonly Vector[]): Gram {
  return [dot(first, first), dot(first, second), dot(second, second)];
}

function deformationBetween([s11, s12, s22]: Gram, [f11, f12, f22]: Gram): Deformation {
  const restDeterminant = sub(mul(s11, s22), square(s12));
  return {
    restArea: mul(0.5, sqrt(restDeterminant)),
    trace: div(add(mul(f11, s22), mul(-2, f12, s12), mul(f22, s11)), restDeterminant),
    determinant: div(sub(mul(f11, f22), square(f12)), restDeterminant),
  };
}

/** The unstrained Gram matrix is the facet attribute `form_factors`. */
export const FROM_FORM_FACTORS: RestShape = (corners, scope) => {
  const rest = [0, 1, 2].map((entry) => attributeOf(scope, "facet", "form_factors", entry));
  return deformationBetween(rest, gramOf(sidesOf(corners)));
};

/** The last two coordinates of each vertex are its unstrained place in a plane. */
export const FROM_LAST_COORDINATES: RestShape = (corners, scope) => {
  if (scope.dimension < 3) throw methodError(scope, "needs two extra coordinates for the unstrained shape");
  const sides = sidesOf(corners);
  return deformationBetween(
    gramOf(sides.map((side) => side.slice(-2))),
    gramOf(sides.map((side) => side.slice(0, -2))),
  );
};

/** The trace and determinant of the Green strain (F S⁻¹ − I)/2, and the trace of its square. */
export function strainOf(deformation: Deformation): { trace: Scalar; determinant: Scalar; squared: Scalar } {
  const trace = sub(mul(0.5, deformation.trace), 1);
  const determinant = mul(0.25, add(sub(deformation.determinant, deformation.trace), 1));
  return { trace, determinant, squared: sub(square(trace), mul(2, determinant)) };
}
