/** Integrals of users' formulas. */
import type { Scalar } from "../formula/graph.ts";
import { mul, square } from "../formula/scalar.ts";
import { dot, normalTo, resized, spannedMeasure, type Vector, wedge } from "../formula/vector.ts";
import { quadratureFor } from "../model/shape_functions.ts";
import { cellMethod, type Point } from "./cell_method.ts";
import type { Method, MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";
import { meanOver } from "./whole_integrals.ts";

/** The components of the instance's integrand at a point. */
export function integrandAt({ instance, watch }: MethodScope, coordinates: Vector): Vector {
  return watch(() => instance.integrand).map((formula) =>
    formula.trace({ kind: instance.method.element, coordinates })
  );
}

/** As `integrandAt`, with zeros for the components that were not given. */
function fieldAt(scope: MethodScope, position: Vector, length: number): Vector {
  return resized(integrandAt(scope, position), length);
}

/** The value of an integrand that the method cannot do without. */
export function scalarAt(scope: MethodScope, coordinates: Vector): Scalar {
  const [value] = integrandAt(scope, coordinates);
  if (value === undefined) throw methodError(scope, "needs a scalar_integrand");
  return value;
}

function scalarDensity({ position, tangents }: Point, scope: MethodScope): Scalar {
  return mul(scalarAt(scope, position), spannedMeasure(tangents));
}

/** The flux of the integrand through a hypersurface. */
export function fluxDensity({ position, tangents }: Point, scope: MethodScope): Scalar {
  if (tangents.length !== scope.dimension - 1) {
    throw methodError(scope, "needs facets of one dimension less than space");
  }
  return dot(fieldAt(scope, position, scope.dimension), normalTo(tangents));
}

/** The components of t₁ ∧ t₂, in the order 12, 13, …, 23, … */
function bivector([first, second]: readonly Vector[]): Vector {
  return first.flatMap((_, i) => first.slice(i + 1).map((_, k) => wedge(first, second, i, i + 1 + k)));
}

function twoFormDensity({ position, tangents }: Point, scope: MethodScope): Scalar {
  const area = bivector(tangents);
  return dot(fieldAt(scope, position, area.length), area);
}

export const INTEGRAL_METHODS: readonly Method[] = [
  cellMethod({
    name: "vertex_scalar_integral",
    help: "The value of a formula at a vertex.",
    element: "vertex",
    integrand: "scalar",
    flat: ([position], scope) => scalarAt(scope, position),
  }),
  cellMethod({
    name: "edge_scalar_integral",
    help: "The integral of a formula over the length of an edge.",
    element: "edge",
    integrand: "scalar",
    density: scalarDensity,
  }),
  cellMethod({
    name: "facet_scalar_integral",
    help: "The integral of a formula over the area of a facet.",
    element: "facet",
    integrand: "scalar",
    density: scalarDensity,
  }),
  cellMethod({
    name: "edge_vector_integral",
    help: "The line integral of a vector field along an edge.",
    element: "edge",
    integrand: "vector",
    oriented: true,
    density: ({ position, tangents }, scope) => dot(fieldAt(scope, position, scope.dimension), tangents[0]),
  }),
  cellMethod({
    name: "facet_vector_integral",
    help: "The flux of a vector field through a facet.",
    element: "facet",
    integrand: "vector",
    oriented: true,
    density: fluxDensity,
  }),
  cellMethod({
    name: "edge_general_integral",
    help: "The integral along an edge of a formula in the position and then the tangent, of degree 1 in the tangent.",
    element: "edge",
    integrand: "scalar",
    density: ({ position, tangents }, scope) => scalarAt(scope, [...position, ...tangents[0]]),
  }),
  cellMethod({
    name: "facet_general_integral",
    help: "The integral over a facet of a formula in the position and then the normal, of degree 1 in the normal.",
    element: "facet",
    integrand: "scalar",
    needs: { dimensions: [3] },
    density: ({ position, tangents }, scope) => scalarAt(scope, [...position, ...normalTo(tangents)]),
  }),
  cellMethod({
    name: "facet_general_hi_d_integral",
    help: "As facet_general_integral in any dimension, with the facet's 2-vector in place of its normal.",
    element: "facet",
    integrand: "scalar",
    density: ({ position, tangents }, scope) => scalarAt(scope, [...position, ...bivector(tangents)]),
  }),
  cellMethod({
    name: "facet_2form_integral",
    help: "The integral of a 2-form over a facet, with components in the order 12, 13, ..., 23, ...",
    element: "facet",
    integrand: "form",
    oriented: true,
    density: twoFormDensity,
  }),
  cellMethod({
    name: "facet_2form_sq_integral",
    help: "The square of the integral of a 2-form over a facet.",
    element: "facet",
    integrand: "form",
    flat(corners, scope): Scalar {
      const order = scope.watch(() => scope.surface.settings.integralOrder2d);
      const quadrature = quadratureFor({ rank: 2, order: 1, bezier: false }, order);
      return square(mul(0.5, meanOver(quadrature, corners, (point) => twoFormDensity(point, scope))));
    },
  }),
];
