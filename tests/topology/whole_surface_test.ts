import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { assertNear, sample } from "../support.ts";
import { datafile, OCTAHEDRON, openChecked } from "./surfaces.ts";

describe("doubling a torus", () => {
  for (const [name, model] of [["kelvin", "linear"], ["kelvin", "lagrange 3"], ["foam_2d", "quadratic"]]) {
    it(`doubles the energy of ${name} in ${model}, and keeps each cell's volume`, () => {
      using session = openChecked(sample(name));
      session.change(`${model}; set vertex x x + 0.02 * sin(2 * pi * y)`);
      const [energy, bodies, volume] = session.values("total_energy", "body_count", "body[1].volume");
      session.change("y 1; y 2");
      assertNear(session.value("total_energy"), 4 * energy, 1e-12);
      assertEquals(session.values("body_count", "torus_periods[2][2]"), [4 * bodies, 2]);
      assertNear(session.value(`body[${3 * bodies + 1}].volume`), volume, 1e-12);
    });
  }

  it("rejects a period that the torus lacks", () => {
    using session = openChecked(sample("foam_2d"));
    assertThrows(() => session.run("y 3"), LamellaError, "from 1 to 2");
  });

  it("refuses a facet whose sides lead to another cell", () => {
    using session = openChecked(
      "string\nspace_dimension 2\ntorus\nperiods\n1 0\n0 1\nvertices\n1 0 0\n2 0.5 0\nedges\n1 1 2 * *\n2 2 1 + *\nfaces\n1 1 2",
    );
    assertThrows(() => session.run("y 1"), LamellaError, "Facet 1 runs right round period 1");
    assertEquals(session.values("edge_count", "torus_periods[1][1]"), [2, 1]);
  });
});

describe("detorus", () => {
  it("makes each body whole when they are shown connected", () => {
    using session = openChecked(sample("weaire_phelan"));
    const volumes = session.values("min(body, volume)", "max(body, volume)");
    session.change("connected; detorus");
    assertEquals(session.values("torus", "body_count", "sum(edge, valence == 1)"), [0, 8, 0]);
    assertNear(session.value("min(body, volume)"), volumes[0], 1e-12);
    assertNear(session.value("max(body, volume)"), volumes[1], 1e-12);
  });

  for (const name of ["kelvin", "foam_2d"]) {
    it(`cuts ${name} to one cell with its area unchanged`, () => {
      using session = openChecked(sample(name));
      const energy = session.value("total_energy");
      session.run("set vertex x x + 0.11; set vertex y y + 0.07");
      session.run(`if space_dimension == 3 then set vertex __x[3] __x[3] + 0.03`);
      session.run("clipped; detorus; check");
      assertNear(session.value("total_energy"), energy, 1e-12);
      assertNear(session.value("min(vertex, x)"), 0, 1e-12);
      assertNear(session.value("max(vertex, x)"), 1, 1e-12);
      assertEquals(session.value("check_count"), 0);
    });
  }

  it("welds mirror images, unless told not to", () => {
    const top = "view_transform_generators 1\n1 0 0 0  0 1 0 0  0 0 -1 0  0 0 0 1";
    const tent = datafile({
      top,
      points: ["0 0 0", "1 0 0", "0 1 0", "0 0 1"],
      faces: [[1, 2, 4], [2, 3, 4], [3, 1, 4]],
    });
    for (const [sticky, counts] of [["on", [5, 9, 6]], ["off", [8, 12, 6]]]) {
      using session = openChecked(tent);
      session.change(`transform_expr "a"; detorus_sticky ${sticky}; detorus`);
      assertEquals(session.counts(), counts);
    }
  });
});

describe("zoom", () => {
  it("keeps what is near a vertex, and fixes the new border", () => {
    using session = openChecked(OCTAHEDRON);
    assertThrows(() => session.run("zoom 5 1.5"), LamellaError, "bodies");
    session.change("dissolve bodies; zoom 5 1.5");
    assertEquals([...session.counts(), ...session.values("sum(edge, fixed)", "vertex[5].fixed")], [5, 8, 4, 4, 0]);
  });
});

describe("metis", () => {
  it("shares facets evenly, with few edges between parts", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("r; r; r; metis 4");
    for (const part of [0, 1, 2, 3]) assertNear(session.value(`sum(facet, fpart == ${part})`), 128, 0.03);
    assert(session.value("sum(edge ee, ee.facet[1].fpart != ee.facet[2].fpart)") < 90);
  });

  it("shares bodies, and the edges of strings", () => {
    using session = openChecked(sample("foam_2d"));
    session.change("body_metis 2; kmetis 3");
    assertEquals(session.values("sum(body, bpart)", "max(edge, epart)"), [8, 2]);
  });
});
