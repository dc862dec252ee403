/** What the knot energies come to when distance is measured along the curve. Their divergence is all in that part. */
import { perElement, type Scalar } from "../../formula/graph.ts";
import { abs, add, equal, less, min, mul, pow, select, sub } from "../../formula/scalar.ts";
import { vertexValence } from "../../mesh/adjacency.ts";
import type { Method, MethodScope } from "../method.ts";
import { curvesOf, type Station, stationSites } from "./curves.ts";
import { constantOf, everywhere } from "./features.ts";
import { allCells, sizes, starSizes } from "./geometry.ts";
import { pairMethod, powerOf, providing, type SumMaker } from "./pair_method.ts";
import { peerSum } from "./pair_sum.ts";

/** How far it is between two stations of one curve; 0 if there is no way. */
type Distance = (own: Station, partner: Station) => Scalar;

/** Both stations know the whole length. Taking half from each keeps the formula symmetric. */
const shorterWay: Distance = ({ arc: [from, ownWhole], isClosed }, { arc: [to, partnerWhole] }) => {
  const whole = mul(0.5, add(ownWhole, partnerWhole));
  const direct = abs(sub(to, from));
  return select(isClosed, min(direct, sub(whole, direct)), direct);
};

const wayOfFirstEdge: Distance = ({ arc: [from, whole], isClosed, direction }, { arc: [to] }) => {
  const ahead = mul(direction, sub(to, from));
  return select(less(ahead, 0), mul(isClosed, add(whole, ahead)), ahead);
};

/** Σ factor × L₁L₂/distanceᵖ within each curve. The length at a vertex is the mean of its edges'. */
function alongCurves(distance: Distance, factor: number): SumMaker {
  return (scope, members) => {
    const { mesh } = scope.surface;
    const kind = scope.instance.method.element === "edge" ? "edge" : "vertex";
    const { elements, features } = stationSites(scope, kind);
    const length = kind === "edge" ? sizes(scope, allCells(scope, kind)) : starSizes(scope, "edge");
    const share = kind === "edge" ? everywhere(1) : constantOf(elements, (id) => 1 / (vertexValence(mesh, id) || 1));
    return peerSum(scope, members, {
      sites: { elements, features: { ...features, length, share } },
      reach: "others",
      isSymmetric: distance === shorterWay,
      term(own, partner): Scalar {
        const way = distance(own, partner);
        const value = mul(factor, own.share, own.length, partner.share, partner.length, pow(way, -powerOf(scope)));
        return select(mul(equal(own.curve, partner.curve), way), value, 0);
      },
    });
  };
}

/** Σ side²/(least distance)ᵖ from one side of a regular polygon in the unit circle to those that do not touch it. */
function regularPolygonEnergy(sides: number, power: number): number {
  const chord = (steps: number): number => 2 * Math.sin(Math.PI * steps / sides);
  let total = 0;
  for (let other = 2; other <= sides - 2; other++) {
    total += chord(1) ** 2 / chord(Math.min(other, sides - other) - 1) ** power;
  }
  return total;
}

/** An open curve counts as the polygon that goes along it and back. */
function simonNormalizer(scope: MethodScope): Scalar {
  const power = powerOf(scope);
  const byEdge = new Float64Array(scope.surface.mesh.edges.idLimit);
  for (const { edges, isClosed } of curvesOf(scope)) {
    const energy = regularPolygonEnergy(isClosed ? edges.length : 2 * edges.length, power);
    for (const edge of edges) byEdge[Math.abs(edge)] = energy;
  }
  return perElement(`regular polygon's energy at power ${power}`, (edge) => byEdge[edge]);
}

export const NORMALIZER_METHODS: readonly Method[] = [
  pairMethod({
    name: "uniform_knot_energy_normalizer",
    synonyms: ["uniform_knot_normalizer1"],
    help: "A normalizer for uniform_knot_energy, with distances measured one way round the curve.",
    element: "vertex",
    powers: ["knot_power"],
    sum: alongCurves(wayOfFirstEdge, 2),
  }),
  pairMethod({
    name: "uniform_knot_normalizer2",
    help: "A normalizer for uniform_knot_energy, with distances measured the shorter way round the curve.",
    element: "vertex",
    powers: ["knot_power"],
    sum: alongCurves(shorterWay, 1),
  }),
  pairMethod({
    name: "edge_knot_energy_normalizer",
    help: "A normalizer for edge_knot_energy, with distances measured the shorter way round the curve.",
    element: "edge",
    powers: ["knot_power"],
    sum: alongCurves(shorterWay, 1),
  }),
  {
    name: "simon_knot_energy_normalizer",
    help: "What edge_min_knot_energy comes to on a regular polygon with as many edges as the curve.",
    element: "edge",
    prepare: providing(["knot_power"]),
    patches: (scope, edges) => [{ neighbourhoods: scope.nodes("edge", edges), value: () => simonNormalizer(scope) }],
  },
];
