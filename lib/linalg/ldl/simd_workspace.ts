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
  when,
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
import { type DenseKernels, PANEL_WIDTH, STRIP, type Workspace } from "./workspace.ts";

const DOUBLE_BYTES = 8;
const PAIR_BYTES = 16;
const STRIP_BYTES = STRIP * DOUBLE_BYTES;
/** Each load is checked against the memory's size unless its address is fixed, so factors go below the heap. */
const HEAP_ADDRESS = PANEL_WIDTH * STRIP * PAIR_BYTES;

type Integer = Local<"i32">;

let compiledKernels: WebAssembly.Module | undefined;

/** A workspace in WebAssembly memory, whose kernels work on two doubles at a time. */
export class SimdWorkspace implements Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  heap: Float64Array = new Float64Array(this.memory.buffer, HEAP_ADDRESS);
  readonly kernels: DenseKernels;

  constructor() {
    compiledKernels ??= compileModule({
      updateColumn: defineFunction((scope) => writeUpdate(scope, 1)),
      updateStrip: defineFunction((scope) => writeUpdate(scope, STRIP)),
    });
    this.kernels = instantiate<DenseKernels>(compiledKernels, this.memory);
  }

  reserve(length: number): void {
    if (length <= this.heap.length) return;
    const needed = Math.ceil((HEAP_ADDRESS + length * DOUBLE_BYTES) / PAGE_BYTES);
    if (needed >= MAXIMUM_PAGES) {
      throw new LamellaError("The matrix is too large to factor: its dense blocks need more than 4 GB.");
    }
    // Pages cost nothing until they are touched.
    this.memory.grow(Math.min(4 * needed, MAXIMUM_PAGES - 1) - this.memory.buffer.byteLength / PAGE_BYTES);
    this.heap = new Float64Array(this.memory.buffer, HEAP_ADDRESS);
  }
}

/** Turns counts of doubles into counts of bytes, and positions in the heap into addresses. */
function toBytes(lengths: readonly Integer[], positions: readonly Integer[]): Statement {
  return sequence([
    ...[...lengths, ...positions].map((each) => each.set(i32.multiply(each, i32.constant(DOUBLE_BYTES)))),
    ...positions.map((each) => advance(each, HEAP_ADDRESS)),
  ]);
}

function factorAddress(step: number, column: number): number {
  return (step * STRIP + column) * PAIR_BYTES;
}

/** Copies `rowCount` rows of a panel to the factors' fixed addresses, each number twice. */
function spreadFactors(scope: Scope, source: Integer, rowCount: number, width: Integer): Statement {
  const step = scope.local("i32");
  const from = i32.add(source, i32.multiply(step, i32.constant(STRIP_BYTES)));
  const to = i32.multiply(step, i32.constant(factorAddress(1, 0)));
  const copyRow = (row: number): Statement =>
    f64x2.store(to, f64x2.loadSplat(from, row * DOUBLE_BYTES), factorAddress(0, row));
  return sequence([
    step.set(i32.constant(0)),
    repeatWhile(i32.less(step, width), [
      ...Array.from({ length: rowCount }, (_, row) => copyRow(row)),
      advance(step, 1),
    ]),
  ]);
}

/** Subtracts (one strip of a panel) × factorsᵀ from one strip of each target column, summing in registers. */
function subtractBlock(scope: Scope, targets: readonly Expression<"i32">[], strip: Integer, width: Integer): Statement {
  const halves = [scope.local("f64x2"), scope.local("f64x2")];
  const factor = scope.local("f64x2");
  const sums = targets.map(() => halves.map(() => scope.local("f64x2")));
  const addStep = (step: number): Statement[] => [
    ...halves.map((pair, half) => pair.set(f64x2.load(strip, step * STRIP_BYTES + half * PAIR_BYTES))),
    ...sums.flatMap((columnSums, column) => [
      factor.set(f64x2.load(i32.constant(factorAddress(step, column)))),
      ...columnSums.map((sum, half) => sum.set(f64x2.multiplyAdd(halves[half], factor, sum))),
    ]),
  ];
  return sequence([
    ...sums.flat().map((sum) => sum.set(f64x2.constant(0))),
    ...Array.from({ length: PANEL_WIDTH }, (_, step) => when(i32.less(i32.constant(step), width), addStep(step))),
    ...targets.flatMap((target, column) =>
      sums[column].map((sum, half) =>
        f64x2.store(target, f64x2.subtract(f64x2.load(target, half * PAIR_BYTES), sum), half * PAIR_BYTES)
      )
    ),
  ]);
}

/** A `ColumnUpdate` for `columnCount` columns. */
function writeUpdate(scope: Scope, columnCount: number): FunctionBody {
  const [block, stride, panel, factors, rows, width, stripSize] = Array.from(
    { length: 7 },
    () => scope.parameter("i32"),
  );
  const end = scope.local("i32");
  const columnAt = (index: number): Expression<"i32"> => i32.add(block, i32.multiply(stride, i32.constant(index)));
  return {
    statements: [
      toBytes([stride, rows, stripSize], [block, panel, factors]),
      spreadFactors(scope, factors, columnCount, width),
      end.set(i32.add(block, rows)),
      repeatWhile(i32.less(block, end), [
        subtractBlock(scope, Array.from({ length: columnCount }, (_, index) => columnAt(index)), panel, width),
        advance(block, STRIP_BYTES),
        advance(panel, stripSize),
      ]),
    ],
  };
}
