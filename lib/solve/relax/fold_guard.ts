import { determinantSmall } from "../../linalg/small_matrix.ts";
import { cornerNodes } from "../../model/shape_functions.ts";
import type { Plan } from "../evaluation/plan.ts";

/** In one step an element's shadow on its old plane may shrink to this share of its old size, and no further. */
const LEAST_SHADOW = 0.2;

/** Remembers the elements' sides, to tell whether a move has turned one over or crushed it. */
export class FoldGuard {
  readonly #before: Float64Array;
  readonly #corners: readonly number[];
  readonly #gram: Float64Array;

  /** The layout's images must be in place, as they are after a measurement. */
  constructor(readonly plan: Plan) {
    const { surfaceDimension, order } = plan.surface.mesh;
    this.#before = plan.layout.positions.slice();
    this.#corners = cornerNodes(surfaceDimension, order);
    this.#gram = new Float64Array(surfaceDimension ** 2);
  }

  /** An element that the layout's present positions fold, or 0. */
  foldedElement(): number {
    const { sheetStencil, layout } = this.plan;
    for (let row = 0; row < (sheetStencil?.rows ?? 0); row++) {
      const size = this.#overlap(row, this.#before);
      if (size > 0 && !(this.#overlap(row, layout.positions) > LEAST_SHADOW * size)) return sheetStencil!.elements[row];
    }
    return 0;
  }

  /** det(old sides · sides at `x`): the old size times that of the shadow. */
  #overlap(row: number, x: Float64Array): number {
    const { slots, width } = this.plan.sheetStencil!;
    const { dimension } = this.plan.layout;
    const before = this.#before;
    const rank = this.#corners.length - 1;
    const origin = slots[row * width] * dimension;
    for (let i = 0; i < rank; i++) {
      const first = slots[row * width + this.#corners[i + 1]] * dimension;
      for (let j = 0; j < rank; j++) {
        const second = slots[row * width + this.#corners[j + 1]] * dimension;
        let sum = 0;
        for (let axis = 0; axis < dimension; axis++) {
          sum += (before[first + axis] - before[origin + axis]) * (x[second + axis] - x[origin + axis]);
        }
        this.#gram[i * rank + j] = sum;
      }
    }
    return determinantSmall(this.#gram, rank);
  }
}
