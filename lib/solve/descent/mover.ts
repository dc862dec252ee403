import { Flag } from "../../mesh/flags.ts";
import { type HitPolicy, isInPlace } from "../../model/level_sets.ts";
import type { Direction } from "./direction.ts";
import { settle, unsettle } from "./freedoms.ts";
import { Restorer } from "./restorer.ts";

export const MAX_RESTORING_ROUNDS = 11;
/** An error that grows by the first factor undoes the rounds so far, and by the second ends them. */
const SETBACK = 1.01;
const DIVERGENCE = 100;
/** A round that leaves this share of the error has the gradients taken again. */
export const SLOW_RESTORING = 0.5;
/** A round only has to shrink the error, which is measured again afterwards. */
export const RESTORING_PRECISION = 1e-6;

/** A relative deficit whose square is below the rounding error. */
export const TINY_DEFICIT = 1e-8;

/** Whose gradients restore the global constraints: the starting point's, the new position's, or the last move's. */
export type RestoringGradients = "start" | "fresh" | "latest";

/** What a move came to. */
export interface Outcome {
  /** Infinite if it is not a number, or if a final move has put a vertex out of all range. */
  readonly energy: number;
  /** The global constraints are within their tolerances. */
  readonly restored: boolean;
  /** A vertex that could not be put on its constraints, or 0. */
  readonly strayVertex: number;
}

/** Moves from one starting point along a velocity, by any number of scales, keeping every constraint. */
export class Mover {
  /** The free slots before the move, with parameters in place of the positions of boundary vertices. */
  readonly start: Float64Array;
  /** The positions that those parameters stand for. */
  #boundaryPlaces: Float64Array[] = [];
  /** In a torus a volume follows the one before it, which after a wild trial could be whole cells away. */
  #startingVolumes: readonly [column: Float64Array, values: Float64Array][] = [];
  readonly #deficits: Float64Array;
  #strayVertex = 0;
  #restorer: Restorer;
  hasBegun = false;
  /** For gradients away from the starting point. */
  readonly spareRestorer: Restorer;

  constructor(readonly direction: Direction) {
    this.start = direction.evaluator.plan.loops.create();
    this.#deficits = direction.evaluator.plan.arena.doubles(direction.multipliers.length);
    const { pattern, size, loops } = direction.restorer;
    this.#restorer = direction.restorer;
    this.spareRestorer = new Restorer(pattern, size, loops);
  }

