import type { Quadrature } from "../compute/backend.ts";
import { gaussRule } from "./gauss_rules.ts";

/** The polynomials that interpolate a simplex from its nodes. */
export interface Basis {
  /** The dimension of the simplex. */
  readonly rank: number;
  readonly order: number;
  /** Bernstein's polynomials in place of Lagrange's. */
  readonly bezier: boolean;
}

/**
 * Each node's barycentric coordinates, times the order. The second coordinate varies fastest, so an edge runs from
 * tail to head and a triangle is in rows parallel to its first edge.
 */
export function nodeIndices(rank: number, order: number): number[][] {
  if (rank === 0) return [[order]];
  return Array.from(
    { length: order + 1 },
    (_, last) => nodeIndices(rank - 1, order - last).map((rest) => [...rest, last]),
  )
    .flat();
}

/** Where each corner of a simplex is among its nodes. */
export function cornerNodes(rank: number, order: number): number[] {
  const nodes = nodeIndices(rank, order);
  return Array.from({ length: rank + 1 }, (_, corner) => nodes.findIndex((index) => index[corner] === order));
}

export function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

/** A shape function is a product with one factor for each barycentric coordinate. This is one, with its slope. */
function factor({ order, bezier }: Basis, index: number, t: number): [value: number, slope: number] {
  let value = 1;
  let slope = 0;
  for (let m = 0; m < index; m++) {
    const rate = (bezier ? 1 : order) / (m + 1);
    const term = bezier ? rate * t : (order * t - m) / (m + 1);
    slope = slope * term + value * rate;
    value *= term;
  }
  return [value, slope];
}

/** Every node's shape function at a point, then their derivatives along each side out of the first corner. */
export function shapesAt(basis: Basis, point: readonly number[]): number[] {
  const scale = basis.bezier ? factorial(basis.order) : 1;
  const nodes = nodeIndices(basis.rank, basis.order).map((index) => index.map((i, k) => factor(basis, i, point[k])));
  const product = (factors: [number, number][], varied: number): number =>
    factors.reduce((total, [value, slope], k) => total * (k === varied ? slope : value), scale);
  const shapes = nodes.map((factors) => product(factors, -1));
  for (let side = 1; side <= basis.rank; side++) {
    shapes.push(...nodes.map((factors) => product(factors, side) - product(factors, 0)));
  }
  return shapes;
}

const quadratures = new Map<string, Quadrature>();

/** The same arguments give the same object, so that integrals which share it run in one pass. */
export function quadratureFor(basis: Basis, integralOrder: number): Quadrature {
  const key = `${basis.rank} ${basis.order} ${basis.bezier} ${integralOrder}`;
  let quadrature = quadratures.get(key);
  if (!quadrature) {
    const { points, weights } = gaussRule(basis.rank, integralOrder);
    const shapes = Float64Array.from(points.flatMap((point) => shapesAt(basis, point)));
    quadratures.set(key, quadrature = { rank: basis.rank, weights: Float64Array.from(weights), shapes });
  }
  return quadrature;
}
