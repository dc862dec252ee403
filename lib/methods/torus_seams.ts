/**
 * In a torus, the volume integrand u₃ du₁∧du₂ (u in periods) jumps where an element crosses the side of the cell.
 * These terms make up for the jumps, so that the sum over a closed boundary is its volume, modulo whole cells.
 */
import { perElement, type Scalar, uniform } from "../formula/graph.ts";
import { add, mul, sub, sum } from "../formula/scalar.ts";
import { dot, type Vector } from "../formula/vector.ts";
import { type Neighbourhoods, nodesOfElements, triangleNodePlaces } from "../model/element_nodes.ts";
import { quadratureFor } from "../model/shape_functions.ts";
import type { Surface } from "../model/surface.ts";
import { type Torus, wrapCount } from "../model/torus.ts";
import { inputVectors } from "./cell_method.ts";
import type { MethodScope, Patch } from "./method.ts";

/** The coordinate of a position along one period, in periods. */
export function inPeriods(torus: Torus, position: Vector, period: number): Scalar {
  const entries = position.map((_, axis) => axis * torus.dimension + period);
  return dot(position, entries.map((entry) => uniform(`inverse period ${entry}`, () => torus.inversePeriods[entry])));
}

/** The elements that see some node under a wrap. */
function crossing({ elements, width, wraps }: Neighbourhoods): number[] {
  const found: number[] = [];
  for (let at = 0; at < wraps!.length; at++) {
    if (wraps![at] === 0) continue;
    const element = elements[Math.floor(at / width)];
    if (found[found.length - 1] !== element) found.push(element);
  }
  return found;
}

/** For an edge that crosses the second period m times: m·u₁ at its head. */
function edgeSeam({ surface, dimension }: MethodScope, torus: Torus): Scalar {
  const { edges, order } = surface.mesh;
  const head = inputVectors(order + 1, dimension)[order];
  const count = (period: number): Scalar =>
    perElement(`edge wrap ${period}`, (edge) => wrapCount(edges.wrap[edge], period));
  return mul(count(1), sub(inPeriods(torus, head, 0), count(0)));
}

/** The lattice point that a corner is seen at, with its vertex. */
type Lift = readonly [u1: number, u2: number, u3: number, vertex: number];

/** The coefficients of `facetSeam`: one for each side, one for each corner, and the constant. */
function seamCoefficients(surface: Surface, facet: number, corners: readonly number[]): number[] {
  const { vertices, wraps } = nodesOfElements(surface, "facet", Int32Array.of(facet));
  const lifts = corners.map((at): Lift => {
    const wrap = wraps![at];
    return [wrapCount(wrap, 0), wrapCount(wrap, 1), wrapCount(wrap, 2), vertices[at]];
  });
  const heights = lifts.map((lift, k) => (lift[2] + lifts[(k + 1) % 3][2]) / 2);
  const kinks = lifts.map((lift, k) => lift[0] * (heights[(k + 2) % 3] - heights[k]));
  // Everything else, evaluated with the stored vertices at the origin, gives way to the lattice triangle's own share.
  let atOrigin = flux(lifts[0], lifts[1], lifts[2]);
  lifts.forEach((lift, k) => {
    const next = lifts[(k + 1) % 3];
    atOrigin += kinks[k] * lift[1] - heights[k] * (lift[0] + next[0]) / 2 * (next[1] - lift[1]);
  });
  return [...heights, ...kinks, latticeShare(lifts) - atOrigin];
}

/** ∫u₃ du₁∧du₂ over a flat triangle. */
function flux(p: Lift, q: Lift, r: Lift): number {
  return ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])) * (p[2] + q[2] + r[2]) / 6;
}

/**
 * A function of a lattice triangle's sides whose sum round any lattice solid is the solid's volume, modulo 1. It needs
 * the corners in an order that neighbours agree on, which is by vertex and then by lift.
 */
function latticeShare(lifts: readonly Lift[]): number {
  const [p, q, r] = lifts.toSorted((a, b) => a[3] - b[3] || a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  const sign = lifts.indexOf(q) === (lifts.indexOf(p) + 1) % 3 ? 1 : -1;
  const [a1, a2, a3] = [q[0] - p[0], q[1] - p[1], q[2] - p[2]];
  const [b1, b2, b3] = [r[0] - q[0], r[1] - q[1], r[2] - q[2]];
  return sign * ((a1 * b2 - a2 * b1) * (2 * a3 + b3) / 6 - a3 * b1 * b2 / 2);
}

/** ∫u₁ du₂ along a side, exactly, from its nodes' coordinates. */
function sideIntegral(scope: MethodScope, u1: Vector, u2: Vector): Scalar {
  const order = u1.length - 1;
  const bezier = scope.watch(() => scope.surface.isBezier);
  const { weights, shapes } = quadratureFor({ rank: 1, order, bezier }, 2 * order - 1);
  const row = (index: number): number[] => Array.from(shapes.subarray(index * u1.length, (index + 1) * u1.length));
  return sum(Array.from(weights, (weight, i) => mul(weight, dot(row(2 * i), u1), dot(row(2 * i + 1), u2))));
}

/** −Σ (a side's mean lift in u₃)·∫u₁ du₂, plus a term at each corner that makes this independent of the lift. */
function facetSeam(scope: MethodScope, torus: Torus, width: number): Scalar {
  const { surface, dimension } = scope;
  const { sides } = triangleNodePlaces(surface.mesh.order);
  const corners = sides.map(([tail]) => tail);
  const nodes = inputVectors(width, dimension);
  const [u1, u2] = [0, 1].map((period) => nodes.map((node) => inPeriods(torus, node, period)));
  const known = new Map<number, number[]>();
  const coefficient = (index: number): Scalar =>
    perElement(`torus seam ${index}`, (facet) => {
      if (!known.has(facet)) known.set(facet, seamCoefficients(surface, facet, corners));
      return known.get(facet)![index];
    });
  return sides.reduce<Scalar>((total, places, k) => {
    const along = sideIntegral(scope, places.map((at) => u1[at]), places.map((at) => u2[at]));
    return add(total, sub(mul(coefficient(3 + k), u2[corners[k]]), mul(coefficient(k), along)));
  }, coefficient(6));
}

/** The corrections to the area under some edges, or to the volume under some facets. */
export function seamPatch(scope: MethodScope, torus: Torus, elements: Int32Array): Patch {
  const kind = scope.instance.method.element;
  const neighbourhoods = scope.nodes(kind, Int32Array.from(crossing(scope.nodes(kind, elements))));
  return {
    neighbourhoods,
    variant: "seam",
    value: () =>
      mul(
        uniform("torus determinant", () => torus.determinant),
        kind === "edge" ? edgeSeam(scope, torus) : facetSeam(scope, torus, neighbourhoods.width),
      ),
  };
}
