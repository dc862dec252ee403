/**
 * Takes a surface to a local minimum with no recipe. It first meets the fixed volumes, then descends in a Sobolev
 * metric S in all directions, and then takes Newton steps across the surface with H + μS, where μ rises until that is
 * positive definite and falls while full steps succeed (Levenberg and Marquardt).
 */
import { sprintf } from "../../base/c_format.ts";
import { dot } from "../../linalg/dense_vectors.ts";
import { nearestEigenpairs } from "../../linalg/subspace_iteration.ts";
import { cornersOfFacet } from "../../mesh/adjacency.ts";
import type { Surface } from "../../model/surface.ts";
import { isFoam } from "../../topology/foam/network.ts";
import type { BorderedSystem } from "../newton/bordered_system.ts";
import type { Freedom } from "../newton/degrees_of_freedom.ts";
import type { Solver } from "../solver.ts";
import { FoamKeeper } from "./foam_keeper.ts";
import { facetAtPinch, Groomer, type MeshKeeper } from "./grooming.ts";
import { Station, type Trial } from "./station.ts";

export interface RelaxOptions {
  /** For the residual, which has no units. */
  readonly tolerance?: number;
  readonly maxSteps?: number;
  /** Whether the mesh may be changed. */
  readonly groom?: boolean;
  /** Skips the first descent, whose sliding along the surface would disturb a mesh that has just been refined. */
  readonly nearMinimum?: boolean;
  /** Called after each step, with its number and the residual before it. It may throw to stop. */
  readonly onStep?: (step: number, residual: number) => void;
}

export interface RelaxReport {
  readonly converged: boolean;
  /** No small change that keeps the constraints lowers the energy. It is false unless `converged`. */
  readonly stable: boolean;
  readonly steps: number;
  readonly residual: number;
  /** The largest relative error of a fixed volume or quantity. */
  readonly constraintError: number;
  /** Where and why it stopped short; absent if it converged. */
  readonly problem?: string;
}

export const DEFAULT_TOLERANCE = 1e-6;
export const DEFAULT_MAX_STEPS = 300;
/** Constraints with a larger relative error are restored before the energy is looked at. */
const FAR_FROM_TARGET = 1e-2;
const ON_TARGET = 1e-8;
/** Descent hands over to Newton steps when one gains less than this share of the energy, or after so many. */
const DESCENT_GAIN = 2e-3;
const MAX_DESCENT_STEPS = 15;
/** Eigenvalues in the Sobolev metric above minus this count as the zero modes of a symmetry. */
const STABILITY_MARGIN = 1e-3;
const LEAST_DAMPING = 1e-9;
const GREATEST_DAMPING = 1e6;
/** Below this residual, an indefinite Hessian means a saddle. */
const NEAR_EQUILIBRIUM = 1e-3;
const MAX_HALVINGS = 10;
const SUFFICIENT_DECREASE = 0.05;
const ROUNDING = 1e-14;
/** So many recent steps that a collapsing element has cut short mean that it will not recover. */
const MAX_BLOCKED_STEPS = 12;
/** An element with this share of the mean size has all but vanished. */
const TINY = 1e-2;

class Relaxation {
  readonly #surface: Surface;
  readonly #groomer: MeshKeeper | undefined;
  /** In which Newton steps move. */
  readonly #freedom: Freedom;
  #descentStepsLeft: number;
  #damping = 0.1;
  #blocker = 0;
  #blockedSteps = 0;

  constructor(readonly solver: Solver, readonly options: RelaxOptions) {
    const surface = this.#surface = solver.surface;
    this.#descentStepsLeft = options.nearMinimum ? 0 : MAX_DESCENT_STEPS;
    const isMaterial = solver.evaluator.plan.dependsOnMaterial;
    this.#freedom = isMaterial || !surface.settings.hessianNormal ? "all" : "normal";
    const grooms = (options.groom ?? true) && !isMaterial;
    this.#groomer = !grooms ? undefined : isFoam(surface) ? new FoamKeeper(solver) : new Groomer(surface);
  }

