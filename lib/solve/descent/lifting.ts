import { restsOnOneSided } from "../../model/level_sets.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { releaseHits, restrictToConstraints } from "./freedoms.ts";
import type { Restorer } from "./restorer.ts";

/** Lets the motion that restores the global constraints lift vertices off the one-sided constraints that they rest on. */
export class Lifting {
  /** The restoring directions before any constraint on a vertex. */
  readonly #free: Float64Array;
  readonly #normals: Float64Array;
  readonly #motion: Float64Array;
  /** The slots that rested on a constraint then. One that arrives later stays. */
  #resting: readonly number[] = [];

  constructor(private readonly evaluator: Evaluator, private readonly restorer: Restorer) {
    const { length } = evaluator.gradients.normals;
    const { arena } = evaluator.plan.loops;
    [this.#free, this.#normals] = [arena.doubles(length), arena.doubles(length)];
    this.#motion = evaluator.plan.loops.create();
  }

  /** Call it before the restorer's directions are restricted. */
  keepDirections(): void {
    this.#free.set(this.restorer.directions);
    const { constrainedSlots, plan: { surface, layout } } = this.evaluator;
    this.#resting = constrainedSlots.filter((slot) => restsOnOneSided(surface, layout.vertexOfSlot[slot]));
  }

  /** Call it with the gradients that the restorer was factored for. */
  keepNormals(normals: Float64Array): void {
    this.#normals.set(normals);
  }

  /**
   * Frees the vertices that the motion with these coefficients pulls away from their constraints. As in Evolver, the
   * coefficients stay as they are, and only later rounds allow for the new freedom.
   */
  release(coefficients: Float64Array): void {
    const { evaluator, restorer } = this;
    const { pattern, loops } = restorer;
    loops.addRows(this.#motion.fill(0), pattern, this.#free, coefficients);
    const released = releaseHits(evaluator, this.#motion, this.#resting);
    if (released.length === 0) return;
    for (const slot of released) {
      const [from, to] = [pattern.starts[slot] * loops.dimension, pattern.starts[slot + 1] * loops.dimension];
      restorer.directions.set(this.#free.subarray(from, to), from);
    }
    restrictToConstraints(evaluator, [{ vectors: restorer.directions, starts: pattern.starts }], released);
    restorer.factor(this.#normals);
  }
}
