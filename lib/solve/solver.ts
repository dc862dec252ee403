import { UNNUMBERED } from "../base/errors.ts";
import type { Accelerator } from "../compute/accelerator.ts";
import { CpuBackend } from "../compute/cpu_backend.ts";
import type { MethodInstance } from "../model/declarations.ts";
import type { Surface } from "../model/surface.ts";
import type { GradientStepper } from "./descent/gradient_step.ts";
import { ConvertedQuantities } from "./evaluation/converted_quantities.ts";
import { ElementValues } from "./evaluation/element_values.ts";
import type { Evaluator } from "./evaluation/evaluator.ts";
import { gatherVectors } from "./evaluation/layout.ts";
import type { Plan } from "./evaluation/plan.ts";
import { EvaluatorCache } from "./evaluator_cache.ts";
import { Iteration } from "./iteration.ts";
import { NewtonWorkspace } from "./newton/bordered_system.ts";

export interface SolverOptions {
  /** By default, every core once the mesh is large. */
  readonly threads?: number;
  readonly accelerator?: Accelerator;
}

/** Evaluates one surface and moves it downhill. */
export class Solver {
  readonly cpu: CpuBackend;
  readonly newtonWorkspace: NewtonWorkspace;
  readonly cache: EvaluatorCache;
  readonly iteration: Iteration;
  readonly #elementValues: ElementValues;
  /** False at first: a datafile may leave it to its `read` section to make the energy finite. */
  #isEnergyFinite = false;
  readonly #converted = new WeakMap<Plan, ConvertedQuantities>();

  constructor(readonly surface: Surface, options: SolverOptions = {}) {
    this.cpu = new CpuBackend(options.threads, surface.reporter);
    this.newtonWorkspace = new NewtonWorkspace(this.cpu.pool);
    this.#elementValues = new ElementValues(surface);
    const device = options.accelerator?.backend(this.cpu, surface.reporter);
    this.cache = new EvaluatorCache(surface, this.#elementValues, this.cpu, device);
    this.iteration = new Iteration(this.cache, () => this.evaluate());
  }

  /** The evaluator for the surface as it is now, with its positions loaded. */
  get evaluator(): Evaluator {
    return this.cache.loaded();
  }

  /** The built-in energies and volumes as named quantities. */
  get convertedQuantities(): ConvertedQuantities {
    const { plan } = this.cache.current();
    if (!this.#converted.has(plan)) {
      this.evaluate();
      const terms = plan.pieces.map(({ term }) => term);
      this.#converted.set(plan, new ConvertedQuantities(this.surface, terms, this.#elementValues));
    }
    return this.#converted.get(plan)!;
  }

  /** Puts every vertex on its boundary or constraints, and evaluates. */
  recalculate(): void {
    this.forgetHistory();
    this.#measureEverything(this.cache.settled());
  }

  /** Brings the energy, the volumes and the quantities up to date. */
  evaluate(): void {
    this.#measureEverything(this.evaluator);
  }

  /** `g count`, whose lines count down to `lastNumber`. Returns false if it stopped early. */
  iterate(count: number, lastNumber: number = 1): boolean {
    return this.iteration.run(count, lastNumber);
  }

  /** Moves by `scale` along the velocities in the mesh, which are those of the last step. */
  moveAlongVelocity(scale: number): void {
    this.cache.recordMotion();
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
    return this.cache.measuredStepper(this.evaluator);
  }

  /** Writes what the steps have done back into the surface. */
  finishMotion(stepper: GradientStepper): void {
    this.cache.finishMotion(stepper);
  }

  /** Makes the conjugate gradient method start afresh. */
  forgetHistory(): void {
    this.cache.forgetHistory();
  }

  /** Drops all that was derived from the surface, so that what follows depends on its present state alone. */
  startAfresh(): void {
    this.cache.discard();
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
      this.cache.current().plan.coupledPieces.find(({ term }) => term.instance === instance);
    if (coupled === undefined) return 0;
    return instance.modulus *
      (coupled ? coupled.sum.valueOn(Math.abs(element)) : this.#elementValues.ofInstance(instance, element));
  }

  /** Stops the workers. */
  close(): void {
    this.cache.discard(true);
    this.cpu.close();
  }

  /** Warns when the energy stops being finite. */
  #measureEverything(evaluator: Evaluator): void {
    const { surface } = this;
    const wasFinite = this.#isEnergyFinite;
    evaluator.totals.measure("everything");
    this.#isEnergyFinite = Number.isFinite(surface.totalEnergy);
    if (wasFinite && !this.#isEnergyFinite) surface.reporter.warn(UNNUMBERED, evaluator.notFiniteError().message);
  }
}
