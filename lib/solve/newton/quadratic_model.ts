import { dot, negated } from "../../linalg/dense_vectors.ts";
import { plusMultiple, type SparseRows, type Summand } from "../../linalg/matrix_sums.ts";
import type { SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import type { AreaTerms } from "../../methods/area_hessians.ts";
import type { GradientStepper } from "../descent/gradient_step.ts";
import type { Plan } from "../evaluation/plan.ts";
import { BorderedSystem, type NewtonWorkspace } from "./bordered_system.ts";
import { type LowRankTerm, lowRankTerm, rowsOf } from "./borders.ts";
import { DegreesOfFreedom, type FreedomOptions } from "./degrees_of_freedom.ts";
import { Lagrangian } from "./lagrangian.ts";
import { eigenMetric } from "./metrics.ts";

export interface ModelOptions extends FreedomOptions {
  /** An approximation to take for the Hessian of area. */
  readonly areaTerms?: AreaTerms;
}

/** The pressures of the fixed bodies and quantities, in the order of the plan's constraints. */
function storedMultipliers({ surface, constrainedBodies, constrainedAccounts }: Plan): Float64Array {
  const { pressure } = surface.mesh.bodies;
  return Float64Array.from([
    ...Array.from(constrainedBodies, (body) => pressure[body]),
    ...constrainedAccounts.map(({ quantity }) => quantity.pressure),
  ]);
}

/** The Lagrangian to second order and the constraints to first, about the layout's present positions. */
export class QuadraticModel {
  readonly plan: Plan;
  readonly freedom: DegreesOfFreedom;
  readonly multipliers: Float64Array;
  /** The Lagrangian's gradient by each slot's position, and minus its gradient by the unknowns. */
  readonly slopes: Float64Array;
  readonly force: Float64Array;
  readonly constraints: SparseRows;
  /** Each constraint's target less its value. */
  readonly deficits: Float64Array;
  readonly #lagrangian: Lagrangian;
  #second: { hessian: SymmetricMatrix; lowRank: LowRankTerm } | undefined;
  #metric: SymmetricMatrix | undefined;

  /** The energy must have been measured. Without recent pressures, it takes those that a gradient step would find. */
  constructor(
    readonly stepper: GradientStepper,
    readonly workspace: NewtonWorkspace,
    readonly options: ModelOptions,
  ) {
    const { evaluator } = stepper;
    const plan = this.plan = evaluator.plan;
    if (!plan.surface.hasMultipliers && plan.constraintCount > 0) stepper.direction.compute();
    plan.layout.store();
    this.freedom = new DegreesOfFreedom(plan.layout, options);
    this.multipliers = storedMultipliers(plan);
    this.#lagrangian = new Lagrangian(stepper.mover, this.multipliers);
    this.slopes = this.#lagrangian.slopes();
    this.force = negated(this.freedom.components(this.slopes));
    this.constraints = rowsOf(evaluator.gradients, plan.constraintCount, this.freedom);
    evaluator.totals.deficits(this.deficits = new Float64Array(plan.constraintCount));
  }

  /** The one that eigenvalues are taken in. */
  get metric(): SymmetricMatrix {
    return this.#metric ??= eigenMetric(this.plan, this.freedom);
  }

  /** The second derivatives, which are computed on first use. That must come before any move. */
  prepareHessian(): { hessian: SymmetricMatrix; lowRank: LowRankTerm } {
    return this.#second ??= {
      hessian: this.#lagrangian.hessian(this.workspace.assembler, this.freedom, this.slopes, this.options.areaTerms),
      lowRank: lowRankTerm(this.#lagrangian, this.freedom),
    };
  }

  /** Factors the Hessian plus some other matrices. */
  factor(...others: Summand[]): BorderedSystem {
    const { hessian, lowRank } = this.prepareHessian();
    const tolerance = this.plan.surface.settings.hessianEpsilon;
    return new BorderedSystem(
      this.workspace,
      others.reduce(plusMultiple, hessian),
      this.constraints,
      tolerance,
      lowRank,
    );
  }

  /** Factors the Hessian less `shift` times the metric. */
  factorShifted(shift: number): BorderedSystem {
    return shift === 0 ? this.factor() : this.factor([this.metric, -shift]);
  }

  /** The same direction or its opposite, whichever does not go uphill. */
  downhill(direction: Float64Array): Float64Array {
    return dot(direction, this.force) < 0 ? negated(direction) : direction;
  }
}
