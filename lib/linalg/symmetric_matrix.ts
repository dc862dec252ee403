import { withRoom } from "./index_arrays.ts";
import { patternOfPairs, slotOf, type SymmetricPattern } from "./symmetric_pattern.ts";

/** A sparse symmetric matrix. Entries (i, j) and (j, i) are one stored value. */
export class SymmetricMatrix {
  constructor(
    readonly pattern: SymmetricPattern,
    /** One value for each slot of the pattern. */
    readonly values: Float64Array = new Float64Array(pattern.columns.length),
  ) {}

  get size(): number {
    return this.pattern.size;
  }

  get(row: number, column: number): number {
    const slot = slotOf(this.pattern, row, column);
    return slot < 0 ? 0 : this.values[slot];
  }

  /** Adds to an entry that the pattern has. */
  add(row: number, column: number, value: number): void {
    const slot = slotOf(this.pattern, row, column);
    if (slot < 0) throw new RangeError(`The pattern has no entry (${row}, ${column}).`);
    this.values[slot] += value;
  }

  clear(): void {
    this.values.fill(0);
  }

  /** Writes the matrix times `vector` to `product`, which must be another array. */
  multiply(vector: Float64Array, product: Float64Array = new Float64Array(this.size)): Float64Array {
    const { size, rowStart, columns } = this.pattern;
    const values = this.values;
    product.fill(0, 0, size);
    for (let row = 0; row < size; row++) {
      const component = vector[row];
      let sum = values[rowStart[row]] * component;
      for (let slot = rowStart[row] + 1; slot < rowStart[row + 1]; slot++) {
        sum += values[slot] * vector[columns[slot]];
        product[columns[slot]] += values[slot] * component;
      }
      product[row] += sum;
    }
    return product;
  }
}

/** Collects the entries of a matrix whose pattern is not known beforehand. Repeated entries are summed. */
export class MatrixBuilder {
  private rows: Int32Array = new Int32Array(0);
  private columns: Int32Array = new Int32Array(0);
  private readonly values: number[] = [];

  constructor(readonly size: number) {}

  add(row: number, column: number, value: number): void {
    const count = this.values.push(value);
    this.rows = withRoom(this.rows, count);
    this.columns = withRoom(this.columns, count);
    this.rows[count - 1] = row;
    this.columns[count - 1] = column;
  }

  build(): SymmetricMatrix {
    const { rows, columns, values } = this;
    const matrix = new SymmetricMatrix(patternOfPairs(this.size, rows.subarray(0, values.length), columns));
    for (let entry = 0; entry < values.length; entry++) matrix.add(rows[entry], columns[entry], values[entry]);
    return matrix;
  }
}
