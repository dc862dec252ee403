/** Methods on pairs of vertices. */
import type { Scalar } from "../../formula/graph.ts";
import { asin, div, frozen, mul, sub } from "../../formula/scalar.ts";
import { dot, norm, times, type Vector } from "../../formula/vector.ts";
import type { CoupledScope, CoupledSum, Method, MethodScope } from "../method.ts";
import { constantOf, everywhere, type Feature, type Sites } from "./features.ts";
import { allCells, type Centred, centres, inverseDistance, separation, starSizes } from "./geometry.ts";
import { inversePowerSum } from "./inverse_power.ts";
import { pairMethod, powerOf } from "./pair_method.ts";
import { peerSum } from "./pair_sum.ts";
import { totalled } from "./row_totals.ts";

/** Every vertex, with its position. */
export function vertexSites(scope: MethodScope): Sites<Centred> {
  const cells = allCells(scope, "vertex");
  return { elements: cells.elements, features: { centre: centres(scope, cells) } };
}

function nodeCharges({ surface: { mesh }, watch }: MethodScope): Feature<Scalar> {
  const attribute = watch(() => mesh.vertices.attribute("node_charge"));
  if (!attribute) return everywhere(1);
  return constantOf(mesh.vertices.ids(), (vertex) => attribute.values[vertex * attribute.width]);
}

function chargedVertices(scope: CoupledScope, members: Int32Array, charge: Feature<Scalar>): CoupledSum {
  const { elements, features: { centre } } = vertexSites(scope);
  return inversePowerSum(scope, members, { elements, centre, charge, power: powerOf(scope), reach: "later" });
}

/**
 * |f|² − (f·x)² for the total push f = Σ g on a vertex. With f worked out first and held still, it is the sum of
 * t = f·g − (f·x)(g·x); as it is quadratic in f, its gradient is twice that of the sum.
 */
function squaredPush(scope: CoupledScope, members: Int32Array): CoupledSum {
  const points = vertexSites(scope);
  const push = (own: Centred, partner: Centred): Vector => {
    const r = separation(own, partner);
    return times(inverseDistance(r, powerOf(scope) + 2), r);
  };
  const totalPush = totalled(scope, points, points, { purpose: "forces", reach: "others", terms: push });
  return peerSum(scope, members, {
    sites: { ...points, features: { ...points.features, totalPush } },
    reach: "others",
    term(own, partner): Scalar {
      const part = push(own, partner);
      const share = sub(dot(own.totalPush, part), mul(frozen(dot(own.totalPush, own.centre)), dot(part, own.centre)));
      return sub(mul(2, share), frozen(share));
    },
  });
}

export const CHARGE_METHODS: readonly Method[] = [
  pairMethod({
    name: "knot_energy",
    help: "Charges at the vertices repel with energy 1/r^knot_power. A charge is 1, or the attribute node_charge.",
    element: "vertex",
    powers: ["knot_power"],
    needs: { representations: undefined },
    sum: (scope, members) => chargedVertices(scope, members, nodeCharges(scope)),
  }),
  pairMethod({
    name: "uniform_knot_energy",
    help: "As knot_energy, with each vertex's charge the total length of its edges.",
    element: "vertex",
    powers: ["knot_power"],
    sum: (scope, members) => chargedVertices(scope, members, starSizes(scope, "edge")),
  }),
  pairMethod({
    name: "charge_gradient",
    help: "The square of the force along the unit sphere that unit charges put on a vertex.",
    element: "vertex",
    powers: ["knot_power"],
    sum: squaredPush,
  }),
  pairMethod({
    name: "johndust",
    help: "(pi - asin(d/2))/d for each pair of vertices at distance d, which spreads points over the unit sphere.",
    element: "vertex",
    sum: (scope, members) =>
      peerSum(scope, members, {
        sites: vertexSites(scope),
        reach: "later",
        isSymmetric: true,
        term(own, partner): Scalar {
          const chord = norm(separation(own, partner));
          return div(sub(Math.PI, asin(mul(0.5, chord))), chord);
        },
      }),
  }),
];
