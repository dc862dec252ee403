import { OFF_WALL } from "../../model/boundaries.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { ConjugateHistory } from "./conjugate_history.ts";
import { diffuse } from "./diffusion.ts";
import { Direction } from "./direction.ts";
import { Mover, type Outcome } from "./mover.ts";
import { NormalCheck } from "./normal_check.ts";
import { firstScale, searchScale } from "./scale_search.ts";

/** Steps that change the energy by a smaller share than this are lost in the rounding of single precision. */
const SINGLE_PRECISION_PROGRESS = 1e-4;

/** What a step did. */
export interface StepReport {
  /** `check_increase`, or the check on normals, undid it. */
  readonly rejected: boolean;
  readonly restored: boolean;
  readonly energyBefore: number;
}

/** Steps of gradient descent on one evaluator's layout. */
export class GradientStepper {
  readonly direction: Direction;
  readonly mover: Mover;
  readonly history: ConjugateHistory;
  #needsExactness = false;
  #mayBeOffWalls = false;
  /** The last search's energy at scale 0, which includes the cost of restoring the volumes. */
  #baseEnergy = 0;

  constructor(readonly evaluator: Evaluator) {
    this.direction = new Direction(evaluator);
    this.history = new ConjugateHistory(this.direction);
    this.mover = new Mover(this.direction);
  }

  /** The energy must have been measured at the layout's positions, and is again afterwards. An error undoes the step. */
  step(isFirst: boolean): StepReport {
    const { direction, mover, history, evaluator } = this;
    const { surface } = evaluator.plan;
    const { settings } = surface;
    const energyBefore = surface.totalEnergy;
    if (settings.diffusion) diffuse(evaluator);
    mover.begin();
    const normals = NormalCheck.appliesTo(evaluator.plan) ? new NormalCheck(evaluator.plan) : undefined;
    this.#roughly(() => direction.compute());
    if (settings.conjugateGradient) history.conjugate(settings.ribiere);
    else history.forget();
    const slope = settings.estimate ? evaluator.plan.loops.innerProduct(direction.velocity, direction.force) : 0;

    const outcome = mover.safely(() =>
      settings.optimizeScale ? this.#moveByBestScale(isFirst) : this.#moveByFixedScale()
    );
    if (settings.estimate) surface.estimatedChange = -settings.scale * slope;
    this.#needsExactness = Math.abs(outcome.energy - energyBefore) < SINGLE_PRECISION_PROGRESS * Math.abs(energyBefore);
    this.#mayBeOffWalls = outcome.strayVertex !== 0;
    this.warnOf(outcome);
    if (!outcome.restored) history.forget();
    const rejected = this.#rejects(
      settings.optimizeScale ? this.#baseEnergy : energyBefore,
      outcome.energy,
      normals?.largestChange() ?? 0,
    );
    if (rejected) mover.undo();
    else surface.totalTime += settings.scale;
    return { rejected, restored: outcome.restored, energyBefore };
  }

  /** Tells the user of any constraint that a final move could not meet. */
  warnOf({ restored, strayVertex }: Outcome): void {
    const { reporter } = this.evaluator.plan.surface;
    if (strayVertex) reporter.warn(OFF_WALL, `Vertex ${strayVertex} could not be put on its constraints.`);
    if (!restored) reporter.warn(1055, "The fixed volumes and quantities did not converge to their targets.");
  }

  /** Whether one of the user's checks fails, which is then reported. */
  #rejects(energyBefore: number, energy: number, normalChange: number): boolean {
    const { settings, reporter } = this.evaluator.plan.surface;
    if (settings.checkIncrease && energy > energyBefore) {
      reporter.warn(1865, `The energy would rise from ${energyBefore} to ${energy}, so the step is undone.`);
    } else if (normalChange > settings.normalChangeLimit) {
      reporter.warn(1865, `A normal would change by ${normalChange} of its length, so the step is undone.`);
    } else return false;
    return true;
  }

  /** Lets some work run in single precision, on a device that has no other, unless the steps have become small. */
  #roughly<Result>(work: () => Result): Result {
    const { plan } = this.evaluator;
    plan.exact = this.#needsExactness;
    try {
      return work();
    } finally {
      plan.exact = true;
    }
  }

  #moveByBestScale(isFirst: boolean): Outcome {
    const { mover } = this;
    const { settings, reporter } = this.evaluator.plan.surface;
    const energyAt = (scale: number): number => {
      const { energy, restored } = mover.move(scale, "trial");
      if (!restored) this.history.forget();
      mover.renewStartingGradients();
      if (settings.itdebug) reporter.print(`scale ${scale} gives energy ${energy}\n`);
      return energy;
    };
    // A move that lifts a vertex changes those after it, so then they come in Evolver's order: a trial, and scale 0.
    const { mayLift } = this.direction;
    const firstEnergy = mayLift ? energyAt(firstScale(settings.scale, settings.scaleLimit)) : undefined;
    const isSettled = !mayLift && (!(isFirst || this.#mayBeOffWalls) || mover.isOnWalls());
    const baseEnergy = (isSettled ? mover.energyAtRest() : undefined) ?? energyAt(0);
    const { scale, safeScale } = this.#roughly(() =>
      searchScale(energyAt, baseEnergy, settings.scale, settings.scaleLimit, firstEnergy)
    );
    settings.scale = scale;
    this.#baseEnergy = baseEnergy;
    const outcome = mover.move(scale * settings.scaleScale, "final");
    if (outcome.energy <= baseEnergy || scale === 0) return outcome;
    this.history.forget();
    return mover.move(settings.scale = safeScale, "final", this.direction.velocity, "latest");
  }

  #moveByFixedScale(): Outcome {
    const { settings } = this.evaluator.plan.surface;
    if (settings.rungeKutta) this.#takeRungeKuttaStages(settings.scale);
    return this.mover.move(settings.scale * settings.scaleScale, "final");
  }

  /** Finds the stages k₂, k₃ and k₄ of the classical method. Evolver moves along the last alone, and so do we. */
  #takeRungeKuttaStages(scale: number): void {
    for (const reach of [1 / 2, 1 / 2, 1]) {
      this.mover.move(reach * scale, "trial");
      this.direction.compute();
    }
  }
}
