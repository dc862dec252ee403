/**
 * The Hessian of a sum over pairs is Jᵀ B J + Σ slope × a feature's own Hessian, where B holds the second derivatives
 * by the features and J is their Jacobian. A matrix K with K + Kᵀ equal to that is gathered, one site's rows at a time.
 */
import { type Reach, sidesReached } from "../../compute/pairs/pair_pass.ts";
import { gradient } from "../../formula/derivative.ts";
import { inOrder, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import type { JacobianEntry } from "./features.ts";
import type { SiteTable } from "./site_table.ts";

/** One side of the pairs, with each site's first and second derivatives by its own features. */
class Side {
  readonly width: number;
  readonly jacobian: readonly (readonly JacobianEntry[])[];
  readonly #slopes: Float64Array;
  readonly #blocks: Float64Array;

  constructor(readonly table: SiteTable<unknown>) {
    this.width = table.movingWidth;
    this.jacobian = table.jacobian();
    this.#slopes = new Float64Array(table.count * this.width);
    this.#blocks = new Float64Array(table.count * this.width ** 2);
  }

  /** Takes one pair's slopes and then its square block, from `derivatives[at]` on. Returns where they end. */
  gather(site: number, derivatives: Float64Array, at: number): number {
    const { width } = this;
    for (let i = site * width; i < (site + 1) * width; i++) this.#slopes[i] += derivatives[at++];
    for (let i = site * width * width; i < (site + 1) * width * width; i++) this.#blocks[i] += derivatives[at++];
    return at;
  }

  addHalfTo(matrix: Float64Array, size: number): void {
    const { width } = this;
    this.jacobian.forEach((entries, site) => {
      for (const row of entries) {
        for (const { column, coordinate, value } of entries) {
          const second = this.#blocks[(site * width + row.column) * width + column];
          matrix[row.coordinate * size + coordinate] += 0.5 * row.value * second * value;
        }
      }
    });
    this.table.addCurvature(this.#slopes, (row, column, value) => matrix[row * size + column] += 0.5 * value);
  }
}

function symmetrize(matrix: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      matrix[row * size + column] = matrix[column * size + row] += matrix[row * size + column];
    }
  }
}

/** Exact second derivatives of the sum of a term, whose inputs are the numbers of a site and then of its partner. */
export class PairHessian {
  /** Gives the site's slopes and block, the partner's, and then the block that couples them. */
  readonly #derivatives: PointFunction;

  constructor(
    readonly own: SiteTable<unknown>,
    readonly partners: SiteTable<unknown>,
    readonly reach: Reach,
    term: Scalar,
  ) {
    const byOwn = (formula: Scalar): Scalar[] => gradient(formula, own.movingWidth);
    const byPartner = (formula: Scalar): Scalar[] =>
      gradient(formula, own.width + partners.movingWidth).slice(own.width);
    const [ownSlopes, partnerSlopes] = [byOwn(term), byPartner(term)];
    this.#derivatives = compilePointFunction([
      ...ownSlopes,
      ...ownSlopes.flatMap(byOwn),
      ...partnerSlopes,
      ...partnerSlopes.flatMap(byPartner),
      ...ownSlopes.flatMap(byPartner),
    ]);
  }

  /** What a term holds still may matter to second order, and some features know only their first derivatives. */
  static isPossible(tables: readonly SiteTable<unknown>[], term: Scalar): boolean {
    return tables.every((table) => table.isLocal) && !inOrder([term]).some(({ op }) => op === "frozen");
  }

  /** For the tables as they were last refreshed: a square matrix over `size` coordinates. */
  compute(size: number, checkInterrupt: () => void): Float64Array {
    const matrix = new Float64Array(size * size);
    const [own, partners] = [new Side(this.own), new Side(this.partners)];
    const strip = new Float64Array(own.width * size);
    own.jacobian.forEach((entries, site) => {
      checkInterrupt();
      this.#meetPartners(site, own, partners, strip.fill(0));
      for (const { column, coordinate, value } of entries) {
        for (let i = 0; i < size; i++) matrix[coordinate * size + i] += value * strip[column * size + i];
      }
    });
    own.addHalfTo(matrix, size);
    partners.addHalfTo(matrix, size);
    symmetrize(matrix, size);
    return matrix;
  }

  /** Adds to `strip` the second derivatives by one site's features and by its partners' coordinates. */
  #meetPartners(site: number, own: Side, partners: Side, strip: Float64Array): void {
    const { numbers, width, count } = this.partners;
    const { earlier, later } = sidesReached(this.reach);
    const size = strip.length / own.width;
    const point = new Float64Array(this.own.width + width);
    point.set(this.own.numbers.subarray(site * this.own.width, (site + 1) * this.own.width));
    for (let partner = earlier ? 0 : site; partner < (later ? count : site); partner++) {
      if (partner === site && this.reach !== "all") continue;
      for (let i = 0; i < width; i++) point[this.own.width + i] = numbers[partner * width + i];
      const derivatives = this.#derivatives(point, 0, 0);
      const coupling = partners.gather(partner, derivatives, own.gather(site, derivatives, 0));
      for (const { column, coordinate, value } of partners.jacobian[partner]) {
        for (let row = 0; row < own.width; row++) {
          strip[row * size + coordinate] += value * derivatives[coupling + row * partners.width + column];
        }
      }
    }
  }
}
