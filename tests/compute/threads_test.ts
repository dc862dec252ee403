import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Arena } from "../../lib/compute/arena.ts";
import { sharedIntegers } from "../../lib/base/shared_arrays.ts";
import { CHUNK_ROWS, Stencil } from "../../lib/compute/stencil.ts";
import { ThreadPool } from "../../lib/compute/thread_pool.ts";
import { SparseLdl } from "../../lib/linalg/sparse_ldl.ts";
import { NewtonWorkspace } from "../../lib/solve/newton/bordered_system.ts";
import { gridMatrix } from "../linalg/matrices.ts";
import { open, sample } from "../support.ts";

describe("the thread pool", () => {
  for (const [name, setUp] of [["mound", "refine edges where on_constraint table; r 5"], ["kelvin", "r 4"]]) {
    it(`gives the same bits on ${name} with any number of threads`, () => {
      const outcomes = [1, 2, 5].map((threads) => {
        using engine = open(sample(name), { threads });
        const { solver, surface } = engine.evolver;
        engine.run(`${setUp}; g`);
        // Workers start in the background; wait for them, without changing the surface.
        while (threads > 1 && solver.cpu.pool.chunksRunByWorkers === 0) solver.evaluate();
        return { printed: engine.run("U; g 6"), positions: [...surface.mesh.vertices.x] };
      });
      for (const outcome of outcomes.slice(1)) {
        assertEquals(outcome.printed, outcomes[0].printed);
        assert(outcome.positions.every((x, i) => x === outcomes[0].positions[i]));
      }
    });
  }
});

describe("colouring", () => {
  it("lets chunks run at once only if they share no node, even when colours run out", () => {
    const chunks = 80;
    const slots = sharedIntegers(chunks * CHUNK_ROWS);
    // The first forty chunks all meet at slot 0, and each of the rest meets the next.
    slots.forEach((_, row) => slots[row] = row < 40 * CHUNK_ROWS ? 0 : Math.round(row / CHUNK_ROWS));
    const order = new Stencil(new Int32Array(slots.length), 1, slots, new Arena()).colouring(chunks + 1);
    const nodesOf = (place) => new Set(slots.subarray(order.chunks[place] * CHUNK_ROWS).subarray(0, CHUNK_ROWS));
    assertEquals(new Set(order.chunks).size, chunks);
    order.waitFor.forEach((finished, place) => {
      for (let other = finished; other < place; other++) assert(nodesOf(place).isDisjointFrom(nodesOf(other)));
    });
  });
});

describe("a factorisation on the pool", () => {
  for (const shift of [-0.1, 6.001]) {
    it(`gives the bits and the inertia of one on a single thread, with a shift of ${shift}`, () => {
      const matrix = gridMatrix(24, shift);
      const rightSide = new Float64Array(matrix.size).map((_, i) => Math.sin(i));
      const pool = new ThreadPool(3);
      try {
        const [alone, shared] = [new SparseLdl(), new NewtonWorkspace(pool).factors];
        const inertia = alone.factor(matrix);
        do assertEquals(shared.factor(matrix), inertia); while (pool.chunksRunByWorkers === 0);
        const solution = shared.solve(rightSide);
        assert(alone.solve(rightSide).every((entry, i) => entry === solution[i]));
        assert(matrix.multiply(solution).every((entry, i) => Math.abs(entry - rightSide[i]) < 1e-6));
        assertEquals([inertia.zero, inertia.negative > 0], [0, shift > 0]);
      } finally {
        pool.close();
      }
    });
  }
});
