import type { Accelerator, DeviceBackend } from "../compute/accelerator.ts";
import { LamellaError } from "../base/errors.ts";
import { areCoordinates } from "../base/finite.ts";
import { Arena } from "../compute/arena.ts";
import type { Backend } from "../compute/backend.ts";
import { CpuBackend } from "../compute/cpu_backend.ts";
import { nowhereText } from "../model/boundaries.ts";
import type { MethodInstance } from "../model/declarations.ts";
import type { Surface } from "../model/surface.ts";
import { afterStep } from "../topology/auto_changes.ts";
import { type DescentMemory, ordersVertices } from "./descent/descent_memory.ts";
import { settle, unsettle } from "./descent/freedoms.ts";
import { GradientStepper, type StepReport } from "./descent/gradient_step.ts";
import { GrainGrowth, growsGrains } from "./descent/grain_growth.ts";
import { residenceObstacle } from "./descent/resident_problem.ts";
import { ResidentStepper } from "./descent/resident_stepper.ts";
import { printStep, type Sizes } from "./descent/step_line.ts";
import { volumesMatter } from "./evaluation/body_energy.ts";
import { ConvertedQuantities } from "./evaluation/converted_quantities.ts";
import { ElementValues } from "./evaluation/element_values.ts";
import { Evaluator } from "./evaluation/evaluator.ts";
import { gatherVectors } from "./evaluation/layout.ts";
import { Plan } from "./evaluation/plan.ts";
import { NewtonWorkspace } from "./newton/bordered_system.ts";
import { jiggle, rescaleToTarget } from "./perturbations.ts";

export interface SolverOptions {
  /** By default, every core once the mesh is large. */
  readonly threads?: number;
  readonly accelerator?: Accelerator;
}

/** Evaluates one surface and moves it downhill. */
export class Solver {
  readonly cpu: CpuBackend;
  readonly newtonWorkspace: NewtonWorkspace;
  /** In the running `g`, the step in hand included; otherwise 0. */
  stepsLeft = 0;
  readonly #device: DeviceBackend | undefined;
  readonly #backend: Backend;
  readonly #arena = new Arena();
  readonly #elementValues: ElementValues;
  #evaluator: Evaluator | undefined;
  #stepper: GradientStepper | undefined;
  #resident: ResidentStepper | undefined;
  /** The stepper whose last step the mesh has no record of yet. */
  #unrecorded: GradientStepper | undefined;
  /** Set between steps that change the mesh, each of which needs a new plan. */
  #skipsVolumes = false;
  /** While it checks for an interrupt, the stepper whose positions are ahead of the mesh's. */
  #paused: GradientStepper | undefined;
  #isEnergyFinite = true;
  #converted: ConvertedQuantities | undefined;

  constructor(readonly surface: Surface, options: SolverOptions = {}) {
    this.cpu = new CpuBackend(options.threads, surface.reporter);
    this.#device = options.accelerator?.backend(this.cpu, surface.reporter);
    this.#backend = this.#device ?? this.cpu;
    this.newtonWorkspace = new NewtonWorkspace(this.cpu.pool);
    this.#elementValues = new ElementValues(surface);
  }

  /** The evaluator for the surface as it is now, with its positions loaded. */
  get evaluator(): Evaluator {
    this.surface.refreshSymmetry();
    const evaluator = this.#currentEvaluator();
    evaluator.load();
    return evaluator;
  }

  /** The built-in energies and volumes as named quantities. */
  get convertedQuantities(): ConvertedQuantities {
    const { plan } = this.#currentEvaluator();
    if (this.#converted) return this.#converted;
    this.evaluate();
    return this.#converted = new ConvertedQuantities(
      this.surface,
      plan.pieces.map(({ term }) => term),
      this.#elementValues,
    );
  }

  /** Puts every vertex on its boundary or constraints, and evaluates. */
  recalculate(): void {
    this.forgetHistory();
    this.#measureEverything(this.#settledEvaluator());
  }

  /** Brings the energy, the volumes and the quantities up to date. */
  evaluate(): void {
    this.#measureEverything(this.evaluator);
  }

