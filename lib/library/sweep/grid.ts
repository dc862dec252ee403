/** The points of a sweep. */
import { LamellaError } from "../../base/errors.ts";

/** The values of one parameter: a list, or `count` evenly spaced ones with both ends included. */
export type SweepAxis = readonly number[] | { readonly from: number; readonly to: number; readonly count: number };

/** The `index`th of `count` parts of a grid, counted from 1. It has every `count`th point. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export type Point = Readonly<Record<string, number>>;

const MOST_POINTS = 1_000_000;
/** So that the fourth of 0:1:11 is 0.3, and not 0.30000000000000004. */
const DIGITS = 15;

function valuesOf(name: string, axis: SweepAxis): number[] {
  const values = "count" in axis ? evenlySpaced(name, axis.from, axis.to, axis.count) : axis;
  if (values.length > 0 && values.every(Number.isFinite)) return [...new Set(values)];
  throw new LamellaError(`The sweep of ${name} needs at least one value, and all must be finite numbers.`);
}

function evenlySpaced(name: string, from: number, to: number, count: number): number[] {
  if (!Number.isInteger(count) || count < 1 || count > MOST_POINTS) {
    throw new LamellaError(`The sweep of ${name} needs a whole count from 1 to ${MOST_POINTS}, not ${count}.`);
  }
  const last = count - 1;
  // Rounding to the size of the ends, and not of the value, makes a value that should be 0 exactly so.
  const decimals = DIGITS - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  const tidy = (value: number): number =>
    Number(decimals >= 0 && decimals <= 100 ? value.toFixed(decimals) : value.toPrecision(DIGITS)) || 0;
  return Array.from(
    { length: count },
    (_, i) => i === 0 ? from : i === last ? to : tidy(from + (to - from) * i / last),
  );
}

/** Every combination of values, the last parameter changing fastest; or one shard of them. */
export function pointsOf(grid: Readonly<Record<string, SweepAxis>>, shard: Shard = { index: 1, count: 1 }): Point[] {
  const { index, count } = shard;
  if (![index, count].every(Number.isInteger) || index < 1 || index > count) {
    throw new LamellaError(`There is no shard ${index}/${count}: shards are counted from 1 to their number.`);
  }
  const axes = Object.entries(grid).map(([name, axis]) => ({ name, values: valuesOf(name, axis) }));
  const size = axes.reduce((product, { values }) => product * values.length, 1);
  if (axes.length === 0) throw new LamellaError("A sweep needs a parameter to vary.");
  if (size > MOST_POINTS) throw new LamellaError(`The grid has ${size} points, and the limit is ${MOST_POINTS}.`);
  let points: Point[] = [{}];
  for (const { name, values } of axes) {
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  return points.filter((_, place) => place % count === index - 1);
}
