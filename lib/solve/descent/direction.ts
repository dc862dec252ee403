import { LamellaError } from "../../base/errors.ts";
import { doesWork } from "../evaluation/body_energy.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Plan } from "../evaluation/plan.ts";
import { recordContacts } from "./contact_forces.ts";
import { type Field, releaseHits, restrictToBoundaries, restrictToConstraints } from "./freedoms.ts";
import { Lifting } from "./lifting.ts";
import { addNormalPush, applyDrag, applyMobility, keepNormalPart, movesByForce } from "./mobility.ts";
import { differentiateByParameters } from "./parameter_gradients.ts";
import { Restorer } from "./restorer.ts";
import { steer } from "./steering.ts";

/** For systems so large that they are solved by iteration. */
export const MULTIPLIER_PRECISION = 1e-10;

/** The direction of steepest descent that keeps every constraint, at the layout's positions. */
export class Direction {
  /** A vector for each free slot. At a boundary vertex it holds the rates of the parameters. */
  readonly velocity: Float64Array;
  readonly restorer: Restorer;
  /** The Lagrange multiplier of each global constraint. */
  readonly multipliers: Float64Array;
  #heldForce: Float64Array | undefined;
  #pull: Float64Array | undefined;
  readonly #liftings = new Map<Restorer, Lifting>();

  constructor(readonly evaluator: Evaluator) {
    const { gradients, plan: { constraintCount, loops } } = evaluator;
    this.velocity = loops.create();
    this.restorer = new Restorer(gradients.pattern, constraintCount, loops);
    this.multipliers = loops.arena.doubles(constraintCount);
  }

  /** Before any constraint or pressure. The next computation of gradients overwrites it. */
  get force(): Float64Array {
    return this.evaluator.gradients.force;
  }

  /** Whether restoring the global constraints may lift a vertex off a one-sided constraint. */
  get mayLift(): boolean {
    return this.#liftings.size > 0;
  }

  /** The totals must have been measured at these positions. */
  compute(): void {
    this.#solve();
    if (this.#hasOneSidedConstraints()) this.#weighContacts();
    // Evolver applies `pscale` a second time to the motion, though not to the restoring motion.
    const { parameters, vertexCount, dimension } = this.evaluator.plan.layout;
    parameters.forEach(({ scale }, i) => this.velocity[(vertexCount + i) * dimension] *= scale);
    recordMultipliers(this.evaluator.plan, this.multipliers);
  }

  /** Recomputes `restorer`, or another one, from the gradients at the layout's present positions. */
  refresh(restorer: Restorer, alongside: readonly Field[] = []): void {
    const { evaluator } = this;
    const { gradients, plan: { loops } } = evaluator;
    const { starts } = gradients.pattern;
    gradients.compute();
    differentiateByParameters(evaluator);
    addNormalPush(evaluator, gradients.force);
    restorer.startFrom(gradients.normals, movesByForce(evaluator));
    for (const { vectors } of alongside) loops.copy(vectors, gradients.force);
    const moving = [{ vectors: restorer.directions, starts }, ...alongside];
    applyMobility(evaluator, moving);
    keepNormalPart(evaluator, moving);
    for (const { vectors } of alongside) steer(evaluator.plan, vectors);
    const lifting = this.#liftingFor(restorer);
    lifting?.keepDirections();
    restrictToConstraints(evaluator, moving);
    restrictToBoundaries(evaluator, [...moving, { vectors: gradients.normals, starts }]);
    lifting?.keepNormals(gradients.normals);
    restorer.factor(gradients.normals);
  }

  /** Lets go of the one-sided constraints that a restorer's motion pulls vertices away from. */
  lift(restorer: Restorer, coefficients: Float64Array): void {
    this.#liftings.get(restorer)?.release(coefficients);
  }

  /** As `refresh`, keeping the force, and the own restorer if this is another, as they were at the start of the step. */
  refreshAside(other: Restorer): void {
    const { force, evaluator: { plan: { loops } } } = this;
    this.restorer.keepDirections();
    loops.copy(this.#heldForce ??= loops.create(), force);
    this.refresh(other);
    loops.copy(force, this.#heldForce);
  }

  #solve(): void {
    const { velocity, restorer, multipliers } = this;
    const { gradients: { pattern, normals }, plan: { loops } } = this.evaluator;
    this.refresh(restorer, [{ vectors: velocity }]);
    this.#insistOnFinite(velocity);
    applyDrag(this.evaluator, velocity);
    if (multipliers.length === 0) return;
    loops.rowProducts(velocity, pattern, normals, multipliers);
    for (let row = 0; row < multipliers.length; row++) multipliers[row] = 0 - multipliers[row];
    restorer.solve(multipliers, MULTIPLIER_PRECISION);
    restorer.addMotion(velocity, multipliers);
  }

  /** A vertex that pulls away from a one-sided constraint follows that pull. The multipliers are not found again. */
  #weighContacts(): void {
    const { evaluator } = this;
    const { gradients: { pattern, normals, force }, plan: { loops } } = evaluator;
    const pull = this.#pull ??= loops.create();
    loops.copy(pull, force);
    loops.addRows(pull, pattern, normals, this.multipliers);
    applyMobility(evaluator, [{ vectors: pull }]);
    recordContacts(evaluator, pull);
    const released = this.#canRelease() ? releaseHits(evaluator, pull) : [];
    if (released.length > 0) restrictToConstraints(evaluator, [{ vectors: pull }]);
    for (const at of released.map((slot) => slot * loops.dimension)) {
      this.velocity.set(pull.subarray(at, at + loops.dimension), at);
    }
  }

  /** Evolver lets a vertex leave a one-sided constraint only where there is some pressure. */
  #canRelease(): boolean {
    const { surface, bodies, constraintCount } = this.evaluator.plan;
    return constraintCount > 0 || bodies.some((body) => doesWork(surface, body));
  }

  #liftingFor(restorer: Restorer): Lifting | undefined {
    if (restorer.size === 0 || !this.#hasOneSidedConstraints()) return undefined;
    if (!this.#liftings.has(restorer)) this.#liftings.set(restorer, new Lifting(this.evaluator, restorer));
    return this.#liftings.get(restorer);
  }

  #hasOneSidedConstraints(): boolean {
    return [...this.evaluator.plan.surface.constraints.values()].some(({ sense }) => sense !== "equal");
  }

  #insistOnFinite(velocity: Float64Array): void {
    if (Number.isFinite(this.evaluator.plan.loops.innerProduct(velocity, velocity))) return;
    const at = velocity.findIndex((component) => !Number.isFinite(component));
    if (at < 0) return;
    const { layout } = this.evaluator.plan;
    const victim = layout.nameOfSlot(Math.floor(at / layout.dimension));
    throw new LamellaError(`The force on ${victim} is not a finite number.`);
  }
}

/** Stores the multipliers of a plan's constraints as the pressures of its bodies and quantities. */
export function recordMultipliers(plan: Plan, multipliers: Float64Array): void {
  const { surface, constrainedBodies, constrainedAccounts, omittedBody } = plan;
  const { pressure } = surface.mesh.bodies;
  if (omittedBody) pressure[omittedBody] = 0;
  constrainedBodies.forEach((body, row) => pressure[body] = multipliers[row]);
  constrainedAccounts.forEach(({ quantity }, i) => quantity.pressure = multipliers[constrainedBodies.length + i]);
  surface.hasMultipliers = true;
}
