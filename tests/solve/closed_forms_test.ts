import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { assertNear, open, sample } from "../support.ts";

const CONVERGE = "g 10; r; u; V; g 10; U; g 30; r; u; V; g 60; r; g 120";

describe("gradient descent", () => {
  it("rounds a cube into a sphere, with the pressure 2/r", () => {
    using engine = open(sample("cube"));
    engine.run(CONVERGE);
    assertNear(engine.value("total_area"), Math.cbrt(36 * Math.PI), 2e-3);
    assertNear(engine.value("body[1].pressure"), 2 / Math.cbrt(3 / (4 * Math.PI)), 2e-3);
    assertNear(engine.value("body[1].volume"), 1, 1e-10);
  });

  for (const angle of [45, 90, 120]) {
    it(`gives a drop the energy of a spherical cap at ${angle} degrees`, () => {
      using engine = open(sample("mound"));
      engine.run(`angle := ${angle}; refine edges where on_constraint table; ${CONVERGE}`);
      const cosine = Math.cos(angle * Math.PI / 180);
      assertNear(engine.value("total_energy"), Math.cbrt(9 * Math.PI * (2 - 3 * cosine + cosine ** 3)), 3e-3);
    });
  }
});

describe("volumes in a torus", () => {
  for (const name of ["kelvin", "weaire_phelan", "foam_2d"]) {
    it(`of ${name} stay the same however its vertices are wrapped`, () => {
      using engine = open(sample(name));
      engine.run("r; unset body target; set vertex x x + 0.02*sin(id); set vertex y y + 0.02*cos(3*id)");
      const { bodies } = engine.evolver.surface.mesh;
      const before = [...bodies.volume];
      engine.run("foreach vertex vv do wrap_vertex(vv.id, (vv.id imod 2) + 64*31*(vv.id imod 3 == 0))");
      if (name !== "foam_2d") engine.run("foreach vertex vv where id imod 5 < 2 do wrap_vertex(vv.id, 4096)");
      engine.run("recalc");
      before.forEach((volume, body) => assertNear(bodies.volume[body], volume, 1e-12));
      assertNear(engine.value("sum(body, volume)"), Math.abs(engine.evolver.surface.torus.determinant), 1e-12);
    });
  }
});

describe("a formula that is not a number", () => {
  it("names its quantity and element, and leaves the surface as it was", () => {
    using engine = open(`quantity wall energy method vertex_scalar_integral global
scalar_integrand: 9*x + 0.001*sqrt(x + 0.6)\n${sample("cube")}`);
    engine.run("m 1");
    const before = [...engine.evolver.surface.mesh.vertices.x];
    const energy = engine.value("total_energy");
    assertThrows(() => engine.run("g"), LamellaError, "Quantity wall is not a finite number on vertex");
    assertEquals([...engine.evolver.surface.mesh.vertices.x], before);
    assertEquals(engine.value("total_energy"), energy);
  });
});
