import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { attempt } from "./changes.ts";
import { faultAfter, MOVERS, SPOILERS } from "./degenerate.ts";
import { MODELS, openModel, seededRuns } from "./models.ts";

const PLACES = "sum(vertex, x + 2*y + id*z)";

describe("degenerate geometry leaves every vertex at a finite place, and never fails in silence", () => {
  for (const spoiler of Object.keys(SPOILERS)) {
    it(`with ${spoiler}`, () => {
      const [model, mover] = [Object.keys(MODELS), MOVERS].map((all) => fc.constantFrom(...all));
      const holds = fc.property(
        model,
        mover,
        (model, mover) => assertEquals(faultAfter(model, spoiler, mover), undefined),
      );
      const { seed, numRuns } = seededRuns(4);
      fc.assert(holds, { seed: 100 * seed + Object.keys(SPOILERS).indexOf(spoiler), numRuns, endOnFailure: true });
    });
  }
});

describe("a move out of all range is refused by name, and changes nothing", () => {
  for (const [setUp, command] of [["g", "move 1e160"], ["", "j 1e160"], ["unset body target; m 1e160", "g"]]) {
    it(`in ${command}`, () => {
      using session = openModel("film");
      session.run(setUp);
      const before = [PLACES, "total_energy"].map(session.value);
      assertMatch(attempt(session.evolver, command).message, /vertex \d+ out of all range/);
      assertEquals([PLACES, "total_energy"].map(session.value), before);
    });
  }
});

describe("a wall that gives no place", () => {
  it("leaves a vertex where it was if its gradient all but vanishes", () => {
    using session = openModel("film");
    const before = session.value(PLACES);
    session.run("define constraint 1 formula: 1e-160*x = 1e150\nset vertex[1] constraint 1");
    assertStringIncludes(session.host.takeErrors(), "Vertex 1 is still off its constraints");
    assertEquals(session.value(PLACES), before);
  });

  it("is named if it is a boundary", () => {
    using session = openModel("film");
    session.run("define boundary rim parameters 1 x1: sqrt(p1) x2: 0 x3: 0\nset vertex[1] boundary rim");
    assertStringIncludes(
      attempt(session.evolver, "vertex[1].p1 := -1").message,
      "Boundary rim gives no finite place for vertex 1",
    );
    assertEquals(session.value("vertex[1].x"), 0);
  });

  it("lets a refinement finish", () => {
    using session = openModel("film");
    session.run("define constraint 1 formula: 0*sqrt(abs(x) - 100)\nset edge constraint 1");
    attempt(session.evolver, "r");
    assertEquals(["vertex_count", "facet_count"].map(session.value), [66, 128]);
  });
});

describe("an energy that stops being finite", () => {
  it("gives one warning, which names the quantity and the element", () => {
    using session = openModel("film");
    session.run(
      "define quantity root energy method vertex_scalar_integral global scalar_integrand: log(x)\nrecalc; recalc",
    );
    assertEquals(session.host.takeErrors().match(/Quantity root is not a finite number on vertex \d/g).length, 1);
  });

  it("is not that of a flat simplex, whose Gram determinant may round below 0", () => {
    using session = openModel("simplex");
    session.run("foreach vertex vv do { vv.x := id/7; vv.y := id/3; vv.z := sin(id); vv.w := id/11 }");
    assert(session.value("total_area") < 1e-6);
  });
});
