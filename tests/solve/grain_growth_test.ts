import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { foamDatafile } from "../../lib/io/foam/foam_datafile.ts";
import { growsGrains } from "../../lib/solve/descent/grain_growth.ts";
import { assertNear, open } from "../support.ts";

const GRAINS = foamDatafile({ cells: 30, dimension: 2, spread: 0.8 });
const SET_UP = "unset body target; r; set edge tension 1.5 where id % 7 == 0; fix vertex[3]; m 0.002; autopop on; " +
  "autochop_length := 0.4; autochop on";
/** It changes nothing where no volume is fixed, but only the general step knows it. */
const GENERAL_STEPS = "volgrads_every on";

function changes(printed: string) {
  return printed.split("\n").filter((line) => line.startsWith("Auto"));
}

describe("grain growth", () => {
  for (const motion of ["area_normalization on", "area_normalization off; m 0.02", "scale_scale := 0.6"]) {
    it(`takes the general steps, and makes the same changes, with ${motion}`, () => {
      using direct = open(GRAINS);
      using general = open(GRAINS);
      direct.run(`${SET_UP}; ${motion}`);
      general.run(`${SET_UP}; ${motion}; ${GENERAL_STEPS}`);
      assertEquals([direct, general].map(({ evolver }) => growsGrains(evolver.solver.evaluator.plan)), [true, false]);
      const [made, expected] = [direct, general].map((engine) => changes(engine.run("g 60")));
      assert(expected.some((line) => line.startsWith("Autopopped")));
      assertEquals(made, expected);
      const sums = ["x", "__velocity[1]^2", "__force[2]^2"].map((what) => `sum(vertex, ${what})`);
      for (const name of ["total_energy", "total_area", "total_time", "vertex[3].x", "max(body, volume)", ...sums]) {
        assertNear(direct.value(name), general.value(name), 1e-9, name);
      }
      assertEquals(direct.host.takeErrors(), "");
    });
  }

  it("ends a long run, whose sweeps are compiled for it, where short ones end", () => {
    using long = open(GRAINS);
    using short = open(GRAINS);
    for (const engine of [long, short]) engine.run(`${SET_UP}; r 4; m 1e-5; autochop_length := 0.03; quiet on`);
    long.run("g 1200");
    short.run("{g 100} 12");
    assert(1200 * long.value("edge_count") > 2e6);
    for (const name of ["edge_count", "total_energy"]) assertNear(long.value(name), short.value(name), 1e-9, name);
  });

  it("undoes a step that would go out of all range", () => {
    using engine = open(GRAINS);
    engine.run(`${SET_UP}; g 3; m 1e200`);
    const before = engine.value("sum(vertex, id*x + y)");
    assertThrows(() => engine.run("g"), Error, "out of all range");
    assertEquals(engine.value("sum(vertex, id*x + y)"), before);
  });

  it("shrinks a regular polygon at the rate of its curvature", () => {
    const corners = Array.from({ length: 12 }, (_, i) => i + 1);
    using engine = open(`string\nspace_dimension 2\nvertices
${corners.map((i) => `${i} cos(${i}*pi/6) sin(${i}*pi/6)`).join("\n")}\nedges
${corners.map((i) => `${i} ${i} ${i % 12 + 1}`).join("\n")}\n`);
    engine.run("area_normalization on; autopop on; m 0.01; g");
    assertNear(engine.value("vertex[12].x"), 0.99, 1e-14);
  });
});
