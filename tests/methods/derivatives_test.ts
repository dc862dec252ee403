import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { METHODS } from "../../lib/methods/catalog.ts";
import { QuadraticModel } from "../../lib/solve/newton/quadratic_model.ts";
import { assertNear, open } from "../support.ts";
import { commandsOf, datafileOf, nameOf, ROWS } from "./method_cases.ts";
import { ball, curve, SPACE_POINTS } from "./shapes.ts";

const STEP = 2e-6;
const dot = (a: Float64Array, b: Float64Array) => a.reduce((total, entry, i) => total + entry * b[i], 0);

/** Compares the force with differences of the energy, and the Hessian with differences of the force, along one line. */
function checkDerivatives(datafile: string, commands: string, withHessian = true) {
  using engine = open(datafile);
  engine.run(`quantities_only on\n${commands}`);
  assertEquals(engine.host.takeErrors(), "");
  const { solver, surface: { mesh: { vertices } } } = engine.evolver;
  const modelHere = () => new QuadraticModel(solver.startMotion(), solver.newtonWorkspace, { freedom: "all" });
  const model = modelHere();
  const line = model.force.map((_, i) => Math.sin(3 * i * i + 1));
  const product = new Float64Array(line.length);
  if (withHessian) model.prepareHessian().hessian.multiply(line, product);

  const bySlot = model.stepper.direction.velocity;
  const motion = new Float64Array(vertices.x.length);
  model.freedom.toVelocity(line, bySlot);
  model.plan.layout.store(bySlot, motion);
  const start = vertices.x.slice();
  const [ahead, behind] = [STEP, -STEP].map((step) => {
    vertices.x.set(start.map((x, i) => x + step * motion[i]));
    return { force: modelHere().force, energy: engine.evolver.surface.totalEnergy };
  });

  assertNear(-dot(model.force, line), (ahead.energy - behind.energy) / (2 * STEP), 1e-6, "the slope");
  if (!withHessian) return;
  const size = Math.max(1, ...product.map(Math.abs));
  product.forEach((entry, i) =>
    assertNear(entry / size, (behind.force[i] - ahead.force[i]) / (2 * STEP) / size, 1e-6, `row ${i} of the Hessian`)
  );
}

describe("the table of methods", () => {
  it("has a row for every method", () => {
    assertEquals(METHODS.map(({ name }) => name).filter((name) => !ROWS.some(({ method }) => method === name)), []);
  });

  it("has no two rows of one name", () => {
    assert(new Set(ROWS.map(nameOf)).size === ROWS.length);
  });
});

describe("the gradient and Hessian match finite differences for", () => {
  for (const row of ROWS.filter(({ inexact }) => inexact !== "force")) {
    it(nameOf(row), () => checkDerivatives(datafileOf(row, "energy"), commandsOf(row), !row.inexact));
  }

  for (
    const toggle of [
      "effective_area",
      "normal_curvature",
      "kusner",
      "conf_edge",
      "self_similar",
      "div_normal_curvature",
    ]
  ) {
    it(`squared_curvature with ${toggle}`, () => checkDerivatives(`squared_curvature 2\n${ball()}`, `${toggle} on`));
  }
  for (const keyword of ["square_gaussian_curvature", "mean_curvature_integral"]) {
    it(`the keyword ${keyword}`, () => checkDerivatives(`${keyword} 2\n${ball()}`, ""));
  }
  it("squared_curvature on a string", () =>
    checkDerivatives(`squared_curvature 2\n${curve(SPACE_POINTS)}`, "curvature_power := 3"));
});
