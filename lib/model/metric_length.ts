/** Straight segments as a metric measures them. */
import type { Metric } from "./declarations.ts";
import { gaussRule } from "./gauss_rules.ts";
import { dotProduct } from "./geometry.ts";
import type { Surface } from "./surface.ts";
import { vertexField } from "./user_formula.ts";

/** Two parts count as halves when the ratio of their lengths is this near to 1. */
const HALVES_TOLERANCE = 0.2;
const MAX_BISECTIONS = 30;

function between(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return from.map((start, axis) => start + share * (to[axis] - start));
}

function kleinLength(from: Float64Array, to: Float64Array): number {
  const depth = (a: Float64Array, b: Float64Array): number => 1 - dotProduct(a, b, a.length);
  return Math.acosh(Math.max(1, depth(from, to) / Math.sqrt(depth(from, from) * depth(to, to))));
}

function segmentLength(surface: Surface, metric: Metric, edge: number, from: Float64Array, to: Float64Array): number {
  if (metric.kind === "klein") return kleinLength(from, to);
  const dimension = from.length;
  const side = to.map((end, axis) => end - from[axis]);
  const { points, weights } = gaussRule(1, surface.settings.integralOrder1d);
  const formulas = metric.kind === "conformal" ? [metric.factor] : metric.components;
  return points.reduce((length, [, share], i) => {
    const position = between(from, to, share);
    const entries = formulas.map((formula) => vertexField(formula, dimension)(position, 0, surface.mesh.tail(edge))[0]);
    const squared = metric.kind === "conformal"
      ? entries[0] * dotProduct(side, side, dimension)
      : entries.reduce((sum, entry, k) => sum + entry * side[Math.floor(k / dimension)] * side[k % dimension], 0);
    return length + weights[i] * Math.sqrt(squared);
  }, 0);
}

/** A point that cuts an edge, whose ends are at `from` and `to`, into roughly equal parts. It is found by bisection. */
export function metricMiddle(
  surface: Surface,
  metric: Metric,
  edge: number,
  from: Float64Array,
  to: Float64Array,
): Float64Array {
  let share = 1 / 2;
  for (let round = 2; round <= MAX_BISECTIONS; round++) {
    const middle = between(from, to, share);
    const ratio = segmentLength(surface, metric, edge, from, middle) / segmentLength(surface, metric, edge, middle, to);
    if (!(Math.abs(ratio - 1) > HALVES_TOLERANCE)) break;
    share += (ratio < 1 ? 1 : -1) / 2 ** round;
  }
  return between(from, to, share);
}
