import type { Stencil } from "../../compute/stencil.ts";
import { orthonormalize } from "../../linalg/small_matrix.ts";
import { cornerNodes, factorial } from "../../model/shape_functions.ts";
import type { Plan } from "../evaluation/plan.ts";

/** A cursor over the edges of a string or the facets of a film, each taken as flat, at the layout's positions. */
export class SheetCells {
  readonly count: number;
  readonly rank: number;
  readonly width: number;
  /** Of the current cell: the free slot of each node, and an orthonormal basis of its tangents. */
  readonly slots: Int32Array;
  readonly tangents: Float64Array;
  /** Its length or area. */
  measure = 0;
  readonly #stencil: Stencil | undefined;
  readonly #table: Int32Array;
  readonly #positions: Float64Array;
  readonly #corners: readonly number[];

  constructor(readonly plan: Plan) {
    const { mesh } = plan.surface;
    this.#stencil = plan.sheetStencil;
    this.count = this.#stencil?.rows ?? 0;
    this.rank = mesh.surfaceDimension;
    this.width = this.#stencil?.width ?? 0;
    this.#table = this.#stencil?.slots ?? new Int32Array(0);
    this.#positions = plan.layout.positions;
    this.slots = new Int32Array(this.width);
    this.tangents = new Float64Array(this.rank * mesh.dimension);
    this.#corners = cornerNodes(this.rank, mesh.order);
  }

  /** The free slot of one node of any cell. */
  slotAt(row: number, node: number): number {
    const { freeCount, imageSources } = this.plan.layout;
    const slot = this.#table[row * this.width + node];
    return slot < freeCount ? slot : imageSources[slot - freeCount];
  }

  /** The length or area of any cell. It may move the cursor there. */
  measureOf(row: number): number {
    if (this.rank > 1) {
      this.moveTo(row);
      return this.measure;
    }
    const { dimension } = this.plan.layout;
    const tail = this.#table[row * this.width] * dimension;
    const head = this.#table[(row + 1) * this.width - 1] * dimension;
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) {
      squared += (this.#positions[head + axis] - this.#positions[tail + axis]) ** 2;
    }
    return Math.sqrt(squared);
  }

  moveTo(row: number): void {
    const { slots: table, width } = this.#stencil!;
    const { positions, dimension } = this.plan.layout;
    const { tangents, rank } = this;
    for (let node = 0; node < width; node++) this.slots[node] = this.slotAt(row, node);
    const origin = table[row * width] * dimension;
    this.measure = 1 / factorial(rank);
    for (let side = 0; side < rank; side++) {
      const corner = table[row * width + this.#corners[side + 1]] * dimension;
      const at = side * dimension;
      for (let axis = 0; axis < dimension; axis++) {
        tangents[at + axis] = positions[corner + axis] - positions[origin + axis];
      }
      orthonormalize(tangents, side, dimension, 0);
      let height = 0;
      for (let axis = 0; axis < dimension; axis++) {
        height += tangents[at + axis] * (positions[corner + axis] - positions[origin + axis]);
      }
      this.measure *= height;
    }
  }

  /** Writes the unit tangent of an edge, or the unit normal of a facet in three dimensions. */
  writeAxis(out: Float64Array): void {
    const t = this.tangents;
    for (let axis = 0; axis < out.length; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      out[axis] = this.rank === 1 ? t[axis] : t[next] * t[3 + last] - t[last] * t[3 + next];
    }
  }

  /** The sine of the angle between the current cell and a vector; 1 for a zero vector. */
  sineTo(vectors: Float64Array, offset: number): number {
    const { dimension } = this.plan.layout;
    let whole = 0;
    let along = 0;
    for (let axis = 0; axis < dimension; axis++) whole += vectors[offset + axis] ** 2;
    for (let at = 0; at < this.tangents.length; at += dimension) {
      let component = 0;
      for (let axis = 0; axis < dimension; axis++) component += this.tangents[at + axis] * vectors[offset + axis];
      along += component * component;
    }
    return whole > 0 ? Math.sqrt(Math.max(0, 1 - along / whole)) : 1;
  }
}
