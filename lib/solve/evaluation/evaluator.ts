import { LamellaError } from "../../base/errors.ts";
import { areCoordinates, isCoordinate } from "../../base/finite.ts";
import type { Backend } from "../../compute/backend.ts";
import { Flag } from "../../mesh/flags.ts";
import type { ElementValues } from "./element_values.ts";
import { Gradients } from "./gradients.ts";
import type { Plan } from "./plan.ts";
import { Totals } from "./totals.ts";

/** A plan with its passes, which are prepared on first use. */
export class Evaluator {
  readonly totals: Totals;
  /** The slots of vertices that are fixed, on constraints, and on boundaries. */
  readonly fixedSlots: number[] = [];
  readonly constrainedSlots: number[] = [];
  readonly boundarySlots: number[] = [];
  #gradients: Gradients | undefined;

  constructor(readonly plan: Plan, readonly backend: Backend, readonly elementValues: ElementValues) {
    this.totals = new Totals(plan, backend);
    const { flags, constraints, boundary, order, orderLength } = plan.surface.mesh.vertices;
    const { slotOfVertex } = plan.layout;
    for (let i = 0; i < orderLength; i++) {
      const vertex = order[i];
      if ((flags[vertex] & Flag.ALIVE) === 0) continue;
      if (flags[vertex] & Flag.FIXED) this.fixedSlots.push(slotOfVertex[vertex]);
      if (boundary[vertex]) this.boundarySlots.push(slotOfVertex[vertex]);
      else if (constraints[vertex]) this.constrainedSlots.push(slotOfVertex[vertex]);
    }
  }

  get gradients(): Gradients {
    return this.#gradients ??= new Gradients(this.plan, this.backend);
  }

  /** Makes the next pass read its per-element data again. */
  expireData(): void {
    for (const stencil of this.plan.stencils) stencil.expireColumns();
  }

  /** Takes up whatever scripts have done to positions, attributes and variables. */
  load(): void {
    this.plan.layout.load();
    this.expireData();
  }

  /** A free slot that the layout has at no finite place, or beyond the range of coordinates; −1 if there is none. */
  lostSlot(): number {
    const { loops, layout: { positions, dimension, freeCount, vertexOfSlot }, surface } = this.plan;
    const { parameters } = surface.mesh.vertices;
    const onBoundary = this.boundarySlots.find((slot) =>
      !areCoordinates(parameters, vertexOfSlot[slot] * dimension, dimension)
    );
    if (onBoundary !== undefined || isCoordinate(Math.sqrt(loops.innerProduct(positions, positions)))) {
      return onBoundary ?? -1;
    }
    return Math.floor(
      positions.subarray(0, freeCount * dimension).findIndex((value) => !isCoordinate(value)) / dimension,
    );
  }

  /** An error that names a lost vertex, or the first term and element whose value in the mesh is not finite. */
  notFiniteError(): LamellaError {
    const { pieces, coupledPieces, accounts, surface, layout } = this.plan;
    const lost = this.lostSlot();
    if (lost >= 0) {
      return new LamellaError(`The move would put ${layout.nameOfSlot(lost)} out of all range, so it is undone.`);
    }
    for (const { term } of [...pieces, ...coupledPieces]) {
      const { instance, method, elements } = term;
      if (Number.isFinite(instance.value)) continue;
      const owner = accounts.slice(1).find((account) => account.instances.includes(instance))?.quantity;
      const subject = owner ? `Quantity ${owner.name}` : instance.name;
      const culprit = method.patches &&
        elements.find((element) => !Number.isFinite(this.elementValues.ofTerm(term, element)));
      return new LamellaError(`${subject} is not a finite number${culprit ? ` on ${method.element} ${culprit}` : ""}.`);
    }
    const body = this.plan.bodies.find((id) => !Number.isFinite(surface.mesh.bodies.volume[id]));
    return new LamellaError(`The ${body ? `volume of body ${body}` : "energy"} is not a finite number.`);
  }

  dispose(): void {
    this.totals.dispose();
    this.#gradients?.dispose();
    this.plan.dispose();
  }
}
