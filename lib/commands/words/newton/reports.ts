/** What the Newton words and `hessian_menu` both do, with what they print and remember. */
import { sprintf } from "../../../base/c_format.ts";
import { LamellaError } from "../../../base/errors.ts";
import type { Inertia } from "../../../linalg/sparse_ldl.ts";
import type { Eigenpair } from "../../../linalg/subspace_iteration.ts";
import { areaAndEnergy } from "../../../solve/descent/step_line.ts";
import type { BorderedSystem } from "../../../solve/newton/bordered_system.ts";
import { type NewtonOptions, NewtonSession } from "../../../solve/newton/newton_session.ts";
import { eigenpairsNear } from "../../../solve/newton/spectrum.ts";
import type { Engine } from "../../engine.ts";
import { convertUnasked, hessianNeedsQuantities } from "../../runtime/conversion.ts";

export const SEEK_LIMIT = 10;
const LANCZOS_COUNT = 15;
const ITERATIONS_PER_REPORT = 10;

export class NewtonResults {
  negative = 0;
  zero = 0;
  positive = 0;
  lastEigenvalue = 0;
  lastScale = 0;
  eigenvalues: readonly number[] = [];

  count(inertia: Inertia): void {
    Object.assign(this, inertia);
  }
}

export function openSession(engine: Engine, options?: NewtonOptions): NewtonSession {
  if (hessianNeedsQuantities(engine.surface)) convertUnasked(engine);
  if (engine.needsRecalculation) engine.recalculate();
  const session = new NewtonSession(engine.solver, options);
  const { freedom, constraints } = session.model;
  if (!engine.surface.settings.hessianQuiet) {
    engine.output.message(`Variables: ${freedom.count}  Constraints: ${constraints.count}\n`);
  }
  return session;
}

export function seekAndReport(engine: Engine, session: NewtonSession, limit: number): void {
  const scale = engine.stateOf(NewtonResults).lastScale = session.seek(limit);
  engine.output.message(sprintf("  1. %s  scale: %g\n", areaAndEnergy(engine.surface), scale));
}

function factorAndCount(engine: Engine, { model }: NewtonSession, shift: number): BorderedSystem {
  const system = model.factorShifted(shift);
  const { negative, zero, positive } = system.inertia;
  engine.stateOf(NewtonResults).count(system.inertia);
  engine.output.message(`Eigencounts:    ${negative} <,  ${zero} ==,  ${positive} > \n`);
  return system;
}

/** Makes an eigenvector the direction of later moves. */
export function adopt(engine: Engine, session: NewtonSession, pair: Eigenpair | undefined): void {
  if (!pair) return;
  engine.stateOf(NewtonResults).lastEigenvalue = pair.value;
  session.direction = pair.vector;
  session.keepDirection();
}

/** Prints the counts at a shift; with a limit on iterations, or a way to ask for one, finds the nearest eigenpair too. */
export function probe(
  engine: Engine,
  session: NewtonSession,
  shift: number,
  iterations?: number | (() => number),
): void {
  const system = factorAndCount(engine, session, shift);
  const limit = typeof iterations === "function" ? iterations() : iterations ?? 0;
  if (limit < 1) return;
  const report = (iteration: number, value: number): void =>
    engine.output.message(sprintf("%d  ev = %20.15f\n", iteration, value));
  const onIteration = (iteration: number, [value]: readonly number[]): void => {
    if (iteration % ITERATIONS_PER_REPORT === 0) report(iteration, value);
  };
  const { pairs: [nearest], iterations: used } = eigenpairsNear(session.model, system, shift, 1, {
    limit,
    onIteration,
  });
  if (nearest && used % ITERATIONS_PER_REPORT !== 0) report(used, nearest.value);
  adopt(engine, session, nearest);
}

function wholeCount(count: number): number {
  if (!(count >= 1)) throw new LamellaError("The number of eigenvalues must be at least 1.");
  return Math.floor(count);
}

/** Returns the pairs in rising order. */
export function ritz(engine: Engine, session: NewtonSession, shift: number, count: number): Eigenpair[] {
  const wanted = wholeCount(count);
  const { pairs, iterations, lastChange } = eigenpairsNear(
    session.model,
    factorAndCount(engine, session, shift),
    shift,
    wanted,
  );
  const rising = pairs.toSorted((a, b) => a.value - b.value);
  rising.forEach(({ value }, i) => engine.output.message(sprintf("%3d. %18.13f\n", i + 1, value)));
  engine.output.message(
    sprintf("Iterations: %d. Total eigenvalue changes in last iteration: %10.8g\n", iterations, lastChange),
  );
  engine.stateOf(NewtonResults).eigenvalues = rising.map(({ value }) => value);
  adopt(engine, session, rising[0]);
  return rising;
}

export function lanczos(engine: Engine, session: NewtonSession, shift: number, count = LANCZOS_COUNT): void {
  const wanted = wholeCount(count);
  const { pairs } = eigenpairsNear(session.model, factorAndCount(engine, session, shift), shift, wanted);
  pairs.forEach(({ value }, i) => engine.output.message(sprintf("%d  %20.15f\n", i + 1, value)));
}
