/** Methods on pairs of edges that see each edge as a whole segment. Edges that touch add nothing. */
import type { Scalar } from "../../formula/graph.ts";
import {
  abs,
  add,
  atan2,
  div,
  frozen,
  max,
  min,
  mul,
  pow,
  safeInverse,
  select,
  square,
  sub,
  sum,
} from "../../formula/scalar.ts";
import { cross, dot, minus, norm, plus, times, type Vector } from "../../formula/vector.ts";
import type { CoupledScope, Method, MethodScope } from "../method.ts";
import { type Sites, vertexIds } from "./features.ts";
import { allCells, inverseDistance, sizes, touch } from "./geometry.ts";
import { measured } from "./measured.ts";
import { pairMethod, powerOf, type SumMaker } from "./pair_method.ts";
import { peerSum } from "./pair_sum.ts";
import { linkingDensity } from "./wires.ts";

/** An edge, with the ids of its vertices. */
export interface Segment {
  readonly tail: Vector;
  readonly head: Vector;
  readonly length: Scalar;
  readonly ids: Vector;
}

/** Every edge. */
export function segmentSites(scope: MethodScope): Sites<Segment> {
  const cells = allCells(scope, "edge");
  const [tail, head] = [0, 1].map((end) => measured(scope.surface, cells, (ends) => ends[end]));
  return { elements: cells.elements, features: { tail, head, length: sizes(scope, cells), ids: vertexIds(cells) } };
}

/** The sum of a symmetric formula over both orders of each pair. */
function segmentSum(
  reach: "others" | "later",
  formula: (first: Segment, second: Segment, scope: CoupledScope) => Scalar,
): SumMaker {
  return (scope, members) =>
    peerSum(scope, members, {
      sites: segmentSites(scope),
      reach,
      isSymmetric: true,
      term: (own, partner) =>
        select(touch(own.ids, partner.ids), 0, mul(reach === "later" ? 2 : 1, formula(own, partner, scope))),
    });
}

/** The vectors from one segment's ends to the other's, in order round the parallelogram that they make. */
function spans(first: Segment, second: Segment): Vector[] {
  return [
    minus(first.tail, second.tail),
    minus(first.tail, second.head),
    minus(first.head, second.head),
    minus(first.head, second.tail),
  ];
}

function buckEnergy(first: Segment, second: Segment, scope: CoupledScope): Scalar {
  const excess = sub(sum(spans(first, second).map(norm)), mul(2, add(first.length, second.length)));
  return pow(excess, -powerOf(scope));
}

/** Between the closest points. Moving them along the segments changes it only to second order, so they are held. */
function shortestSpan(first: Segment, second: Segment): Vector {
  const [u, v, w] = [minus(first.head, first.tail), minus(second.head, second.tail), minus(first.tail, second.tail)];
  const [uu, uv, vv, uw, vw] = [dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)];
  const within = (fraction: Scalar): Scalar => min(max(fraction, 0), 1);
  const guess = within(mul(sub(mul(uv, vw), mul(vv, uw)), safeInverse(sub(mul(uu, vv), square(uv)))));
  const alongSecond = within(div(add(mul(guess, uv), vw), vv));
  const alongFirst = within(div(sub(mul(alongSecond, uv), uw), uu));
  return minus(plus(w, times(frozen(alongFirst), u)), times(frozen(alongSecond), v));
}

/** Half the solid angle of a triangle seen from the origin, by Van Oosterom and Strackee's formula. */
function halfSolidAngle(a: Vector, b: Vector, c: Vector): Scalar {
  const [la, lb, lc] = [a, b, c].map(norm);
  return atan2(dot(a, cross(b, c)), add(mul(la, lb, lc), mul(dot(a, b), lc), mul(dot(b, c), la), mul(dot(c, a), lb)));
}

/** Gauss's integral over two segments: the signed share of all views in which they cross. */
function linking(first: Segment, second: Segment): Scalar {
  const [a, b, c, d] = spans(first, second);
  return mul(1 / (2 * Math.PI), add(halfSolidAngle(a, b, c), halfSolidAngle(c, d, a)));
}

function crossingsByMidpoints(first: Segment, second: Segment): Scalar {
  const r = times(0.5, plus(minus(first.tail, second.tail), minus(first.head, second.head)));
  return abs(linkingDensity(minus(first.head, first.tail), minus(second.head, second.tail), r));
}

export const SEGMENT_METHODS: readonly Method[] = [
  pairMethod({
    name: "buck_knot_energy",
    help: "Buck's energy between edges, from how far the distances between their ends exceed their lengths.",
    element: "edge",
    powers: ["knot_power"],
    sum: segmentSum("later", buckEnergy),
  }),
  pairMethod({
    name: "edge_min_knot_energy",
    help: "The product of two edges' lengths over the squared distance between their closest points.",
    element: "edge",
    powers: ["knot_power"],
    sum: segmentSum(
      "others",
      (first, second) => mul(first.length, second.length, inverseDistance(shortestSpan(first, second), 2)),
    ),
  }),
  pairMethod({
    name: "average_crossings",
    help: "The number of crossings averaged over all views, by the midpoints of edges.",
    element: "edge",
    needs: { dimensions: [3] },
    sum: segmentSum("later", crossingsByMidpoints),
  }),
  pairMethod({
    name: "true_writhe",
    help: "The exact writhe of a polygonal knot or link.",
    element: "edge",
    needs: { dimensions: [3] },
    sum: segmentSum("later", linking),
  }),
  pairMethod({
    name: "true_average_crossings",
    help: "The exact number of crossings of a polygonal knot or link, averaged over all views.",
    element: "edge",
    needs: { dimensions: [3] },
    sum: segmentSum("later", (first, second) => abs(linking(first, second))),
  }),
];
