import { repeat } from "../base/repeat.ts";
import { add, mul } from "../formula/scalar.ts";
import type { Arena } from "./arena.ts";
import { type EntryFormula, entryKernel, PART_LENGTH } from "./entry_kernels.ts";
import type { Job } from "./job.ts";
import type { Buffer } from "./pass_buffers.ts";
import { ROWS_WORTH_SIMD } from "./simd/arena_program.ts";
import { redoIfLost, type Task, type ThreadPool } from "./thread_pool.ts";

/** Sparse rows of vectors: the entries at slot i run from `starts[i]` to `starts[i + 1]`, and each is in one row. */
export interface SparseVectors {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  /** There is one row, with an entry at every slot: its vectors are a field. */
  readonly isFull?: boolean;
}

const CHUNK_SLOTS = 2048;
/** These loops wait for memory, which makes a slot's few operations cost about this many. */
const SLOT_COST = 30;

interface Extent {
  readonly rows: number;
  readonly chunkRows: number;
  readonly rowCost: number;
}

const CLEAR: EntryFormula = { name: "clear", value: () => 0 };
const COPY: EntryFormula = { name: "copy", value: ([, source]) => source };
const ADD_SCALED: EntryFormula = { name: "addScaled", value: ([, base, step], factor) => add(base, mul(factor, step)) };
const INNER_PRODUCT: EntryFormula = { name: "innerProduct", isSum: true, value: ([a, b]) => mul(a, b) };

/** A loop over slots, which has the buffers and keeps the record that an `entryKernel` does. */
function slotKernel(name: string, arrays: readonly string[], dimension: number, body: string): string {
  const isInPlace = name === "addRows";
  return `function ${name}(buffers, from, to, chunk) {
const ${arrays.map((array, i) => `${array} = buffers[${i}]`)}, parts = buffers[${arrays.length + 1}];
const part = chunk * ${PART_LENGTH};
let sum = 0;
for (let slot = from + parts[part + 1] | 0; slot < to; slot++) {
const at = slot * ${dimension}; ${body}
${isInPlace ? "parts[part + 1] = slot + 1 - from;" : body.includes("sum +=") ? "parts[part] = sum;" : ""} }
}`;
}

/**
 * Loops over fields that have a vector for each slot, unrolled for the dimension and run on the pool.
 * Every array must be in shared memory.
 */
export class FieldLoops {
  readonly #loops = new Map<string, { readonly task: Task; readonly parts: Float64Array }>();
  readonly #arrayIds = new Map<Buffer, number>();
  readonly #factor: Float64Array;

  constructor(readonly pool: ThreadPool, readonly arena: Arena, readonly slots: number, readonly dimension: number) {
    this.#factor = arena.doubles(1);
  }

  /** A field of zeros. */
  create(): Float64Array {
    return this.arena.doubles(this.slots * this.dimension);
  }

  /** These two work on arrays of any length, for which they are several times faster than `fill` and `set`. */
  clear(out: Float64Array): void {
    this.#overEntries(CLEAR, [out], out.length);
  }

  copy(out: Float64Array, source: Float64Array, length: number = source.length): void {
    this.#overEntries(COPY, [out, source], length);
  }

  /** out = base + factor · step. `out` may be either. */
  addScaled(out: Float64Array, base: Float64Array, factor: number, step: Float64Array): void {
    this.#factor[0] = factor;
    this.#overEntries(ADD_SCALED, [out, base, step]);
  }

  /** It is not finite if any entry is not. */
  innerProduct(a: Float64Array, b: Float64Array): number {
    return this.#overEntries(INNER_PRODUCT, [a, b]);
  }

  /** The inner product of two arrays that have a vector for each entry. */
  entryProduct({ starts, isFull }: SparseVectors, a: Float64Array, b: Float64Array): number {
    if (isFull) return this.innerProduct(a, b);
    const body = (): string => this.#eachEntry(this.#eachAxis((at) => `sum += a[place + ${at}] * b[place + ${at}];`));
    return this.#overSlots("entryProduct", { starts, a, b }, body);
  }

