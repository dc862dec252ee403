import { assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { failureOf, open, TRIANGLE } from "../support.ts";

describe("loading a datafile", () => {
  it("renumbers elements, unless it is told to keep their numbers", () => {
    const lists = "vertices\n7 0 0 0\n30 4 0 0\n12 0 3 0\nedges\n5 7 30\n12 30 12\n2 7 12\nfaces\n9 5 12 -2\n";
    assertEquals(open(lists).values("vertex[2].original", "facet[1].edge[3].oid"), [30, -3]);
    assertEquals(open(`keep_originals\n${lists}`).values("vertex[30].x", "facet[9].edge[3].oid"), [4, -2]);
  });

  it("takes keywords in any order", () => {
    const top = "define vertex attribute mass real\nparameter half = 1/2\nspace_dimension 2\nstring\n";
    const session = open(`${top}vertices\n1 0 0 mass half\n2 3 4\nedges\n1 1 2\n`);
    assertEquals(session.values("vertex[1].mass", "total_length"), [0.5, 5]);
  });

  it("reads attributes on the next line, a constraint's bare name, and a repeated heading", () => {
    const session = open("constraint deck formula z = 1\nvertices\nvertices\n1 0 0 0 deck\n  fixed\n2 1 0 0\n");
    assertEquals(session.values("vertex[1].z", "vertex[1].fixed", "vertex[2].fixed"), [1, 1, 0]);
  });

  it("puts a polygon's centre among its projected corners", () => {
    const corners = ["0 0 0", "1 0 0", "1 1 0", "0 1 0"].map((position, i) => `${i + 1} ${position} constraint 1`);
    const rest = "edges\n1 1 2\n2 2 3\n3 3 4\n4 4 1\nfaces\n1 1 2 3 4\n";
    const session = open(`constraint 1 formula z = 2\nvertices\n${corners.join("\n")}\n${rest}`);
    assertEquals(session.values("facet_count", "vertex[5].z"), [4, 2]);
  });

  it("moves a named constraint out of the way of a numbered one", () => {
    const session = open(`constraint deck formula z\nconstraint 1 formula y\n${TRIANGLE}`);
    assertEquals(session.value("deck"), 2);
  });

  it("passes an edge method on a face to its edges", () => {
    const session = open(`method_instance rim method edge_length\n${TRIANGLE.trimEnd()} rim\n`);
    assertEquals(session.value("sum(edge, on_method_instance rim)"), 3);
  });

  it("gives a quantity the modulus that follows a declared instance", () => {
    const top = "method_instance part method facet_area global\nquantity skin info_only method part modulus 3\n";
    assertEquals(open(top + TRIANGLE).values("skin.modulus", "part.modulus", "skin.value"), [3, 1, 18]);
  });

  it("takes G as 0 until a constant or a density turns gravity on", () => {
    const texts = [TRIANGLE, `gravity_constant 3\n${TRIANGLE}`, `${TRIANGLE}bodies\n1 1 density 2\n`];
    assertEquals(texts.map((text) => open(text).value("G")), [0, 3, 1]);
  });

  it("chooses volconst to give the actual_volume", () => {
    const session = open(`${TRIANGLE}bodies\n1 1 volconst 3 actual_volume 7\n`);
    assertEquals(session.values("body[1].volume", "body[1].volconst"), [7, 7]);
  });

  it("reads included files, phase files and macros", () => {
    const files = { "size.inc": "#define WIDE 4\n", "pairs.txt": "2\nsome comment\n1 2 0.25\n" };
    const lists = `${TRIANGLE.replace("2 4 0 0", "2 WIDE 0 0")}bodies\n1 1 phase 1\n2 -1 phase 2\n`;
    assertEquals(open(`#include "size.inc"\nphasefile "pairs.txt"\n${lists}`, {}, files).value("total_energy"), 1.5);
  });

  it("reads a file from Windows, with text pasted from a PDF, like a clean one", () => {
    const text = `\ufeff${TRIANGLE.replace("2 4 0 0", "2\u00a0\u22124\t0 0").replaceAll("\n", "\r\n")}\x1a`;
    assertEquals(open(text).values("vertex[2].x", "total_area"), [-4, 6]);
  });

  it("warns of bodies that disagree about an edge, and of a keyword out of place", () => {
    const lists = "vertices\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 1 1 0\nedges\n1 1 2\n2 2 3\n3 3 1\n4 2 4\n5 4 3 volume\n";
    const warnings = open(`${lists}faces\n1 1 2 3\n2 4 5 -2\nbodies\n1 1 -2\n`).host.takeErrors();
    assertStringIncludes(warnings, "Inconsistent bodies on edge 2");
    assertStringIncludes(warnings, "volume has no meaning here");
  });
});

describe("a faulty datafile", () => {
  const faults: [text: string, line: number, column: number, cause: string][] = [
    ["vertces\n", 1, 1, "Did you mean vertices?"],
    ["gravity_constant 1\nsymetric_content\n", 2, 1, "Did you mean symmetric_content?"],
    ["torus\nperiods 1 0 0\n", 2, 1, "needs 9 values, but has 3"],
    ['symmetry_group "none"\n', 1, 1, "no symmetry group"],
    ["constraint 1 formula x + width\n", 1, 26, "width is not defined"],
    ["space_dimension 2\nconstraint 1 formula z\n", 2, 22, "z is coordinate 3"],
    ["constraint 1 formula x\nconstraint 1 formula y\n", 2, 1, "declared twice"],
    ["quantity skin;\n", 1, 10, "never defined"],
    ["quantity skin energy method facet_aera\n", 1, 29, "Did you mean facet_area?"],
    ["quantity skin energy method facet_scalar_integral\n", 1, 29, "needs a scalar_integrand"],
    ["vertices\n1 0 0 0 9\n", 2, 9, "only 3 coordinates"],
    ["vertices\n1 0 0 0\n1 1 1 1\n", 3, 1, "already a vertex 1"],
    ["vertices\n1 0 0 0\nedges\n1 1 /* typo */ 22\n", 4, 16, "no vertex 22"],
    [`${TRIANGLE}2 1 3 2\n`, 11, 5, "starts at vertex 3, but the one before it ends at vertex 2"],
    [`${TRIANGLE}2 1 2\n`, 11, 5, "not closed"],
    [`${TRIANGLE}2 1 2 3 constraint 4\n`, 11, 20, "no constraint 4"],
    [`${TRIANGLE}bodies\n1 1 \\\n  volume\n`, 13, 3, "Expected a volume"],
  ];
  for (const [text, line, column, cause] of faults) {
    it(`is refused with its place: ${cause}`, () => {
      const { message, place } = failureOf(() => open(text));
      assertStringIncludes(message, cause);
      assertEquals([place?.file, place?.line, place?.column], ["case.fe", line, column]);
    });
  }

  for (const command of ["load", "permload", "addload", "replace_load"]) {
    it(`leaves the earlier surface after ${command}`, () => {
      const bad = `parameter size = 9\nconstraint 5 formula x\n${TRIANGLE}2 1 2\n`;
      const session = open(`parameter size = 2\n${TRIANGLE}`, {}, { "bad.fe": bad });
      session.run("refine edge[1]");
      const before = session.dump();
      failureOf(() => session.run(`${command} "bad.fe"`));
      assertEquals(session.dump(), before);
      session.run("r");
      assertAlmostEquals(session.value("total_area"), 6, 1e-12);
    });
  }
});

describe("adding a datafile", () => {
  const text =
    `parameter size = 2\nquantity skin info_only method facet_area\n${TRIANGLE.trimEnd()} skin\nread\nruns := 1\n`;

  it("addload adds elements under new ids, and skips the read section", () => {
    const session = open(text);
    session.run('size := 5; runs := 7; addload "case.fe"');
    assertEquals(session.values("vertex[5].original", "skin.value", "size", "runs"), [2, 12, 2, 7]);
  });

  it("replace_load starts the ids again, and lets the command go on", () => {
    const session = open(text);
    session.run("for (runs := 1; runs < 3; runs++) { r; replace_load datafilename }");
    assertEquals(session.values("max(vertex, id)", "skin.value", "runs"), [3, 6, 3]);
  });

  it("refuses a file of another model", () => {
    const session = open(text, {}, { "curve.fe": "string\n" });
    assertStringIncludes(failureOf(() => session.run('addload "curve.fe"')).message, "that surface's model");
  });
});
