import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { edgesOfFacet } from "../../lib/mesh/adjacency.ts";
import { checkMesh } from "../../lib/topology/check.ts";
import { assertNear, open, sample } from "../support.ts";
import { datafile, OCTAHEDRON, openChecked, PLANE } from "./surfaces.ts";

const TWO_CELLS = datafile({
  top: PLANE,
  points: ["0 0", "1 0", "1 1", "0 1", "3 0", "3 1"],
  faces: [[1, 2, 3, 4], [2, 5, 6, 3]],
  bodies: ["1", "2"],
});

/** Two tetrahedra that touch along their first facets. */
const TWO_TETRAHEDRA = {
  points: ["0 0 0", "1 0 0", "0 1 0", "0 0 1", "0 0 0", "1 0 0", "0 1 0", "0 0 -2"],
  faces: [[1, 3, 2], [1, 2, 4], [2, 3, 4], [3, 1, 4], [5, 6, 7], [6, 5, 8], [7, 6, 8], [5, 7, 8]],
};

describe("making elements", () => {
  it("triangulates a new polygon, whose pieces have its id as original", () => {
    using session = openChecked(datafile({ points: ["0 0 0", "1 0 0", "1 1 0"], lines: [[1, 2], [2, 3]] }));
    session.change("vv := new_vertex(0, 1, 0); ff := new_facet(1, 2, new_edge(3, vv), new_edge(vv, 1))");
    assertEquals(session.values("sum(facet, original == ff)", "total_area"), [4, 1]);
  });

  for (const call of ["new_facet(1, 2, 4)", "new_facet(1, 2, 99)", "new_edge(1, 99)", "new_vertex(1, 2)"]) {
    it(`rejects ${call}, and makes nothing`, () => {
      using session = openChecked(OCTAHEDRON);
      assertThrows(() => session.run(`print ${call}`), LamellaError);
      assertEquals(session.counts(), [6, 12, 8]);
    });
  }

  it("cuts a string cell in two on the same body", () => {
    using session = openChecked(TWO_CELLS);
    session.change("cut := facet_crosscut(2, 2, 6)");
    assertEquals(session.values("facet[3].valence", "edge[cut].valence", "body[2].volume"), [3, 2, 2]);
  });
});

describe("dissolving", () => {
  it("spares what larger elements use", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("dissolve bodies; dissolve facet where id <= 4; dissolve edges; dissolve vertices");
    assertEquals(session.counts(), [5, 8, 4]);
  });

  it("joins two string cells, opens one, and does not cut one in two", () => {
    using session = openChecked(TWO_CELLS);
    session.change("dissolve edge[2]");
    assertEquals(session.values("facet_count", "body[1].volume"), [1, 3]);
    session.change("dissolve edge[1]; dissolve edge[7]");
    assertEquals(edgesOfFacet(session.evolver.surface.mesh, 1), [5, 6, 7, 3, 4]);
  });
});

describe("merging and dividing", () => {
  it("makes one wall of two facets, whichever their signs", () => {
    for (const signs of ["1, 5", "1, -5", "-1, 5"]) {
      using session = openChecked(datafile({ ...TWO_TETRAHEDRA, bodies: ["1 2 3 4", "5 6 7 8"] }));
      session.change(`facet_merge(${signs})`);
      assertEquals([...session.counts(), session.value("facet[1].frontbody + facet[1].backbody")], [5, 9, 7, 3]);
      assertNear(session.value("body[2].volume"), 1 / 3, 1e-15);
    }
  });

  it("joins edges together with their ends", () => {
    using session = openChecked(datafile(TWO_TETRAHEDRA));
    session.change("edge_merge(3, -7)");
    assertEquals([...session.counts(), session.value("edge[3].valence")], [6, 11, 8, 4]);
  });

  it("gives each part of a body a body, and its volume as target", () => {
    using session = openChecked(datafile({ ...TWO_TETRAHEDRA, bodies: ["1 2 3 4 5 6 7 8 volume 9 density 2"] }));
    assertEquals(session.change("rebody"), "New bodies: 1\nMerged bodies: 0\n");
    assertNear(session.value("body[1].target"), 1 / 6, 1e-15);
    assertNear(session.value("body[2].target * body[2].density"), 2 / 3, 1e-15);
  });
});

