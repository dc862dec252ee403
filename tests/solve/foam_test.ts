import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Evolver, LamellaError } from "../../mod.ts";
import { assertNear } from "../support.ts";

function assertRelaxes(foam: Evolver) {
  const { converged, stable, problem } = foam.relax();
  assert(converged && stable, problem);
  assertEquals(foam.foamStats().violations, { edges: 0, junctions: 0 });
  assertEquals(foam.run("check").trim(), "Checks completed.");
}

function strain(foam: Evolver, amount: number) {
  foam.run(`set vertex x x + ${amount}*y; shear += ${amount}; recalc`);
}

describe("relax on a foam", () => {
  it("makes the transitions that a random foam in space needs", () => {
    using foam = Evolver.foam({ cells: 40 });
    const before = foam.foamStats();
    assertRelaxes(foam);
    const after = foam.foamStats();
    assert(after.facesPerCell < before.facesPerCell && after.areaMeasure < 5.42 && after.areaMeasure > 5.28);
  });

  it("lets a cell of a small foam meet a neighbour through two images", () => {
    using foam = Evolver.foam({ cells: 8 });
    assertRelaxes(foam);
  });

  it("lets a flat foam yield to a large strain", () => {
    using foam = Evolver.foam({ cells: 30, dimension: 2, spread: 0.3 });
    foam.refine();
    for (let step = 0; step < 8; step++) {
      strain(foam, 0.25);
      assertRelaxes(foam);
    }
    // It wanders between 3.9 and 4.15 as cells change neighbours, and with no exchange would be about 5.
    assert(foam.foamStats().areaMeasure < 4.3);
  });

  for (const dimension of [2, 3] as const) {
    it(`removes a cell that has vanished in dimension ${dimension}, and keeps its gas`, () => {
      using foam = Evolver.foam({ cells: 40, dimension });
      foam.run("diffusion on");
      for (let halving = 0; halving < 6; halving++) {
        foam.run("gas := body[1].target / 2; set body target target + (id == 1 ? -gas : gas / 39)");
        assertRelaxes(foam);
      }
      assertEquals(foam.bodies.length, 39);
      assertNear(foam.evaluate("sum(body, volume)"), 40, 1e-9);
    });
  }

  it("coarsens a flat foam by von Neumann's law", () => {
    using foam = Evolver.foam({ cells: 40, dimension: 2, spread: 0.4 });
    foam.refine(2);
    assertRelaxes(foam);
    foam.run("define facet attribute walls integer; set facet cell walls sum(cell.vertex, valence == 3)");
    const sides = foam.values("facet", "walls");
    const before = foam.values("body", "volume");
    foam.run("diffusion on; diffusion_coeff := 1000; m 1e-6; g");
    assertRelaxes(foam);
    assert(new Set(sides).size >= 3);
    foam.values("body", "volume").forEach((area, cell) =>
      assertNear((area - before[cell]) / 1e-3, Math.PI / 3 * (sides[cell] - 6), 0.01)
    );
  });

  it("leaves the settings and the clock alone", () => {
    using foam = Evolver.foam({ cells: 20, dimension: 2 });
    foam.run("m 0.03; relax");
    assertEquals(["scale", "total_time", "conj_grad"].map((name) => foam.evaluate(name)), [0.03, 0, 0]);
  });
});

describe("foam_stats", () => {
  it("gives the shear stress that is the slope of the energy", () => {
    using foam = Evolver.foam({ cells: 8 });
    strain(foam, 0.2);
    const [{ stress }, before] = [foam.foamStats(), foam.energy];
    strain(foam, 1e-7);
    assertNear(stress[0][1], (foam.energy - before) / 1e-7 / 8, 1e-5);
  });

  it("counts a junction of four walls, which relax then pops", () => {
    using foam = Evolver.foam({ cells: 20, dimension: 2 });
    assertMatch(foam.run("delete edge[1]; foam_stats"), /Cells: 20\n[^]*0 edges, 1 junctions/);
    assertRelaxes(foam);
  });

  it("refuses a surface that is no foam", () => {
    using cube = Evolver.load("fe/cube.fe");
    assertThrows(() => cube.foamStats(), LamellaError, "A foam is needed");
  });
});
