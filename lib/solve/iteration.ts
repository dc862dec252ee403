import type { Surface } from "../model/surface.ts";
import { afterStep } from "../topology/auto_changes.ts";
import type { GradientStepper, StepReport } from "./descent/gradient_step.ts";
import { GrainGrowth, growsGrains } from "./descent/grain_growth.ts";
import type { ResidentStepper } from "./descent/resident_stepper.ts";
import { printStep, type Sizes } from "./descent/step_line.ts";
import { volumesMatter } from "./evaluation/body_energy.ts";
import type { Evaluator } from "./evaluation/evaluator.ts";
import type { EvaluatorCache } from "./evaluator_cache.ts";
import { jiggle, rescaleToTarget } from "./perturbations.ts";

/** Runs of gradient steps, with their printed lines and the changes that toggles make between them. */
export class Iteration {
  /** In the running `g`, the step in hand included; otherwise 0. */
  stepsLeft = 0;
  readonly surface: Surface;
  /** While it checks for an interrupt, those whose positions are ahead of the mesh's. */
  #paused: { stepper: GradientStepper; resident: ResidentStepper | undefined } | undefined;

  /** `evaluate` brings all the surface's totals up to date. */
  constructor(readonly cache: EvaluatorCache, readonly evaluate: () => void) {
    this.surface = cache.surface;
  }

  /** As `Solver.iterate`. */
  run(count: number, lastNumber: number): boolean {
    const evaluator = this.cache.loaded();
    try {
      return growsGrains(evaluator.plan)
        ? this.#growGrains(count, lastNumber)
        : this.#descend(evaluator, count, lastNumber);
    } finally {
      this.stepsLeft = 0;
    }
  }

  /** For whoever looks at the mesh from `checkInterrupt`: a run stores its positions only when it ends. */
  revealPositions(): void {
    this.#paused?.resident?.catchUp();
    if (this.#paused?.stepper.mover.hasBegun) this.#paused.stepper.evaluator.plan.layout.store();
  }

  #descend(evaluator: Evaluator, count: number, lastNumber: number): boolean {
    const { settings } = this.surface;
    let stepper: GradientStepper | undefined = this.cache.measuredStepper(evaluator);
    const resident = this.cache.residentFor(stepper);
    let moved: Sizes | undefined;
    try {
      for (let left = count; left > 0; left--) {
        this.stepsLeft = left;
        this.#pauseBetweenSteps(stepper, resident);
        const report: StepReport = resident?.step(left === count, left === 1) ?? stepper.step(left === count);
        moved = undefined;
        if (report.rejected) return false;
        if (settings.jiggle || settings.homothety || settings.autopop || settings.autochop) {
          // Evolver reports the totals of the move itself, and keeps them until the next recalculation.
          const { totalEnergy, totalArea } = this.surface;
          this.cache.storeMotion(stepper);
          this.cache.recordMotion(left === 1);
          stepper = undefined;
          const isMeasuredAgain = this.#changeBetweenSteps();
          this.cache.skipsVolumes = left > 1 && !volumesMatter(this.surface);
          stepper = this.cache.measuredStepper(this.cache.settled());
          moved = isMeasuredAgain ? undefined : { totalEnergy, totalArea };
        }
        printStep(this.surface, lastNumber + left - 1, report.energyBefore, moved);
        if (settings.postProject && !report.restored) return false;
      }
      return true;
    } finally {
      this.cache.skipsVolumes = false;
      resident?.catchUp();
      if (stepper) {
        this.cache.finishMotion(stepper);
        if (!stepper.evaluator.plan.hasVolumes) this.evaluate();
        Object.assign(this.surface, moved);
      }
    }
  }

  #growGrains(count: number, lastNumber: number): true {
    const { surface } = this;
    let moved: Sizes | undefined;
    this.cache.recordMotion();
    this.cache.forgetHistory();
    const growth = new GrainGrowth(surface, count);
    try {
      for (this.stepsLeft = count; this.stepsLeft > 0; this.stepsLeft--) {
        surface.reporter.checkInterrupt();
        const { totalEnergy: energyBefore } = surface;
        moved = growth.step(this.stepsLeft === 1);
        printStep(surface, lastNumber + this.stepsLeft - 1, energyBefore, moved);
      }
      return true;
    } finally {
      growth.close();
      this.evaluate();
      Object.assign(surface, moved);
    }
  }

  #pauseBetweenSteps(stepper: GradientStepper, resident: ResidentStepper | undefined): void {
    this.#paused = { stepper, resident };
    try {
      this.surface.reporter.checkInterrupt();
    } finally {
      this.#paused = undefined;
    }
  }

  /** Returns whether Evolver measures the surface again after these changes. */
  #changeBetweenSteps(): boolean {
    const { surface } = this;
    if (surface.settings.jiggle) {
      jiggle(surface);
      surface.reporter.print("One jiggle done.\n");
    }
    const isMeasuredAgain = afterStep(surface, surface.settings.scale);
    if (surface.settings.homothety) rescaleToTarget(surface);
    return isMeasuredAgain || surface.settings.homothety;
  }
}
