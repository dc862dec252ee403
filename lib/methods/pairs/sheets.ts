/** Double integrals over surfaces. */
import { call, inOrder, type Node, type Scalar } from "../../formula/graph.ts";
import { div, equal, less, max, mul, pow, select, sub } from "../../formula/scalar.ts";
import { determinant, dot, minus, normalTo, times, type Vector } from "../../formula/vector.ts";
import { edgesAtVertex } from "../../mesh/adjacency.ts";
import { inputVectors, sidesOf } from "../cell_method.ts";
import { scalarAt } from "../integrals.ts";
import type { CoupledScope, CoupledSum, Method } from "../method.ts";
import { methodError } from "../requirements.ts";
import { vertexSites } from "./charges.ts";
import { constantOf, constants, everywhere, single } from "./features.ts";
import { allCells, centres, inverseDistance, separation, sizes, starSizes, touch } from "./geometry.ts";
import { inversePowerSum } from "./inverse_power.ts";
import { measured } from "./measured.ts";
import { pairMethod, powerOf } from "./pair_method.ts";
import { peerSum } from "./pair_sum.ts";

/** The first vertex of a pair is charged with its facets' area, and the second with its edges' length. */
function chargedSheet(scope: CoupledScope, members: Int32Array): CoupledSum {
  const { elements, features: { centre } } = vertexSites(scope);
  const [charge, partnerCharge] = [starSizes(scope, "facet"), starSizes(scope, "edge")];
  const power = powerOf(scope, "surface_knot_power");
  return inversePowerSum(scope, members, { elements, centre, charge, partnerCharge, power, reach: "others" });
}

function chargedNeighbours(scope: CoupledScope, members: Int32Array): CoupledSum {
  const { mesh } = scope.surface;
  const { elements, features } = vertexSites(scope);
  const lists = Array.from(elements, (vertex) => edgesAtVertex(mesh, vertex).map((edge) => mesh.head(edge)));
  const longest = lists.reduce((most, list) => Math.max(most, list.length), 0);
  const neighbours = constants(elements.length, longest, (site, entry) => lists[site][entry] ?? 0);
  const id = constantOf(elements, (vertex) => vertex);
  return peerSum(scope, members, {
    sites: { elements, features: { ...features, area: starSizes(scope, "facet"), id, neighbours } },
    reach: "others",
    isSymmetric: true,
    term(own, partner): Scalar {
      const law = inverseDistance(separation(own, partner), powerOf(scope, "surface_knot_power"));
      return select(touch(own.neighbours, [partner.id]), mul(own.area, partner.area, law), 0);
    },
  });
}

/** The same formula, with the data that have these keys replaced by `values`, and with calls made for the element `id`. */
function forElement(formula: Scalar, keys: readonly string[], values: Vector, id: Scalar): Scalar {
  const replacement = new Map<Scalar, Scalar>();
  const rebuilt = (node: Node): Scalar => {
    const args = node.args.map((arg) => replacement.get(arg) ?? arg);
    if (node.op === "datum" && node.datum.perElement) return values[keys.indexOf(node.datum.key)];
    if (node.op !== "call") return { ...node, args };
    const evaluate = ([element, ...rest]: readonly number[]): number => node.callee.evaluate(rest, element);
    return call({ name: node.callee.name, evaluate }, [id, ...args]);
  };
  for (const node of inOrder([formula])) replacement.set(node, rebuilt(node));
  return replacement.get(formula) ?? formula;
}

/** The integrand is given the vector from a pair's later vertex to its earlier one, and the earlier one's attributes. */
function doubleIntegral(scope: CoupledScope, members: Int32Array): CoupledSum {
  const { mesh } = scope.surface;
  const data = inOrder([scalarAt(scope, inputVectors(1, scope.dimension)[0])])
    .flatMap((node) => node.op === "datum" && node.datum.perElement ? [node.datum] : []);
  const { elements, features: { centre } } = vertexSites(scope);
  const groups = scope.watch(() => mesh.vertices.attribute("bi_surface_attr"));
  const features = {
    centre,
    size: starSizes(scope, mesh.sheetKind),
    id: constantOf(elements, (vertex) => vertex),
    place: single(constants(elements.length, 1, (site) => site)),
    group: groups ? constantOf(elements, (vertex) => groups.values[vertex * groups.width]) : everywhere(0),
    data: constants(elements.length, data.length, (site, entry) => data[entry].read(elements[site])),
  };
  return peerSum(scope, members, {
    sites: { elements, features },
    reach: "others",
    term(own, partner): Scalar {
      const ofEarlier = (ours: Scalar, theirs: Scalar): Scalar => select(less(own.place, partner.place), ours, theirs);
      const r = times(ofEarlier(1, -1), separation(own, partner));
      const values = own.data.map((value, i) => ofEarlier(value, partner.data[i]));
      const value = forElement(scalarAt(scope, r), data.map(({ key }) => key), values, ofEarlier(own.id, partner.id));
      return select(groups ? equal(own.group, partner.group) : 0, 0, mul(own.size, partner.size, value));
    },
  });
}