  /** Makes the layout's present positions the starting point. */
  begin(): void {
    const { evaluator } = this.direction;
    const { positions, dimension } = evaluator.plan.layout;
    this.#boundaryPlaces = evaluator.boundarySlots.map((slot) =>
      positions.slice(slot * dimension, (slot + 1) * dimension)
    );
    const { volumeTorus, mesh: { bodies } } = evaluator.plan.surface;
    this.#startingVolumes = volumeTorus
      ? [bodies.volume, bodies.volconst].map((column) => [column, column.slice()])
      : [];
    this.hasBegun = true;
    unsettle(evaluator);
    evaluator.plan.loops.copy(this.start, positions, this.start.length);
    evaluator.boundarySlots.forEach((slot, i) => positions.set(this.#boundaryPlaces[i], slot * dimension));
  }

  /**
   * The energy after a move by scale 0, if it follows from the totals at the starting point: restoring deficits δ costs
   * Σpᵢδᵢ, to within rounding when they are tiny. Call it before any move, and only with every vertex on its walls.
   */
  energyAtRest(): number | undefined {
    const { evaluator, multipliers } = this.direction;
    const { surface, layout, constrainedBodies, constrainedAccounts } = evaluator.plan;
    const { mesh: { bodies, vertices }, totalEnergy } = surface;
    const slides = evaluator.boundarySlots.some((slot) => !vertices.hasFlag(layout.vertexOfSlot[slot], Flag.FIXED));
    if (slides || layout.parameters.length > 0) return undefined;
    const deficits = this.#deficits;
    evaluator.totals.deficits(deficits);
    let work = 0;
    for (let row = 0; row < deficits.length; row++) {
      const account = constrainedAccounts[row - constrainedBodies.length];
      const value = account ? account.quantity.value : bodies.volume[constrainedBodies[row]];
      if (!(Math.abs(deficits[row]) <= TINY_DEFICIT * Math.abs(value))) return undefined;
      work += multipliers[row] * deficits[row];
    }
    return totalEnergy + work;
  }

  /** Whether a move by scale 0 would leave every vertex where it is, as it does after any step. */
  isOnWalls(): boolean {
    const { plan, constrainedSlots, boundarySlots } = this.direction.evaluator;
    const { positions, dimension, vertexOfSlot } = plan.layout;
    return [...constrainedSlots, ...boundarySlots]
      .every((slot) => isInPlace(plan.surface, vertexOfSlot[slot], positions, slot * dimension));
  }

  /** Copies the starting positions into a column of the mesh. */
  storeStart(column: Float64Array): void {
    const { plan: { layout }, boundarySlots } = this.direction.evaluator;
    layout.store(this.start, column);
    boundarySlots.forEach((slot, i) =>
      column.set(this.#boundaryPlaces[i], layout.vertexOfSlot[slot] * layout.dimension)
    );
  }

  /** Returns to the starting point, and measures it. */
  undo(): void {
    const { evaluator } = this.direction;
    evaluator.plan.layout.positions.set(this.start);
    this.#recallVolumes();
    settle(evaluator, "trial");
    evaluator.totals.measure("energy");
  }

  /**
   * After a trial that needed fresh gradients, Evolver takes those of the starting point again. They then allow for the
   * vertices that have since left a one-sided constraint.
   */
  renewStartingGradients(): void {
    const { direction } = this;
    if (!direction.mayLift || this.#restorer === direction.restorer) return;
    this.undo();
    direction.refreshAside(this.#restorer = direction.restorer);
  }

  /** Makes a final move. If that throws, or its energy is not finite, it is undone and the error says why. */
  safely(move: () => Outcome): Outcome {
    const { evaluator } = this.direction;
    return this.undoingOnError(() => {
      const outcome = move();
      if (Number.isFinite(outcome.energy)) return outcome;
      evaluator.plan.layout.store();
      throw evaluator.notFiniteError();
    });
  }

  undoingOnError<Result>(moves: () => Result): Result {
    try {
      return moves();
    } catch (error) {
      this.undo();
      this.direction.evaluator.plan.layout.store();
      throw error;
    }
  }

  /** Moves by `scale` times a velocity and projects onto the walls, leaving the global constraints alone. */
  displace(scale: number, velocity: Float64Array, policy: HitPolicy): void {
    const { evaluator } = this.direction;
    evaluator.plan.loops.addScaled(evaluator.plan.layout.positions, this.start, scale, velocity);
    this.#recallVolumes();
    this.#strayVertex = settle(evaluator, policy);
  }

  /** A whole move, after which the energy has been measured. A trial leaves no record of hits. */
  move(
    scale: number,
    kind: "trial" | "final",
    velocity = this.direction.velocity,
    gradients: RestoringGradients = "start",
  ): Outcome {
    const { totals, plan: { surface } } = this.direction.evaluator;
    const displace = (): void => this.displace(scale, velocity, kind === "trial" ? "trial" : "reset");
    if (gradients === "fresh" && this.#takeGradientsOffWalls(scale, velocity)) gradients = "latest";
    displace();
    let restored = true;
    if (this.#deficits.length === 0) totals.measure("energy");
    else restored = this.#restore(displace, gradients);
    const isLost = Number.isNaN(surface.totalEnergy) || (kind === "final" && this.direction.evaluator.lostSlot() >= 0);
    const energy = isLost ? Infinity : surface.totalEnergy;
    return { energy, restored, strayVertex: this.#strayVertex };
  }

  /**
   * Newton's method on the global constraints. One round always happens, unless they hold exactly. As in Evolver, a
   * one-sided constraint stops a vertex that a round pushes into it, but does not hold it from then on.
   */
  #restore(displace: () => void, gradients: RestoringGradients): boolean {
    const { evaluator } = this.direction;
    const { totals, plan: { layout, surface: { settings, mesh: { vertices } } } } = evaluator;
    const deficits = this.#deficits;
    const measure = (extent: "constraints" | "energy"): number => {
      totals.measure(extent);
      return totals.deficits(deficits);
    };
    let error = measure("constraints");
    if (error === 0 || !Number.isFinite(error)) return measure("energy") === 0;
    if (gradients !== "latest") {
      this.#restorer = gradients === "fresh" ? this.#freshRestorer() : this.direction.restorer;
    }
    let damping = 1;
    for (let round = 1; round <= MAX_RESTORING_ROUNDS; round++) {
      this.#restorer.solve(deficits, RESTORING_PRECISION);
      for (let row = 0; row < deficits.length; row++) deficits[row] *= damping;
      this.direction.lift(this.#restorer, deficits);
      unsettle(evaluator);
      this.#restorer.addMotion(layout.positions, deficits);
      this.#strayVertex = settle(evaluator, "trial");
      const before = error;
      error = measure("energy");
      // Evolver counts the last round as a failure, whatever it achieves.
      if (error <= 1) return round < MAX_RESTORING_ROUNDS;
      if (round === MAX_RESTORING_ROUNDS && Number.isFinite(error)) break;
      const growth = error / before;
      if (growth <= SETBACK) damping = 1;
      else {
        // As in Evolver, lifted vertices stay free, and the next round is judged against the error that was undone.
        const hits = vertices.hits.slice();
        displace();
        vertices.hits.set(hits);
        measure("energy");
        if (!(growth <= DIVERGENCE)) break;
        damping /= 2;
      }
      if (growth > SLOW_RESTORING || settings.volgradsEvery) this.#restorer = this.#freshRestorer();
    }
    return false;
  }

  /** Evolver takes fresh gradients where a move lands, before it projects. Returns false if that makes no difference. */
  #takeGradientsOffWalls(scale: number, velocity: Float64Array): boolean {
    const { evaluator } = this.direction;
    if (this.#deficits.length === 0 || evaluator.constrainedSlots.length === 0) return false;
    evaluator.plan.loops.addScaled(evaluator.plan.layout.positions, this.start, scale, velocity);
    settle(evaluator, "trial", []);
    evaluator.totals.measure("constraints");
    this.#restorer = this.#freshRestorer();
    return true;
  }

  #recallVolumes(): void {
    for (const [column, values] of this.#startingVolumes) column.set(values);
  }

  #freshRestorer(): Restorer {
    this.direction.refreshAside(this.spareRestorer);
    return this.spareRestorer;
  }
}
