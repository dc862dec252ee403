import { combine, dot } from "../../linalg/dense_vectors.ts";
import type { SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import { allowedSide } from "../../model/level_sets.ts";
import { recordMultipliers } from "../descent/direction.ts";
import type { GradientStepper } from "../descent/gradient_step.ts";
import { starShares } from "../descent/star_areas.ts";
import type { Plan } from "../evaluation/plan.ts";
import { BorderedSystem } from "../newton/bordered_system.ts";
import type { Freedom } from "../newton/degrees_of_freedom.ts";
import { sobolevMetric, weightedSpeeds } from "../newton/metrics.ts";
import { QuadraticModel } from "../newton/quadratic_model.ts";
import { wallMultipliers } from "../newton/wall_curvature.ts";
import type { Solver } from "../solver.ts";
import { FoldGuard } from "./fold_guard.ts";

/** A vertex whose normal is within this sine of a wall's lies flat on it, and has no normal motion. */
const SLANT_CUTOFF = 0.03;
const MAX_CORRECTIONS = 6;
/** A relative deficit whose square is below the rounding error. */
const CORRECTED = 1e-9;

/** What a trial move came to. */
export interface Trial {
  /** The energy, with what it would cost to make good the remaining deficits. Infinite if it is not a number. */
  readonly merit: number;
  readonly constraintError: number;
  /** An element that it folds, or 0. */
  readonly folded: number;
}

/** The sizes that make `relax` independent of units. */
function scalesOf({ surface, energyAccounts, bodies }: Plan): { stiffness: number; length: number; energy: number } {
  const size = surface.totalArea || 1;
  const instances = energyAccounts.flatMap((account) =>
    account.instances.map((one) => one.value * account.quantity.modulus)
  );
  const energy = Math.max(instances.reduce((sum, value) => sum + Math.abs(value), 0), Math.abs(surface.totalEnergy)) ||
    1;
  // The radius of a sphere, or a circle, with one body's share of the surface.
  const rank = surface.mesh.surfaceDimension;
  const length = (size / Math.max(1, bodies.length) / (2 * rank * Math.PI)) ** (1 / rank);
  return { stiffness: energy / size, length, energy };
}

/** One point on the way to a minimum: its quadratic model, and trial moves from it. */
export class Station {
  readonly model: QuadraticModel;
  readonly energyScale: number;
  /** Of the point itself. */
  readonly start: Trial;
  readonly #stepper: GradientStepper;
  readonly #guard: FoldGuard;
  readonly #stiffness: number;
  /** The zero-order part of the Sobolev metric, for each unknown. */
  readonly #masses: Float64Array;
  #sobolev: SymmetricMatrix | undefined;
  readonly #energy: number;
  /** The multipliers at which deficits count in the merit. */
  #prices: Float64Array;

  constructor(readonly solver: Solver, freedom: Freedom) {
    const stepper = this.#stepper = solver.startMotion();
    const build = (): QuadraticModel =>
      new QuadraticModel(stepper, solver.newtonWorkspace, { freedom, slantCutoff: SLANT_CUTOFF });
    this.model = build();
    if (this.#releaseHits()) this.model = build();
    const { plan } = this.model;
    const { stiffness, length, energy } = scalesOf(plan);
    const density = stiffness / length ** 2;
    const shares = starShares(plan).map((share) => density * share);
    this.energyScale = energy;
    this.#stiffness = stiffness;
    this.#masses = weightedSpeeds(
      this.model.freedom,
      shares,
      density * (plan.surface.totalArea || 1) / plan.layout.freeCount,
    );
    this.#guard = new FoldGuard(plan);
    this.#energy = plan.surface.totalEnergy;
    this.#prices = this.model.multipliers;
    this.start = this.#judge(this.model.deficits, 0);
    stepper.mover.begin();
  }

  /** The root mean square force per unit area, as a share of what surface tension exerts on a sphere of this size. */
  get residual(): number {
    const { force } = this.model;
    return Math.sqrt(
      force.reduce((sum, f, i) => sum + (this.#masses[i] > 0 ? f * f / this.#masses[i] : 0), 0) / this.energyScale,
    );
  }

  /** A metric of about the size of the Hessian. */
  get sobolev(): SymmetricMatrix {
    return this.#sobolev ??= sobolevMetric(this.model.plan, this.model.freedom, this.#stiffness, this.#masses);
  }

  /** The system for steepest descent in the Sobolev metric. */
  factorMetric(): BorderedSystem {
    const { workspace, constraints, plan } = this.model;
    return new BorderedSystem(workspace, this.sobolev, constraints, plan.surface.settings.hessianEpsilon);
  }

  /** Takes the pressures that a solve has found as the present ones. */
  adoptMultipliers(change: Float64Array): void {
    const { plan, multipliers } = this.model;
    const present = multipliers.map((multiplier, row) => multiplier + change[row]);
    recordMultipliers(plan, present);
    this.#prices = present;
  }

  /** The merit of the starting point, at the present pressures. */
  get merit(): number {
    return this.#energy + dot(this.#prices, this.model.deficits);
  }

  /** Moves by a multiple of a step. With a system, it then corrects the constraints by that system's smooth motions. */
  try(step: Float64Array, scale: number, corrector?: BorderedSystem): Trial {
    const { mover, direction: { velocity }, evaluator: { totals, plan } } = this.#stepper;
    const motion = step.map((entry) => scale * entry);
    const deficits = new Float64Array(plan.constraintCount);
    for (let round = 0, before = Infinity;; round++) {
      this.model.freedom.toVelocity(motion, velocity);
      mover.displace(1, velocity, "trial");
      totals.measure("energy");
      totals.deficits(deficits);
      const trial = this.#judge(deficits, this.#guard.foldedElement());
      const error = trial.constraintError;
      if (!corrector || trial.folded || round === MAX_CORRECTIONS || !(error > CORRECTED && error < before)) {
        return trial;
      }
      before = error;
      combine(motion, 1, corrector.solve(new Float64Array(0), deficits).step, 1);
    }
  }

  /** Stays where the last trial ended. One-sided constraints that it met count as hit from now on. */
  accept(): void {
    const stepper = this.#stepper;
    stepper.mover.displace(1, stepper.direction.velocity, "keep");
    stepper.evaluator.totals.measure("energy");
    this.solver.finishMotion(stepper);
  }

  /** Goes back to the starting point. */
  reject(): void {
    this.#stepper.mover.undo();
    this.solver.finishMotion(this.#stepper);
  }

  #judge(deficits: Float64Array, folded: number): Trial {
    const merit = this.model.plan.surface.totalEnergy + dot(this.#prices, deficits);
    const constraintError = this.#stepper.evaluator.totals.largestRelativeDeficit(deficits);
    return { merit: Number.isFinite(merit) ? merit : Infinity, constraintError, folded };
  }

  /** The active set: frees each vertex that its one-sided constraint has to hold back from the allowed side. */
  #releaseHits(): boolean {
    const { plan: { surface, layout: { dimension, vertexOfSlot } }, slopes } = this.model;
    const { vertices, constraintLists } = surface.mesh;
    if (![...surface.constraints.values()].some(allowedSide)) return false;
    let released = false;
    for (const slot of this.#stepper.evaluator.constrainedSlots) {
      const vertex = vertexOfSlot[slot];
      for (const [id, share] of wallMultipliers(surface, vertex, slopes.subarray(slot * dimension))) {
        if (allowedSide(surface.constraints.get(id)!) * share >= 0) continue;
        vertices.hits[vertex] &= ~(1 << constraintLists.get(vertices.constraints[vertex]).indexOf(id));
        released = true;
      }
    }
    return released;
  }
}