/** A sphere that touches one facet has, at another, the first's plane reflected in their separation and turned over. */
function sphereEnergy(scope: CoupledScope, members: Int32Array): CoupledSum {
  const cells = allCells(scope, "facet");
  const [first, second] = [0, 1].map((side) => measured(scope.surface, cells, (corners) => sidesOf(corners)[side]));
  const features = { centre: centres(scope, cells), area: sizes(scope, cells), first, second };
  return peerSum(scope, members, {
    sites: { elements: cells.elements, features },
    reach: "later",
    isSymmetric: true,
    term(own, partner): Scalar {
      const r = separation(own, partner);
      const reflect = (side: Vector): Vector => minus(side, times(mul(2, dot(side, r), inverseDistance(r, 2)), r));
      const reflected = [partner.second, partner.first].map(reflect);
      const areas = mul(own.area, partner.area);
      const overlap = determinant([own.first, own.second].map((side) => reflected.map((other) => dot(side, other))));
      const bend = pow(max(sub(1, div(overlap, mul(4, areas))), 0), powerOf(scope, "surface_cos_power"));
      return mul(2, areas, bend, inverseDistance(r, powerOf(scope, "surface_knot_power")));
    },
  });
}

/** The divergence theorem, used twice, turns ∫∫1/rᵖ over two bodies into this sum. A facet counts for its front body. */
function carterEnergy(scope: CoupledScope, members: Int32Array): CoupledSum {
  const { surface } = scope;
  const cells = allCells(scope, "facet");
  const normal = measured(surface, cells, (corners) => times(0.5, normalTo(sidesOf(corners))));
  const body = constantOf(cells.elements, (facet) => surface.mesh.bodyOf(facet));
  const power = powerOf(scope, "carter_power");
  if (power === 2 || power === 3) throw methodError(scope, "needs a carter_power other than 2 or 3");
  return peerSum(scope, members, {
    sites: { elements: cells.elements, features: { centre: centres(scope, cells), normal, body } },
    reach: "later",
    isSymmetric: true,
    term(own, partner): Scalar {
      const law = mul(1 / ((3 - power) * (2 - power)), inverseDistance(separation(own, partner), power - 2));
      const areTwoBodies = mul(own.body, partner.body, sub(own.body, partner.body));
      return select(areTwoBodies, mul(dot(own.normal, partner.normal), law), 0);
    },
  });
}

const ON_FILMS = { representations: ["soapfilm"] } as const;

export const SHEET_METHODS: readonly Method[] = [
  pairMethod({
    name: "facet_knot_energy",
    help: "Charges spread over a surface repel with energy 1/r^surface_knot_power, summed over pairs of vertices.",
    element: "vertex",
    powers: ["surface_knot_power"],
    needs: ON_FILMS,
    sum: chargedSheet,
  }),
  pairMethod({
    name: "facet_knot_energy_fix",
    help: "A correction to facet_knot_energy from the pairs of vertices that an edge joins.",
    element: "vertex",
    powers: ["surface_knot_power"],
    needs: ON_FILMS,
    sum: chargedNeighbours,
  }),
  pairMethod({
    name: "bi_surface",
    help:
      "The double integral of a formula of the vector between two vertices. Equal bi_surface_attr leaves a pair out.",
    element: "vertex",
    integrand: "scalar",
    sum: doubleIntegral,
  }),
  pairMethod({
    name: "sphere_knot_energy",
    help: "The Mobius energy of a surface, from the angle between a facet and a sphere that touches another.",
    element: "facet",
    powers: ["surface_knot_power", "surface_cos_power"],
    needs: ON_FILMS,
    sum: sphereEnergy,
  }),
  pairMethod({
    name: "carter_energy",
    help: "The integral of 1/r^carter_power over pairs of points in different bodies, by the centres of their facets.",
    element: "facet",
    powers: ["carter_power"],
    needs: { ...ON_FILMS, dimensions: [3] },
    sum: carterEnergy,
  }),
];
