import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Arena } from "../../lib/compute/arena.ts";
import { FieldLoops } from "../../lib/compute/field_loops.ts";
import { ThreadPool } from "../../lib/compute/thread_pool.ts";
import { commandsOf, datafileOf, nameOf, ROWS } from "../methods/method_cases.ts";
import { open, sample } from "../support.ts";

/** What `measure` finds with every pass in JavaScript, and with every one that can be in SIMD. */
function bothWays(datafile: string, setUp: string, measure: (engine: ReturnType<typeof open>) => number[]) {
  return [Infinity, 0].map((rows) => {
    using engine = open(datafile);
    engine.evolver.solver.cpu.rowsWorthSimd = rows;
    engine.evolver.solver.startAfresh();
    engine.run(setUp);
    // Adding 0 turns −0 into 0.
    return measure(engine).map((value) => value + 0);
  });
}

describe("SIMD gives the bits that JavaScript does", () => {
  it("for the values and forces of methods", () => {
    for (const row of ROWS.filter(({ method }) => !/knot|writhe|crossings/.test(method))) {
      const [plain, simd] = bothWays(datafileOf(row, "energy"), commandsOf(row), ({ evolver, value }) => {
        const { gradients } = evolver.solver.startMotion().evaluator;
        gradients.compute();
        return [value("subject.value"), ...gradients.force];
      });
      assertEquals(simd, plain, nameOf(row));
    }
  });

  for (const name of ["cube", "mound", "double_bubble", "kelvin", "foam_2d"]) {
    it(`for steps on ${name}`, () => {
      const commands = "r 3; refine edge[1]; g 3; convert_to_quantities; g 2";
      const [plain, simd] = bothWays(sample(name), commands, ({ evolver }) => [...evolver.surface.mesh.vertices.x]);
      assertEquals(simd, plain);
    });
  }
});

describe("loops over a field of odd length", () => {
  for (const slots of [7, 4097]) {
    it(`reach its last entry and no further, with ${slots} slots`, () => {
      const [arena, length] = [new Arena(), 3 * slots];
      const loops = new FieldLoops(new ThreadPool(1), arena, slots, 3);
      const [longer, counting] = [arena.doubles(length + 1).fill(1), loops.create()];
      counting.forEach((_, at) => counting[at] = at);
      loops.addScaled(longer, longer, 2, counting);
      assertEquals([...longer.subarray(-2)], [2 * length - 1, 1]);
      assertEquals(loops.innerProduct(counting, counting), (length - 1) * length * (2 * length - 1) / 6);
    });
  }
});

describe("an arena", () => {
  it("keeps earlier arrays in its memory as it grows, and gives zeros after a reset", () => {
    const arena = new Arena();
    const arrays = [arena.doubles(5).fill(1), arena.doubles(3 << 20).fill(2), arena.integers(9).fill(3)];
    assert(arena.memoryOf(arrays) && !arena.memoryOf([new Float64Array(1)]));
    assertEquals(arrays.map((array) => array.at(-1)), [1, 2, 3]);
    arena.reset();
    assert(arena.doubles(4 << 20).every((value) => value === 0));
  });

  it("leaves the work to JavaScript where WebAssembly can have no memory", () => {
    const energyAfterSteps = () => {
      using engine = open(sample("cube"));
      engine.run("r 4; g 3");
      return engine.value("total_energy");
    };
    const [expected, { Memory }] = [energyAfterSteps(), WebAssembly];
    WebAssembly.Memory = function () {
      throw new RangeError("could not allocate memory");
    };
    try {
      assertEquals(energyAfterSteps(), expected);
    } finally {
      WebAssembly.Memory = Memory;
    }
  });
});
