/** The values of quantities that only inform. As in Evolver, they do not wait for a recalculation. */
import { LamellaError } from "../../base/errors.ts";
import type { MethodInstance } from "../../model/declarations.ts";
import type { Engine } from "../engine.ts";

/** Measures every quantity now. The total energy and area go on waiting for a recalculation. */
export function measureQuantities(engine: Engine): void {
  const { surface, solver } = engine;
  const { totalEnergy, totalArea } = surface;
  solver.evaluate();
  Object.assign(surface, { totalEnergy, totalArea });
  engine.hasStaleValues = false;
}

/** Brings these instances up to date, or throws the reason why one of them has no value. */
export function requireValues(engine: Engine, instances: readonly MethodInstance[]): void {
  if (engine.hasStaleValues) measureQuantities(engine);
  for (const { obstacle } of instances) if (obstacle) throw new LamellaError(obstacle);
}
