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

let compiledKernels: WebAssembly.Module | undefined;

/** A workspace in WebAssembly memory, whose kernels work on two doubles at a time. */
export class SimdWorkspace implements Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  heap: Float64Array = new Float64Array(this.memory.buffer);
  readonly kernels: DenseKernels;

  constructor() {
    compiledKernels ??= compileModule({
      updateColumn: defineFunction(writeUpdateColumn),
      updateTriangle: defineFunction(writeUpdateTriangle),
    });
    this.kernels = instantiate<DenseKernels>(compiledKernels, this.memory);
  }

  reserve(length: number): void {
    if (length <= this.heap.length) return;
    const needed = Math.ceil(length * DOUBLE_BYTES / PAGE_BYTES);
    if (needed >= MAXIMUM_PAGES) {
      throw new LamellaError("The matrix is too large to factor: its dense blocks need more than 4 GB.");
    }
    // Pages cost nothing until they are touched.
    this.memory.grow(Math.min(4 * needed, MAXIMUM_PAGES - 1) - this.memory.buffer.byteLength / PAGE_BYTES);
    this.heap = new Float64Array(this.memory.buffer);
  }
}

/** Declares `count` parameters that count doubles, with the statement that makes them count bytes. */
function byteParameters(scope: Scope, count: number): [Statement, ...Local<"i32">[]] {
  const parameters = Array.from({ length: count }, () => scope.parameter("i32"));
  return [sequence(parameters.map((each) => each.set(i32.multiply(each, i32.constant(DOUBLE_BYTES))))), ...parameters];
}

/** Subtracts (a strip of `left`) × (rows of `right`)ᵀ from one strip of each target column, summing in registers. */
function subtractBlock(
  scope: Scope,
  targets: readonly Expression<"i32">[],
  left: Expression<"i32">,
  right: Expression<"i32">,
  widthBytes: Expression<"i32">,
): Statement {
  const [leftEntry, rightEntry, leftEnd] = [scope.local("i32"), scope.local("i32"), scope.local("i32")];
  const halves = [scope.local("f64x2"), scope.local("f64x2")];
  const factor = scope.local("f64x2");
  const sums = targets.map(() => halves.map(() => scope.local("f64x2")));
  return sequence([
    ...sums.flat().map((sum) => sum.set(f64x2.constant(0))),
    leftEntry.set(left),
    rightEntry.set(right),
    leftEnd.set(i32.add(left, i32.multiply(widthBytes, i32.constant(STRIP)))),
    repeatWhile(i32.less(leftEntry, leftEnd), [
      ...halves.map((pair, half) => pair.set(f64x2.load(leftEntry, half * PAIR_BYTES))),
      ...sums.flatMap((columnSums, column) => [
        factor.set(f64x2.loadSplat(rightEntry, column * DOUBLE_BYTES)),
        ...columnSums.map((sum, half) => sum.set(f64x2.multiplyAdd(halves[half], factor, sum))),
      ]),
      advance(leftEntry, STRIP_BYTES),
      advance(rightEntry, STRIP_BYTES),
    ]),
    ...targets.flatMap((target, column) =>
      sums[column].map((sum, half) =>
        f64x2.store(target, f64x2.subtract(f64x2.load(target, half * PAIR_BYTES), sum), half * PAIR_BYTES)
      )
    ),
  ]);
}

function writeUpdateColumn(scope: Scope): FunctionBody {
  const [toBytes, column, panel, factors, rows, width, stripSize] = byteParameters(scope, 6);
  const end = scope.local("i32");
  return {
    statements: [
      toBytes,
      end.set(i32.add(column, rows)),
      repeatWhile(i32.less(column, end), [
        subtractBlock(scope, [column], panel, factors, width),
        advance(column, STRIP_BYTES),
        advance(panel, stripSize),
      ]),
    ],
  };
}

function writeUpdateTriangle(scope: Scope): FunctionBody {
  const [toBytes, diagonal, stride, left, right, rows, width, stripSize] = byteParameters(scope, 7);
  const [block, end, strip] = [scope.local("i32"), scope.local("i32"), scope.local("i32")];
  const strides = (count: number): Expression<"i32"> => i32.multiply(stride, i32.constant(count));
  const columns = Array.from({ length: STRIP }, (_, column) => i32.add(block, strides(column)));
  return {
    statements: [
      toBytes,
      repeatWhile(rows, [
        block.set(diagonal),
        end.set(i32.add(diagonal, rows)),
        strip.set(left),
        repeatWhile(i32.less(block, end), [
          subtractBlock(scope, columns, strip, right, width),
          advance(block, STRIP_BYTES),
          advance(strip, stripSize),
        ]),
        advance(diagonal, i32.add(strides(STRIP), i32.constant(STRIP_BYTES))),
        advance(left, stripSize),
        advance(right, stripSize),
        advance(rows, -STRIP_BYTES),
      ]),
    ],
  };
}
