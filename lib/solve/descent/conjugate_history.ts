import type { Direction } from "./direction.ts";
import { addScaled, innerProduct } from "./vectors.ts";

/** A larger share of history means that the last steps say nothing about this one. */
const MAX_GAMMA = 10;

/** What the conjugate gradient method remembers from one step to the next. */
export class ConjugateHistory {
  #previous: { history: Float64Array; force: Float64Array; product: number } | undefined;

  forget(): void {
    this.#previous = undefined;
  }

  /** Adds γ times the history to the velocity, which becomes the new history. Boundary vertices take no part. */
  conjugate({ velocity, force: fullForce, evaluator }: Direction, ribiere: boolean): void {
    const { dimension } = evaluator.plan.layout;
    const withoutBoundaries = (field: Float64Array): Float64Array => {
      const copy = field.slice();
      for (const slot of evaluator.boundarySlots) copy.fill(0, slot * dimension, (slot + 1) * dimension);
      return copy;
    };
    const force = withoutBoundaries(fullForce);
    const product = innerProduct(velocity, force);
    const previous = this.#previous;
    if (previous) {
      const gamma = (ribiere ? product - innerProduct(velocity, previous.force) : product) / previous.product;
      if (gamma > 0 && gamma <= MAX_GAMMA) addScaled(velocity, velocity, gamma, previous.history);
    }
    this.#previous = { history: withoutBoundaries(velocity), force, product };
  }
}
