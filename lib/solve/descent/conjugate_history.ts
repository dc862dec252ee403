import type { Direction } from "./direction.ts";
import { keepNormalPart } from "./mobility.ts";

/** A larger share of history means that the last steps say nothing about this one. */
export const MAX_GAMMA = 10;

/** The last step's motion and force, by slot, and v·f. */
export interface SavedHistory {
  readonly history: Float64Array;
  readonly force: Float64Array;
  readonly product: number;
}

interface HistoryFields {
  readonly history: Float64Array;
  force: Float64Array;
  olderForce: Float64Array;
}

/** What the conjugate gradient method remembers from one step to the next. */
export class ConjugateHistory {
  #fields: HistoryFields | undefined;
  /** v·f of the last step; undefined if there is nothing to remember. */
  #product: number | undefined;

  constructor(readonly direction: Direction) {}

  forget(): void {
    this.#product = undefined;
  }

  save(): SavedHistory | undefined {
    if (this.#product === undefined) return undefined;
    return { history: this.#fields!.history, force: this.#fields!.force, product: this.#product };
  }

  restore({ history, force, product }: SavedHistory): void {
    this.#ownFields().history.set(history);
    this.#ownFields().force.set(force);
    this.#product = Number(product);
  }

  /** Adds γ times the history to the velocity, which becomes the new history. */
  conjugate(ribiere: boolean): void {
    const { velocity, force, evaluator: { plan: { loops } } } = this.direction;
    const fields = this.#ownFields();
    [fields.force, fields.olderForce] = [fields.olderForce, fields.force];
    this.#remember(fields.force, force);
    const product = loops.innerProduct(velocity, fields.force);
    if (this.#product !== undefined) {
      const gamma = (ribiere ? product - loops.innerProduct(velocity, fields.olderForce) : product) / this.#product;
      if (gamma > 0 && gamma <= MAX_GAMMA) {
        loops.addScaled(velocity, velocity, gamma, fields.history);
        keepNormalPart(this.direction.evaluator, [{ vectors: velocity }]);
      }
    }
    this.#remember(fields.history, velocity);
    this.#product = product;
  }

  #ownFields(): HistoryFields {
    const { loops } = this.direction.evaluator.plan;
    return this.#fields ??= { history: loops.create(), force: loops.create(), olderForce: loops.create() };
  }

  /** Boundary vertices take no part. */
  #remember(copy: Float64Array, field: Float64Array): void {
    const { plan: { loops }, boundarySlots } = this.direction.evaluator;
    loops.copy(copy, field);
    for (const slot of boundarySlots) copy.fill(0, slot * loops.dimension, (slot + 1) * loops.dimension);
  }
}
