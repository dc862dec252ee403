/**
 * The memory of a factorisation and the dense loops that run in it. Positions count doubles from the heap's start.
 *
 * A panel is a few columns stored in strips of STRIP rows: entry (i, j) lies at
 * ⌊i / STRIP⌋ × stripSize + j × STRIP + i mod STRIP, so the loops read it in order.
 */

/** The rows in one strip of a panel. */
export const STRIP = 4;

/** Rounds up to a whole number of strips. */
export function wholeStrips(rows: number): number {
  return (rows + STRIP - 1) & -STRIP;
}

/** Where row `row` of a panel starts. Its entries are STRIP apart. */
export function panelRow(row: number, stripSize: number): number {
  return (row >> 2) * stripSize + (row & 3);
}

/** Dense loops over `rows` rows, a whole number of strips, and the first `width` columns of panels. */
export interface DenseKernels {
  /** column −= panel × (the panel row at `factors`)ᵀ. */
  updateColumn(column: number, panel: number, factors: number, rows: number, width: number, stripSize: number): void;
  /** matrix −= left × rightᵀ, in the blocks on and below the diagonal. The matrix's columns are `stride` apart. */
  updateTriangle(
    matrix: number,
    stride: number,
    left: number,
    right: number,
    rows: number,
    width: number,
    stripSize: number,
  ): void;
}

/** A growable heap of doubles with kernels that work in it. */
export interface Workspace {
  /** Replaced by `reserve`. */
  readonly heap: Float64Array;
  readonly kernels: DenseKernels;
  /** Grows the heap to at least `length`, keeping its contents. */
  reserve(length: number): void;
}

/** A workspace that costs nothing to set up, for small systems. */
export class PlainWorkspace implements Workspace, DenseKernels {
  heap: Float64Array = new Float64Array(0);
  readonly kernels: DenseKernels = this;

  reserve(length: number): void {
    if (length <= this.heap.length) return;
    const larger = new Float64Array(2 * length);
    larger.set(this.heap);
    this.heap = larger;
  }

  updateColumn(column: number, panel: number, factors: number, rows: number, width: number, stripSize: number): void {
    const heap = this.heap;
    for (let row = 0; row < rows; row++) {
      const entries = panel + panelRow(row, stripSize);
      let sum = 0;
      for (let step = 0; step < width * STRIP; step += STRIP) sum += heap[entries + step] * heap[factors + step];
      heap[column + row] -= sum;
    }
  }

  updateTriangle(
    matrix: number,
    stride: number,
    left: number,
    right: number,
    rows: number,
    width: number,
    stripSize: number,
  ): void {
    for (let column = 0; column < rows; column++) {
      const firstRow = column & -STRIP;
      const panel = left + panelRow(firstRow, stripSize);
      const factors = right + panelRow(column, stripSize);
      this.updateColumn(matrix + column * stride + firstRow, panel, factors, rows - firstRow, width, stripSize);
    }
  }
}
