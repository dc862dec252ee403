import type { Direction } from "./direction.ts";

/** A larger share of history means that the last steps say nothing about this one. */
const MAX_GAMMA = 10;

/** What the conjugate gradient method remembers from one step to the next. */
export class ConjugateHistory {
  #fields: { readonly history: Float64Array; force: Float64Array; olderForce: Float64Array } | undefined;
  /** v·f of the last step; undefined if there is nothing to remember. */
  #product: number | undefined;

  constructor(readonly direction: Direction) {}

  forget(): void {
    this.#product = undefined;
  }

  /** Adds γ times the history to the velocity, which becomes the new history. */
  conjugate(ribiere: boolean): void {
    const { velocity, force, evaluator: { plan: { loops } } } = this.direction;
    const fields = this.#fields ??= { history: loops.create(), force: loops.create(), olderForce: loops.create() };
    [fields.force, fields.olderForce] = [fields.olderForce, fields.force];
    this.#remember(fields.force, force);
    const product = loops.innerProduct(velocity, fields.force);
    if (this.#product !== undefined) {
      const gamma = (ribiere ? product - loops.innerProduct(velocity, fields.olderForce) : product) / this.#product;
      if (gamma > 0 && gamma <= MAX_GAMMA) loops.addScaled(velocity, velocity, gamma, fields.history);
    }
    this.#remember(fields.history, velocity);
    this.#product = product;
  }

  /** Boundary vertices take no part. */
  #remember(copy: Float64Array, field: Float64Array): void {
    const { plan: { loops }, boundarySlots } = this.direction.evaluator;
    loops.copy(copy, field);
    for (const slot of boundarySlots) copy.fill(0, slot * loops.dimension, (slot + 1) * loops.dimension);
  }
}
