/** Methods on pairs of edges that see each edge as a midpoint, a length and a direction. */
import type { Scalar } from "../../formula/graph.ts";
import { add, max, mul, pow, sqrt, square, sub } from "../../formula/scalar.ts";
import { cross, dot, minus, unit, type Vector } from "../../formula/vector.ts";
import type { CoupledScope, CoupledSum, Method } from "../method.ts";
import { allCells, centres, inverseDistance, separation, sizes } from "./geometry.ts";
import { inversePowerSum } from "./inverse_power.ts";
import { measured } from "./measured.ts";
import { pairMethod, powerOf, type SumMaker } from "./pair_method.ts";
import { peerSum } from "./pair_sum.ts";

/** A term is given the two unit tangents, and the vector from the second midpoint to the first. */
type Density = (first: Vector, second: Vector, r: Vector, scope: CoupledScope) => Scalar;

/** The sum of L₁L₂ × a symmetric density, over both orders of each pair. */
function wireSum(
  reach: "others" | "later",
  density: Density,
): SumMaker {
  return (scope, members) => {
    const cells = allCells(scope, "edge");
    const tangent = measured(scope.surface, cells, ([tail, head]) => unit(minus(head, tail)));
    const features = { centre: centres(scope, cells), length: sizes(scope, cells), tangent };
    return peerSum(scope, members, {
      sites: { elements: cells.elements, features },
      reach,
      isSymmetric: true,
      term(own, partner): Scalar {
        const value = density(own.tangent, partner.tangent, separation(own, partner), scope);
        return mul(reach === "later" ? 2 : 1, own.length, partner.length, value);
      },
    });
  };
}

/** Of the angle between one edge and the circle through its midpoint that touches the other. */
function circleCosine(first: Vector, second: Vector, r: Vector): Scalar {
  return sub(mul(2, dot(first, r), dot(second, r), inverseDistance(r, 2)), dot(first, second));
}

/** The sine that goes with a squared cosine. */
function sineFrom(cosineSquared: Scalar): Scalar {
  return sqrt(max(sub(1, cosineSquared), 0));
}

/** (|t × r|/r²)ᵖ. */
function projected(tangent: Vector, r: Vector, power: number): Scalar {
  const inverse = inverseDistance(r, 2);
  return pow(mul(max(sub(1, mul(square(dot(tangent, r)), inverse)), 0), inverse), power / 2);
}

/** The integrand of Gauss's linking number. */
export function linkingDensity(first: Vector, second: Vector, r: Vector): Scalar {
  return mul(1 / (4 * Math.PI), dot(first, cross(second, r)), inverseDistance(r, 3));
}

function chargedEdges(scope: CoupledScope, members: Int32Array): CoupledSum {
  const cells = allCells(scope, "edge");
  const [centre, charge] = [centres(scope, cells), sizes(scope, cells)];
  return inversePowerSum(scope, members, { elements: cells.elements, centre, charge, power: 2, reach: "others" });
}

export const WIRE_METHODS: readonly Method[] = [
  pairMethod({
    name: "edge_knot_energy",
    synonyms: ["edge_edge_knot_energy"],
    help: "The product of two edges' lengths over the squared distance between their midpoints.",
    element: "edge",
    powers: ["knot_power"],
    sum: chargedEdges,
  }),
  pairMethod({
    name: "circle_knot_energy",
    help: "Doyle's form of the Mobius energy, from the angle between an edge and a circle that touches another.",
    element: "edge",
    sum: wireSum("others", (first, second, r) => mul(sub(1, circleCosine(first, second, r)), inverseDistance(r, 2))),
  }),
  pairMethod({
    name: "sin_knot_energy",
    help: "As circle_knot_energy, with the sine of the angle.",
    element: "edge",
    sum: wireSum(
      "later",
      (first, second, r) => mul(sineFrom(square(circleCosine(first, second, r))), inverseDistance(r, 2)),
    ),
  }),
  pairMethod({
    name: "proj_knot_energy",
    help: "Buck's energy between edges, which counts only the part of their separation that is normal to the curve.",
    element: "edge",
    powers: ["knot_power"],
    sum: wireSum(
      "later",
      (first, second, r, scope) => add(projected(first, r, powerOf(scope)), projected(second, r, powerOf(scope))),
    ),
  }),
  pairMethod({
    name: "writhe",
    help: "Gauss's integral for the writhe of a knot or link, by the midpoints of edges.",
    element: "edge",
    needs: { dimensions: [3] },
    sum: wireSum("others", linkingDensity),
  }),
];
