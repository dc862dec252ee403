/** A quadratic edge as the arc of a circle through its three points. The arc spans twice the turn θ at the middle. */
import type { Scalar } from "../formula/graph.ts";
import { abs, add, atan, atan2, cos, div, less, mul, select, sin, sqrt, square, sub } from "../formula/scalar.ts";
import { dot, minus, norm, plus, unit, type Vector, wedge } from "../formula/vector.ts";
import { cellPatch, inputVectors } from "./cell_method.ts";
import { EUCLIDEAN_MEASURE } from "./measures.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { volumePatches } from "./volumes.ts";

/** Below this angle the closed forms, which are 0/0 on a straight edge, give way to their series. */
const SMALL_ANGLE = 0.03;

function polynomial(x: Scalar, coefficients: readonly number[]): Scalar {
  return coefficients.reduceRight<Scalar>((rest, coefficient) => add(coefficient, mul(x, rest)), 0);
}

/** The chord times θ/sin θ, written in t = tan²(θ/2), which is smooth in any dimension. */
function arcLength(first: Vector, second: Vector): Scalar {
  const [across, along] = [minus(unit(first), unit(second)), plus(unit(first), unit(second))];
  const t = div(dot(across, across), dot(along, along));
  const series = polynomial(t, [1, -1 / 3, 1 / 5, -1 / 7, 1 / 9]);
  const ratio = select(less(t, SMALL_ANGLE ** 2), series, div(atan(sqrt(t)), sqrt(t)));
  return mul(norm(plus(first, second)), add(1, t), ratio);
}

/** The area between the arc and the parabola through the same points. */
function areaBeyondParabola(first: Vector, second: Vector): Scalar {
  const chord = plus(first, second);
  const doubledTriangle = wedge(first, second, 0, 1);
  const angle = atan2(doubledTriangle, dot(first, second));
  const series = mul(angle, polynomial(square(angle), [2 / 3, 4 / 45, 4 / 315, 8 / 4725]));
  const closedForm = div(sub(angle, mul(sin(angle), cos(angle))), square(sin(angle)));
  const segment = mul(0.25, dot(chord, chord), select(less(abs(angle), SMALL_ANGLE), series, closedForm));
  return sub(segment, mul(2 / 3, doubledTriangle));
}

function hasArcs({ surface }: MethodScope): boolean {
  return surface.mesh.order === 2 && !surface.isLagrange;
}

function arcPatch(scope: MethodScope, edges: Int32Array, formula: (first: Vector, second: Vector) => Scalar): Patch {
  const [tail, middle, head] = inputVectors(3, scope.dimension);
  return {
    neighbourhoods: scope.nodes("edge", edges),
    variant: "arc",
    value: () => formula(minus(middle, tail), minus(head, middle)),
  };
}

export const CIRCULAR_ARC_METHODS: readonly Method[] = [
  {
    name: "circular_arc_length",
    help: "The length of a quadratic edge as the arc of a circle. In other models it is edge_length.",
    element: "edge",
    patches: (scope, edges) => [
      hasArcs(scope) ? arcPatch(scope, edges, arcLength) : cellPatch(EUCLIDEAN_MEASURE, scope, edges),
    ],
  },
  {
    name: "circular_arc_area",
    help: "The area under a quadratic edge as the arc of a circle. In other models it is edge_area.",
    element: "edge",
    oriented: true,
    patches(scope: MethodScope, edges: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [2] });
      return [...volumePatches(scope, edges), ...hasArcs(scope) ? [arcPatch(scope, edges, areaBeyondParabola)] : []];
    },
  },
];
