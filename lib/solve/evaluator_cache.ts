import { LamellaError } from "../base/errors.ts";
import { areCoordinates } from "../base/finite.ts";
import type { DeviceBackend } from "../compute/accelerator.ts";
import { Arena } from "../compute/arena.ts";
import type { Backend } from "../compute/backend.ts";
import type { CpuBackend } from "../compute/cpu_backend.ts";
import { nowhereText, OFF_WALL } from "../model/boundaries.ts";
import type { Surface } from "../model/surface.ts";
import { type DescentMemory, ordersVertices } from "./descent/descent_memory.ts";
import { settle, unsettle } from "./descent/freedoms.ts";
import { GradientStepper } from "./descent/gradient_step.ts";
import { residenceObstacle } from "./descent/resident_problem.ts";
import { ResidentStepper } from "./descent/resident_stepper.ts";
import type { ElementValues } from "./evaluation/element_values.ts";
import { Evaluator } from "./evaluation/evaluator.ts";
import { Plan } from "./evaluation/plan.ts";

/** Keeps a surface's evaluator, and the steppers that work on it, for as long as its plan holds. */
export class EvaluatorCache {
  /** Set between steps that change the mesh, each of which needs a new plan. */
  skipsVolumes = false;
  readonly #backend: Backend;
  readonly #arena = new Arena();
  #evaluator: Evaluator | undefined;
  #stepper: GradientStepper | undefined;
  #resident: ResidentStepper | undefined;
  /** The stepper whose last step the mesh has no record of yet. */
  #unrecorded: GradientStepper | undefined;

  constructor(
    readonly surface: Surface,
    readonly elementValues: ElementValues,
    readonly cpu: CpuBackend,
    readonly device: DeviceBackend | undefined,
  ) {
    this.#backend = device ?? cpu;
  }

  /** With the positions that it last had. `vertexOfSlot` is given only to repeat an earlier layout. */
  current(vertexOfSlot?: Int32Array): Evaluator {
    const plan = this.#evaluator?.plan;
    if (plan && (plan.watchlist.hasChanged || !(plan.hasVolumes || this.skipsVolumes))) this.discard();
    return this.#evaluator ??= new Evaluator(
      new Plan(this.surface, this.cpu.pool, this.#arena, this.#backend, !this.skipsVolumes, vertexOfSlot),
      this.#backend,
      this.elementValues,
    );
  }

  /** With the positions of the surface as it is now. */
  loaded(): Evaluator {
    this.surface.refreshSymmetry();
    const evaluator = this.current();
    evaluator.load();
    return evaluator;
  }

  /** As `loaded`, with every vertex put on its boundary or constraints. */
  settled(): Evaluator {
    const evaluator = this.loaded();
    if (evaluator.boundarySlots.length + evaluator.constrainedSlots.length === 0) return evaluator;
    unsettle(evaluator);
    const stray = settle(evaluator, "reset");
    const { positions, dimension, vertexOfSlot } = evaluator.plan.layout;
    const lost = evaluator.boundarySlots.find((slot) => !areCoordinates(positions, slot * dimension, dimension));
    if (lost !== undefined) throw new LamellaError(nowhereText(this.surface, vertexOfSlot[lost]));
    evaluator.plan.layout.store();
    if (stray) this.surface.reporter.warn(OFF_WALL, `Vertex ${stray} could not be put on its constraints.`);
    return evaluator;
  }

  measuredStepper(evaluator: Evaluator): GradientStepper {
    evaluator.totals.measure("energy");
    if (!Number.isFinite(this.surface.totalEnergy)) throw evaluator.notFiniteError();
    return this.#stepper ??= new GradientStepper(evaluator);
  }

  /** The means to take a stepper's steps on the device, if they can be. */
  residentFor(stepper: GradientStepper): ResidentStepper | undefined {
    const { sheetStencil } = stepper.evaluator.plan;
    const keeper = sheetStencil && this.device?.keeperFor(sheetStencil.rows);
    if (!keeper) return undefined;
    const obstacle = residenceObstacle(stepper.evaluator);
    if (obstacle) return void this.surface.reporter.explain(`Pressures and moves: on the CPU, because ${obstacle}.`);
    if (this.#resident?.diffuses === this.surface.settings.diffusion) return this.#resident;
    this.#resident?.dispose();
    return this.#resident = new ResidentStepper(stepper, keeper);
  }

  /** A stepper that has not stepped yet, as after a change to the mesh, leaves the mesh's velocities alone. */
  storeMotion(stepper: GradientStepper): void {
    const { evaluator: { plan: { layout } }, direction: { velocity }, mover } = stepper;
    if (!mover.hasBegun) return;
    layout.store();
    this.#unrecorded = stepper;
    layout.parameters.forEach((variable, i) =>
      variable.velocity = velocity[(layout.vertexCount + i) * layout.dimension]
    );
  }

  /** Writes what a run of steps has done back into the surface. */
  finishMotion(stepper: GradientStepper): void {
    this.storeMotion(stepper);
    stepper.evaluator.totals.measureTheRest();
  }

  /**
   * Fills the mesh's columns of velocities, and with `whole` those of forces and old positions, from the last step. Call
   * it before reading them: they are left until then, as they would add a tenth to the memory of a large run.
   */
  recordMotion(whole = true): void {
    if (!this.#unrecorded) return;
    const { evaluator: { plan: { layout } }, direction, mover } = this.#unrecorded;
    const { vertices } = this.surface.mesh;
    this.#unrecorded = undefined;
    layout.store(direction.velocity, vertices.velocity);
    if (!whole) return;
    layout.store(direction.force, vertices.force);
    mover.storeStart(vertices.oldX);
  }

  forgetHistory(): void {
    this.#stepper?.history.forget();
  }

  /** Undefined if the next step would start afresh anyway. */
  descentMemory(): DescentMemory | undefined {
    const plan = this.#evaluator?.plan;
    if (!plan || plan.watchlist.hasChanged) return undefined;
    const stepper = this.#stepper;
    const restorers = stepper ? [stepper.direction.restorer, stepper.mover.spareRestorer] : [];
    const solutions = restorers.map(({ earlier }) => earlier.solutions);
    return { vertexOfSlot: plan.layout.vertexOfSlot, history: stepper?.history.save(), solutions };
  }

  /** Returns false if the memory is of another mesh. */
  resumeDescent({ vertexOfSlot, history, solutions }: DescentMemory): boolean {
    if (!ordersVertices(vertexOfSlot, this.surface.mesh.vertices)) return false;
    this.discard();
    const evaluator = this.current(vertexOfSlot);
    if (solutions.length === 0) return true;
    const stepper = this.#stepper = new GradientStepper(evaluator);
    if (history) stepper.history.restore(history);
    [stepper.direction.restorer, stepper.mover.spareRestorer].forEach(({ earlier }, i) =>
      earlier.solutions = solutions[i].map((solution) => Float64Array.from(solution))
    );
    return true;
  }

  /** `isFinal` says that nobody will read the last step's motion. */
  discard(isFinal = false): void {
    if (isFinal) this.#unrecorded = undefined;
    this.recordMotion();
    this.#resident?.dispose();
    this.#evaluator?.dispose();
    this.#evaluator = this.#stepper = this.#resident = undefined;
    this.#arena.reset();
  }
}
