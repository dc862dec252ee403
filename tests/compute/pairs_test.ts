import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CpuPairSweep } from "../../lib/compute/pairs/cpu_pair_sweep.ts";
import { ThreadPool } from "../../lib/compute/thread_pool.ts";
import { gradient } from "../../lib/formula/derivative.ts";
import { inputs, uniform } from "../../lib/formula/graph.ts";
import * as scalar from "../../lib/formula/scalar.ts";

const { abs, add, div, equal, less, lessOrEqual, max, min, mul, select, sqrt, sub } = scalar;
const [a, b, c, d] = inputs(4);
const branching = select(less(a, c), sqrt(abs(mul(a, d))), div(min(a, d), add(3, max(b, c))));
const formula = add(mul(uniform("factor", () => 1.5), branching), mul(lessOrEqual(b, d), sub(a, equal(a, c))));

const tableOf = (count: number) => Float64Array.from({ length: 2 * count }, (_, i) => Math.sin(i * i));
const passOf = (count: number, rest) => ({
  description: "test",
  rows: { count, width: 2 },
  partners: { count, width: 2 },
  reach: "others",
  terms: [formula, ...gradient(formula, 2)],
  ...rest,
});

describe("a pair pass", () => {
  const meets = { all: () => true, others: (i, j) => j !== i, later: (i, j) => j > i, earlier: (i, j) => j < i };
  for (const [reach, isMet] of Object.entries(meets)) {
    it(`meets the right partners with reach ${reach}`, () => {
      const table = tableOf(67);
      const sites = Array.from({ length: 67 }, (_, i) => i);
      const totals = new CpuPairSweep(passOf(67, { reach, terms: [c] }), new ThreadPool(1)).run(table, table);
      assertEquals([...totals], sites.map((i) => sites.reduce((sum, j) => isMet(i, j) ? sum + table[2 * j] : sum, 0)));
    });
  }

  for (const takesLeast of [false, true]) {
    it(`gives the same ${takesLeast ? "minima" : "sums"} with SIMD as without`, () => {
      const table = tableOf(67);
      const [simd, plain] = [0, Infinity].map((least) =>
        new CpuPairSweep(passOf(67, { takesLeast }), new ThreadPool(1), least)
      );
      assertEquals([simd.obstacle, plain.obstacle], [undefined, "it is small"]);
      assertEquals([...simd.run(table, table)], [...plain.run(table, table)]);
    });
  }

  it("gives the same bits with any number of threads", () => {
    const table = tableOf(501);
    const [alone, ...shared] = [1, 2, 5].map((threads) => {
      const pool = new ThreadPool(threads);
      const sweep = new CpuPairSweep(passOf(501, {}), pool);
      let totals = sweep.run(table, table);
      while (threads > 1 && pool.chunksRunByWorkers === 0) totals = sweep.run(table, table);
      pool.close();
      return [...totals];
    });
    for (const totals of shared) assertEquals(totals, alone);
  });
});
