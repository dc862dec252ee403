import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { assertNear, sample } from "../support.ts";
import { datafile, OCTAHEDRON, openChecked, PLANE } from "./surfaces.ts";

const KITE = datafile({ points: ["-2 0 0", "2 0 0", "0 1 0", "0 -1 0"], faces: [[1, 2, 3], [2, 1, 4]] });
const SQUARE_FAN = datafile({
  points: ["1 1 0 fixed", "-1 1 0 fixed", "-1 -1 0 fixed", "1 -1 0 fixed", "0 0 1"],
  faces: [[1, 2, 5], [2, 3, 5], [3, 4, 5], [4, 1, 5]],
});

describe("swapping", () => {
  it("turns the long diagonal of a kite into the short one, once", () => {
    using session = openChecked(KITE);
    assertEquals(session.change("u"), "Edges switched in equiangulation: 1\n");
    assertEquals(session.values("edge[1].vertex[1].id", "edge[1].vertex[2].id"), [4, 3]);
    assertEquals(session.change("u"), "Edges switched in equiangulation: 0\n");
  });

  it("handles facets that face opposite ways", () => {
    using session = openChecked(KITE);
    session.change("reverse_orientation facet[2]; u");
    assertEquals(session.values("edge[1].length", "facet[1].z * facet[2].z"), [2, -4]);
  });

  for (const [obstacle, reason] of [["fix edge[1]", "it is fixed"], ["set facet[1] tension 2", "differ in tension"]]) {
    it(`explains that it declines after "${obstacle}"`, () => {
      using session = openChecked(KITE);
      assertStringIncludes(session.change(`${obstacle}; verbose on; edgeswap edge[1]`), reason);
      assertEquals(session.value("edge[1].length"), 4);
    });
  }

  it("does not fold three facets at a vertex into two", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("refine facet[1]; edgeswap edge[13]");
    assertEquals(session.value("edgeswap_count"), 0);
  });

  it("fails by name on Lagrange elements", () => {
    using session = openChecked(KITE);
    assertThrows(() => session.run("lagrange 3; u"), LamellaError, "Lagrange");
  });
});

describe("averaging", () => {
  it("moves a quarter of the way to the neighbours, and under V not along the normal", () => {
    using session = openChecked(SQUARE_FAN);
    session.change("V");
    assertEquals(session.value("vertex[5].z"), 1);
    session.change("rawv");
    assertEquals(session.value("vertex[5].z"), 0.75);
  });

  it("gives a smooth sheet the positions that it gives one vertex at a time", () => {
    const prepare = "r; r; g 5; set vertex x x + 0.01 * sin(40 * y)";
    using all = openChecked(sample("cube"));
    all.change(`${prepare}; V`);
    for (const vertex of [15, 90, 150]) {
      using one = openChecked(sample("cube"));
      one.change(`${prepare}; vertex_average vertex[${vertex}]`);
      for (const axis of "xyz") {
        assertNear(all.value(`vertex[${vertex}].${axis}`), one.value(`vertex[${vertex}].${axis}`), 1e-13);
      }
    }
  });

  it("keeps triple lines straight and tetrahedral points still", () => {
    using session = openChecked(sample("kelvin"));
    session.change("r; rawv; rawv");
    assertNear(session.value("sum(edge where valence == 3, length)"), 6 * Math.SQRT2, 1e-13);
  });

  it("centres the midpoints of quadratic strings", () => {
    using session = openChecked(datafile({ top: PLANE, points: ["0 0 fixed", "2 0 fixed"], lines: [[1, 2]] }));
    session.change("quadratic; vertex[3].x := 0.3; vertex[3].y := 0.5; V");
    assertEquals(session.values("vertex[3].x", "vertex[3].y"), [1, 0.5]);
  });
});

describe("dividing by size", () => {
  it("halves each long edge once", () => {
    using session = openChecked(KITE);
    assertEquals(session.change("l 3"), "New edges: 1\n");
    assertEquals(session.counts(), [5, 8, 4]);
  });

  it("divides a skinny triangle at the foot of its altitude on request", () => {
    using session = openChecked(datafile({ points: ["0 0 0", "4 0 0", "1 0.2 0"], faces: [[1, 2, 3]] }));
    session.change("k_altitude_mode on; K 0.1");
    assertEquals(session.values("vertex[4].x", "vertex[4].y"), [1, 0]);
  });

  it("notches the facets on both sides of sharp edges only", () => {
    using session = openChecked(OCTAHEDRON);
    assertEquals(session.change("n 1.3; n 1.2"), "Number of edges notched: 0\nNumber of edges notched: 8\n");
  });
});

describe("deleting", () => {
  it("leaves the tail in the middle of the edge", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("delete edge[1]");
    assertEquals([...session.counts(), ...session.values("vertex[1].x", "vertex[1].y")], [5, 9, 6, 0.5, 0.5]);
  });

  it("leaves a fixed end where it is, and refuses two", () => {
    using session = openChecked(OCTAHEDRON);
    assertStringIncludes(session.change("fix vertex[1]; fix vertex[2]; verbose on; delete edge[1]"), "both its ends");
    session.change("unfix vertex[1]; delete edge[1]");
    assertEquals(session.values("vertex_count", "vertex[2].x", "vertex[2].y"), [5, 0, 1]);
  });

  it("first removes a three-edged vertex that would fold flat, and refuses if that is fixed", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("refine facet[1]; fix vertex[7]; delete edge[1]");
    assertEquals(session.counts(), [7, 15, 10]);
    session.change("unfix vertex[7]; delete edge[1]");
    assertEquals(session.counts(), [5, 9, 6]);
  });

  it("refines an edge that it would double, under star_finagling", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("refine facet[1]; refine edge[15]; refine edge[13]; star_finagling on; delete edge[1]");
    assertEquals(session.value("edge_delete_count"), 1);
  });

  it("pinches off a neck, which o then parts", () => {
    using session = openChecked(sample("catenoid"));
    session.change("r; set vertex x x / 100 where z == 0; set vertex y y / 100 where z == 0");
    session.change("gap := 3; recalc; t 0.05; o");
    assertEquals(session.values("vertex_count - edge_count + facet_count", "vertex_pop_count"), [2, 1]);
  });

  it("removes a three-sided string cell together with its side", () => {
    using session = openChecked(datafile({
      top: PLANE,
      points: ["0 0", "1 0", "0.5 1", "0.5 -1", "2 1"],
      faces: [[1, 2, 3], [2, 1, 4], [2, 5, 3]],
    }));
    session.change("delete edge[3]");
    assertEquals(session.counts(), [4, 5, 2]);
  });

  it("keeps the volumes of a foam's cells in step across wraps", () => {
    using session = openChecked(sample("weaire_phelan"));
    session.change("r; delete edge where wrap != 0 and valence == 2 and id % 9 == 0");
    assertEquals(session.value("edge_delete_count") > 5, true);
    assertNear(session.value("sum(body, volume)"), session.evolver.surface.torus.determinant, 1e-12);
  });
});