  /** Adds to a field the sum of each row's vectors times its coefficient. */
  addRows(
    field: Float64Array,
    { starts, rows, isFull }: SparseVectors,
    vectors: Float64Array,
    coefficients: Float64Array,
  ): void {
    if (isFull) return this.addScaled(field, field, coefficients[0], vectors);
    this.#overSlots(
      "addRows",
      { field, starts, rows, vectors, coefficients },
      () =>
        this.#eachAxis((at) => `let x${at} = field[at + ${at}];`) +
        this.#eachEntry(
          `const c = coefficients[rows[entry]]; ${this.#eachAxis((at) => `x${at} += c * vectors[place + ${at}];`)}`,
        ) + this.#eachAxis((at) => `field[at + ${at}] = x${at};`),
    );
  }

  /** Writes the inner product of a field with each row's vectors. */
  rowProducts(field: Float64Array, pattern: SparseVectors, vectors: Float64Array, out: Float64Array): void {
    const { starts, rows, isFull } = pattern;
    const product = (): string => this.#eachAxis((at) => `field[at + ${at}] * vectors[place + ${at}]`, " + ");
    if (out.length === 1) {
      out[0] = isFull
        ? this.innerProduct(field, vectors)
        : this.#overSlots("rowProduct", { field, starts, vectors }, () => this.#eachEntry(`sum += ${product()};`));
      return;
    }
    // All slots add to the same totals, so they are one chunk.
    out.fill(0);
    const body = (): string => this.#eachEntry(`out[rows[entry]] += ${product()};`);
    this.#overSlots("rowProducts", { field, starts, rows, vectors, out }, body, this.slots + 1);
  }

  dispose(): void {
    for (const { task } of this.#loops.values()) task.dispose();
  }

  #eachAxis(text: (axis: number) => string, separator = " "): string {
    return repeat(this.dimension, text, separator);
  }

  #eachEntry(statements: string): string {
    return `for (let entry = starts[slot], end = starts[slot + 1]; entry < end; entry++) {
const place = entry * ${this.dimension}; ${statements} }`;
  }

  #idOf(array: Buffer): number {
    if (!this.#arrayIds.has(array)) this.#arrayIds.set(array, this.#arrayIds.size);
    return this.#arrayIds.get(array)!;
  }

  #overEntries(formula: EntryFormula, arrays: readonly Buffer[], rows = this.slots * this.dimension): number {
    const memoryOf = (buffers: readonly Buffer[]): WebAssembly.Memory | undefined =>
      this.slots >= ROWS_WORTH_SIMD ? this.arena.memoryOf(buffers) : undefined;
    const extent = { rows, chunkRows: CHUNK_SLOTS * this.dimension, rowCost: SLOT_COST / this.dimension };
    return this.#run(formula.name, arrays, extent, (buffers) => entryKernel(formula, arrays.length, memoryOf(buffers)));
  }

  /** Runs `body` for each `slot`, whose vector starts `at`. */
  #overSlots(name: string, arrays: Record<string, Buffer>, body: () => string, chunkRows = CHUNK_SLOTS): number {
    const extent = { rows: this.slots, chunkRows, rowCost: SLOT_COST };
    const source = (): string => slotKernel(name, Object.keys(arrays), this.dimension, body());
    return this.#run(name, Object.values(arrays), extent, source);
  }

  /** Returns the loop's sum. */
  #run(
    name: string,
    arrays: readonly Buffer[],
    extent: Extent,
    sourceOf: (buffers: readonly Buffer[]) => Job["source"],
  ): number {
    const { rows, chunkRows, rowCost } = extent;
    const key = `${name} ${rows} ${arrays.map((array) => this.#idOf(array))}`;
    if (!this.#loops.has(key)) {
      const parts = this.arena.doubles(PART_LENGTH * Math.ceil(rows / chunkRows));
      const buffers = [...arrays, this.#factor, parts];
      this.#loops.set(key, {
        task: this.pool.task({ source: sourceOf(buffers), buffers, rows, chunkRows }, rowCost),
        parts,
      });
    }
    const { task, parts } = this.#loops.get(key)!;
    parts.fill(0);
    redoIfLost(task.run);
    let total = 0;
    for (let part = 0; part < parts.length; part += PART_LENGTH) total += parts[part];
    return total;
  }
}
