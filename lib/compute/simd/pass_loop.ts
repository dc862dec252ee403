/** A pass over straight elements in WebAssembly. It adds in the order that `kernelSource` does, to the same bits. */
import {
  advance,
  type Expression,
  f64,
  f64x2,
  i32,
  type Local,
  repeatWhile,
  type Statement,
  when,
} from "../../base/wasm/instructions.ts";
import type { FunctionBody, Scope } from "../../base/wasm/module.ts";
import type { Scalar } from "../../formula/graph.ts";
import type { Schedule } from "../../formula/schedule.ts";
import type { Destination, Pass } from "../backend.ts";
import { BLOCK_ROWS, type Buffer, type PassBuffers } from "../pass_buffers.ts";
import type { KernelParameters } from "./arena_program.ts";
import { LaneCode, type Lanes, type Leaf } from "./lane_code.ts";

type Integer = Expression<"i32">;
type Lane = 0 | 1;

const LANES = [0, 1] as const;
const DOUBLE = Float64Array.BYTES_PER_ELEMENT;
const INTEGER = Int32Array.BYTES_PER_ELEMENT;

/** A sum's total so far in a block of rows, and the entry of its results that it will be added to. */
interface Accumulator {
  readonly total: Local<"f64">;
  readonly group: Local<"i32">;
}

class PassWriter {
  /** The row of each lane. At an odd end they are the same, and the second lane is not used. */
  readonly #rows: readonly Local<"i32">[];
  /** For each node: each lane's offset in a field, once it has been read. */
  readonly #offsets: Local<"i32">[][] = [];
  readonly #coordinates: Lanes[][] = [];
  readonly #accumulators: readonly Accumulator[];
  readonly #address: Local<"i32">;
  readonly #code: LaneCode;

