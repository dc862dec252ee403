import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { advance, f64, f64x2, i32, repeatWhile } from "../../lib/base/wasm/instructions.ts";
import { compileModule, defineFunction, instantiate } from "../../lib/base/wasm/module.ts";

describe("the WebAssembly encoder", () => {
  it("assembles a loop over pairs in shared memory", () => {
    const sumOfRoots = defineFunction((scope) => {
      const [address, end] = [scope.parameter("i32"), scope.parameter("i32")];
      const sum = scope.local("f64x2");
      const term = f64x2.sqrt(f64x2.abs(f64x2.load(address)));
      return {
        statements: [repeatWhile(i32.less(address, end), [sum.set(f64x2.add(sum, term)), advance(address, 16)])],
        result: f64.add(f64x2.lane(sum, 0), f64x2.lane(sum, 1)),
      };
    });
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
    new Float64Array(memory.buffer).set([1, -4, 9, 16]);
    const module = compileModule({ sumOfRoots }, true);
    const exports = instantiate<{ sumOfRoots(start: number, end: number): number }>(module, memory);
    assertEquals([exports.sumOfRoots(0, 32), exports.sumOfRoots(0, 0)], [10, 0]);
  });

  it("encodes every operation on pairs", () => {
    const [two, six] = [f64x2.constant(2), f64x2.splat(f64.constant(6))];
    const cases = [
      [f64x2.subtract(two, six), -4],
      [f64x2.multiply(two, six), 12],
      [f64x2.divide(six, two), 3],
      [f64x2.max(two, six), 6],
      [f64x2.negate(two), -2],
      [f64x2.multiplyAdd(six, six, two), 38],
      [f64x2.select(f64x2.less(two, six), two, six), 2],
      [f64x2.select(f64x2.equal(two, six), two, six), 6],
    ] as const;
    for (const [pair, expected] of cases) {
      const module = compileModule({ run: defineFunction(() => ({ statements: [], result: f64x2.lane(pair, 1) })) });
      assertEquals(instantiate<{ run(): number }>(module, new WebAssembly.Memory({ initial: 1 })).run(), expected);
    }
  });
});
