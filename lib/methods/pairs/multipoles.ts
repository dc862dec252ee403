/** A cluster of charges as seen from afar: its centre, its charge, and its first and second moments about the centre. */
import type { Scalar } from "../../formula/graph.ts";
import { add, div, mul, sum } from "../../formula/scalar.ts";
import { dot, minus, type Vector } from "../../formula/vector.ts";
import type { Cluster } from "./cluster_tree.ts";
import { inverseDistance } from "./geometry.ts";

/** How many numbers a cluster has. Of the second moments, those on and below the diagonal are kept. */
export function multipoleWidth(dimension: number): number {
  return 2 * dimension + 1 + dimension * (dimension + 1) / 2;
}

/** Σ q/|r − d|ᵖ to second order in d: |r|⁻ᵖ (Q + p D·r/r² − p tr M/2r² + p(p + 2) r·Mr/2r⁴). */
export function multipolePotential(point: Vector, multipole: Vector, power: number): Scalar {
  const dimension = point.length;
  const r = minus(point, multipole);
  const [charge, ...moments] = multipole.slice(dimension);
  const second = (i: number, j: number): Scalar => moments[dimension + i * (i + 1) / 2 + j];
  const trace = sum(r.map((_, i) => second(i, i)));
  const belowDiagonal = (i: number): Scalar => sum(r.slice(0, i).map((other, j) => mul(second(i, j), other)));
  const form = dot(r, r.map((component, i) => add(mul(second(i, i), component), mul(2, belowDiagonal(i)))));
  const inverse = div(1, dot(r, r));
  const spread = add(dot(r, moments), mul(-0.5, trace), mul(power / 2 + 1, form, inverse));
  return mul(inverseDistance(r, power), add(charge, mul(power, spread, inverse)));
}

/** Fills a row of `multipoles` for each cluster. `charges` has a position and then a charge for each point. */
export function computeMultipoles(clusters: readonly Cluster[], charges: Float64Array, multipoles: Float64Array): void {
  const dimension = clusters[0].centre.length;
  const width = multipoleWidth(dimension);
  const offset = new Float64Array(dimension);
  const noDipole = new Float64Array(dimension);

  /** Adds the charge at `source[at]` to the multipole at `to`, with the terms that moving its dipole brings. */
  function addShifted(to: number, source: Float64Array, at: number, dipoles: Float64Array, dipoleAt: number): void {
    const charge = source[at + dimension];
    multipoles[to + dimension] += charge;
    for (let i = 0, second = to + 2 * dimension + 1; i < dimension; i++) {
      offset[i] = source[at + i] - multipoles[to + i];
      const shifted = dipoles[dipoleAt + i] + charge * offset[i];
      multipoles[to + dimension + 1 + i] += shifted;
      for (let j = 0; j <= i; j++) multipoles[second++] += shifted * offset[j] + offset[i] * dipoles[dipoleAt + j];
    }
  }

  multipoles.fill(0);
  for (const { index, from, to, centre, halves } of clusters) {
    const row = index * width;
    multipoles.set(centre, row);
    if (halves.length === 0) {
      for (let point = from; point < to; point++) addShifted(row, charges, point * (dimension + 1), noDipole, 0);
    }
    for (const half of halves) {
      const at = half.index * width;
      addShifted(row, multipoles, at, multipoles, at + dimension + 1);
      for (let second = 2 * dimension + 1; second < width; second++) {
        multipoles[row + second] += multipoles[at + second];
      }
    }
  }
}
