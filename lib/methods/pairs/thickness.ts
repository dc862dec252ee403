/** Global radii of curvature: circles through a vertex and two points elsewhere on the curve. */
import { NO_LEAST } from "../../compute/pairs/pair_pass.ts";
import type { Scalar } from "../../formula/graph.ts";
import { add, div, equal, lessOrEqual, mul, neg, pow, safeInverse, select, sqrt } from "../../formula/scalar.ts";
import { cross, dot, minus, norm, type Vector } from "../../formula/vector.ts";
import { edgesAtVertex } from "../../mesh/adjacency.ts";
import type { Method, MethodScope } from "../method.ts";
import { vertexSites } from "./charges.ts";
import { constantOf, single, type Sites, vertexIds } from "./features.ts";
import { starSizes, touch } from "./geometry.ts";
import { measured } from "./measured.ts";
import { pairMethod, powerOf, type SumMaker } from "./pair_method.ts";
import { PairSum } from "./pair_sum.ts";
import { totalled } from "./row_totals.ts";
import { type Segment, segmentSites } from "./segments.ts";

/** Curvatures this close to the greatest are taken to equal it. */
const TIE = 1 - 1e-12;

interface Apex {
  readonly centre: Vector;
  readonly id: Scalar;
  readonly length: Scalar;
}

type Chords = (scope: MethodScope) => Sites<Segment>;

function apexSites(scope: MethodScope): Sites<Apex> {
  const { elements, features } = vertexSites(scope);
  const id = constantOf(elements, (vertex) => vertex);
  return { elements, features: { ...features, id, length: starSizes(scope, "edge") } };
}

/**
 * For each vertex that has two neighbours, the chord between them. Its length is that of the two edges, and its ids are
 * the vertex's and then those of its ends.
 */
function bendSites({ surface }: MethodScope): Sites<Segment> {
  const { mesh } = surface;
  const bends = Array.from(mesh.vertices.ids())
    .map((vertex) => [vertex, ...edgesAtVertex(mesh, vertex).slice(0, 2).map((edge) => mesh.head(edge))])
    .filter((bend) => bend.length === 3);
  const elements = Int32Array.from(bends, ([vertex]) => vertex);
  const cells = { elements, width: 3, vertices: Int32Array.from(bends.flat()) };
  const [tail, head] = [1, 2].map((end) => measured(surface, cells, (points) => points[end]));
  const length = single(
    measured(surface, cells, ([middle, a, b]) => [add(norm(minus(a, middle)), norm(minus(b, middle)))]),
  );
  return { elements, features: { tail, head, length, ids: vertexIds(cells) } };
}

/** Of the circle through an apex and the ends of a chord; 0 if the apex is one of those ends. */
function curvatureSquared({ centre, id }: Apex, { tail, head, ids }: Segment): Scalar {
  const [a, b, c] = [minus(tail, centre), minus(head, centre), minus(head, tail)];
  const normal = cross(a, c);
  return select(touch([id], ids.slice(-2)), 0, div(mul(4, dot(normal, normal)), mul(dot(a, a), dot(b, b), dot(c, c))));
}

/** Σ radius⁻ᵖ, each times a weight, leaving out the circle through a vertex's own neighbours. */
function powerSum(chords: Chords, weigh: (apex: Apex, chord: Segment) => Scalar): SumMaker {
  return (scope, members) =>
    new PairSum(scope, members, {
      sites: apexSites(scope),
      partners: chords(scope),
      reach: "all",
      term(apex, chord): Scalar {
        const squared = curvatureSquared(apex, chord);
        const value = mul(weigh(apex, chord), pow(squared, powerOf(scope) / 2));
        return select(select(touch([apex.id], chord.ids), 0, squared), value, 0);
      },
    });
}

/** One pass finds each apex's greatest curvature, and one the first chord that has it. The sum is over that chord alone. */
function leastRadius(chordsOf: Chords): SumMaker {
  return (scope, members) => {
    const { elements, features } = apexSites(scope);
    const chords = chordsOf(scope);
    const partners = { ...chords, features: { ...chords.features, label: constantOf(chords.elements, (id) => id) } };
    const search = { reach: "all", takesLeast: true } as const;
    const minusGreatest = single(totalled(scope, { elements, features }, partners, {
      ...search,
      purpose: "greatest curvature",
      terms: (apex, chord) => [neg(curvatureSquared(apex, chord))],
    }));
    const tightest = single(totalled(scope, { elements, features: { ...features, minusGreatest } }, partners, {
      ...search,
      purpose: "tightest circle",
      terms: (apex, chord) => [
        select(lessOrEqual(mul(-TIE, apex.minusGreatest), curvatureSquared(apex, chord)), chord.label, NO_LEAST),
      ],
    }));
    return new PairSum(scope, members, {
      sites: { elements, features: { ...features, tightest } },
      partners,
      reach: "all",
      term: (apex, chord) =>
        select(equal(apex.tightest, chord.label), safeInverse(sqrt(curvatureSquared(apex, chord))), 0),
    });
  };
}

const AT_VERTICES_IN_SPACE = { element: "vertex", needs: { dimensions: [3] } } as const;

export const THICKNESS_METHODS: readonly Method[] = [
  pairMethod({
    ...AT_VERTICES_IN_SPACE,
    name: "knot_thickness",
    help: "The least radius of a circle through a vertex and the ends of an edge that it is not on.",
    sum: leastRadius(segmentSites),
  }),
  pairMethod({
    ...AT_VERTICES_IN_SPACE,
    name: "knot_thickness2",
    help: "The least radius of a circle through a vertex and the two neighbours of any vertex that is not next to it.",
    sum: leastRadius(bendSites),
  }),
  pairMethod({
    ...AT_VERTICES_IN_SPACE,
    name: "knot_thickness_0",
    help: "The sum of 1/radius^knot_power over the circles of knot_thickness.",
    powers: ["knot_power"],
    sum: powerSum(segmentSites, () => 1),
  }),
  pairMethod({
    ...AT_VERTICES_IN_SPACE,
    name: "knot_thickness_p",
    help: "As knot_thickness_0, weighted by the length at the vertex and that of the edge.",
    powers: ["knot_power"],
    sum: powerSum(segmentSites, (apex, chord) => mul(apex.length, chord.length)),
  }),
  pairMethod({
    ...AT_VERTICES_IN_SPACE,
    name: "knot_thickness_p2",
    help:
      "The sum of 1/radius^knot_power over the circles of knot_thickness2, weighted by the lengths at both vertices.",
    powers: ["knot_power"],
    sum: powerSum(bendSites, (apex, chord) => mul(apex.length, chord.length)),
  }),
];
