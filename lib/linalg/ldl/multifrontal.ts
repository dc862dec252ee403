/**
 * The numeric half of a multifrontal factorisation. Each supernode sums its own entries and its children's
 * remainders into a dense front, eliminates what it can, and leaves the remainder on a stack for its parent.
 */
import { withRoom } from "../index_arrays.ts";
import type { Analysis } from "./analysis.ts";
import type { Front } from "./front.ts";

/** What a front leaves to its parent: a packed lower triangle over its postponed pivots and its border. */
interface Remainder {
  readonly supernode: number;
  readonly position: number;
  readonly postponed: Int32Array;
}

/** The same for the root of a subtree that was factored on its own. */
export interface SubtreeRemainder {
  readonly root: number;
  readonly values: Float64Array;
  readonly postponed: Int32Array;
}

export const NONE_POSTPONED = new Int32Array(0);

/** One run of the factorisation. `values` are the matrix's, and `scale` multiplies each permuted row and column. */
export class Multifrontal {
  private readonly stack: Remainder[] = [];
  private stackEnd = 0;
  /** The row of the current front that holds each column of the factor. */
  private readonly rowOf: Int32Array;
  private targetRows: Int32Array = new Int32Array(0);

  constructor(
    private readonly analysis: Analysis,
    private readonly front: Front,
    private readonly values: Float64Array,
    private readonly scale: Float64Array,
  ) {
    this.rowOf = new Int32Array(analysis.order.length);
  }

  /** Factors all but some subtrees, whose remainders are given by their first supernodes. */
  run(finished: ReadonlyMap<number, SubtreeRemainder>): void {
    for (let supernode = 0; supernode < this.analysis.firstColumn.length - 1; supernode++) {
      const subtree = finished.get(supernode);
      if (subtree) this.adopt(subtree);
      else this.factorSupernode(supernode);
      supernode = subtree?.root ?? supernode;
    }
  }

  runSubtree(first: number, root: number): SubtreeRemainder {
    for (let supernode = first; supernode <= root; supernode++) this.factorSupernode(supernode);
    return {
      root,
      values: this.front.heap.slice(0, this.stackEnd),
      postponed: this.stack[0]?.postponed ?? NONE_POSTPONED,
    };
  }

  private adopt({ root, values, postponed }: SubtreeRemainder): void {
    if (values.length === 0) return;
    this.stack.push({ supernode: root, position: this.stackEnd, postponed });
    this.front.heapWithRoom(this.stackEnd + values.length).set(values, this.stackEnd);
    this.stackEnd += values.length;
  }

  private factorSupernode(supernode: number): void {
    const { children } = this.analysis;
    const childCount = children.start[supernode + 1] - children.start[supernode];
    const remainders = this.stack.splice(this.stack.length - childCount);
    this.openFront(supernode, remainders);
    this.addEntries(supernode);
    for (const remainder of remainders) this.addRemainder(remainder);
    if (childCount > 0) this.stackEnd = remainders[0].position;
    this.front.eliminate();
    if (this.front.done < this.front.size) this.pushRemainder(supernode);
  }

  /** Rows are the postponed pivots, the supernode's columns and its border, so each child's rows stay in order. */
  private openFront(supernode: number, remainders: readonly Remainder[]): void {
    const { front, rowOf } = this;
    const { firstColumn, border } = this.analysis;
    let eligible = firstColumn[supernode + 1] - firstColumn[supernode];
    for (const { postponed } of remainders) eligible += postponed.length;
    front.open(this.stackEnd, eligible + border.start[supernode + 1] - border.start[supernode], eligible);
    const labels = front.labels;
    let row = 0;
    for (const { postponed } of remainders) {
      for (let index = 0; index < postponed.length; index++) labels[row++] = postponed[index];
    }
    for (let column = firstColumn[supernode]; row < eligible; column++) labels[row++] = column;
    for (let place = border.start[supernode]; row < front.size; place++) labels[row++] = border.items[place];
    for (row = 0; row < front.size; row++) rowOf[labels[row]] = row;
  }

  private addEntries(supernode: number): void {
    const { rowOf, values, scale } = this;
    const { firstColumn, entries: { start, rows, slots } } = this.analysis;
    const { heap, matrix, stride } = this.front;
    for (let column = firstColumn[supernode]; column < firstColumn[supernode + 1]; column++) {
      const target = matrix + rowOf[column] * stride;
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        heap[target + rowOf[rows[entry]]] = values[slots[entry]] * scale[column] * scale[rows[entry]];
      }
    }
  }

  private addRemainder({ supernode, position, postponed }: Remainder): void {
    const { border } = this.analysis;
    const { heap, matrix, stride } = this.front;
    const size = postponed.length + border.start[supernode + 1] - border.start[supernode];
    const targetRows = this.targetRows = withRoom(this.targetRows, size);
    for (let row = 0, place = border.start[supernode]; row < size; row++) {
      targetRows[row] = this.rowOf[row < postponed.length ? postponed[row] : border.items[place++]];
    }
    for (let column = 0, source = position; column < size; column++) {
      const target = matrix + targetRows[column] * stride;
      for (let row = column; row < size; row++) heap[target + targetRows[row]] += heap[source++];
    }
  }

  private pushRemainder(supernode: number): void {
    const { heap, matrix, stride, size, done, eligible, labels } = this.front;
    const postponed = done === eligible ? NONE_POSTPONED : labels.slice(done, eligible);
    this.stack.push({ supernode, position: this.stackEnd, postponed });
    for (let column = done; column < size; column++) {
      const source = matrix + column * stride;
      heap.copyWithin(this.stackEnd, source + column, source + size);
      this.stackEnd += size - column;
    }
  }
}
