import { withRoom } from "../../base/integer_list.ts";
import { sharedDoubles, sharedIntegers } from "../../base/shared_arrays.ts";
import { PANEL_WIDTH, panelRow, STRIP, wholeStrips } from "./workspace.ts";

/** How many eigenvalues of a symmetric matrix have each sign. */
export interface Inertia {
  positive: number;
  negative: number;
  zero: number;
}

/** A finished panel, as its front holds it. */
export interface PanelSource {
  readonly heap: Float64Array;
  readonly lower: number;
  readonly stripSize: number;
  /** The column of the factor that each row of the front stands for. */
  readonly labels: Int32Array;
  readonly size: number;
  /** The panel's pivots are the rows from `panelStart` up to `done`. */
  readonly panelStart: number;
  readonly done: number;
}

/** Numbers kept for each panel: its chunk, its offset there, its first label, its width, the rows below it. */
const RECORD_SIZE = 5;
const LARGEST_CHUNK = 1 << 22;

/** D⁻¹, by column. The factors of different parts of the tree write different entries. */
export interface InversePivots {
  readonly diagonal: Float64Array;
  /** For the first column of a 2×2 pivot, one more than the second; −1 for the second, and 0 for any other. */
  readonly partners: Int32Array;
  /** The off-diagonal entry, at the first column. */
  readonly couplings: Float64Array;
}

/** Room in shared memory for the panels of some fronts. */
export interface FactorStorage {
  readonly values: Float64Array;
  readonly labels: Int32Array;
  readonly records: Int32Array;
  /** The length of the records, and the inertia. */
  readonly summary: Int32Array;
}

/** Spare room for pivots that are postponed from one front to the next. */
const SLACK = 1.25;

/** Adds up the room that the panels of some fronts need. */
export class StorageNeeds {
  private values = 0;
  private labels = 0;
  private panels = 0;

  addFront(width: number, below: number): void {
    const count = Math.ceil(width / PANEL_WIDTH);
    this.values += width * (width / 2 + below + 2 * STRIP);
    this.labels += count * (width + below + 2 * STRIP);
    this.panels += count;
  }

  allocate(): FactorStorage {
    return {
      values: sharedDoubles(Math.ceil(SLACK * this.values)),
      labels: sharedIntegers(Math.ceil(SLACK * this.labels)),
      records: sharedIntegers(Math.ceil(SLACK * (this.panels + STRIP)) * RECORD_SIZE),
      summary: sharedIntegers(4),
    };
  }
}

/**
 * L and D⁻¹ of a factorisation. L is a list of panels: a unit triangle by rows, then the rows below in strips.
 * Strips are padded at both ends with zero rows that point at a spare last entry of the vector.
 */
export class Factors {
  inertia: Inertia = { positive: 0, negative: 0, zero: 0 };
  private readonly size: number;
  private readonly chunks: Float64Array[] = [];
  private chunk = 0;
  private chunkUsed = 0;
  private labels: Int32Array = new Int32Array(0);
  private labelCount = 0;
  private records: Int32Array = new Int32Array(0);
  private recordsEnd = 0;
  private readonly pivotValues = new Float64Array(PANEL_WIDTH);

  /** They outgrow `storage` privately. */
  constructor(private readonly pivots: InversePivots, private readonly storage?: FactorStorage) {
    this.size = pivots.diagonal.length;
    if (!storage) return;
    this.chunks.push(storage.values);
    this.labels = storage.labels;
    this.records = storage.records;
  }

  /** The factors that some thread has published in a storage. */
  static published(pivots: InversePivots, storage: FactorStorage): Factors {
    const [recordsEnd, positive, negative, zero] = storage.summary;
    const factors = new Factors(pivots, storage);
    factors.recordsEnd = recordsEnd;
    factors.inertia = { positive, negative, zero };
    return factors;
  }

  /** Completes the storage. Returns false if the factors are not all in it. */
  publish(): boolean {
    const { storage, inertia } = this;
    storage?.summary.set([this.recordsEnd, inertia.positive, inertia.negative, inertia.zero]);
    return this.chunk === 0 && this.labels === storage?.labels && this.records === storage.records;
  }

