import { sharedDoubles, sharedIntegers } from "../../base/shared_arrays.ts";
import { withRoom } from "../index_arrays.ts";
import { panelRow, STRIP, wholeStrips } from "./workspace.ts";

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

/** Room in shared memory for the panels of some fronts. */
export interface FactorStorage {
  readonly values: Float64Array;
  readonly labels: Int32Array;
  readonly records: Int32Array;
  /** Whether it holds finished factors, the length of their records, and their inertia. */
  readonly summary: Int32Array;
}

/** Spare room for pivots that are postponed from one front to the next. */
const SLACK = 1.1;

export function storageFor(
  fronts: readonly (readonly [width: number, below: number])[],
  widestPanel: number,
): FactorStorage {
  let [values, labels, panels] = [0, 0, 0];
  for (const [width, below] of fronts) {
    const count = Math.ceil(width / widestPanel);
    values += width * (width / 2 + below + STRIP);
    labels += count * (width + below + STRIP);
    panels += count;
  }
  const [valueRoom, labelRoom, recordRoom] = [values, labels, panels * RECORD_SIZE].map((need) =>
    Math.ceil(SLACK * need)
  );
  return {
    values: sharedDoubles(valueRoom),
    labels: sharedIntegers(labelRoom),
    records: sharedIntegers(recordRoom),
    summary: sharedIntegers(5),
  };
}

/**
 * L and D⁻¹ of a factorisation. L is a list of panels: a unit triangle by rows, then the rows below in strips.
 * Strips are padded with zero rows that point at a spare last entry of the vector.
 */
export class Factors {
  inertia: Inertia = { positive: 0, negative: 0, zero: 0 };
  private readonly size: number;
  /** For the first column of each 2×2 pivot: the second column, and the inverse's off-diagonal entry. */
  private pairs: { first: number; second: number; coupling: number }[] = [];
  private readonly chunks: Float64Array[] = [];
  private chunk = 0;
  private chunkUsed = 0;
  private labels: Int32Array = new Int32Array(0);
  private labelCount = 0;
  private records: Int32Array = new Int32Array(0);
  private recordsEnd = 0;
  private readonly pivotValues: Float64Array;

  /** The factors of different subtrees write different entries of one `inverseDiagonal`. They outgrow `storage` privately. */
  constructor(
    private readonly inverseDiagonal: Float64Array,
    widestPanel: number,
    private readonly storage?: FactorStorage,
  ) {
    this.size = inverseDiagonal.length;
    this.pivotValues = new Float64Array(widestPanel);
    if (!storage) return;
    this.chunks.push(storage.values);
    this.labels = storage.labels;
    this.records = storage.records;
  }

  /** The factors that another thread has published in a storage, which then counts as empty again. */
  static takePublished(
    inverseDiagonal: Float64Array,
    widestPanel: number,
    storage: FactorStorage,
  ): Factors | undefined {
    const [finished, recordsEnd, positive, negative, zero] = storage.summary;
    if (!finished) return undefined;
    storage.summary.fill(0);
    const factors = new Factors(inverseDiagonal, widestPanel, storage);
    factors.recordsEnd = recordsEnd;
    factors.inertia = { positive, negative, zero };
    return factors;
  }

  /** Marks the storage as finished, if all of the factors are in it. */
  publish(): boolean {
    const { storage, inertia } = this;
    const fits = this.chunk === 0 && this.labels === storage?.labels && this.records === storage.records;
    if (!fits || this.pairs.length > 0) return false;
    storage.summary.set([1, this.recordsEnd, inertia.positive, inertia.negative, inertia.zero]);
    return true;
  }

  /** Forgets the factors and keeps their memory. */
  clear(): void {
    this.inertia = { positive: 0, negative: 0, zero: 0 };
    this.pairs = [];
    this.chunk = this.chunkUsed = 0;
    this.labelCount = this.recordsEnd = 0;
  }

  /** Records a 1×1 pivot. A zero one makes its unknown zero. */
  addPivot(column: number, pivot: number): void {
    this.inverseDiagonal[column] = pivot === 0 ? 0 : 1 / pivot;
    this.countSign(pivot);
  }

  /** Records the 2×2 pivot [[a, b], [b, c]]. */
  addPivotPair(first: number, second: number, a: number, b: number, c: number): void {
    const determinant = a * c - b * b;
    this.inverseDiagonal[first] = c / determinant;
    this.inverseDiagonal[second] = a / determinant;
    this.pairs.push({ first, second, coupling: -b / determinant });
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
    const below = wholeStrips(size - done);
    const values = this.chunkWithRoom(width * (width - 1) / 2 + width * below);
    let next = this.chunkUsed;
    this.addRecord(width, below);
    for (let row = panelStart; row < done + below; row++) {
      this.labels[this.labelCount++] = row < size ? labels[row] : this.size;
    }
    for (let row = 1; row < width; row++) {
      const source = lower + panelRow(panelStart + row, stripSize);
      for (let column = 0; column < row; column++) values[next++] = heap[source + column * STRIP];
    }
    const span = width * STRIP;
    for (let row = 0; row < below; row++) {
      const source = lower + panelRow(done + row, stripSize);
      const target = next + panelRow(row, span);
      if (done + row < size) {
        for (let step = 0; step < span; step += STRIP) values[target + step] = heap[source + step];
      } else for (let step = 0; step < span; step += STRIP) values[target + step] = 0;
    }
    this.chunkUsed = next + width * below;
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

  /**
   * Replaces `vector`, which has one spare entry at its end, by (LDLᵀ)⁻¹ times it. `subtrees` are the factors of what
   * was eliminated before these.
   */
  solveInPlace(vector: Float64Array, subtrees: readonly Factors[]): void {
    const parts = [...subtrees, this];
    const pairs = parts.flatMap((part) => part.pairs);
    vector[this.size] = 0;
    for (const part of parts) part.sweepForward(vector);
    const crossTerms = pairs.map((pair) => [vector[pair.second], vector[pair.first]]);
    this.divideByPivots(vector);
    pairs.forEach(({ first, second, coupling }, index) => {
      vector[first] += coupling * crossTerms[index][0];
      vector[second] += coupling * crossTerms[index][1];
    });
    for (const part of parts.reverse()) part.sweepBackward(vector);
  }

  private sweepForward(vector: Float64Array): void {
    for (let record = 0; record < this.recordsEnd; record += RECORD_SIZE) this.substituteForward(record, vector);
  }

  private divideByPivots(vector: Float64Array): void {
    for (let column = 0; column < this.size; column++) vector[column] *= this.inverseDiagonal[column];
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
