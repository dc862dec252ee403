/**
 * The memory of a factorisation and the dense loops that run in it. Positions count doubles from the heap's start.
 *
 * A panel is a few columns stored in strips of STRIP rows: entry (i, j) lies at
 * ⌊i / STRIP⌋ × stripSize + j × STRIP + i mod STRIP, so the loops read it in order.
 */

/** The rows in one strip of a panel. */
export const STRIP = 4;
/** The most columns in one panel. */
export const PANEL_WIDTH = 32;

/** Rounds up to a whole number of strips. */
export function wholeStrips(rows: number): number {
  return (rows + STRIP - 1) & -STRIP;
}

/** Where row `row` of a panel starts. Its entries are STRIP apart. */
export function panelRow(row: number, stripSize: number): number {
  return (row >> 2) * stripSize + (row & 3);
}

/**
 * target −= panel × factorsᵀ, over `rows` rows, a whole number of strips, and the first `width` columns of panels.
 * The target's columns are `stride` apart, and `factors` is the start of one panel row for each of them.
 */
export type ColumnUpdate = (
  target: number,
  stride: number,
  panel: number,
  factors: number,
  rows: number,
  width: number,
  stripSize: number,
) => void;

/** The updates of one column, and of STRIP columns. */
export interface DenseKernels {
  readonly updateColumn: ColumnUpdate;
  readonly updateStrip: ColumnUpdate;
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
export class PlainWorkspace implements Workspace {
  heap: Float64Array = new Float64Array(0);
  readonly kernels: DenseKernels = { updateColumn: this.update(1), updateStrip: this.update(STRIP) };

  reserve(length: number): void {
    if (length <= this.heap.length) return;
    const larger = new Float64Array(2 * length);
    larger.set(this.heap);
    this.heap = larger;
  }

  private update(columnCount: number): ColumnUpdate {
    return (target, stride, panel, factors, rows, width, stripSize) => {
      const heap = this.heap;
      for (let column = 0; column < columnCount; column++) {
        for (let row = 0; row < rows; row++) {
          const entries = panel + panelRow(row, stripSize);
          let sum = 0;
          for (let step = 0; step < width * STRIP; step += STRIP) {
            sum += heap[entries + step] * heap[factors + column + step];
          }
          heap[target + column * stride + row] -= sum;
        }
      }
    };
  }
}
