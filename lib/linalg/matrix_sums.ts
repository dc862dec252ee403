/** New sparse matrices from old ones, without sorting. */
import { countsToStarts } from "./index_arrays.ts";
import { SymmetricMatrix } from "./symmetric_matrix.ts";

/** A matrix with its factor in a sum. */
export type Summand = readonly [matrix: SymmetricMatrix, factor: number];

/** Entries of some rows of a matrix, in order of column and then of row, and none twice. */
export interface SparseRows {
  readonly count: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

function trimmed(rowStart: Int32Array, columns: Int32Array, values: Float64Array): SymmetricMatrix {
  const size = rowStart.length - 1;
  return new SymmetricMatrix(
    { size, rowStart, columns: columns.subarray(0, rowStart[size]) },
    values.subarray(0, rowStart[size]),
  );
}

/** `first` plus a multiple of a matrix of the same size. */
export function plusMultiple(first: SymmetricMatrix, [second, factor]: Summand): SymmetricMatrix {
  const { pattern: { size, rowStart: oneStart, columns: oneColumns }, values: oneValues } = first;
  const { pattern: { rowStart: otherStart, columns: otherColumns }, values: otherValues } = second;
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(oneValues.length + otherValues.length);
  const values = new Float64Array(columns.length);
  for (let row = 0, one = 0, other = 0, slot = 0; row < size; rowStart[++row] = slot) {
    for (; one < oneStart[row + 1] || other < otherStart[row + 1]; slot++) {
      const oneColumn = one < oneStart[row + 1] ? oneColumns[one] : size;
      const otherColumn = other < otherStart[row + 1] ? otherColumns[other] : size;
      columns[slot] = Math.min(oneColumn, otherColumn);
      if (oneColumn <= otherColumn) values[slot] = oneValues[one++];
      if (otherColumn <= oneColumn) values[slot] += factor * otherValues[other++];
    }
  }
  return trimmed(rowStart, columns, values);
}

/** The same matrix, with the entries off the diagonal that are exactly 0 left out of its pattern. */
export function withoutZeros({ pattern, values: old }: SymmetricMatrix): SymmetricMatrix {
  const rowStart = new Int32Array(pattern.size + 1);
  const [columns, values] = [new Int32Array(old.length), new Float64Array(old.length)];
  for (let row = 0, kept = 0; row < pattern.size; rowStart[++row] = kept) {
    for (let slot = pattern.rowStart[row]; slot < pattern.rowStart[row + 1]; slot++) {
      if (old[slot] === 0 && pattern.columns[slot] !== row) continue;
      columns[kept] = pattern.columns[slot];
      values[kept++] = old[slot];
    }
  }
  return trimmed(rowStart, columns, values);
}

/** [A Bᵀ; B C], where B is the borders one under another. C is at least as large, and B has zeros for the rest. */
export function bordered(
  inner: SymmetricMatrix,
  borders: readonly SparseRows[],
  corner: SymmetricMatrix,
): SymmetricMatrix {
  const size = inner.size + corner.size;
  const rowStart = new Int32Array(size + 1);
  countSlots(inner, rowStart, 0);
  countSlots(corner, rowStart, inner.size);
  for (const { columns } of borders) {
    for (let entry = 0; entry < columns.length; entry++) rowStart[columns[entry] + 1]++;
  }
  countsToStarts(rowStart);
  const whole = new SymmetricMatrix({ size, rowStart, columns: new Int32Array(rowStart[size]) });
  const next = rowStart.slice();
  copyBlock(inner, whole, next, 0);
  copyBlock(corner, whole, next, inner.size);
  borders.reduce((first, border) => (copyBorder(border, whole, next, first), first + border.count), inner.size);
  return whole;
}

function countSlots({ pattern: { size, rowStart } }: SymmetricMatrix, counts: Int32Array, first: number): void {
  for (let row = 0; row < size; row++) counts[first + row + 1] = rowStart[row + 1] - rowStart[row];
}

/** `next` has each row's first unfilled slot. */
function copyBlock(block: SymmetricMatrix, whole: SymmetricMatrix, next: Int32Array, first: number): void {
  const { pattern: { size, rowStart, columns }, values } = block;
  const { pattern: { columns: wholeColumns }, values: wholeValues } = whole;
  for (let row = 0; row < size; row++) {
    let to = next[first + row];
    for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++, to++) {
      wholeColumns[to] = first + columns[slot];
      wholeValues[to] = values[slot];
    }
    next[first + row] = to;
  }
}

function copyBorder(
  { rows, columns, values }: SparseRows,
  whole: SymmetricMatrix,
  next: Int32Array,
  first: number,
): void {
  for (let entry = 0; entry < values.length; entry++) {
    const to = next[columns[entry]]++;
    whole.pattern.columns[to] = first + rows[entry];
    whole.values[to] = values[entry];
  }
}
