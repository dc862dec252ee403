/** Eigenvalues of the Hessian on the motions that keep the constraints. */
import { LamellaError } from "../../base/errors.ts";
import { MAX_EIGENPAIRS } from "../../base/limits.ts";
import { type Eigenpair, type IterationResult, nearestEigenpairs } from "../../linalg/subspace_iteration.ts";
import type { BorderedSystem } from "./bordered_system.ts";
import type { QuadraticModel } from "./quadratic_model.ts";

export interface SpectrumOptions {
  /** The most iterations. */
  readonly limit?: number;
  readonly tolerance?: number;
  readonly onIteration?: (iteration: number, values: readonly number[]) => void;
}

/** How far a shift steps aside from an eigenvalue, as a share of its size or of 1. */
const SIDESTEP = 1e-4;

/** Whether factoring has dropped a pivot, other than of an unknown that nothing depends on. Solves are then wrong. */
function isSingular(model: QuadraticModel, { inertia }: BorderedSystem): boolean {
  if (inertia.zero === 0) return false;
  const { hessian } = model.prepareHessian();
  let idle = 0;
  for (let row = 0; row < hessian.size; row++) if (hessian.get(row, row) === 0) idle++;
  return inertia.zero > idle;
}

/** `system` is the model's, factored with this shift, and may be used up. Each vector points downhill. */
export function eigenpairsNear(
  model: QuadraticModel,
  system: BorderedSystem,
  shift: number,
  count: number,
  options: SpectrumOptions = {},
): IterationResult {
  const { random, reporter } = model.plan.surface;
  if (Math.min(count, model.metric.size) > MAX_EIGENPAIRS) {
    throw new LamellaError(`At most ${MAX_EIGENPAIRS} eigenvalues can be found at once.`);
  }
  if (isSingular(model, system)) system = model.factorShifted(shift -= SIDESTEP * Math.max(1, Math.abs(shift)));
  const result = nearestEigenpairs(
    {
      shift,
      metric: model.metric,
      solve(force): Float64Array {
        reporter.checkInterrupt();
        return system.solve(force).step;
      },
      random: () => random.next(),
      onIteration: options.onIteration,
    },
    count,
    options,
  );
  return { ...result, pairs: result.pairs.map(({ value, vector }) => ({ value, vector: model.downhill(vector) })) };
}

const FIRST_PROBE = -0.01;
const MAX_PROBES = 60;

/** Lowers a shift until no eigenvalue is below it, and takes the nearest. Undefined if nothing can move. */
export function lowestEigenpair(model: QuadraticModel): Eigenpair | undefined {
  let shift = FIRST_PROBE;
  let system = model.factorShifted(shift);
  for (let probe = 0; system.inertia.negative + system.inertia.zero > 0 && probe < MAX_PROBES; probe++) {
    system = model.factorShifted(shift *= 4);
  }
  return eigenpairsNear(model, system, shift, 1).pairs[0];
}
