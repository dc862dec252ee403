import { repeat } from "../base/repeat.ts";
import type { Arena } from "./arena.ts";
import type { Buffer } from "./job.ts";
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
/** Each chunk has a cache line of its own, for its sum and the next slot that it has to do. */
const PART_LENGTH = 8;

/**
 * The loops that change a field in place cannot be run twice, so they record the slot that they have reached and after
 * the loss of a worker go on from there. A thread can be stopped only between two rounds of a loop.
 */
function loopSource(name: string, arrays: readonly string[], dimension: number, body: string): string {
  const isInPlace = name === "addScaled" || name === "addRows";
  return `function ${name}(buffers, from, to, chunk) {
const ${arrays.map((array, i) => `${array} = buffers[${i}]`).join(", ")}, scale = factor[0];
const part = chunk * ${PART_LENGTH};
let sum = 0;
for (let slot = ${isInPlace ? "Math.max(from, parts[part + 1] | 0)" : "from"}; slot < to; slot++) {
const at = slot * ${dimension}; ${body}
${isInPlace ? "parts[part + 1] = slot + 1;" : body.includes("sum +=") ? "parts[part] = sum;" : ""} }
}`;
}

/**
 * Loops over fields that have a vector for each slot, unrolled for the dimension and run on the pool.
 * Every array must be in shared memory.
 */
export class FieldLoops {
  readonly #tasks = new Map<string, Task>();
  readonly #arrayIds = new Map<Buffer, number>();
  readonly #factor: Float64Array;
  readonly #parts: Float64Array;

  constructor(readonly pool: ThreadPool, readonly arena: Arena, readonly slots: number, readonly dimension: number) {
    this.#factor = arena.doubles(1);
    this.#parts = arena.doubles(PART_LENGTH * Math.ceil(slots / CHUNK_SLOTS));
  }

  /** A field of zeros. */
  create(): Float64Array {
    return this.arena.doubles(this.slots * this.dimension);
  }

  /** These two work on arrays of any length, for which they are several times faster than `fill` and `set`. */
  clear(out: Float64Array): void {
    this.#run("clear", { out }, () => "out[slot] = 0;", out.length, this.dimension);
  }

  copy(out: Float64Array, source: Float64Array, length: number = source.length): void {
    this.#run("copy", { out, source }, () => "out[slot] = source[slot];", length, this.dimension);
  }

  /** out = base + factor · step. `out` may be either. */
  addScaled(out: Float64Array, base: Float64Array, factor: number, step: Float64Array): void {
    this.#factor[0] = factor;
    const body = (): string => this.#eachAxis((at) => `out[at + ${at}] = base[at + ${at}] + scale * step[at + ${at}];`);
    this.#run("addScaled", { out, base, step }, body);
  }

  /** It is not finite if any entry is not. */
  innerProduct(a: Float64Array, b: Float64Array): number {
    return this.#run("innerProduct", { a, b }, () => this.#eachAxis((at) => `sum += a[at + ${at}] * b[at + ${at}];`));
  }

  /** The inner product of two arrays that have a vector for each entry. */
  entryProduct({ starts, isFull }: SparseVectors, a: Float64Array, b: Float64Array): number {
    if (isFull) return this.innerProduct(a, b);
    const body = (): string => this.#eachEntry(this.#eachAxis((at) => `sum += a[place + ${at}] * b[place + ${at}];`));
    return this.#run("entryProduct", { starts, a, b }, body);
  }

  /** Adds to a field the sum of each row's vectors times its coefficient. */
  addRows(
    field: Float64Array,
    { starts, rows, isFull }: SparseVectors,
    vectors: Float64Array,
    coefficients: Float64Array,
  ): void {
    if (isFull) return this.addScaled(field, field, coefficients[0], vectors);
    this.#run(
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
        : this.#run("rowProduct", { field, starts, vectors }, () => this.#eachEntry(`sum += ${product()};`));
      return;
    }
    // All slots add to the same totals, so they are one chunk.
    out.fill(0);
    const body = (): string => this.#eachEntry(`out[rows[entry]] += ${product()};`);
    this.#run("rowProducts", { field, starts, rows, vectors, out }, body, this.slots, Infinity);
  }

  dispose(): void {
    for (const task of this.#tasks.values()) task.dispose();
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

  /** Runs `body` for each `slot`, whose vector starts `at`. Returns what it adds to `sum`. */
  #run(name: string, arrays: Record<string, Buffer>, body: () => string, rows = this.slots, chunkFactor = 1): number {
    const key = `${name} ${rows} ${Object.values(arrays).map((array) => this.#idOf(array))}`;
    if (!this.#tasks.has(key)) {
      const bound = { ...arrays, factor: this.#factor, parts: this.#parts };
      const source = loopSource(name, Object.keys(bound), this.dimension, body());
      const chunkRows = Math.max(1, Math.min(rows, CHUNK_SLOTS * chunkFactor));
      const job = { source, buffers: Object.values(bound), rows, chunkRows };
      this.#tasks.set(key, this.pool.task(job, SLOT_COST / chunkFactor));
    }
    this.#parts.fill(0);
    redoIfLost(this.#tasks.get(key)!.run);
    let total = 0;
    for (let part = 0; part < this.#parts.length; part += PART_LENGTH) total += this.#parts[part];
    return total;
  }
}
