/**
 * The numeric half of a multifrontal factorisation. Each supernode sums its own entries and its children's
 * remainders into a dense front, eliminates what it can, and leaves the remainder on a stack for its parent.
 */
import { withRoom } from "../../base/integer_list.ts";
import type { Analysis } from "./analysis.ts";
import type { Front } from "./front.ts";
import { BLOCK, panelRow, STRIP, triangleColumn, triangleLength, wholeStrips } from "./workspace.ts";

/** What a front leaves to its parent: a triangle over a few eliminated rows, its postponed pivots and its border. */
export interface Remainder {
  readonly supernode: number;
  /** Undefined if the triangle is on the stack. */
  readonly values: Float64Array | undefined;
  readonly position: number;
  readonly eliminated: number;
  readonly postponed: Int32Array;
}

const NONE_POSTPONED = new Int32Array(0);

/** Adds the rows and columns from `first` to `size` of a triangle to the entries `columns[j] + rows[i]` of the heap. */
function extendAdd(
  values: Float64Array,
  position: number,
  first: number,
  size: number,
  heap: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
): void {
  for (let strip = 0; strip < size; strip += STRIP) {
    const source = position + triangleColumn(strip, wholeStrips(size));
    const below = strip + STRIP;
    for (let column = Math.max(strip, first); column < below; column++) {
      // A whole strip of columns is taken together below its diagonal block.
      const end = strip < first ? size : Math.min(below, size);
      for (let row = column; row < end; row++) {
        heap[columns[column] + rows[row]] += values[source + panelRow(row, BLOCK) + (column - strip) * STRIP];
      }
    }
    if (strip < first || below >= size) continue;
    const to0 = columns[strip], to1 = columns[strip + 1], to2 = columns[strip + 2], to3 = columns[strip + 3];
    for (let row = below; row < size; row++) {
      const from = source + (row >> 2) * BLOCK + (row & 3) | 0;
      const at = rows[row];
      heap[to0 + at | 0] += values[from];
      heap[to1 + at | 0] += values[from + 4 | 0];
      heap[to2 + at | 0] += values[from + 8 | 0];
      heap[to3 + at | 0] += values[from + 12 | 0];
    }
  }
}

/** Factors ranges of supernodes. `values` are the matrix's, and `scale` multiplies each permuted row and column. */
export class Multifrontal {
  private readonly stack: Remainder[] = [];
  private stackEnd = 0;
  private targetRows: Int32Array = new Int32Array(0);
  private targetColumns: Int32Array = new Int32Array(0);

  constructor(
    private readonly analysis: Analysis,
    private readonly front: Front,
    private readonly values: Float64Array,
    private readonly scale: Float64Array,
    /** Room for the row of the current front that holds each column of the factor. */
    private readonly rowOf: Int32Array,
  ) {}

  /**
   * Factors the supernodes from `first` to `last`, but for the subtrees whose remainders are given, in order, each
   * with its first supernode. Returns what the last leaves, as a view of the heap.
   */
  run(first: number, last: number, finished: readonly (readonly [first: number, Remainder])[]): Remainder {
    for (const [start, remainder] of finished) {
      for (; first < start; first++) this.factorSupernode(first);
      this.stack.push({ ...remainder, position: this.stackEnd });
      first = remainder.supernode + 1;
    }
    for (; first <= last; first++) this.factorSupernode(first);
    const top = this.stack.at(-1)!;
    return { ...top, values: top.values ?? this.front.heap.subarray(top.position, this.stackEnd) };
  }

  private factorSupernode(supernode: number): void {
    const { stack, analysis: { children } } = this;
    const firstChild = stack.length - (children.start[supernode + 1] - children.start[supernode]);
    this.openFront(supernode, firstChild);
    this.addEntries(supernode);
    for (let child = firstChild; child < stack.length; child++) this.addRemainder(stack[child]);
    while (stack.length > firstChild) this.stackEnd = stack.pop()!.position;
    this.front.eliminate();
    this.pushRemainder(supernode);
  }

  /** Rows are the postponed pivots, the supernode's columns and its border, so each child's rows stay in order. */
  private openFront(supernode: number, firstChild: number): void {
    const { front, rowOf, stack } = this;
    const { firstColumn, border: { start, items } } = this.analysis;
    let eligible = firstColumn[supernode + 1] - firstColumn[supernode];
    for (let child = firstChild; child < stack.length; child++) eligible += stack[child].postponed.length;
    const size = eligible + start[supernode + 1] - start[supernode];
    front.open(this.stackEnd, size, eligible);
    const labels = front.labels;
    let row = 0;
    for (let child = firstChild; child < stack.length; child++) {
      const { postponed } = stack[child];
      for (let index = 0; index < postponed.length; index++) labels[row++] = postponed[index];
    }
    for (let column = firstColumn[supernode]; row < eligible; column++) labels[row++] = column;
    for (let place = start[supernode]; row < size; place++) labels[row++] = items[place];
    for (row = 0; row < size; row++) rowOf[labels[row]] = row;
  }

  private addEntries(supernode: number): void {
    const { rowOf, values, scale } = this;
    const { firstColumn, entries: { start, rows, slots } } = this.analysis;
    const { heap, matrix } = this.front;
    for (let column = firstColumn[supernode]; column < firstColumn[supernode + 1]; column++) {
      const target = matrix + triangleColumn(rowOf[column], this.front.rows);
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        heap[target + panelRow(rowOf[rows[entry]], BLOCK)] = values[slots[entry]] * scale[column] * scale[rows[entry]];
      }
    }
  }

  private addRemainder({ supernode, values, position, eliminated, postponed }: Remainder): void {
    const { border } = this.analysis;
    const { heap, matrix, rows } = this.front;
    const firstOfBorder = eliminated + postponed.length;
    const size = firstOfBorder + border.start[supernode + 1] - border.start[supernode];
    const targetRows = this.targetRows = withRoom(this.targetRows, size);
    const targetColumns = this.targetColumns = withRoom(this.targetColumns, size);
    for (let row = eliminated, place = border.start[supernode]; row < size; row++) {
      const target = this.rowOf[row < firstOfBorder ? postponed[row - eliminated] : border.items[place++]];
      targetRows[row] = panelRow(target, BLOCK);
      targetColumns[row] = matrix + triangleColumn(target, rows);
    }
    extendAdd(values ?? heap, values ? 0 : position, eliminated, size, heap, targetRows, targetColumns);
  }

  private pushRemainder(supernode: number): void {
    const { heap, matrix, rows, size, done, eligible, labels } = this.front;
    const postponed = done === eligible ? NONE_POSTPONED : labels.slice(done, eligible);
    const first = done === size ? rows : done & -STRIP;
    const [end, length] = [matrix + triangleLength(rows), triangleLength(rows - first)];
    this.stack.push({
      supernode,
      values: undefined,
      position: this.stackEnd,
      eliminated: Math.max(0, done - first),
      postponed,
    });
    heap.copyWithin(this.stackEnd, end - length, end);
    this.stackEnd += length;
  }
}
