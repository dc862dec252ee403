/**
 * The cells of a periodic Laguerre tessellation of the unit cube: each holds the points where |p − seed|² − weight is
 * least. In the plane a cell is a prism of height 1, so that one code serves both dimensions.
 */
import { ConvexCell } from "./convex_cell.ts";

export interface Seeds {
  readonly dimension: number;
  /** Three coordinates for each, in [0, 1). In the plane the third is 0. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** An image of a seed is labelled seed × LIFTS + lift, where the lift is linear in the periods that it is moved by. */
const LIFT_BASE = 64;
const LIFTS = LIFT_BASE ** 3;
const SEEDS_PER_BIN = 1.5;

/** The label of a seed itself. */
export function labelOf(seed: number): number {
  return seed * LIFTS;
}

/** The seed that a label is an image of. */
export function seedOf(label: number): number {
  return Math.round(label / LIFTS) + 0;
}

/** Finds cells one at a time, each from the seeds in ever larger shells of bins round its own. */
export class Laguerre {
  readonly #binsAcross: number;
  readonly #firstInBin: Int32Array;
  readonly #nextInBin: Int32Array;
  readonly #greatestWeight: number;
  readonly #shells: Int32Array[] = [];

  /** `skew` shears the metric a little, which breaks the ties among seeds on one circle or sphere. */
  constructor(readonly seeds: Seeds, readonly skew = 0) {
    const { dimension, points, weights } = seeds;
    const across = this.#binsAcross = Math.max(1, Math.floor((weights.length / SEEDS_PER_BIN) ** (1 / dimension)));
    this.#firstInBin = new Int32Array(across ** dimension).fill(-1);
    this.#nextInBin = new Int32Array(weights.length);
    this.#greatestWeight = weights.reduce((most, weight) => Math.max(most, weight), -Infinity);
    for (let seed = 0; seed < weights.length; seed++) {
      const bin = [2, 1, 0].reduce((sum, axis) => sum * across + Math.floor(points[3 * seed + axis] * across), 0);
      this.#nextInBin[seed] = this.#firstInBin[bin];
      this.#firstInBin[bin] = seed;
    }
  }

  /** With its seed at the origin. It has no corners if its neighbours leave it no room. */
  cell(seed: number): ConvexCell {
    const { dimension, points, weights } = this.seeds;
    const across = this.#binsAcross;
    const cell = new ConvexCell([1, 1, dimension === 2 ? 1 / 2 : 1]);
    const inBin = Array.from({ length: dimension }, (_, axis) => points[3 * seed + axis] * across % 1);
    const margin = Math.min(...inBin.map((share) => Math.min(share, 1 - share)));
    for (let shell = 0;; shell++) {
      this.#cutByShell(cell, seed, shell);
      const nearest = (shell + margin) / across * (1 - 4 * this.skew);
      const isOutOfReach = nearest ** 2 + weights[seed] - this.#greatestWeight > 2 * nearest * cell.radius(dimension);
      if (isOutOfReach || cell.corners.length === 0) return cell;
    }
  }

  #cutByShell(cell: ConvexCell, seed: number, shell: number): void {
    const { dimension, points, weights } = this.seeds;
    const across = this.#binsAcross;
    const steps = this.#shells[shell] ??= stepsToShell(dimension, shell);
    const homeX = points[3 * seed], homeY = points[3 * seed + 1], homeZ = points[3 * seed + 2];
    const skewXY = this.skew, skewXZ = dimension > 2 ? 0.73 * skewXY : 0, skewYZ = 0.59 * skewXZ;
    const reach = cell.radius(dimension) ** 2;
    for (let at = 0; at < steps.length; at += 3) {
      const i = Math.floor(homeX * across) + steps[at], liftX = Math.floor(i / across);
      const j = Math.floor(homeY * across) + steps[at + 1], liftY = Math.floor(j / across);
      const k = Math.floor(homeZ * across) + steps[at + 2], liftZ = Math.floor(k / across);
      const bin = i - liftX * across + across * (j - liftY * across + across * (k - liftZ * across));
      const lift = liftX + LIFT_BASE * (liftY + LIFT_BASE * liftZ);
      for (let other = this.#firstInBin[bin]; other >= 0; other = this.#nextInBin[other]) {
        if (other === seed && lift === 0) continue;
        const dx = points[3 * other] + liftX - homeX;
        const dy = points[3 * other + 1] + liftY - homeY;
        const dz = points[3 * other + 2] + liftZ - homeZ;
        const x = dx + skewXY * dy + skewXZ * dz,
          y = dy + skewXY * dx + skewYZ * dz,
          z = dz + skewXZ * dx + skewYZ * dy;
        const offset = (x * dx + y * dy + z * dz + weights[seed] - weights[other]) / 2;
        if (offset > 0 && offset * offset > reach * (x * x + y * y + z * z)) continue;
        cell.cut(x, y, z, offset, labelOf(other) + lift);
      }
    }
  }
}

/** The steps to the bins on the surface of a cube or a square, nearest first, three numbers for each. */
function stepsToShell(dimension: number, shell: number): Int32Array {
  const depth = dimension > 2 ? shell : 0;
  const steps: number[][] = [];
  for (let i = -shell; i <= shell; i++) {
    for (let j = -shell; j <= shell; j++) {
      for (let k = -depth; k <= depth; k++) if (Math.max(i, -i, j, -j, k, -k) === shell) steps.push([i, j, k]);
    }
  }
  return Int32Array.from(steps.sort((first, second) => Math.hypot(...first) - Math.hypot(...second)).flat());
}
