/** Moves seeds toward their cells' centroids (Lloyd), and finds weights that give the cells their volumes (Newton). */
import { combine, dot } from "../../linalg/dense_vectors.ts";
import { BOX } from "./convex_cell.ts";
import { Laguerre, seedOf, type Seeds } from "./laguerre.ts";

const CENTRING_ROUNDS = 3;
const MAX_ROUNDS = 40;
const CLOSE_ENOUGH = 0.02;
/** In one round a cell may fall to this share of its volume or its target, whichever is less. */
const LEAST_SHARE = 0.2;
const SOLVER_STEPS = 200;
const SOLVER_TOLERANCE = 1e-2;

/** What a tessellation measures. */
export class Survey {
  readonly volumes: Float64Array;
  /** From each seed to its cell's centroid. */
  readonly drifts: Float64Array;
  /** For each face: a cell, its neighbour, and the volume that the first gains for a unit of weight. */
  readonly #couplings: number[] = [];

  constructor(readonly seeds: Seeds) {
    const laguerre = new Laguerre(seeds);
    this.volumes = new Float64Array(seeds.weights.length);
    this.drifts = new Float64Array(seeds.points.length);
    for (let seed = 0; seed < this.volumes.length; seed++) this.#measure(laguerre, seed);
  }

  #measure(laguerre: Laguerre, seed: number): void {
    const { volumes, drifts } = this;
    for (const { plane, corners } of laguerre.cell(seed).faces()) {
      const p = corners[0];
      let flux = 0;
      for (let i = 2; i < corners.length; i++) {
        const q = corners[i - 1], r = corners[i];
        const ux = q.x - p.x, uy = q.y - p.y, uz = q.z - p.z, vx = r.x - p.x, vy = r.y - p.y, vz = r.z - p.z;
        const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        const cone = (nx * p.x + ny * p.y + nz * p.z) / 6;
        flux += (nx * plane.x + ny * plane.y + nz * plane.z) / 2;
        volumes[seed] += cone;
        drifts[3 * seed] += cone * (p.x + q.x + r.x) / 4;
        drifts[3 * seed + 1] += cone * (p.y + q.y + r.y) / 4;
        if (this.seeds.dimension > 2) drifts[3 * seed + 2] += cone * (p.z + q.z + r.z) / 4;
      }
      if (plane.label === BOX || seedOf(plane.label) <= seed) continue;
      this.#couplings.push(seed, seedOf(plane.label), flux / (2 * (plane.x ** 2 + plane.y ** 2 + plane.z ** 2)));
    }
    for (let axis = 0; axis < 3; axis++) drifts[3 * seed + axis] /= volumes[seed];
  }

  /** The change of weights that reaches the targets to first order, by conjugate gradients on a graph Laplacian. */
  weightChange(targets: Float64Array): Float64Array {
    const change = new Float64Array(targets.length);
    const residual = targets.map((target, seed) => target - this.volumes[seed]);
    const direction = residual.slice();
    let squared = dot(residual, residual);
    const goal = Math.max(SOLVER_TOLERANCE ** 2 * squared, Number.EPSILON * dot(targets, targets));
    for (let step = 0; step < SOLVER_STEPS && squared > goal; step++) {
      const gains = this.#gains(direction);
      const length = squared / dot(direction, gains);
      combine(change, 1, direction, length);
      combine(residual, 1, gains, -length);
      const before = squared;
      squared = dot(residual, residual);
      combine(direction, squared / before, residual, 1);
    }
    return change;
  }

  #gains(change: Float64Array): Float64Array {
    const couplings = this.#couplings;
    const gains = new Float64Array(change.length);
    for (let at = 0; at < couplings.length; at += 3) {
      const flow = couplings[at + 2] * (change[couplings[at]] - change[couplings[at + 1]]);
      gains[couplings[at]] += flow;
      gains[couplings[at + 1]] -= flow;
    }
    return gains;
  }
}

/** A coordinate's image in [0, 1). */
export function intoUnitCell(coordinate: number): number {
  return (coordinate - Math.floor(coordinate)) % 1;
}

/** Seeds near these whose cells are round, and have about the target volumes, which sum to 1. */
export function fitVolumes(start: Seeds, targets: Float64Array): Seeds {
  let survey = new Survey(start);
  for (let round = 0, stride = 1; round < MAX_ROUNDS; round++) {
    const { seeds: { dimension, points, weights }, volumes, drifts } = survey;
    const centring = round < CENTRING_ROUNDS ? stride : 0;
    if (!centring && volumes.every((volume, seed) => Math.abs(volume / targets[seed] - 1) < CLOSE_ENOUGH)) break;
    // The seeds start too close together for a change of weights.
    const change = round === 0 ? new Float64Array(weights.length) : survey.weightChange(targets);
    const trial = new Survey({
      dimension,
      points: points.map((coordinate, at) => intoUnitCell(coordinate + centring * drifts[at])),
      weights: weights.map((weight, seed) => weight + stride * change[seed]),
    });
    const isSafe = trial.volumes.every((volume, seed) => volume > LEAST_SHARE * Math.min(volumes[seed], targets[seed]));
    if (isSafe) survey = trial;
    stride = isSafe ? Math.min(1, 2 * stride) : stride / 2;
  }
  return survey.seeds;
}