  run(): RelaxReport {
    const { tolerance = DEFAULT_TOLERANCE, maxSteps = DEFAULT_MAX_STEPS, onStep } = this.options;
    if (this.#groomer instanceof FoamKeeper && this.#descentStepsLeft > 0) {
      this.#groomer.prepare();
      this.#descentStepsLeft = 0;
    }
    for (let steps = 0;; steps++) {
      this.#surface.reporter.checkInterrupt();
      if (this.#descentStepsLeft > 0) this.#groomer?.swapEdges();
      if (this.#groomer?.groomIfWorse()) this.solver.recalculate();
      const station = new Station(this.solver, this.#descentStepsLeft > 0 ? "all" : this.#freedom);
      const { residual, start: { constraintError } } = station;
      const report = { converged: false, stable: false, steps, residual, constraintError };
      const pinch = steps > 0 ? facetAtPinch(this.#surface) : 0;
      if (pinch) return { ...report, problem: this.#collapse(pinch) };
      const isAtRest = residual <= tolerance && constraintError <= ON_TARGET;
      if (isAtRest && this.#descentStepsLeft <= 0) {
        const stable = station.model.factor([station.sobolev, STABILITY_MARGIN]).inertia.negative === 0;
        if (stable || steps >= maxSteps || !this.#leaveSaddle(station)) return { ...report, converged: true, stable };
      } else {
        const problem = steps >= maxSteps ? `it is still moving after ${maxSteps} steps` : this.#advance(station);
        if (problem) return { ...report, problem };
      }
      onStep?.(steps + 1, residual);
    }
  }

  /** Takes one step, or says why there is no point in going on. */
  #advance(station: Station): string | undefined {
    this.#blocker = 0;
    const isFar = station.start.constraintError > FAR_FROM_TARGET;
    const moved = isFar
      ? this.#restore(station)
      : this.#descentStepsLeft > 0
      ? this.#descend(station)
      : this.#newton(station);
    this.#blockedSteps = this.#blocker ? this.#blockedSteps + 1 : Math.max(0, this.#blockedSteps - 1 / 4);
    if (this.#blockedSteps >= MAX_BLOCKED_STEPS || (!moved && this.#blocker && !this.#groomer)) {
      return this.#collapse(this.#blocker);
    }
    if (this.#blocker && this.#blockedSteps > 1 && this.#groomer?.groom()) this.solver.recalculate();
    if (moved || this.#blocker) return undefined;
    return isFar
      ? "the fixed volumes and quantities cannot be brought to their targets"
      : "no step lowers the energy any further";
  }

  #isTiny(element: number): boolean {
    const { mesh, totalArea } = this.#surface;
    const isString = mesh.representation === "string";
    const size = isString ? this.solver.edgeLength(element) : this.solver.facetArea(element);
    return size < TINY * totalArea / (isString ? mesh.edges : mesh.facets).count;
  }

  #collapse(element: number): string {
    const { mesh } = this.#surface;
    const isString = mesh.representation === "string";
    const vertex = isString ? mesh.tail(element) : cornersOfFacet(mesh, element)[0];
    const place = Array.from(mesh.vertices.x.subarray(vertex * mesh.dimension, (vertex + 1) * mesh.dimension));
    return `${isString ? "edge" : "facet"} ${element} near (${place.map((x) => sprintf("%.4g", x)).join(", ")}) is ` +
      "collapsing, as where a neck pinches off or the topology has to change";
  }

  /** Halves a step until it is good enough, and stays there. Returns its scale, or 0 after going back. */
  #backtrack(
    station: Station,
    attempt: (scale: number) => Trial,
    isGood: (trial: Trial, scale: number) => boolean,
  ): number {
    try {
      for (let halvings = 0, scale = 1; halvings <= MAX_HALVINGS; halvings++, scale /= 2) {
        const trial = attempt(scale);
        if (trial.folded && (halvings > 1 || this.#isTiny(trial.folded))) this.#blocker = trial.folded;
        if (trial.folded || !isGood(trial, scale)) continue;
        station.accept();
        return scale;
      }
    } catch (error) {
      station.reject();
      throw error;
    }
    station.reject();
    return 0;
  }

  #restore(station: Station): boolean {
    const { deficits } = station.model;
    const { step } = station.factorMetric().solve(new Float64Array(0), deficits);
    this.#surface.hasMultipliers = false;
    const gains = (trial: Trial, scale: number): boolean =>
      trial.constraintError < (1 - SUFFICIENT_DECREASE * scale) * station.start.constraintError;
    return this.#backtrack(station, (scale) => station.try(step, scale), gains) > 0;
  }

  /** A line search along the step that a system gives. Returns its scale. */
  #lower(station: Station, system: BorderedSystem): number {
    const { force, deficits } = station.model;
    const { step, change } = system.solve(force, deficits);
    station.adoptMultipliers(change);
    const { merit, energyScale } = station;
    const expected = Math.max(0, dot(system.solve(force).step, force));
    const isGood = (trial: Trial, scale: number): boolean =>
      trial.constraintError <= Math.max(FAR_FROM_TARGET / 10, station.start.constraintError) &&
      trial.merit <=
        merit - SUFFICIENT_DECREASE * scale * expected + ROUNDING * energyScale + Math.abs(dot(change, deficits));
    return this.#backtrack(station, (scale) => station.try(step, scale, system), isGood);
  }

  #descend(station: Station): boolean {
    const before = this.#surface.totalEnergy;
    this.#lower(station, station.factorMetric());
    const gains = Math.abs(before - this.#surface.totalEnergy) > DESCENT_GAIN * station.energyScale;
    this.#descentStepsLeft = gains ? this.#descentStepsLeft - 1 : 0;
    return true;
  }

  #newton(station: Station): boolean {
    const factor = (): BorderedSystem => station.model.factor([station.sobolev, this.#damping]);
    let system = factor();
    if (system.inertia.negative > 0 && this.#damping >= STABILITY_MARGIN && station.residual < NEAR_EQUILIBRIUM) {
      if (this.#leaveSaddle(station)) return true;
      system = factor();
    }
    while (system.inertia.negative > 0 && this.#damping < GREATEST_DAMPING) {
      this.#damping = Math.max(5 * this.#damping, STABILITY_MARGIN);
      system = factor();
    }
    const scale = this.#lower(station, system);
    const wasDamped = this.#damping >= GREATEST_DAMPING;
    this.#damping = scale === 1
      ? Math.max(this.#damping / 10, LEAST_DAMPING)
      : Math.max(this.#damping * (scale > 0 ? 3 : 100), STABILITY_MARGIN);
    return scale > 0 || !wasDamped;
  }

  /** Steps along the lowest eigenvector. Returns false, having gone back, if that does not lower the energy. */
  #leaveSaddle(station: Station): boolean {
    const { model, sobolev, energyScale } = station;
    let shift = STABILITY_MARGIN;
    let system: BorderedSystem;
    do system = model.factor([sobolev, shift *= 4]); while (system.inertia.negative > 0 && shift < GREATEST_DAMPING);
    const { random } = this.#surface;
    const problem = {
      shift: -shift,
      metric: sobolev,
      solve: (force: Float64Array) => system.solve(force).step,
      random: () => random.next(),
    };
    const [lowest] = nearestEigenpairs(problem, 1, { limit: 12, tolerance: 1e-2 }).pairs;
    if (!lowest || lowest.value >= 0) return false;
    // At first, a step whose own Sobolev energy is a tenth of the surface's.
    const size = Math.sqrt(energyScale / 10);
    const step = model.downhill(lowest.vector).map((entry) => size * entry);
    const isGood = (trial: Trial, scale: number): boolean =>
      trial.constraintError <= FAR_FROM_TARGET / 10 &&
      trial.merit < station.merit + SUFFICIENT_DECREASE * lowest.value * (scale * size) ** 2;
    this.#damping = shift;
    return this.#backtrack(station, (scale) => station.try(step, scale, system), isGood) > 0;
  }
}

/** The surface ends at the lowest energy that was reached, whether or not that is a minimum. */
export function relax(solver: Solver, options: RelaxOptions = {}): RelaxReport {
  solver.recalculate();
  try {
    return new Relaxation(solver, options).run();
  } finally {
    solver.forgetHistory();
    solver.evaluate();
  }
}
