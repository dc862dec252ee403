import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sharedIntegers } from "../../lib/base/shared_arrays.ts";
import { Arena } from "../../lib/compute/arena.ts";
import { FieldLoops } from "../../lib/compute/field_loops.ts";
import { ThreadPool } from "../../lib/compute/thread_pool.ts";
import { SparseLdl } from "../../lib/linalg/sparse_ldl.ts";
import { NewtonWorkspace } from "../../lib/solve/newton/bordered_system.ts";
import { QuadraticModel } from "../../lib/solve/newton/quadratic_model.ts";
import { gridMatrix } from "../linalg/matrices.ts";
import { open, sample } from "../support.ts";

/** Until it is disposed of, every new worker is one that dies in the chunk that `countdown[0]` says. */
function dyingWorkers(fault: string, address = "./dying_worker.ts") {
  const countdown = sharedIntegers(2);
  const RealWorker = Worker;
  globalThis.Worker = class extends RealWorker {
    constructor() {
      if (fault === "cannot be made") throw new Error("There are no more threads.");
      super(new URL(address, import.meta.url), { type: "module" });
    }
    override postMessage(message) {
      super.postMessage({ ...message, plan: { countdown, fault } });
    }
  };
  return { countdown, [Symbol.dispose]: () => void (globalThis.Worker = RealWorker) };
}

function reportingPool() {
  const warnings = [];
  const pool = new ThreadPool(2, { warn: (_, message) => warnings.push(message) });
  pool.patience = 300;
  return { pool, warnings, [Symbol.dispose]: () => pool.close() };
}

/** Repeats a command on two threads until a worker fails, and as often on one. */
function assertSurvives(name: string, setUp: string, command: string, arm: (pool: ThreadPool) => void) {
  using shared = open(sample(name), { threads: 2 });
  using alone = open(sample(name), { threads: 1 });
  for (const { run } of [shared, alone]) run(setUp);
  arm(shared.evolver.solver.cpu.pool);
  const warnings = () => String(shared.run("print warning_messages"));
  while (!warnings().includes("worker")) [shared, alone].forEach(({ run }) => run(command));
  assertStringIncludes(warnings(), "so the main thread does all the work");
  const [one, other] = [shared, alone].map(({ run, value }) => (run(command), value("sum(vertex, x*y + id*z)")));
  assertEquals(one, other);
}

for (const fault of ["throws", "stops"]) {
  describe(`when a worker ${fault}, the work is redone to the same bits, with a warning,`, () => {
    const jobs = { "in a pass": ["mound", "r 5"], "in a sum over pairs": ["trefoil", "r 3"] };
    for (const [where, [name, setUp]] of Object.entries(jobs)) {
      it(where, () => {
        using workers = dyingWorkers(fault);
        assertSurvives(name, setUp, "g", (pool) => {
          pool.patience = 1000;
          workers.countdown[0] = 1;
        });
      });
    }

    it("in the assembly of a Hessian", () => {
      using workers = dyingWorkers(fault);
      const [shared, alone] = [2, 1].map((threads) => {
        using session = open(sample("cube"), { threads });
        session.run("g 3; r 4; g");
        const { solver } = session.evolver;
        const hessian = () => {
          const model = new QuadraticModel(solver.startMotion(), solver.newtonWorkspace, { freedom: "normal" });
          workers.countdown[0] = 1;
          const { values } = model.prepareHessian().hessian;
          workers.countdown[0] = 0;
          return values;
        };
        solver.cpu.pool.patience = 1000;
        let values = hessian();
        while (threads > 1 && !session.host.takeErrors().includes("worker")) values = hessian();
        return values;
      });
      assertEquals(shared, alone);
    });

    it("in a factorisation", () => {
      using workers = dyingWorkers(fault);
      using threads = reportingPool();
      const matrix = gridMatrix(20, -0.1);
      const rightSide = new Float64Array(matrix.size).map((_, i) => Math.sin(i));
      const [alone, shared] = [new SparseLdl(), new NewtonWorkspace(threads.pool).factors];
      const inertia = alone.factor(matrix);
      workers.countdown[0] = 1;
      while (threads.warnings.length === 0) assertEquals(shared.factor(matrix), inertia);
      assertEquals(shared.solve(rightSide), alone.solve(rightSide));
    });
  });
}

describe("a field that is changed in place", () => {
  it("takes each change once, although a worker stops", () => {
    using workers = dyingWorkers("stops");
    using threads = reportingPool();
    const loops = new FieldLoops(threads.pool, new Arena(), 50_000, 3);
    const [field, ones] = [loops.create(), loops.create().fill(1)];
    workers.countdown[0] = 3;
    let count = 0;
    for (; threads.warnings.length === 0; count++) loops.addScaled(field, field, 1, ones);
    assertEquals(new Set(field), new Set([count]));
  });
});

describe("the main thread goes on alone, with a warning,", () => {
  it("when no worker can be made", () => {
    using _ = dyingWorkers("cannot be made");
    assertSurvives("mound", "r 4", "g", () => {});
  });

  it("when a worker's code does not load", () => {
    using _ = dyingWorkers("is missing", "./no_such_worker.ts");
    assertSurvives("mound", "r 4", "g", (pool) => pool.patience = 20);
  });
});
