import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { assertNear, open, sample } from "../support.ts";
import { BUBBLE_IN_4D, OCTAHEDRON, WRAPPED_STRING } from "./reference_cases.ts";

const BEND = "set vertex y y + x*x/5; recalc";
const MOMENT = "quantity moment info_only method edge_vector_integral global\nvector_integrand:\nq1: y^2\nq2: 0\n";

describe("a change of element order", () => {
  const surfaces = {
    "a film": [OCTAHEDRON, "body[1].volume"],
    "simplices": [BUBBLE_IN_4D, "body[1].volume"],
    "a string across wraps": [WRAPPED_STRING.replace("vertices", `${MOMENT}vertices`), "moment.value"],
  };
  for (const [name, [datafile, probe]] of Object.entries(surfaces)) {
    it(`keeps the shape of ${name} on the way up, through Bezier's basis and back`, () => {
      using engine = open(datafile);
      const corners = engine.value("vertex_count");
      engine.run(`integral_order := 12; lagrange 2; ${BEND}`);
      const expected = engine.value(probe);
      for (const change of ["lagrange 3", "bezier_basis on", "lagrange 4", "lagrange 2", "bezier_basis off"]) {
        engine.run(change);
        assertNear(engine.value(probe), expected, 1e-12, change);
      }
      engine.run("linear");
      assertEquals(engine.value("vertex_count"), corners);
    });
  }

  it("sets the orders of integration, but never below the user's", () => {
    using engine = open(OCTAHEDRON);
    const ordersAfter = (commands: string) => {
      engine.run(commands);
      return [engine.value("integral_order_1d"), engine.value("integral_order_2d")];
    };
    const changes = ["quadratic", "lagrange 4", "linear", "integral_order_2d := 7; lagrange 3", "lagrange 5", "linear"];
    assertEquals(changes.map(ordersAfter), [[5, 3], [8, 8], [3, 3], [6, 7], [10, 10], [3, 7]]);
  });

  it("leaves curved simplices able to be dumped, loaded and made flat", () => {
    using engine = open(BUBBLE_IN_4D);
    engine.run('lagrange 3; dump "curved.dmp"');
    assertEquals(engine.value("vertex_count"), 5 + 2 * 10 + 10);
    engine.run('load "curved.dmp"');
    engine.run("linear");
    assertEquals(engine.value("vertex_count"), 5);
    assertNear(engine.value("body[1].volume"), 1 / 24, 1e-14);
  });

  it("leaves Bezier patches the same after a dump, and after loading it", () => {
    using engine = open(OCTAHEDRON);
    engine.run("lagrange 3; g 3; bezier_basis on");
    const energy = engine.value("total_energy");
    for (const commands of ['dump "bezier.dmp"; recalc', 'load "bezier.dmp"']) {
      engine.run(commands);
      assertNear(engine.value("total_energy"), energy, 1e-12, commands);
    }
  });

  it("refuses quadratic simplices and absurd orders", () => {
    using engine = open(BUBBLE_IN_4D);
    assertThrows(() => engine.run("quadratic"), LamellaError, "lagrange 2");
    assertThrows(() => engine.run("lagrange 0"), LamellaError, "from 1 to");
  });
});

describe("an integral over curved elements", () => {
  it("may call a function that itself measures curved elements", () => {
    const energies = ["2*x^2", "doubled(x^2)"].map((integrand) => {
      using session = open(sample("cube"));
      session.run("function real doubled(real amount) { return 2*amount + 0*facet[1].area }\nlagrange 3");
      session.run(
        `define quantity moment energy method facet_scalar_integral global scalar_integrand: ${integrand}\ng`,
      );
      return session.value("total_energy");
    });
    assertNear(energies[1], energies[0], 1e-7);
  });
});
