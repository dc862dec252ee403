/**
 * Partial LDLᵀ of one dense front, with the threshold test of Duff and Reid for 1×1 and 2×2 pivots.
 *
 * Pivots gather in a panel, and the rest of the front is updated once the panel is full. Until then a column is
 * brought up to date only when it is tried as a pivot.
 */
import { withRoom } from "../index_arrays.ts";
import type { Factors, PanelSource } from "./factors.ts";
import { PANEL_WIDTH, panelRow, STRIP, wholeStrips, type Workspace } from "./workspace.ts";

/** A pivot may make entries of L up to the reciprocal of this. */
const THRESHOLD = 0.001;

/** A dense symmetric matrix, its lower triangle stored by columns, whose first rows are ready to be eliminated. */
export class Front implements PanelSource {
  heap: Float64Array;
  labels: Int32Array = new Int32Array(0);
  size = 0;
  /** Entry (i, j) is at `matrix + j * stride + i`. */
  matrix = 0;
  stride = 0;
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
    const stride = this.stride = wholeStrips(size);
    const panelWidth = Math.min(PANEL_WIDTH, eligible);
    this.size = size;
    this.eligible = eligible;
    this.done = this.panelStart = 0;
    this.stripSize = panelWidth * STRIP;
    this.matrix = wholeStrips(position);
    this.lower = this.matrix + stride * stride;
    this.scaled = this.lower + stride * panelWidth;
    this.trial = this.scaled + stride * panelWidth;
    this.partnerTrial = this.trial + stride;
    this.labels = withRoom(this.labels, size);
    const heap = this.heapWithRoom(this.partnerTrial + stride);
    for (let column = 0; column < stride; column++) {
      const start = this.matrix + column * stride;
      for (let place = start + (column & -STRIP); place < start + stride; place++) heap[place] = 0;
    }
  }

  /** Eliminates every eligible row that makes a stable pivot. The rest wait for the parent front, if there is one. */
  eliminate(): void {
    let candidate = 0;
    for (let failures = 0; failures < this.eligible - this.done; candidate++) {
      if (candidate < this.done || candidate >= this.eligible) candidate = this.done;
      failures = this.tryPivot(candidate) ? 0 : failures + 1;
      if (this.done - this.panelStart === PANEL_WIDTH) this.closePanel();
    }
    this.closePanel();
    if (this.eligible < this.size) return;
    // With the whole column to choose from, only entries at the edge of the tolerance fail every test.
    for (; this.done < this.size; this.done++) this.factors.addPivot(this.labels[this.done], 0);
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
    const { heap, matrix, stride, size, done, stripSize } = this;
    for (let row = done; row < column; row++) heap[target + row] = heap[matrix + row * stride + column];
    const source = matrix + column * stride;
    for (let row = column; row < size; row++) heap[target + row] = heap[source + row];
    if (done === this.panelStart) return;
    const first = done & -STRIP;
    const panel = this.lower + panelRow(first, stripSize);
    const factors = this.scaled + panelRow(column, stripSize);
    const width = done - this.panelStart;
    this.workspace.kernels.updateColumn(target + first, 0, panel, factors, stride - first, width, stripSize);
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
    const { heap, trial, size, stripSize, lower, scaled } = this;
    const inverse = pivot === 0 ? 0 : 1 / pivot;
    const column = (this.done - this.panelStart) * STRIP;
    this.factors.addPivot(this.labels[this.done++], pivot);
    for (let row = this.done; row < size; row++) {
      const place = panelRow(row, stripSize) + column;
      const value = heap[trial + row];
      heap[scaled + place] = value;
      heap[lower + place] = value * inverse;
    }
  }

  private acceptPivotPair(a: number, b: number, c: number): void {
    const { heap, size, stripSize, lower, scaled, done } = this;
    const determinant = a * c - b * b;
    const column = (done - this.panelStart) * STRIP;
    this.factors.addPivotPair(this.labels[done], this.labels[done + 1], a, b, c);
    heap[lower + panelRow(done + 1, stripSize) + column] = 0;
    this.done += 2;
    for (let row = this.done; row < size; row++) {
      const place = panelRow(row, stripSize) + column;
      const first = heap[scaled + place] = heap[this.trial + row];
      const second = heap[scaled + place + STRIP] = heap[this.partnerTrial + row];
      heap[lower + place] = (c * first - b * second) / determinant;
      heap[lower + place + STRIP] = (a * second - b * first) / determinant;
    }
  }

  /** Stores the open panel and applies it to the rest of the front. */
  private closePanel(): void {
    const { stride, stripSize, done } = this;
    const width = done - this.panelStart;
    if (width === 0) return;
    this.factors.addPanel(this);
    this.panelStart = done;
    if (done === this.size) return;
    const { updateStrip } = this.workspace.kernels;
    for (let first = done & -STRIP; first < stride; first += STRIP) {
      const strip = panelRow(first, stripSize);
      const corner = this.matrix + first * stride + first;
      updateStrip(corner, stride, this.lower + strip, this.scaled + strip, stride - first, width, stripSize);
    }
  }

  /** Exchanges two rows, and the same two columns, of everything not yet stored. */
  private swap(low: number, high: number): void {
    if (low === high) return;
    const { matrix, stride, stripSize, labels } = this;
    const entry = (row: number, column: number): number =>
      matrix + Math.min(row, column) * stride + Math.max(row, column);
    for (let row = this.done; row < this.size; row++) {
      if (row !== low && row !== high) this.exchange(entry(row, low), entry(row, high));
    }
    this.exchange(entry(low, low), entry(high, high));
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