  /** `g count`, whose lines count down to `lastNumber`. Returns false if it stopped early. */
  iterate(count: number, lastNumber: number = 1): boolean {
    const { settings } = this.surface;
    const { evaluator } = this;
    if (growsGrains(evaluator.plan)) return this.#growGrains(count, lastNumber);
    let stepper: GradientStepper | undefined = this.#measuredStepper(evaluator);
    const resident = this.#residentFor(stepper);
    let moved: Sizes | undefined;
    try {
      for (let left = count; left > 0; left--) {
        this.stepsLeft = left;
        this.#pauseBetweenSteps(stepper);
        const report: StepReport = resident?.step(left === count, left === 1) ?? stepper.step(left === count);
        moved = undefined;
        if (report.rejected) return false;
        if (settings.jiggle || settings.homothety || settings.autopop || settings.autochop) {
          // Evolver reports the totals of the move itself, and keeps them until the next recalculation.
          const { totalEnergy, totalArea } = this.surface;
          this.#storeMotion(stepper);
          this.recordMotion(left === 1);
          stepper = undefined;
          const isMeasuredAgain = this.#changeBetweenSteps();
          this.#skipsVolumes = left > 1 && !volumesMatter(this.surface);
          stepper = this.#measuredStepper(this.#settledEvaluator());
          moved = isMeasuredAgain ? undefined : { totalEnergy, totalArea };
        }
        printStep(this.surface, lastNumber + left - 1, report.energyBefore, moved);
        if (settings.postProject && !report.restored) return false;
      }
      return true;
    } finally {
      this.stepsLeft = 0;
      this.#skipsVolumes = false;
      resident?.catchUp();
      if (stepper) {
        this.finishMotion(stepper);
        if (!stepper.evaluator.plan.hasVolumes) this.evaluate();
        Object.assign(this.surface, moved);
      }
    }
  }

  /** Moves by `scale` along the velocities in the mesh, which are those of the last step. */
  moveAlongVelocity(scale: number): void {
    this.recordMotion();
    const stepper = this.startMotion();
    const { direction, mover, evaluator: { plan: { layout } } } = stepper;
    mover.begin();
    direction.refresh(direction.restorer);
    gatherVectors(this.surface.mesh.vertices.velocity, layout.vertexOfSlot, layout.dimension, direction.velocity);
    layout.parameters.forEach(({ velocity }, i) =>
      direction.velocity[(layout.vertexCount + i) * layout.dimension] = velocity
    );
    stepper.warnOf(mover.safely(() => mover.move(scale, "final")));
    this.finishMotion(stepper);
  }

  /** The means to move the surface as it is now, with its energy measured. End with `finishMotion`. */
  startMotion(): GradientStepper {
    return this.#measuredStepper(this.evaluator);
  }

  /** Writes what the steps have done back into the surface. */
  finishMotion(stepper: GradientStepper): void {
    this.#storeMotion(stepper);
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

  /** For whoever looks at the mesh from `checkInterrupt`: `iterate` itself stores positions only when it ends. */
  revealPositions(): void {
    if (this.#paused) this.#resident?.catchUp();
    if (this.#paused?.mover.hasBegun) this.#paused.evaluator.plan.layout.store();
  }

  /** Makes the conjugate gradient method start afresh. */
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
    this.#discardEvaluator();
    const evaluator = this.#currentEvaluator(vertexOfSlot);
    if (solutions.length === 0) return true;
    const stepper = this.#stepper = new GradientStepper(evaluator);
    if (history) stepper.history.restore(history);
    [stepper.direction.restorer, stepper.mover.spareRestorer].forEach(({ earlier }, i) =>
      earlier.solutions = solutions[i].map((solution) => Float64Array.from(solution))
    );
    return true;
  }

  /** Drops all that was derived from the surface, so that what follows depends on its present state alone. */
  startAfresh(): void {
    this.#discardEvaluator();
  }

  /** In any model and metric. */
  edgeLength(edge: number): number {
    return this.#elementValues.edgeLength(edge);
  }

  /** In any model and metric. */
  facetArea(facet: number): number {
    return this.#elementValues.facetArea(facet);
  }

  /** An instance's value on one element, with its modulus, whether or not it applies there. */
  instanceOnElement(instance: MethodInstance, element: number): number {
    const coupled = this.#elementValues.isCoupled(instance) &&
      this.#currentEvaluator().plan.coupledPieces.find(({ term }) => term.instance === instance);
    if (coupled === undefined) return 0;
    return instance.modulus *
      (coupled ? coupled.sum.valueOn(Math.abs(element)) : this.#elementValues.ofInstance(instance, element));
  }

  /** Stops the workers. */
  close(): void {
    this.#unrecorded = undefined;
    this.#discardEvaluator();
    this.cpu.close();
  }

  #growGrains(count: number, lastNumber: number): true {
    const { surface } = this;
    const growth = new GrainGrowth(surface);
    let moved: Sizes | undefined;
    this.recordMotion();
    this.forgetHistory();
    try {
      for (this.stepsLeft = count; this.stepsLeft > 0; this.stepsLeft--) {
        surface.reporter.checkInterrupt();
        const { totalEnergy: energyBefore } = surface;
        moved = growth.step();
        if (afterStep(surface, surface.settings.scale)) moved = growth.measure();
        printStep(surface, lastNumber + this.stepsLeft - 1, energyBefore, moved);
      }
      return true;
    } finally {
      this.stepsLeft = 0;
      this.evaluate();
      Object.assign(surface, moved);
    }
  }

  #pauseBetweenSteps(stepper: GradientStepper): void {
    this.#paused = stepper;
    try {
      this.surface.reporter.checkInterrupt();
    } finally {
      this.#paused = undefined;
    }
  }

  #discardEvaluator(): void {
    this.recordMotion();
    this.#resident?.dispose();
    this.#evaluator?.dispose();
    this.#evaluator =
      this.#stepper =
      this.#resident =
      this.#converted =
        undefined;
    this.#arena.reset();
  }

