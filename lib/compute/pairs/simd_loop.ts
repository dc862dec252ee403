/** The inner loop of a pair pass in WebAssembly. Each lane holds a row, so it rounds exactly as the scalar loop does. */
import { advance, f64, f64x2, i32, type Local, repeatWhile } from "../../base/wasm/instructions.ts";
import { compileModule, defineFunction, type FunctionBody, type Scope } from "../../base/wasm/module.ts";
import type { Scalar } from "../../formula/graph.ts";
import type { Schedule } from "../../formula/schedule.ts";
import { LaneCode, type Lanes } from "../simd/lane_code.ts";
import type { PairPass } from "./pair_pass.ts";

const BYTES = Float64Array.BYTES_PER_ELEMENT;

function writeLoop(scope: Scope, { rows, partners, takesLeast }: PairPass, plan: Schedule): FunctionBody {
  const places = Array.from({ length: 6 }, () => scope.parameter("i32"));
  const [firstRow, secondRow, firstTotals, secondTotals, partner, end] = places;
  const loadBoth = (first: Local<"i32">, second: Local<"i32">, index: number): Lanes =>
    f64x2.withLane(f64x2.loadSplat(first, index * BYTES), 1, f64.load(second, index * BYTES));

  const code = new LaneCode(scope, plan, {
    varies: (leaf) => leaf.op === "input" && leaf.index >= rows.width,
    read(leaf): Lanes {
      if (leaf.op === "datum") return f64x2.loadSplat(i32.constant(0), plan.data.indexOf(leaf.datum) * BYTES);
      if (leaf.index < rows.width) return loadBoth(firstRow, secondRow, leaf.index);
      return f64x2.loadSplat(partner, (leaf.index - rows.width) * BYTES);
    },
  });
  const { beforeLoop, inLoop } = code;

  const gathered = (total: Lanes, term: Scalar): Lanes => {
    if (takesLeast) return f64x2.select(f64x2.less(code.of(term), total), code.of(term), total);
    const isNegated = typeof term !== "number" && term.op === "neg";
    return isNegated ? f64x2.subtract(total, code.of(term.args[0])) : f64x2.add(total, code.of(term));
  };
  const afterLoop = plan.outputs.flatMap((output, i) => {
    const total = scope.local("f64x2");
    beforeLoop.push(total.set(loadBoth(firstTotals, secondTotals, i)));
    inLoop.push(total.set(gathered(total, output)));
    return [
      f64.store(firstTotals, f64x2.lane(total, 0), i * BYTES),
      f64.store(secondTotals, f64x2.lane(total, 1), i * BYTES),
    ];
  });
  const loop = repeatWhile(i32.less(partner, end), [...inLoop, advance(partner, partners.width * BYTES)]);
  const toBytes = places.map((place) => place.set(i32.scaled(place, BYTES)));
  return { statements: [...toBytes, ...beforeLoop, loop, ...afterLoop] };
}

/** A module on shared memory whose export `accumulate` is an `InnerLoop`. */
export function simdLoop(pass: PairPass, plan: Schedule): WebAssembly.Module {
  return compileModule({ accumulate: defineFunction((scope) => writeLoop(scope, pass, plan)) }, true);
}
