/**
 * Partial LDLᵀ of one dense front, with the threshold test of Duff and Reid for 1×1 and 2×2 pivots.
 *
 * Pivots gather in a panel, and the rest of the front is updated once the panel is full. Until then a column is
 * brought up to date only when it is tried as a pivot. A whole strip of columns is tried first, and nearly always passes.
 */
import { withRoom } from "../../base/integer_list.ts";
import type { Factors, PanelSource } from "./factors.ts";
import {
  BLOCK,
  PANEL_WIDTH,
  panelRow,
  STRIP,
  triangleColumn,
  triangleLength,
  wholeStrips,
  type Workspace,
} from "./workspace.ts";

/** A pivot may make entries of L up to the reciprocal of this. */
const THRESHOLD = 0.001;

/**
 * Makes a diagonal block symmetric, and writes the L and D⁻¹ of its first `count` columns at `pivots`, with zeros for
 * the others. Returns false if a pivot is negligible.
 */
function factorBlock(heap: Float64Array, block: number, pivots: number, count: number, tolerance: number): boolean {
  const b10 = heap[block + 4] = heap[block + 1], b20 = heap[block + 8] = heap[block + 2];
  const b30 = heap[block + 12] = heap[block + 3], b21 = heap[block + 9] = heap[block + 6];
  const b31 = heap[block + 13] = heap[block + 7], b32 = heap[block + 14] = heap[block + 11];
  const d0 = heap[block], i0 = heap[pivots] = 1 / d0;
  const l10 = heap[pivots + 1] = b10 * i0, l20 = heap[pivots + 2] = b20 * i0, l30 = heap[pivots + 3] = b30 * i0;
  const d1 = count > 1 ? heap[block + 5] - l10 * b10 : Infinity, i1 = heap[pivots + 5] = 1 / d1;
  const s21 = b21 - l10 * b20, s31 = b31 - l10 * b30;
  const l21 = heap[pivots + 6] = s21 * i1, l31 = heap[pivots + 7] = s31 * i1;
  const d2 = count > 2 ? heap[block + 10] - l20 * b20 - l21 * s21 : Infinity, i2 = heap[pivots + 10] = 1 / d2;
  const s32 = b32 - l20 * b30 - l21 * s31, l32 = heap[pivots + 11] = s32 * i2;
  const d3 = count > 3 ? heap[block + 15] - l30 * b30 - l31 * s31 - l32 * s32 : Infinity;
  heap[pivots + 15] = 1 / d3;
  return Math.min(Math.abs(d0), Math.abs(d1), Math.abs(d2), Math.abs(d3)) > tolerance;
}

