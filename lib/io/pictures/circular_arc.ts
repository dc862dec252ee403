import { cross, dot, minus, plus, type Triple, tripleAt, unit } from "../geometry/triples.ts";

const LEAST_TURN = 1e-6;

/** The point a `fraction` of the way along the circular arc through three points. Undefined if they are in line. */
export function arcPoint(positions: Float64Array, nodes: readonly number[], fraction: number): Triple | undefined {
  const [tail, middle, head] = nodes.map((node) => tripleAt(positions, node));
  const [before, after] = [unit(minus(middle, tail)), unit(minus(head, middle))];
  const axis = cross(before, after);
  const sine = Math.sqrt(dot(axis, axis));
  if (sine < LEAST_TURN) return undefined;
  // The turn at any point of an arc is half the angle that the arc subtends.
  const half = Math.atan2(sine, dot(before, after));
  const chord = minus(head, tail);
  const reach = Math.sin(fraction * half) / Math.sin(half);
  const swing = (1 - fraction) * half;
  return plus(plus(tail, chord, reach * Math.cos(swing)), cross(chord, unit(axis)), reach * Math.sin(swing));
}