  #currentEvaluator(vertexOfSlot?: Int32Array): Evaluator {
    const plan = this.#evaluator?.plan;
    if (plan && (plan.watchlist.hasChanged || !(plan.hasVolumes || this.#skipsVolumes))) this.#discardEvaluator();
    return this.#evaluator ??= new Evaluator(
      new Plan(this.surface, this.cpu.pool, this.#arena, this.#backend, !this.#skipsVolumes, vertexOfSlot),
      this.#backend,
      this.#elementValues,
    );
  }

  #settledEvaluator(): Evaluator {
    const { evaluator } = this;
    if (evaluator.boundarySlots.length + evaluator.constrainedSlots.length === 0) return evaluator;
    unsettle(evaluator);
    const stray = settle(evaluator, "reset");
    const { positions, dimension, vertexOfSlot } = evaluator.plan.layout;
    const lost = evaluator.boundarySlots.find((slot) => !areCoordinates(positions, slot * dimension, dimension));
    if (lost !== undefined) throw new LamellaError(nowhereText(this.surface, vertexOfSlot[lost]));
    evaluator.plan.layout.store();
    if (stray) this.surface.reporter.warn(1793, `Vertex ${stray} could not be put on its constraints.`);
    return evaluator;
  }

  /** Warns when the energy stops being finite. */
  #measureEverything(evaluator: Evaluator): void {
    const { surface } = this;
    const wasFinite = this.#isEnergyFinite;
    evaluator.totals.measure("everything");
    this.#isEnergyFinite = Number.isFinite(surface.totalEnergy);
    if (wasFinite && !this.#isEnergyFinite) surface.reporter.warn(1, evaluator.notFiniteError().message);
  }

  #measuredStepper(evaluator: Evaluator): GradientStepper {
    evaluator.totals.measure("energy");
    if (!Number.isFinite(this.surface.totalEnergy)) throw evaluator.notFiniteError();
    return this.#stepper ??= new GradientStepper(evaluator);
  }

  /** The means to take a stepper's steps on the device, if they can be. */
  #residentFor(stepper: GradientStepper): ResidentStepper | undefined {
    const { sheetStencil } = stepper.evaluator.plan;
    const keeper = sheetStencil && this.#device?.keeperFor(sheetStencil.rows);
    if (!keeper) return undefined;
    const obstacle = residenceObstacle(stepper.evaluator);
    if (obstacle) return void this.surface.reporter.explain(`Pressures and moves: on the CPU, because ${obstacle}.`);
    if (this.#resident?.diffuses === this.surface.settings.diffusion) return this.#resident;
    this.#resident?.dispose();
    return this.#resident = new ResidentStepper(stepper, keeper);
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

  /** A stepper that has not stepped yet, as after a change to the mesh, leaves the mesh's velocities alone. */
  #storeMotion(stepper: GradientStepper): void {
    const { evaluator: { plan: { layout } }, direction: { velocity }, mover } = stepper;
    if (!mover.hasBegun) return;
    layout.store();
    this.#unrecorded = stepper;
    layout.parameters.forEach((variable, i) =>
      variable.velocity = velocity[(layout.vertexCount + i) * layout.dimension]
    );
  }
}
