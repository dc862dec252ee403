/** The bending of a curve, with the turn at each vertex spread over the halves of its two edges. */
import type { Scalar } from "../formula/graph.ts";
import { add, div, mul, pow, safeInverse, square, sub } from "../formula/scalar.ts";
import { dot, minus, norm, plus, spannedMeasure, unit, wedge } from "../formula/vector.ts";
import { type Bend, bendPatches, markedEdges } from "./chains.ts";
import { prescribedCurvature, provideParameter, watchedVariable } from "./element_data.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";

/** The vertex's share of the length. */
export function lengthShare({ first, second }: Bend): Scalar {
  return mul(0.5, add(norm(first), norm(second)));
}

/** 2(1 − cos θ) for the turning angle θ: the squared change in the unit tangent. */
export function squaredTurn({ first, second }: Bend): Scalar {
  const turn = plus(unit(first), unit(second));
  return dot(turn, turn);
}

/** θ², to fourth order. */
function squaredAngle(bend: Bend): Scalar {
  const turn = squaredTurn(bend);
  return add(turn, mul(1 / 12, square(turn)));
}

function curvatureToPower(bend: Bend, scope: MethodScope): Scalar {
  const power = scope.watch(() => scope.instance.parameter1) ?? watchedVariable(scope, "curvature_power", 2);
  return mul(pow(squaredAngle(bend), power / 2), pow(lengthShare(bend), 1 - power));
}

/** As in Evolver, the sign of the curvature follows the order of the vertex's edges, and not their directions. */
function excessCurvatureSquared(bend: Bend, scope: MethodScope): Scalar {
  const share = lengthShare(bend);
  const sine = wedge(unit(bend.first), unit(bend.second), 0, 1);
  return mul(square(sub(div(sine, share), prescribedCurvature(scope) ?? 0)), share);
}

function circumradius({ first, second }: Bend): Scalar {
  const sides = mul(norm(first), norm(second), norm(minus(first, second)));
  return mul(0.5, sides, safeInverse(spannedMeasure([first, second])));
}

export const STRING_CURVATURE_METHODS: readonly Method[] = [
  {
    name: "sqcurve_string",
    help: "The integral along a curve of its curvature squared, or to the power parameter_1 or curvature_power.",
    element: "vertex",
    prepare: (surface) => provideParameter(surface, "curvature_power", 2),
    patches: (scope, vertices) => bendPatches(scope, vertices, (bend) => curvatureToPower(bend, scope)),
  },
  {
    name: "sqcurve_string_marked",
    help: "As sqcurve_string, along the edges whose attribute sqcurve_string_mark is not 0.",
    element: "vertex",
    prepare: (surface) => provideParameter(surface, "curvature_power", 2),
    patches: (scope, vertices) =>
      bendPatches(scope, vertices, (bend) => curvatureToPower(bend, scope), markedEdges(scope, "sqcurve_string_mark")),
  },
  {
    name: "sqcurve2_string",
    help: "The integral along a plane curve of the square of its curvature less h_zero.",
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [2] });
      return bendPatches(scope, vertices, (bend) => excessCurvatureSquared(bend, scope));
    },
  },
  {
    name: "sqcurve3_string",
    help: "As sqcurve_string, in a form that favours edges of equal length.",
    element: "vertex",
    patches: (scope, vertices) =>
      bendPatches(
        scope,
        vertices,
        (bend) => mul(0.5, squaredAngle(bend), add(div(1, norm(bend.first)), div(1, norm(bend.second)))),
      ),
  },
  {
    name: "knot_local_thickness",
    help: "The radius of the circle through a vertex and its two neighbours.",
    element: "vertex",
    patches: (scope, vertices) => bendPatches(scope, vertices, circumradius),
  },
];
