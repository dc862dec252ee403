import { LamellaError } from "../base/errors.ts";
import { invertSmall } from "../linalg/small_matrix.ts";
import type { Symmetry } from "./symmetry.ts";
import { evaluateConstant, type UserFormula } from "./user_formula.ts";

/** A torus wrap has a six-bit field for each period, holding a five-bit two's complement count. */
const FIELD_BITS = 6;
const COUNT_MASK = 0b11111;
const ALL_COUNTS = 0b011111_011111_011111_011111_011111;
const ALL_ONES = 0b000001_000001_000001_000001_000001;
const MAX_DIMENSION = 5;

/** How many times a wrap crosses one period, from −16 to 15. */
export function wrapCount(wrap: number, period: number): number {
  return (wrap << (27 - FIELD_BITS * period)) >> 27;
}

/** The wrap that crosses one period `count` times. Wraps of different periods add. */
export function wrapOf(period: number, count: number): number {
  return (count & COUNT_MASK) << (FIELD_BITS * period);
}

/** One coordinate of a wrap's translation in the plane. Unlike a call to `matrix`, it does not slow a loop round it. */
export function planarShift(periods: Float64Array, wrap: number, axis: number): number {
  return wrapCount(wrap, 0) * periods[axis] + wrapCount(wrap, 1) * periods[2 + axis];
}

/** Translations by whole periods. */
export class Torus implements Symmetry {
  readonly name = "torus";
  /** Period i is row i. */
  readonly periods: Float64Array;
  /** A position, as a row, times this matrix gives its coordinates in periods. */
  readonly inversePeriods: Float64Array;
  /** The determinant of the periods. Its magnitude is the volume of the cell. */
  determinant = 1;
  #matrices = new Map<number, Float64Array>();

  constructor(
    readonly dimension: number,
    /** The periods' components by rows; the unit cube if absent. Call `refresh` after a change. */
    public formulas: readonly UserFormula[] | undefined = undefined,
  ) {
    if (dimension > MAX_DIMENSION) throw new LamellaError(`A torus can have at most ${MAX_DIMENSION} dimensions.`);
    this.periods = new Float64Array(dimension * dimension);
    this.inversePeriods = new Float64Array(dimension * dimension);
    this.refresh();
  }

  compose(first: number, second: number): number {
    return (first + second) & ALL_COUNTS;
  }

  inverse(wrap: number): number {
    return ((~wrap & ALL_COUNTS) + ALL_ONES) & ALL_COUNTS;
  }

  matrix(wrap: number): Float64Array {
    let matrix = this.#matrices.get(wrap);
    if (matrix) return matrix;
    const { dimension, periods } = this;
    const width = dimension + 1;
    matrix = new Float64Array(width * width);
    for (let i = 0; i < width; i++) matrix[i * width + i] = 1;
    for (let period = 0; period < dimension; period++) {
      const count = wrapCount(wrap, period);
      for (let i = 0; i < dimension; i++) matrix[i * width + dimension] += count * periods[period * dimension + i];
    }
    this.#matrices.set(wrap, matrix);
    return matrix;
  }

  refresh(): void {
    const { dimension, formulas } = this;
    const periods = this.periods.map((_, i) => formulas ? evaluateConstant(formulas[i]) : +(i % (dimension + 1) === 0));
    if (periods.some((value) => value !== 0) && periods.every((value, i) => value === this.periods[i])) return;
    const inverse = periods.slice();
    const determinant = invertSmall(inverse, dimension);
    if (!(Math.abs(determinant) > 0)) throw new LamellaError("The torus periods are linearly dependent.");
    this.periods.set(periods);
    this.inversePeriods.set(inverse);
    this.determinant = determinant;
    this.#matrices.clear();
  }
}
