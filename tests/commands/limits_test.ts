import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { LineReader } from "../../lib/base/line_reader.ts";
import { Mesh } from "../../lib/mesh/mesh.ts";
import { open } from "../support.ts";
import { printed, runSession, TETRAHEDRON } from "./piped_session.ts";

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");
const nested = (depth: number, opening: string, inside: string, closing: string) =>
  opening.repeat(depth) + inside + closing.repeat(depth);

/** The command must fail with this message and a place, and leave the tetrahedron as it was. */
function assertRefused(command: string, message: string, files = {}) {
  const { errors, words } = runSession(`${command}\n\ncheck; recalc; print facet_count + body[1].volume`, { files });
  assertStringIncludes(errors, message);
  assertStringIncludes(errors, "\n  at ");
  assert(words.endsWith("Checks completed. 8"), words);
}

const assertNotLoaded = (text: string, message: string, files = {}) =>
  assertRefused('load "bad.fe"', message, { "bad.fe": text, ...files });

describe("past a limit", () => {
  it("macros are refused that recur, nest too deeply, or multiply", () => {
    assertNotLoaded("#define A B\n#define B A\nvertices\n1 A", "in terms of itself");
    assertNotLoaded(`${lines(200, (n) => `#define M${n} M${n + 1}`)}scale M0`, "nested more than 100 deep");
    assertNotLoaded(`#define M9\n${lines(9, (n) => `#define M${n} ${`M${n + 1} `.repeat(9)}`)}M0`, "expand to more");
  });

  it("includes are refused that recur or multiply", () => {
    assertNotLoaded('#include "bad.fe"', "nested more than 10 deep");
    const files = { a: '#include "b"\n'.repeat(200), b: "" };
    assertNotLoaded('#include "a"\n'.repeat(200), "at most 10000 includes", files);
  });

  it("deep nesting is refused", () => {
    assertRefused(`print ${nested(5000, "(", "1", ")")}`, "nested too deeply");
    assertRefused(nested(5000, "{", "g", "}"), "nested too deeply");
    assertRefused(`print ${"- ".repeat(5000)}1`, "More than 300 signs");
    assertRefused(`print vertex[1]${".edge[1].vertex[1]".repeat(500)}.id`, "more than 300 indices");
    assertNotLoaded(`vertices\n1 0 ${"- ".repeat(5000)}1`, "More than 300 signs");
  });

  it("an endless recursion is refused", () => {
    assertRefused("dig := { dig }; dig", "Does a recursion never end?");
    assertRefused("function real up(real nn) { return up(nn + 1) }; print up(1)", "Does a recursion never end?");
  });

  it("a datafile cannot permload itself for ever", () => {
    const { errors } = runSession('permload "again.fe"', { files: { "again.fe": 'read\npermload "again.fe"' } });
    assertStringIncludes(errors, "nested over 100 deep");
  });

  it("arrays, attributes and strings are refused", () => {
    assertRefused("define aa real[1e9][1e9]", "at most 134217728 entries");
    assertRefused("define aa real[1e9][1e9][0]", "at most 134217728 entries");
    assertRefused("define aa real[1e5][1]; define bb real[1][1e5]; print aa * bb", "at most 134217728 entries");
    assertRefused("define aa string[1e8]", "at most 8388608 entries");
    assertRefused("define aa real[1e7]; dump", "aa has over 8388608 entries");
    assertRefused("define vertex attribute aa real[1e4][1e4]", "at most 100000 entries");
    assertRefused('ss := "a"; while 1 do ss := sprintf "%s%s", ss, ss', "at most 2097152 characters");
  });

  it("ids and refinements are refused", () => {
    assertRefused("r 20", "too many");
    assertRefused("new_edge(1, 2000000000)", "2000000000");
    assertNotLoaded("keep_originals\nvertices\n2000000000 0 0 0", "at most 20000000 ids unused");
    assertEquals(printed("print vertex[1].original", { datafile: "vertices\n2000000000 0 0 0" }), "2000000000");
  });

  it("a 33rd constraint on a vertex is refused", () => {
    const top = lines(33, (n) => `constraint ${n + 1} nonnegative formula: z + ${n + 1}`);
    const input = "for (nn := 1; nn <= 33; nn++) set vertex[1] constraint nn\nprint vertex[1].on_constraint 32";
    const { errors, words } = runSession(input, { top });
    assertEquals([errors.includes("at most 32 constraints"), words], [true, "1"]);
  });

  it("the 32nd constraint on a vertex still holds it", () => {
    const top = lines(32, (n) => `constraint ${n + 1} ${n < 31 ? "nonnegative" : ""} formula: z + ${31 - n}`);
    const input = "for (nn := 1; nn <= 32; nn++) set vertex[1] constraint nn\nprint vertex[1].hit_constraint 32";
    assertEquals(printed(input, { top }), "1");
  });

  it("too many eigenvalues are refused", () => {
    assertStringIncludes(runSession("r 5; ritz(0, 1e15)").errors, "At most 1000 eigenvalues");
  });

  it("a line without an end is refused", () => {
    const reader = new LineReader({ read: (buffer) => buffer.length, close() {} });
    assertThrows(() => reader.readLine(), LamellaError, "Line 1 is longer than");
  });

  it("a table that cannot grow stays as it was", () => {
    const { vertices } = new Mesh(3, "soapfilm");
    vertices.create();
    vertices.x[3] = 7;
    const attribute = vertices.defineAttribute({ name: "wide", type: "real", sizes: [1] });
    attribute.width = 2 ** 40;
    assertThrows(() => vertices.reserve(1000), RangeError);
    assertEquals([vertices.x.length, vertices.x[3]], [3 * vertices.capacity, 7]);
  });
});

describe("below the limits", () => {
  it("nesting works, and survives a dump", () => {
    const chain = `${"if 0 then print 1 else ".repeat(500)}print ${nested(20, "(", "2", ")")}`;
    const input = `deep := { ${chain}; print ${nested(200, "abs(", "3", ")")} }; quiet on; dump "a"\nload "a"\ndeep`;
    assert(printed(input).endsWith("2 3"));
    assertEquals(printed("function real up(real nn) { return nn ? 1 + up(nn - 1) : 0 }; print up(1000)"), "1000");
  });

  it("a sum can have thousands of terms, in a command and in a formula", () => {
    const integrand = `${"x + 1 - x + ".repeat(2000)}0`;
    using session = open(
      `quantity qq info_only method vertex_scalar_integral global scalar_integrand: ${integrand}\n${TETRAHEDRON}`,
    );
    session.run(`one := 1; add := { print ${"one + ".repeat(6000)}1 > 6000 }; dump "a"; load "a"`);
    assertEquals([session.value("qq.value"), session.run("add").trim()], [8000, "1"]);
  });

  it("a block can have more constants and temporaries than JavaScript gets locals for", () => {
    const block = lines(1500, (n) => `aa[${n + 1}] := ${n}.5;`);
    assertEquals(printed(`define aa real[1500]\n{ ${block} print aa[1500] + aa[7] }`), "1506");
  });

  it("the longest string survives a dump", () => {
    using session = open(TETRAHEDRON);
    session.run('ss := "\\"é"; { ss := sprintf "%s%s", ss, ss } 20; dump "a"; quietload on; load "a"');
    assertEquals(session.value("sizeof(ss)"), 2 ** 21);
  });

  it("a syntax error deep inside aggregates is found at once", () => {
    assertRefused(`print ${nested(100, "sum(edge, ", "1 +* 2", ")")}`, "Syntax error: unexpected '*'");
  });
});

describe("a number that is not finite", () => {
  const NAN = "(1e999 - 1e999)";

  it("is refused by commands, built-in variables, attributes and replies", () => {
    const commands = ["m", "j", "move", "suppress_warning", "scale :=", "set vertex x", "set body target", "m\n"];
    for (const command of commands) assertRefused(`${command} ${NAN}`, "A finite number is needed here, not NaN");
    assertRefused("vertex[1].__x := {1e999, 0, 0}", "not Infinity");
    assertRefused("define quantity qq fixed = 1e999 method facet_area global", "infinite");
  });

  it("is refused as a coordinate, as is one whose square overflows", () => {
    assertRefused("set vertex x 1e200", "A coordinate must be");
    assertRefused("new_vertex(1e200, 0, 0)", "A coordinate must be");
    assertNotLoaded("vertices\n1 1e308 0 0", "A coordinate must be");
  });

  it("is kept by the user's own variables, arrays and attributes", () => {
    const input = "define aa real[1]; define edge attribute bb real; cc := aa[1]; cc := 1e999; aa[1] := cc;" +
      "set edge bb aa[1]; print edge[1].bb";
    assertEquals(printed(input), "inf");
  });

  it("is written in a dump so that it loads", () => {
    assert(printed('big := { print 1e999 }; dump "a"\nload "a"\nbig').endsWith("inf"));
  });
});

describe("an error", () => {
  it("in the recalculation after a line has that line's place", () => {
    const { errors } = runSession("g 0\ndefine quantity qq energy method neo_hookean global");
    assertStringIncludes(errors, "form_factors.\n  at standard input, line 2");
  });

  it("of a datafile as a whole names the file", () => {
    const top = "quantity qq energy method neo_hookean global\n";
    assertThrows(() => open(top + TETRAHEDRON), LamellaError, "case.fe: Quantity qq");
  });
});

describe("a control point", () => {
  it("cannot be the end of an edge, or lie inside two elements", () => {
    assertStringIncludes(runSession("quadratic; new_edge(1, 5)").errors, "vertex 5 is a control point");
    const vertices = "quadratic\nstring\nvertices\n1 0 0 0\n2 2 0 0\n3 1 1 0\n4 1 0 1\nedges\n1 1 2 3\n";
    for (const edge of ["2 1 3 4", "2 2 1 3"]) {
      assertThrows(() => open(vertices + edge), LamellaError, "Vertex 3 is a control point");
    }
  });
});

describe("a power in a transform expression", () => {
  const top = "view_transform_generators 1\n1 0 0 1  0 1 0 0  0 0 1 0  0 0 0 1";

  it("costs no more than the transforms that it makes", () => {
    assertEquals(printed('transform_expr "8000a"; print transform_count', { top }).split(" ").at(-1), "8001");
  });
});

describe("quantities that are defined in a row", () => {
  it("all have their values straight afterwards", () => {
    const defines = lines(2, (n) => `define quantity qq${n} energy method edge_length global;`).replaceAll("\n", " ");
    assertEquals(printed(`${defines} print (qq0.value > 9) + (qq1.value == qq0.value)`), "2");
  });
});

describe("a failed define", () => {
  it("of a new name leaves the name free, and the earlier ones as they were", () => {
    const input = "define constraint wall formula: x\ndefine constraint roof formula: nonsense\n" +
      'define constraint ground formula: z\nprintf "%d %d %d", is_defined("roof"), wall, ground';
    assertEquals(runSession(input).words, "0 1 2");
  });
});

describe("a phase", () => {
  it("is ignored without a phase file, and must be in it otherwise", () => {
    assertEquals(printed("set body phase 2; print body[1].phase"), "0");
    const { errors } = runSession("set body phase 3", { top: 'phasefile "p"', files: { p: "2\n1 2 0.5\n" } });
    assertStringIncludes(errors, "p has only 2 phases");
  });
});