  /** Forgets the factors and keeps their memory. */
  clear(): void {
    this.inertia = { positive: 0, negative: 0, zero: 0 };
    this.chunk = this.chunkUsed = 0;
    this.labelCount = this.recordsEnd = 0;
  }

  /** Records a 1×1 pivot. A zero one makes its unknown zero. */
  addPivot(column: number, pivot: number): void {
    this.pivots.diagonal[column] = pivot === 0 ? 0 : 1 / pivot;
    this.pivots.partners[column] = 0;
    this.countSign(pivot);
  }

  /** Records the 2×2 pivot [[a, b], [b, c]]. */
  addPivotPair(first: number, second: number, a: number, b: number, c: number): void {
    const determinant = a * c - b * b;
    const { diagonal, partners, couplings } = this.pivots;
    diagonal[first] = c / determinant;
    diagonal[second] = a / determinant;
    couplings[first] = -b / determinant;
    partners[first] = second + 1;
    partners[second] = -1;
    this.countSign(determinant < 0 ? 1 : a);
    this.countSign(determinant < 0 ? -1 : a);
  }

  private countSign(value: number): void {
    if (value > 0) this.inertia.positive++;
    else if (value < 0) this.inertia.negative++;
    else this.inertia.zero++;
  }

  addPanel({ heap, lower, stripSize, labels, size, panelStart, done }: PanelSource): void {
    const width = done - panelStart;
    const firstBelow = done === size ? wholeStrips(done) : done & -STRIP;
    const end = wholeStrips(size);
    const values = this.chunkWithRoom(width * (width - 1) / 2 + width * (end - firstBelow));
    this.addRecord(width, end - firstBelow);
    const own = this.labels;
    let label = this.labelCount;
    for (let row = panelStart; row < done; row++) own[label++] = labels[row];
    for (let row = firstBelow; row < end; row++) own[label++] = row >= done && row < size ? labels[row] : this.size;
    this.labelCount = label;
    const rectangle = copyTriangle(heap, lower, stripSize, panelStart, width, values, this.chunkUsed);
    const source = lower + panelRow(firstBelow, stripSize);
    this.chunkUsed = copyStrips(heap, source, stripSize, (end - firstBelow) / STRIP, width, values, rectangle);
    for (let row = firstBelow; row < done; row++) {
      for (let step = 0; step < width * STRIP; step += STRIP) values[rectangle + row - firstBelow + step] = 0;
    }
  }

  private addRecord(width: number, below: number): void {
    this.labels = withRoom(this.labels, this.labelCount + width + below);
    const records = this.records = withRoom(this.records, this.recordsEnd + RECORD_SIZE);
    records[this.recordsEnd++] = this.chunk;
    records[this.recordsEnd++] = this.chunkUsed;
    records[this.recordsEnd++] = this.labelCount;
    records[this.recordsEnd++] = width;
    records[this.recordsEnd++] = below;
  }

  private chunkWithRoom(length: number): Float64Array {
    const chunks = this.chunks;
    while (this.chunk < chunks.length && this.chunkUsed + length > chunks[this.chunk].length) {
      this.chunk++;
      this.chunkUsed = 0;
    }
    if (this.chunk === chunks.length) {
      chunks.push(new Float64Array(Math.max(length, Math.min(LARGEST_CHUNK, 64 * this.size))));
    }
    return chunks[this.chunk];
  }

  /** Replaces `vector`, which has one spare entry at its end, by (LDLᵀ)⁻¹ times it. Children precede their parents. */
  static solveInPlace(parts: readonly Factors[], vector: Float64Array): void {
    for (const part of parts) part.sweepForward(vector);
    divideByPivots(parts[0].pivots, vector);
    vector[parts[0].size] = 0;
    for (const part of parts.toReversed()) part.sweepBackward(vector);
  }

  private sweepForward(vector: Float64Array): void {
    for (let record = 0; record < this.recordsEnd; record += RECORD_SIZE) this.substituteForward(record, vector);
  }

