/**
 * The memory of a factorisation and the dense loops that run in it. Positions count doubles from the heap's start.
 *
 * A panel is a few columns stored in strips of STRIP rows: entry (i, j) lies at
 * ⌊i / STRIP⌋ × stripSize + j × STRIP + i mod STRIP, so the loops read it in order. A triangle is a symmetric matrix
 * stored as one panel of STRIP columns after another, each from its diagonal block down. So its end is a triangle too.
 */

/** The rows in one strip of a panel. */
export const STRIP = 4;
/** The entries of a square block, which is a strip of a triangle's panel. */
export const BLOCK = STRIP * STRIP;
/** The most columns in one panel. */
export const PANEL_WIDTH = 64;

/** Rounds up to a whole number of strips. */
export function wholeStrips(rows: number): number {
  return (rows + STRIP - 1) & -STRIP;
}

/** Where row `row` of a panel starts. Its entries are STRIP apart. */
export function panelRow(row: number, stripSize: number): number {
  return (row >> 2) * stripSize + (row & 3);
}

/** The length of a triangle of so many rows, which are a whole number of strips. */
export function triangleLength(rows: number): number {
  return (rows >> 1) * (rows + STRIP);
}

/** Entry (i, j) of a triangle is at `triangleColumn(j, rows) + panelRow(i, BLOCK)`. */
export function triangleColumn(column: number, rows: number): number {
  const first = column & -STRIP;
  return first * (rows - (first >> 1) - 2) + (column & 3) * STRIP;
}

/**
 * target = source − panel × factorsᵀ, over some strips and the first `width` columns of panels. The source's strips
 * follow each other, and `factors` is the start of a panel's row for each of its columns.
 */
export type ColumnUpdate = (
  target: number,
  targetStripSize: number,
  source: number,
  panel: number,
  factors: number,
  strips: number,
  width: number,
  stripSize: number,
) => void;

export interface DenseKernels {
  readonly updateColumn: ColumnUpdate;
  /** The same for STRIP columns. */
  readonly updateStrip: ColumnUpdate;
  /**
   * Turns STRIP up-to-date columns at `scaled` into those of LD, writes those of L at `lower`, and returns the largest
   * magnitude among these. `pivots` is a block with their L below its diagonal and D⁻¹ on it.
   */
  readonly divideStrip: (scaled: number, lower: number, pivots: number, strips: number, stripSize: number) => number;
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
  readonly kernels: DenseKernels = {
    updateColumn: this.#update(1),
    updateStrip: this.#update(STRIP),
    divideStrip: (scaled, lower, pivots, strips, stripSize) => {
      const heap = this.heap;
      let largest = 0;
      for (let row = 0; row < strips * STRIP; row++) {
        const at = panelRow(row, stripSize);
        for (let column = 0; column < STRIP; column++) {
          let value = heap[scaled + at + column * STRIP];
          for (let step = 0; step < column * STRIP; step += STRIP) {
            value -= heap[scaled + at + step] * heap[pivots + column + step];
          }
          heap[scaled + at + column * STRIP] = value;
          value = heap[lower + at + column * STRIP] = value * heap[pivots + column * (STRIP + 1)];
          if (Math.abs(value) > largest) largest = Math.abs(value);
        }
      }
      return largest;
    },
  };

  reserve(length: number): void {
    if (length <= this.heap.length) return;
    const larger = new Float64Array(2 * length);
    larger.set(this.heap);
    this.heap = larger;
  }

  #update(columnCount: number): ColumnUpdate {
    return (target, targetStripSize, source, panel, factors, strips, width, stripSize) => {
      const heap = this.heap;
      for (let column = 0; column < columnCount; column++) {
        for (let row = 0; row < strips * STRIP; row++) {
          const entries = panel + panelRow(row, stripSize);
          let value = heap[source + panelRow(row, columnCount * STRIP) + column * STRIP];
          for (let step = 0; step < width * STRIP; step += STRIP) {
            value -= heap[entries + step] * heap[factors + column + step];
          }
          heap[target + panelRow(row, targetStripSize) + column * STRIP] = value;
        }
      }
    };
  }
}
