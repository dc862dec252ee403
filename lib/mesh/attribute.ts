/** What a `define ... attribute` declaration says. */
export interface AttributeShape {
  /** As first written; look-up ignores case. */
  readonly name: string;
  /** The declared type's word, in lower case: "real", "integer", and so on. Every type is stored as doubles. */
  readonly type: string;
  /** Sizes of the indices; empty for a single value. */
  readonly sizes: readonly number[];
}

/** A user's extra attribute: `width` doubles for each element, in row-major order. */
export class Attribute implements AttributeShape {
  readonly name: string;
  readonly type: string;
  sizes: readonly number[];
  width: number;
  /** Entry i of element `id` is `values[id * width + i]`. Replaced when the table grows. */
  values: Float64Array;

  constructor(shape: AttributeShape, capacity: number) {
    this.name = shape.name;
    this.type = shape.type;
    this.sizes = [...shape.sizes];
    this.width = product(shape.sizes);
    this.values = new Float64Array(capacity * this.width);
  }

  /** Changes the sizes of the indices, keeping every entry whose indices still exist. */
  reshape(sizes: readonly number[], capacity: number): void {
    const width = product(sizes);
    const values = new Float64Array(capacity * width);
    for (let entry = 0; entry < width; entry++) {
      const earlier = sameIndices(entry, sizes, this.sizes);
      if (earlier < 0) continue;
      for (let id = 0; id < capacity; id++) values[id * width + entry] = this.values[id * this.width + earlier];
    }
    this.sizes = [...sizes];
    this.width = width;
    this.values = values;
  }
}

function product(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

/** Where the entry at `offset` in an array of shape `from` lies in one of shape `to`; -1 if outside it. */
function sameIndices(offset: number, from: readonly number[], to: readonly number[]): number {
  let result = 0;
  let stride = 1;
  for (let axis = from.length - 1; axis >= 0; axis--) {
    const index = offset % from[axis];
    if (index >= to[axis]) return -1;
    result += index * stride;
    stride *= to[axis];
    offset = (offset - index) / from[axis];
  }
  return result;
}