describe("changes of description", () => {
  for (const model of ["linear", "quadratic", "lagrange 4"]) {
    it(`keep the energy and volumes of a ${model} foam`, () => {
      using session = openChecked(sample("kelvin"));
      session.change(`${model}; set vertex x x + 0.03 * sin(2 * pi * (y + 2 * z))`);
      const totals = ["total_energy", "body[1].volume"];
      const before = session.values(...totals);
      const changes = [
        "reverse_orientation edge where id % 2",
        "reverse_orientation facet where id % 3",
        "wrap_vertex(3, 65)",
      ];
      for (const change of changes) {
        session.change(change);
        totals.forEach((total, i) => assertNear(session.value(total), before[i], 1e-7, `${total} after ${change}`));
      }
    });
  }

  it("keep a contact energy when the contact line is reversed", () => {
    using session = openChecked(sample("mound"));
    session.change("reverse_orientation edges");
    assertNear(session.value("total_energy"), 4.5, 1e-15);
  });

  it("number elements in the order of their keys", () => {
    using session = openChecked(OCTAHEDRON);
    for (const kind of ["vertex", "edge", "facet", "body", "facetedge"]) {
      session.run(`define ${kind} attribute ${kind}_order_key real; set ${kind} ${kind}_order_key -id`);
    }
    session.change("reorder_storage; renumber_all");
    assertEquals(session.values("vertex[1].z", "edge[1].original", "facet[1].original"), [-1, 12, 8]);
    assertNear(session.value("body[1].volume"), 4 / 3, 1e-15);
  });

  it("turn simplices into a film", () => {
    const faces = "faces\n1 1 3 2\n2 1 2 4\n3 2 3 4\n4 3 1 4\nbodies\n1 1 2 3 4\n";
    using session = openChecked(
      datafile({ top: "simplex_representation", points: TWO_TETRAHEDRA.points.slice(0, 4) }) + faces,
    );
    session.change("simplex_to_fe; refine edge[1]");
    assertEquals(session.counts(), [5, 9, 6]);
    assertNear(session.value("body[1].volume"), 1 / 6, 1e-15);
  });
});

describe("check", () => {
  it("counts each kind of fault", () => {
    using session = open(OCTAHEDRON);
    session.run("unset facet[1] frontbody; aa := new_edge(1, 2); aa := new_edge(3, 3)");
    assertStringIncludes(session.run("check"), "Edge 14 is loop on vertex 3.");
    const counts = ["check", "inconsistent_bodies", "edge_loop", "edges_same_vertices", "bad_next_prev"];
    assertEquals(counts.map((name) => session.value(`${name}_count`)), [8, 6, 1, 1, 0]);
  });

  it("finds wraps that do not cancel", () => {
    using session = open(sample("kelvin"));
    session.run("edge[3].wrap := 1; check");
    assertEquals(session.value("check_count"), 3);
  });

  it("finds a broken link in any list, without hanging", () => {
    const columns = [
      ["vertices", "edge"],
      ["edges", "nextAtEnd"],
      ["edges", "facetEdge"],
      ["facets", "facetEdge"],
      ["facets", "nextInBody"],
      ["facetEdges", "next"],
      ["facetEdges", "nextOnEdge"],
    ];
    for (const [table, column] of columns) {
      using session = open(OCTAHEDRON);
      const { surface } = session.evolver;
      surface.mesh[table][column][2] = 7;
      assertEquals(checkMesh(surface)[0]?.kind, "broken link", `${table}.${column}`);
    }
  });
});
