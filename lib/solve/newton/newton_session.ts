import { LamellaError } from "../../base/errors.ts";
import { dot } from "../../linalg/dense_vectors.ts";
import type { Inertia } from "../../linalg/sparse_ldl.ts";
import { type AreaTerms, DIRICHLET, SOBOLEV } from "../../methods/area_hessians.ts";
import type { Surface } from "../../model/surface.ts";
import { recordMultipliers } from "../descent/direction.ts";
import type { GradientStepper } from "../descent/gradient_step.ts";
import type { Outcome } from "../descent/mover.ts";
import type { Solver } from "../solver.ts";
import { type ModelOptions, QuadraticModel } from "./quadratic_model.ts";
import { searchBothWays } from "./two_way_search.ts";

const NOT_POSITIVE_DEFINITE = 1825;
const ENERGY_WOULD_RISE = 1596;
/** With `force_pos_def`, the first shift that is tried, as a multiple of the metric. */
const FIRST_FORCING_SHIFT = 1e-3;

/** The toggles choose whatever is left out. */
export type NewtonOptions = Partial<ModelOptions>;

function areaTermsOf({ settings }: Surface): AreaTerms | undefined {
  return settings.dirichletMode ? DIRICHLET : settings.sobolevMode ? SOBOLEV : undefined;
}

/** A quadratic model of a surface, and moves from the point where it was made. Each move starts from there afresh. */
export class NewtonSession {
  readonly model: QuadraticModel;
  /** The change of the unknowns that `move` and `seek` go along. */
  direction: Float64Array | undefined;
  /** Moves restore the fixed volumes and quantities. */
  restores = true;
  readonly #stepper: GradientStepper;
  readonly #energyBefore: number;

  constructor(readonly solver: Solver, options: NewtonOptions = {}) {
    const { surface } = solver;
    const freedom = options.freedom ?? (surface.settings.hessianNormal ? "normal" : "all");
    this.#stepper = solver.startMotion();
    this.#energyBefore = surface.totalEnergy;
    this.model = new QuadraticModel(this.#stepper, solver.newtonWorkspace, {
      freedom,
      areaTerms: options.areaTerms ?? areaTermsOf(surface),
    });
    this.#stepper.mover.begin();
  }

  /** Makes the Newton step the direction, and gives the pressures their update. */
  solve(): Inertia {
    const { model } = this;
    const { settings, reporter } = model.plan.surface;
    let system = model.factor();
    const { inertia } = system;
    if (inertia.negative > 0) {
      reporter.warn(NOT_POSITIVE_DEFINITE, `Hessian not positive definite. Index: ${inertia.negative}`);
    }
    for (
      let shift = FIRST_FORCING_SHIFT;
      settings.forcePositiveDefinite && system.inertia.negative > 0 && shift < Infinity;
      shift *= 4
    ) {
      system = model.factorShifted(-shift);
    }
    const { step, change } = system.solve(model.force, model.deficits);
    if (!Number.isFinite(dot(step, step))) {
      throw new LamellaError("The Newton step is not finite, so nothing has moved.");
    }
    this.direction = step;
    recordMultipliers(model.plan, model.multipliers.map((multiplier, row) => multiplier + change[row]));
    return inertia;
  }

  /** `check_increase` may undo it. A move to an energy that is not finite is undone, and throws. */
  move(scale: number): void {
    const stepper = this.#stepper;
    const { surface } = this.model.plan;
    const outcome = stepper.mover.safely(() => this.#moveBy(scale));
    stepper.warnOf(outcome);
    if (!(surface.settings.checkIncrease && outcome.energy > this.#energyBefore)) return this.#finish();
    this.undo();
    surface.reporter.warn(ENERGY_WOULD_RISE, "The Newton step would raise the energy, so it is undone.");
  }

  /** Moves to the least energy along the direction, or under `squared_gradient` the least force. Returns the scale. */
  seek(limit: number): number {
    const { model } = this;
    const valueAt = (scale: number): number => {
      const { energy } = this.#moveBy(scale);
      if (!model.plan.surface.settings.squaredGradient || !Number.isFinite(energy)) return energy;
      const { force } = new QuadraticModel(this.#stepper, model.workspace, { freedom: "all" });
      return dot(force, force);
    };
    const scale = this.#stepper.mover.undoingOnError(() => searchBothWays(valueAt, limit));
    this.move(scale);
    return scale;
  }

  /** Returns to where the model was made. */
  undo(): void {
    this.#stepper.mover.undo();
    this.#finish();
  }

  /** As in Evolver, even a trial records which one-sided constraints it hits. */
  #moveBy(scale: number): Outcome {
    const { mover, direction: { velocity }, evaluator } = this.#stepper;
    if (!this.direction) throw new LamellaError("There is no direction to move along yet.");
    this.model.freedom.toVelocity(this.direction, velocity);
    if (!this.restores) {
      mover.displace(scale, velocity, "trial");
      evaluator.totals.measure("energy");
      const energy = evaluator.lostSlot() < 0 ? evaluator.plan.surface.totalEnergy : Infinity;
      return { energy, restored: true, strayVertex: 0 };
    }
    return mover.move(scale, "final", velocity, "fresh");
  }

  /** Leaves the surface where the layout is, and the direction as the velocity that the `move` command follows. */
  keepDirection(): void {
    if (this.direction) this.model.freedom.toVelocity(this.direction, this.#stepper.direction.velocity);
    this.#finish();
  }

  #finish(): void {
    this.solver.forgetHistory();
    this.solver.finishMotion(this.#stepper);
  }
}