/** A dense symmetric matrix, stored as a triangle, whose first rows are ready to be eliminated. */
export class Front implements PanelSource {
  heap: Float64Array;
  labels: Int32Array = new Int32Array(0);
  size = 0;
  /** Where the triangle starts, and its rows, which are `size` padded with zeros. */
  matrix = 0;
  rows = 0;
  /** The rows that may be pivots, and those that have been. */
  eligible = 0;
  done = 0;
  panelStart = 0;
  stripSize = 0;
  /** The panels of L and of LD. */
  lower = 0;
  private scaled = 0;
  /** Up-to-date copies of the columns being tried. */
  private trial = 0;
  private partnerTrial = 0;
  /** The factors of the diagonal block of the strip being tried. */
  private pivots = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly factors: Factors,
    private readonly zeroTolerance: number,
  ) {
    this.heap = workspace.heap;
  }

  heapWithRoom(length: number): Float64Array {
    this.workspace.reserve(length);
    return this.heap = this.workspace.heap;
  }

  /** Lays out a front of zeros at `position` in the heap. The caller fills in its labels and entries. */
  open(position: number, size: number, eligible: number): void {
    const rows = this.rows = wholeStrips(size);
    const panelWidth = Math.min(PANEL_WIDTH, wholeStrips(eligible));
    this.size = size;
    this.eligible = eligible;
    this.done = this.panelStart = 0;
    this.stripSize = panelWidth * STRIP;
    this.matrix = position;
    this.lower = position + triangleLength(rows);
    this.scaled = this.lower + rows * panelWidth;
    this.trial = this.scaled + rows * panelWidth;
    this.partnerTrial = this.trial + rows;
    this.pivots = this.partnerTrial + rows;
    this.labels = withRoom(this.labels, size);
    this.heapWithRoom(this.pivots + BLOCK).fill(0, position, this.lower);
  }

  /** Eliminates every eligible row that makes a stable pivot. The rest wait for the parent front, if there is one. */
  eliminate(): void {
    for (let doneBefore = -1; doneBefore < this.done && this.done < this.eligible;) {
      doneBefore = this.done;
      // A row that fails goes to the end, and is tried again once others have been eliminated.
      for (let end = this.eligible; this.done < end;) {
        if (!this.tryStrip(end) && !this.tryPivot(this.done)) this.swap(this.done, --end);
        if (this.done - this.panelStart === PANEL_WIDTH) this.closePanel();
      }
    }
    this.closePanel();
    if (this.eligible < this.size) return;
    // With the whole column to choose from, only entries at the edge of the tolerance fail every test.
    for (; this.done < this.size; this.done++) this.factors.addPivot(this.labels[this.done], 0);
  }

  private entry(row: number, column: number): number {
    return this.matrix + triangleColumn(Math.min(row, column), this.rows) + panelRow(Math.max(row, column), BLOCK);
  }

  /** Takes the rows of the next strip, up to `end`, as 1×1 pivots if they all pass. It changes nothing otherwise. */
  private tryStrip(end: number): boolean {
    const { done, stripSize, heap } = this;
    const width = done - this.panelStart;
    if (done % STRIP !== 0 || (width + STRIP) * STRIP > stripSize) return false;
    const { updateStrip, divideStrip } = this.workspace.kernels;
    const lower = this.lower + panelRow(done, stripSize);
    const scaled = this.scaled + panelRow(done, stripSize);
    const block = scaled + width * STRIP;
    const strips = (this.rows - done) / STRIP;
    const count = Math.min(STRIP, end - done);
    updateStrip(block, stripSize, this.entry(done, done), lower, scaled, strips, width, stripSize);
    if (!factorBlock(heap, block, this.pivots, count, this.zeroTolerance)) return false;
    if (divideStrip(block, lower + width * STRIP, this.pivots, strips, stripSize) > 1 / THRESHOLD) return false;
    for (let row = 0; row < count; row++) {
      this.factors.addPivot(this.labels[done + row], heap[block + row * (STRIP + 1)]);
    }
    this.done += count;
    return true;
  }

  private tryPivot(row: number): boolean {
    const { heap, trial, zeroTolerance } = this;
    this.loadColumn(row, trial);
    const pivot = heap[trial + row];
    const largest = this.largestEntry(trial, row, row);
    const negligible = Math.abs(pivot) <= zeroTolerance;
    if (negligible ? largest > zeroTolerance : Math.abs(pivot) < THRESHOLD * largest) return this.tryPivotPair(row);
    this.swap(this.done, row);
    this.acceptPivot(negligible ? 0 : pivot);
    return true;
  }

  /** Tries `row` together with the eligible row that it is most strongly coupled to. */
  private tryPivotPair(row: number): boolean {
    const { heap, trial, partnerTrial, done } = this;
    let partner = row;
    let b = 0;
    for (let other = done; other < this.eligible; other++) {
      if (other !== row && Math.abs(heap[trial + other]) > Math.abs(b)) b = heap[trial + (partner = other)];
    }
    if (partner === row) return false;
    if (done - this.panelStart === PANEL_WIDTH - 1) this.closePanel();
    this.loadColumn(partner, partnerTrial);
    const a = heap[trial + row];
    const c = heap[partnerTrial + partner];
    const determinant = Math.abs(a * c - b * b);
    const largest = this.largestEntry(trial, row, partner);
    const partnerLargest = this.largestEntry(partnerTrial, row, partner);
    const growth = Math.max(
      Math.abs(c) * largest + Math.abs(b) * partnerLargest,
      Math.abs(b) * largest + Math.abs(a) * partnerLargest,
    );
    const norm = Math.max(Math.abs(a), Math.abs(b), Math.abs(c));
    if (determinant <= Math.max(this.zeroTolerance * norm, THRESHOLD * b * b)) return false;
    if (determinant < THRESHOLD * growth) return false;
    this.swap(done, row);
    this.swap(done + 1, partner === done ? row : partner);
    this.acceptPivotPair(a, b, c);
    return true;
  }

  /** Copies a column to `target` and applies the open panel to it. */
  private loadColumn(column: number, target: number): void {
    const { heap, rows, done, stripSize } = this;
    for (let row = done; row < rows; row++) heap[target + row] = heap[this.entry(row, column)];
    const first = done & -STRIP;
    const panel = this.lower + panelRow(first, stripSize);
    const factors = this.scaled + panelRow(column, stripSize);
    const [strips, width] = [(rows - first) / STRIP, done - this.panelStart];
    this.workspace.kernels.updateColumn(
      target + first,
      STRIP,
      target + first,
      panel,
      factors,
      strips,
      width,
      stripSize,
    );
  }

  private largestEntry(column: number, skipped: number, alsoSkipped: number): number {
    const { heap, size } = this;
    let largest = 0;
    for (let row = this.done; row < size; row++) {
      const magnitude = Math.abs(heap[column + row]);
      if (magnitude > largest && row !== skipped && row !== alsoSkipped) largest = magnitude;
    }
    return largest;
  }

  private acceptPivot(pivot: number): void {
    const { heap, trial, rows, stripSize, lower, scaled } = this;
    const inverse = pivot === 0 ? 0 : 1 / pivot;
    const column = (this.done - this.panelStart) * STRIP;
    this.factors.addPivot(this.labels[this.done++], pivot);
    for (let row = this.done; row < rows; row++) {
      const place = panelRow(row, stripSize) + column;
      const value = heap[trial + row];
      heap[scaled + place] = value;
      heap[lower + place] = value * inverse;
    }
  }

  private acceptPivotPair(a: number, b: number, c: number): void {
    const { heap, rows, stripSize, lower, scaled, done } = this;
    const determinant = a * c - b * b;
    const column = (done - this.panelStart) * STRIP;
    this.factors.addPivotPair(this.labels[done], this.labels[done + 1], a, b, c);
    heap[lower + panelRow(done + 1, stripSize) + column] = 0;
    this.done += 2;
    for (let row = this.done; row < rows; row++) {
      const place = panelRow(row, stripSize) + column;
      const first = heap[scaled + place] = heap[this.trial + row];
      const second = heap[scaled + place + STRIP] = heap[this.partnerTrial + row];
      heap[lower + place] = (c * first - b * second) / determinant;
      heap[lower + place + STRIP] = (a * second - b * first) / determinant;
    }
  }

  /** Stores the open panel and applies it to the rest of the front. */
  private closePanel(): void {
    const { rows, stripSize, done } = this;
    const width = done - this.panelStart;
    if (width === 0) return;
    this.factors.addPanel(this);
    this.panelStart = done;
    if (done === this.size) return;
    const { updateStrip } = this.workspace.kernels;
    for (let first = done & -STRIP; first < rows; first += STRIP) {
      const strip = panelRow(first, stripSize);
      const corner = this.entry(first, first);
      updateStrip(
        corner,
        BLOCK,
        corner,
        this.lower + strip,
        this.scaled + strip,
        (rows - first) / STRIP,
        width,
        stripSize,
      );
    }
  }

  /** Exchanges two rows, and the same two columns, of everything not yet stored. */
  private swap(low: number, high: number): void {
    if (low === high) return;
    const { stripSize, labels } = this;
    for (let row = this.done; row < this.size; row++) {
      if (row !== low && row !== high) this.exchange(this.entry(row, low), this.entry(row, high));
    }
    this.exchange(this.entry(low, low), this.entry(high, high));
    for (const column of [this.trial, this.partnerTrial]) this.exchange(column + low, column + high);
    for (const panel of [this.lower, this.scaled]) {
      for (let step = 0; step < (this.done - this.panelStart) * STRIP; step += STRIP) {
        this.exchange(panel + panelRow(low, stripSize) + step, panel + panelRow(high, stripSize) + step);
      }
    }
    [labels[low], labels[high]] = [labels[high], labels[low]];
  }

  private exchange(first: number, second: number): void {
    const value = this.heap[first];
    this.heap[first] = this.heap[second];
    this.heap[second] = value;
  }
}