  constructor(
    readonly scope: Scope,
    readonly parameters: KernelParameters,
    readonly pass: Pass,
    readonly plan: Schedule,
    readonly buffers: PassBuffers,
  ) {
    this.#rows = LANES.map(() => scope.local("i32"));
    this.#address = scope.local("i32");
    this.#accumulators = pass.sums.map(() => ({ total: scope.local("f64"), group: scope.local("i32") }));
    this.#code = new LaneCode(scope, plan, {
      varies: (leaf) => leaf.op === "input" || leaf.datum.perElement,
      read: (leaf, statements) => this.#read(leaf, statements),
    });
  }

  write(): FunctionBody {
    const { from, to } = this.parameters;
    const [row, next] = this.#rows;
    const end = this.scope.local("i32");
    const hasNext = i32.less(i32.add(row, i32.constant(1)), end);
    const [first, second] = LANES.map((lane) => [...this.#scatter(lane), ...this.#accumulate(lane)]);
    const blockEnd = i32.add(row, i32.constant(BLOCK_ROWS));
    const block = [
      end.set(i32.select(i32.less(blockEnd, to), blockEnd, to)),
      ...this.#accumulators.map(({ group }, sum) => group.set(this.#groupOf(sum, row))),
      repeatWhile(i32.less(row, end), [
        next.set(i32.add(row, hasNext)),
        ...this.#code.inLoop,
        ...first,
        when(hasNext, second),
        advance(row, 2),
      ]),
      ...this.#accumulators.flatMap((_, sum) => this.#flush(sum)),
    ];
    return { statements: [...this.#code.beforeLoop, row.set(from), repeatWhile(i32.less(row, to), block)] };
  }

  #at(buffer: Buffer, offset: Integer): Integer {
    return i32.add(this.parameters.addresses[this.buffers.placeOf(buffer)], offset);
  }

  /** The entry for a lane's node in a table that is laid out as the stencil is. */
  #entry(table: Int32Array, lane: Lane, node: number): Integer {
    return i32.load(this.#at(table, i32.scaled(this.#rows[lane], this.pass.stencil.width * INTEGER)), node * INTEGER);
  }

  #offsetsOf(node: number, statements: Statement[]): readonly Local<"i32">[] {
    const { stencil, dimension } = this.pass;
    return this.#offsets[node] ??= LANES.map((lane) => {
      const offset = this.scope.local("i32");
      statements.push(offset.set(i32.scaled(this.#entry(stencil.slots, lane, node), dimension * DOUBLE)));
      return offset;
    });
  }

  #read(leaf: Leaf, statements: Statement[]): Lanes {
    const { pass: { stencil, dimension }, buffers } = this;
    if (leaf.op === "input") {
      const node = Math.floor(leaf.index / dimension);
      return (this.#coordinates[node] ??= this.#gather(node, statements))[leaf.index % dimension];
    }
    if (leaf.datum.perElement) {
      return f64x2.load(this.#at(stencil.column(leaf.datum), i32.scaled(this.#rows[0], DOUBLE)));
    }
    return f64x2.loadSplat(this.#at(buffers.uniforms, i32.constant(this.plan.data.indexOf(leaf.datum) * DOUBLE)));
  }

  /** Every load is checked against the memory's size, so two coordinates are loaded at once and then sorted. */
  #gather(node: number, statements: Statement[]): Lanes[] {
    const { positions, dimension } = this.pass;
    const offsets = this.#offsetsOf(node, statements);
    const coordinates: Lanes[] = [];
    for (let axis = 0; axis < dimension; axis += 2) {
      const [first, second] = offsets.map((offset) => {
        const pair = this.scope.local("f64x2");
        const load = axis + 1 < dimension ? f64x2.load : f64x2.loadSplat;
        statements.push(pair.set(load(this.#at(positions, offset), axis * DOUBLE)));
        return pair;
      });
      coordinates.push(f64x2.shuffle(first, second, [0, 2]), f64x2.shuffle(first, second, [1, 3]));
    }
    return coordinates;
  }

  #scatter(lane: Lane): Statement[] {
    const { sums, derivatives, dimension, stencil: { width } } = this.pass;
    return derivatives.flatMap(({ destinations }, which) =>
      Array.from({ length: width }, (_, node) => {
        const first = sums.length + (which * width + node) * dimension;
        const slopes = this.plan.outputs.slice(first, first + dimension);
        return destinations.flatMap((destination) => this.#addTo(destination, lane, node, slopes));
      }).flat()
    );
  }

  #addTo(destination: Destination, lane: Lane, node: number, slopes: readonly Scalar[]): Statement[] {
    const { stencil, dimension } = this.pass;
    const [address, target] = [this.#address, this.buffers.targetOf(destination)];
    const additions = this.#additions(destination.sign, lane, slopes);
    if (destination.vectors === stencil.slots) {
      return [address.set(this.#at(target, this.#offsetsOf(node, this.#code.inLoop)[lane])), ...additions];
    }
    const isLeftOut = i32.equal(address, i32.constant(-1));
    return [
      address.set(this.#entry(destination.vectors, lane, node)),
      when(i32.not(isLeftOut), [address.set(this.#at(target, i32.scaled(address, dimension * DOUBLE))), ...additions]),
    ];
  }

  /** Adds one lane of some slopes to the vector at `#address`, two at a time where it can. */
  #additions(sign: 1 | -1, lane: Lane, slopes: readonly Scalar[]): Statement[] {
    const [address, operation] = [this.#address, sign > 0 ? "add" : "subtract"] as const;
    const statements: Statement[] = [];
    for (let axis = 0; axis < slopes.length; axis++) {
      if (slopes[axis] === 0) continue;
      const [slope, offset] = [this.#code.of(slopes[axis]), axis * DOUBLE];
      if (slopes[axis + 1] === undefined || slopes[axis + 1] === 0) {
        statements.push(f64.store(address, f64[operation](f64.load(address, offset), f64x2.lane(slope, lane)), offset));
        continue;
      }
      const pair = f64x2.shuffle(slope, this.#code.of(slopes[++axis]), [lane, 2 + lane]);
      statements.push(f64x2.store(address, f64x2[operation](f64x2.load(address, offset), pair), offset));
    }
    return statements;
  }

  #groupOf(sum: number, row: Integer): Integer {
    const { groups } = this.pass.sums[sum];
    return groups ? i32.load(this.#at(groups.ofRow, i32.scaled(row, INTEGER))) : this.parameters.chunk;
  }

  #accumulate(lane: Lane): Statement[] {
    return this.pass.sums.flatMap(({ absolute, groups }, sum) => {
      const { total, group } = this.#accumulators[sum];
      const value = this.#code.of(this.plan.outputs[sum]);
      const addition = total.set(f64.add(total, f64x2.lane(absolute ? f64x2.abs(value) : value, lane)));
      if (!groups) return [addition];
      const own = this.#groupOf(sum, this.#rows[lane]);
      return [when(i32.not(i32.equal(own, group)), [...this.#flush(sum), group.set(own)]), addition];
    });
  }

  #flush(sum: number): Statement[] {
    const { total, group } = this.#accumulators[sum];
    const result = this.#at(this.buffers.results[sum], i32.scaled(group, DOUBLE));
    return [f64.store(result, f64.add(f64.load(result), total)), total.set(f64.constant(0))];
  }
}

/** For a pass without a quadrature or a `simdObstacle`, whose buffers have all been given their places. */
export function writePassLoop(
  scope: Scope,
  parameters: KernelParameters,
  pass: Pass,
  plan: Schedule,
  buffers: PassBuffers,
): FunctionBody {
  return new PassWriter(scope, parameters, pass, plan, buffers).write();
}
