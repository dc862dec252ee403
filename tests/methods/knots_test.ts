import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ForcedGpu } from "../../gpu/accelerator.ts";
import { assertNear, hasGpu, open, sample } from "../support.ts";
import { ball, curve, trefoilPoints } from "./shapes.ts";

const SIDES = 100;
const CIRCLE = curve(
  Array.from({ length: SIDES }, (_, i) => 2 * Math.PI * i / SIDES).map((t) => [Math.cos(t), Math.sin(t), 0]),
);

const withMethod = (method: string, surface: string) =>
  surface.replace(/^vertices$/m, `quantity subject energy method ${method} global\nvertices`);

function measure(engine, commands = "") {
  engine.run(`quantities_only on; ${commands}`);
  const { gradients } = engine.evolver.solver.startMotion().evaluator;
  gradients.compute();
  return { value: engine.value("subject.value"), force: [...gradients.force] };
}

const forceError = (actual, expected) =>
  Math.hypot(...actual.force.map((entry, i) => entry - expected.force[i])) / Math.hypot(...expected.force);

describe("on a regular polygon in the unit circle", () => {
  const pairSum = SIDES * (SIDES ** 2 - 1) / 12;
  const answers = {
    knot_energy: pairSum,
    edge_knot_energy: 4 * Math.tan(Math.PI / SIDES) ** 2 * pairSum,
    circle_knot_energy: 0,
    average_crossings: 0,
    knot_thickness: SIDES,
    knot_thickness_0: SIDES * (SIDES - 2),
  };
  for (const [method, answer] of Object.entries(answers)) {
    it(`${method} has its closed form`, () => {
      using engine = open(withMethod(method, CIRCLE));
      assertNear(engine.value("subject.value"), answer, 1e-9);
      assertNear(engine.value(`sum(${/^knot/.test(method) ? "vertex" : "edge"}, subject)`), answer, 1e-9);
    });
  }
});

describe("pair_theta", () => {
  const knot = curve(trefoilPoints(1500));
  for (
    const [method, surface, setup] of [["knot_energy", knot, ""], ["edge_knot_energy", knot, ""], [
      "facet_knot_energy",
      ball(),
      "r 4",
    ]]
  ) {
    it(`approximates ${method}, also after the vertices have moved far`, () => {
      using engine = open(withMethod(method, surface));
      engine.run(setup);
      const stretch = "set vertex x 3*x";
      measure(engine, "pair_theta := 0.5");
      const tree = measure(engine, stretch);
      const exact = measure(engine, "pair_theta := 0");
      assert(tree.value !== exact.value, "the tree was not used");
      assertNear(tree.value, exact.value, 1e-3);
      assert(forceError(tree, exact) < 1e-3, `the force is off by ${forceError(tree, exact)}`);
    });
  }

  it("refuses an angle above 1", () => {
    using engine = open(CIRCLE);
    assertThrows(() => engine.run("pair_theta := 2"), Error, "pair_theta must be from 0 to 1");
  });
});

for (const [precision, tolerance] of [["f64", 1e-11], ["f32", 1e-4]] as const) {
  it(`shaders in ${precision} give the CPU's knot energy over several tiles`, { skip: !hasGpu(precision) }, () => {
    const accelerator = new ForcedGpu(precision);
    try {
      const [cpu, gpu] = [{}, { accelerator }].map((options) => {
        using engine = open(withMethod("knot_energy", curve(trefoilPoints(150))), options);
        const { plan } = engine.evolver.solver.startMotion().evaluator;
        const { sum } = plan.coupledPieces[0];
        plan.exact = false;
        const runs = accelerator.device.runs;
        const result = { value: sum.value(), force: [...sum.gradient()], ranShaders: accelerator.device.runs > runs };
        assertEquals(engine.host.takeErrors(), "");
        return result;
      });
      assert(gpu.ranShaders);
      assertNear(gpu.value, cpu.value, tolerance);
      assert(forceError(gpu, cpu) < tolerance);
    } finally {
      accelerator.close();
    }
  });
}

it("relax takes the trefoil to a stable minimum that is still knotted", () => {
  using engine = open(sample("trefoil"));
  engine.run("r; relax");
  assertEquals([engine.value("relax_converged"), engine.value("relax_stable")], [1, 1]);
  assertNear(engine.value("knot_writhe.value"), -3.35, 0.01);
});
