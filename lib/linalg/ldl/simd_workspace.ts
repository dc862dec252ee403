import { LamellaError } from "../../base/errors.ts";
import {
  advance,
  type Expression,
  f64x2,
  i32,
  type Local,
  repeatWhile,
  sequence,
  type Statement,
} from "../../base/wasm/instructions.ts";
import {
  compileModule,
  defineFunction,
  type FunctionBody,
  instantiate,
  MAXIMUM_PAGES,
  PAGE_BYTES,
  type Scope,
} from "../../base/wasm/module.ts";
import { type DenseKernels, STRIP, type Workspace } from "./workspace.ts";

const DOUBLE_BYTES = 8;
const PAIR_BYTES = 16;
const STRIP_BYTES = STRIP * DOUBLE_BYTES;
/** More would outgrow the processor's cache of decoded instructions. */
const UNROLLED_COLUMNS = 4;
/** Growth detaches a buffer, after which V8 checks every access to every typed array. So most heaps must never grow. */
const FIRST_PAGES = 512;

type Integer = Local<"i32">;
type Pair = Local<"f64x2">;

let compiledKernels: WebAssembly.Module | undefined;

/** Threads that are handed this module share its machine code. */
export function simdKernels(): WebAssembly.Module {
  return compiledKernels ??= compileModule({
    updateColumn: defineFunction((scope) => writeUpdate(scope, columnSums)),
    updateStrip: defineFunction((scope) => writeUpdate(scope, stripSums)),
    divideStrip: defineFunction(writeDivision),
  });
}

/** A workspace in WebAssembly memory, whose kernels work on two doubles at a time. */
export class SimdWorkspace implements Workspace {
  readonly #memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  heap: Float64Array = new Float64Array(this.#memory.buffer);
  readonly kernels: DenseKernels;

