import type { Plan } from "../evaluation/plan.ts";
import { SheetCells } from "./sheet_cells.ts";

/** Watches for facets that one step turns or stretches too much. It applies to films in three dimensions. */
export class NormalCheck {
  readonly #cells: SheetCells;
  readonly #before: Float64Array;

  static appliesTo({ surface: { mesh, settings } }: Plan): boolean {
    return settings.areaNormalization && settings.normalChangeLimit > 0 && mesh.surfaceDimension === 2 &&
      mesh.dimension === 3;
  }

  /** Notes the facets' area vectors at the layout's present positions. */
  constructor(plan: Plan) {
    this.#cells = new SheetCells(plan);
    this.#before = this.#areaVectors();
  }

  /** The greatest change of an area vector since then, as a share of its length. */
  largestChange(): number {
    const [before, after] = [this.#before, this.#areaVectors()];
    let largest = 0;
    for (let at = 0; at < after.length; at += 3) {
      const change = Math.hypot(after[at] - before[at], after[at + 1] - before[at + 1], after[at + 2] - before[at + 2]);
      largest = Math.max(largest, change / Math.hypot(before[at], before[at + 1], before[at + 2]) || 0);
    }
    return largest;
  }

  #areaVectors(): Float64Array {
    const cells = this.#cells;
    const vectors = new Float64Array(3 * cells.count);
    const normal = new Float64Array(3);
    for (let row = 0; row < cells.count; row++) {
      cells.moveTo(row);
      cells.writeAxis(normal);
      for (let axis = 0; axis < 3; axis++) vectors[3 * row + axis] = cells.measure * normal[axis];
    }
    return vectors;
  }
}