  private sweepBackward(vector: Float64Array): void {
    for (let record = this.recordsEnd - RECORD_SIZE; record >= 0; record -= RECORD_SIZE) {
      this.substituteBackward(record, vector);
    }
  }

  private substituteForward(record: number, vector: Float64Array): void {
    const { records, labels, pivotValues } = this;
    const values = this.chunks[records[record]];
    const firstLabel = records[record + 2];
    const width = records[record + 3];
    const endLabel = firstLabel + width + records[record + 4];
    let next = records[record + 1];
    for (let row = 0; row < width; row++) {
      let value = vector[labels[firstLabel + row]];
      for (let column = 0; column < row; column++) value -= values[next++] * pivotValues[column];
      vector[labels[firstLabel + row]] = pivotValues[row] = value;
    }
    for (let label = firstLabel + width; label < endLabel; label += STRIP) {
      let sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
      for (let column = 0; column < width; column++, next += STRIP) {
        const value = pivotValues[column];
        sum0 += values[next] * value;
        sum1 += values[next + 1] * value;
        sum2 += values[next + 2] * value;
        sum3 += values[next + 3] * value;
      }
      vector[labels[label]] -= sum0;
      vector[labels[label + 1]] -= sum1;
      vector[labels[label + 2]] -= sum2;
      vector[labels[label + 3]] -= sum3;
    }
  }

  private substituteBackward(record: number, vector: Float64Array): void {
    const { records, labels, pivotValues } = this;
    const values = this.chunks[records[record]];
    const firstLabel = records[record + 2];
    const width = records[record + 3];
    const endLabel = firstLabel + width + records[record + 4];
    const triangleEnd = records[record + 1] + width * (width - 1) / 2;
    for (let row = 0; row < width; row++) pivotValues[row] = vector[labels[firstLabel + row]];
    for (let label = firstLabel + width, next = triangleEnd; label < endLabel; label += STRIP) {
      const value0 = vector[labels[label]], value1 = vector[labels[label + 1]];
      const value2 = vector[labels[label + 2]], value3 = vector[labels[label + 3]];
      for (let column = 0; column < width; column++, next += STRIP) {
        pivotValues[column] -= values[next] * value0 + values[next + 1] * value1 +
          (values[next + 2] * value2 + values[next + 3] * value3);
      }
    }
    for (let row = width - 1, next = triangleEnd; row >= 0; row--) {
      const value = vector[labels[firstLabel + row]] = pivotValues[row];
      for (let column = row - 1; column >= 0; column--) pivotValues[column] -= values[--next] * value;
    }
  }
}

/** Copies what lies below the diagonal in `width` rows of a panel, by rows. Returns the place after it. */
function copyTriangle(
  heap: Float64Array,
  panel: number,
  stripSize: number,
  firstRow: number,
  width: number,
  values: Float64Array,
  next: number,
): number {
  for (let row = 1; row < width; row++) {
    const source = panel + panelRow(firstRow + row, stripSize);
    for (let column = 0; column < row; column++) values[next++] = heap[source + column * STRIP];
  }
  return next;
}

/** Copies the first `width` columns of some strips. Returns the place after them. */
function copyStrips(
  heap: Float64Array,
  panel: number,
  stripSize: number,
  strips: number,
  width: number,
  values: Float64Array,
  next: number,
): number {
  for (; strips > 0; strips--, panel += stripSize) {
    for (let from = panel, end = panel + width * STRIP; from < end; from += STRIP, next += STRIP) {
      values[next] = heap[from];
      values[next + 1] = heap[from + 1];
      values[next + 2] = heap[from + 2];
      values[next + 3] = heap[from + 3];
    }
  }
  return next;
}

function divideByPivots({ diagonal, partners, couplings }: InversePivots, vector: Float64Array): void {
  for (let column = 0; column < diagonal.length; column++) {
    const value = vector[column];
    const second = partners[column] - 1;
    if (second === -1) vector[column] = value * diagonal[column];
    if (second < 0) continue;
    vector[column] = value * diagonal[column] + vector[second] * couplings[column];
    vector[second] = value * couplings[column] + vector[second] * diagonal[second];
  }
}
