import type {
  DescentFields,
  DescentKeeper,
  ResidentDescent,
  StepResult,
  StepRules,
} from "../../compute/resident_descent.ts";
import { recordMultipliers } from "./direction.ts";
import type { GradientStepper, StepReport } from "./gradient_step.ts";
import { residentProblem } from "./resident_problem.ts";

/** If the device is lost, the CPU has at most this many steps to take again. */
const MOST_STEPS_AHEAD = 64;

/** What the fields that the CPU has do not tell. */
interface Departure {
  readonly scale: number;
  readonly totalTime: number;
}

/** Has a device take a stepper's steps. The stepper and its surface are out of date until `catchUp`. */
export class ResidentStepper {
  /** The setting that it was made for. */
  readonly diffuses: boolean;
  readonly #descent: ResidentDescent | undefined;
  readonly #fields: DescentFields;
  #isUploaded = false;
  #stepsAhead = 0;
  #departure!: Departure;
  #product = 0;

  constructor(readonly stepper: GradientStepper, keeper: DescentKeeper) {
    const problem = residentProblem(stepper);
    this.diffuses = stepper.evaluator.plan.surface.settings.diffusion;
    this.#fields = problem.fields;
    this.#descent = keeper(problem);
  }

  /** As `GradientStepper.step`. After the last step of a run the stepper is up to date. */
  step(isFirst: boolean, isLast: boolean): StepReport {
    const { stepper } = this;
    const descent = this.#descent;
    if (!descent) return stepper.step(isFirst);
    const { totalEnergy: energyBefore, totalTime, reporter, settings: { scale } } = stepper.evaluator.plan.surface;
    const upload = isFirst || !this.#isUploaded;
    const download = isLast || this.#stepsAhead + 1 >= MOST_STEPS_AHEAD;
    if (upload) this.#fillFields();
    if (this.#stepsAhead === 0) this.#departure = { scale, totalTime };
    const result = descent.step(this.#rules(), { upload, download });
    this.#isUploaded = typeof result !== "string";
    if (typeof result === "string") {
      this.#arrive(result === "declined");
      if (result === "declined") reporter.explain("This step needs more care than the GPU has, so the CPU takes it.");
      return descent.aside(() => stepper.step(isFirst));
    }
    this.#record(result);
    if (download) this.#arrive(true);
    return { rejected: false, restored: true, energyBefore };
  }

  catchUp(): void {
    if (this.#stepsAhead > 0) this.#arrive(this.#descent!.download());
  }

  dispose(): void {
    this.#descent?.dispose();
  }

  #fillFields(): void {
    const { targets, pressures, velocity, force } = this.#fields;
    const { target, pressure } = this.stepper.evaluator.plan.surface.mesh.bodies;
    targets.set(target.subarray(0, targets.length));
    pressures.set(pressure.subarray(0, pressures.length));
    const saved = this.stepper.history.save();
    this.#product = saved?.product ?? 0;
    if (!saved) return;
    velocity.set(saved.history);
    force.set(saved.force);
  }

  #rules(): StepRules {
    const { surface: { settings, volumeTorus }, omittedBody, energyAccounts } = this.stepper.evaluator.plan;
    return {
      scale: settings.scale,
      optimizesScale: +settings.optimizeScale,
      scaleLimit: settings.scaleLimit,
      scaleScale: settings.scaleScale,
      conjugates: +settings.conjugateGradient,
      ribiere: +settings.ribiere,
      product: this.#product,
      targetTolerance: settings.targetTolerance,
      cellVolume: Math.abs(volumeTorus?.determinant ?? 0),
      omittedBody,
      energyConstant: energyAccounts.reduce((sum, { quantity }) => sum + quantity.modulus * quantity.volconst, 0),
    };
  }

  #record({ energy, area, scale, product }: StepResult): void {
    const { surface } = this.stepper.evaluator.plan;
    surface.totalEnergy = energy;
    surface.totalArea = area;
    surface.totalTime += surface.settings.scale = scale;
    this.#product = product;
    this.#stepsAhead++;
  }

  /** Brings the stepper to where the device is, from the fields if they have been downloaded. */
  #arrive(isDownloaded: boolean): void {
    const steps = this.#stepsAhead;
    this.#stepsAhead = 0;
    if (steps > 0) this.#descent!.aside(() => isDownloaded ? this.#adoptFields() : this.#repeat(steps));
  }

  #adoptFields(): void {
    const { evaluator: { plan, totals }, direction: { multipliers, velocity, force }, mover, history } = this.stepper;
    plan.surface.mesh.bodies.target.set(this.#fields.targets);
    plan.constrainedBodies.forEach((body, row) => multipliers[row] = this.#fields.pressures[body]);
    recordMultipliers(plan, multipliers);
    mover.hasBegun = true;
    if (this.#product === 0) history.forget();
    else history.restore({ history: velocity, force, product: this.#product });
    totals.measure("energy");
  }

  #repeat(steps: number): void {
    const { plan: { surface }, totals } = this.stepper.evaluator;
    const { scale, totalTime } = this.#departure;
    surface.settings.scale = scale;
    surface.totalTime = totalTime;
    totals.measure("energy");
    for (let step = 0; step < steps; step++) this.stepper.step(step === 0);
  }
}