  constructor(module: WebAssembly.Module = simdKernels()) {
    this.kernels = instantiate<DenseKernels>(module, this.#memory);
  }

  reserve(length: number): void {
    if (length <= this.heap.length) return;
    const needed = Math.ceil(length * DOUBLE_BYTES / PAGE_BYTES);
    if (needed >= MAXIMUM_PAGES) {
      throw new LamellaError("The matrix is too large to factor: its dense blocks need more than 4 GB.");
    }
    // Pages cost nothing until they are touched.
    this.#memory.grow(Math.min(4 * needed, MAXIMUM_PAGES - 1) - this.#memory.buffer.byteLength / PAGE_BYTES);
    this.heap = new Float64Array(this.#memory.buffer);
  }
}

/** The parameters of a function that all count doubles, but for those at the given places, turned into bytes. */
function parametersInBytes(scope: Scope, count: number, others: readonly number[]): [Integer[], Statement] {
  const parameters = Array.from({ length: count }, () => scope.parameter("i32"));
  const lengths = parameters.filter((_, place) => !others.includes(place));
  return [parameters, sequence(lengths.map((each) => each.set(i32.scaled(each, DOUBLE_BYTES))))];
}

function pairs(scope: Scope, count: number): Pair[] {
  return Array.from({ length: count }, () => scope.local("f64x2"));
}

/** The sums of one strip's update, held in registers. */
interface BlockSums {
  readonly sums: readonly Pair[];
  /** Adds the products of one column: its two pairs of entries, and its factors at `factors` plus an offset. */
  add(factors: Integer, offset: number): Statement[];
  /** The total for each pair of the target, in order. */
  readonly totals: readonly Expression<"f64x2">[];
}

function columnSums(scope: Scope, entries: readonly Pair[]): BlockSums {
  const [factor, ...sums] = pairs(scope, 3);
  const add = (factors: Integer, offset: number): Statement[] => [
    factor.set(f64x2.loadSplat(factors, offset)),
    ...sums.map((sum, half) => sum.set(f64x2.multiplyAdd(entries[half], factor, sum))),
  ];
  return { sums, add, totals: sums };
}

/**
 * Every load is checked against the memory's size, so factors are loaded in pairs and used straight and crossed. That
 * gives the diagonals of 2×2 blocks, which are sorted into columns at the end.
 */
function stripSums(scope: Scope, entries: readonly Pair[]): BlockSums {
  const factor = scope.local("f64x2");
  const blocks = [0, 1].map(() => ({ straight: pairs(scope, 2), crossed: pairs(scope, 2) }));
  const addTo = (sums: Pair[]): Statement[] =>
    sums.map((sum, half) => sum.set(f64x2.multiplyAdd(entries[half], factor, sum)));
  return {
    sums: blocks.flatMap(({ straight, crossed }) => [...straight, ...crossed]),
    add: (factors, offset) =>
      blocks.flatMap(({ straight, crossed }, pair) => [
        factor.set(f64x2.load(factors, offset + pair * PAIR_BYTES)),
        ...addTo(straight),
        factor.set(f64x2.shuffle(factor, factor, [1, 0])),
        ...addTo(crossed),
      ]),
    totals: blocks.flatMap(({ straight, crossed }) => [
      ...[0, 1].map((half) => f64x2.shuffle(straight[half], crossed[half], [0, 3])),
      ...[0, 1].map((half) => f64x2.shuffle(crossed[half], straight[half], [0, 3])),
    ]),
  };
}

/** A `ColumnUpdate`. */
function writeUpdate(scope: Scope, sumsOf: typeof stripSums): FunctionBody {
  const [parameters, convert] = parametersInBytes(scope, 8, [5]);
  const [target, targetStripSize, source, panel, factors, strips, width, stripSize] = parameters;
  const [entry, factor, end] = [scope.local("i32"), scope.local("i32"), scope.local("i32")];
  const entries = pairs(scope, 2);
  const { sums, add, totals } = sumsOf(scope, entries);
  const addColumns = (count: number): Statement =>
    repeatWhile(i32.less(i32.add(factor, i32.constant((count - 1) * STRIP_BYTES)), end), [
      ...Array.from({ length: count }, (_, step) => [
        ...entries.map((pair, half) => pair.set(f64x2.load(entry, step * STRIP_BYTES + half * PAIR_BYTES))),
        ...add(factor, step * STRIP_BYTES),
      ]).flat(),
      advance(entry, count * STRIP_BYTES),
      advance(factor, count * STRIP_BYTES),
    ]);
  return {
    statements: [
      convert,
      end.set(i32.add(factors, i32.scaled(width, STRIP))),
      repeatWhile(strips, [
        ...sums.map((sum) => sum.set(f64x2.constant(0))),
        entry.set(panel),
        factor.set(factors),
        addColumns(UNROLLED_COLUMNS),
        addColumns(1),
        ...totals.map((total, pair) =>
          f64x2.store(target, f64x2.subtract(f64x2.load(source, pair * PAIR_BYTES), total), pair * PAIR_BYTES)
        ),
        advance(target, targetStripSize),
        advance(source, totals.length * PAIR_BYTES),
        advance(panel, stripSize),
        advance(strips, -1),
      ]),
    ],
  };
}

/** `DenseKernels.divideStrip`. */
function writeDivision(scope: Scope): FunctionBody {
  const [[scaled, lower, pivots, strips, stripSize], convert] = parametersInBytes(scope, 5, [3]);
  const [largest, quotient, ...columns] = pairs(scope, 2 + STRIP);
  const factors = columns.map((_, row) => pairs(scope, row + 1));
  const divideHalf = (offset: number): Statement[] =>
    columns.flatMap((value, column) => [
      value.set(f64x2.load(scaled, offset + column * STRIP_BYTES)),
      ...columns.slice(0, column).map((earlier, step) =>
        value.set(f64x2.subtract(value, f64x2.multiply(earlier, factors[column][step])))
      ),
      f64x2.store(scaled, value, offset + column * STRIP_BYTES),
      quotient.set(f64x2.multiply(value, factors[column][column])),
      f64x2.store(lower, quotient, offset + column * STRIP_BYTES),
      largest.set(f64x2.max(largest, f64x2.abs(quotient))),
    ]);
  return {
    statements: [
      convert,
      ...factors.flatMap((own, row) =>
        own.map((factor, column) => factor.set(f64x2.loadSplat(pivots, column * STRIP_BYTES + row * DOUBLE_BYTES)))
      ),
      repeatWhile(strips, [
        ...divideHalf(0),
        ...divideHalf(PAIR_BYTES),
        advance(scaled, stripSize),
        advance(lower, stripSize),
        advance(strips, -1),
      ]),
    ],
    result: f64x2.lane(f64x2.max(largest, f64x2.shuffle(largest, largest, [1, 0])), 0),
  };
}
