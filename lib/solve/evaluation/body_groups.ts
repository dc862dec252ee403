import { CHUNK_ROWS, type Stencil } from "../../compute/stencil.ts";

/** The rows of a stencil, grouped within each chunk by the two bodies that they lie between. */
export class BodyGroups {
  readonly ofRow: Int32Array;
  /** For each group, the body that its values are added to, and the one that they are taken from; 0 for none. */
  readonly fronts: number[] = [];
  readonly backs: number[] = [];

  constructor({ elements, arena }: Stencil, sides: Int32Array, bodyLimit: number) {
    const { fronts, backs } = this;
    const ofRow = this.ofRow = arena.integers(elements.length);
    const latestWithFront = new Int32Array(bodyLimit).fill(-1);
    const earlierWithFront: number[] = [];
    let chunkStart = 0;
    for (let row = 0; row < elements.length; row++) {
      if (row % CHUNK_ROWS === 0) chunkStart = fronts.length;
      const front = sides[2 * elements[row]];
      const back = sides[2 * elements[row] + 1];
      let group = latestWithFront[front];
      while (group >= chunkStart && backs[group] !== back) group = earlierWithFront[group];
      if (group < chunkStart) {
        earlierWithFront.push(latestWithFront[front]);
        backs.push(back);
        group = latestWithFront[front] = fronts.push(front) - 1;
      }
      ofRow[row] = group;
    }
  }

  get count(): number {
    return this.fronts.length;
  }

  /** Adds each group's total to its front body and, times `backSign`, to its back body. */
  distribute(totals: Float64Array, byBody: Float64Array, backSign: number): void {
    const { fronts, backs } = this;
    for (let group = 0; group < fronts.length; group++) {
      byBody[fronts[group]] += totals[group];
      byBody[backs[group]] += backSign * totals[group];
    }
  }
}
