import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, hasProgram, open, sample } from "../support.ts";
import { runSession } from "./piped_session.ts";

const CUBE = { datafile: sample("cube") };
const FOAM = { datafile: sample("kelvin") };

describe("show_trans", () => {
  // The first three rows of view_matrix, as Evolver gives them.
  const recorded = {
    "R5r": [1.73205080756888, -1, 0, -0.366025403784439, 1, 1.73205080756888, 0, -1.36602540378444, 0, 0, 2, -1],
    "3u2.0z": [3.80422606518061, 0, -1.23606797749979, -1.28407904384041, 0, 4, 0, -2, 1.23606797749979, 0],
    "R2c": [2, 0, 0, -1, 0, 1.95629520146761, 0.415823381635519, -1.18605929155156, 0, -0.415823381635519],
    ">^^0.5<": [2, 0, 0, -1, 0, 2, 0, -1.25, 0, 0, 2, -0.5],
    ">^m2.0s": [1, 0, 0, -0.5, 0, 1, 0, -0.5, 0, 0, 1, -0.5],
  };
  for (const [letters, entries] of Object.entries(recorded)) {
    it(`"${letters}" gives Evolver's view matrix`, () => {
      using session = open(CUBE.datafile);
      session.run(`show_trans "${letters}"`);
      entries.forEach((entry, i) => assertNear(session.evolver.preamble.view.matrix[i], entry, 1e-13));
    });
  }

  it("fits every copy of a torus's cell with R", () => {
    using session = open(FOAM.datafile);
    const scale = session.value("view_matrix[1][1]");
    session.run('transform_expr "abc"; show_trans "R"');
    assertEquals(session.value("view_matrix[1][1]"), scale / 2);
  });

  it("stops at an unknown letter, with a warning", () => {
    const { words, errors } = runSession('show_trans "2.0zfz"; print view_matrix[1][1]', CUBE);
    assertEquals(words, "4");
    assertStringIncludes(errors, 'no graphics command "f"');
  });
});

describe("the graphics prompt", () => {
  const dialogues = [
    ["s takes lines until q", "s; print view_matrix[1][1]\n2.0z\n\n2.0zq", "8"],
    ["show where goes to it", "show facets where id < 3\nx\nprint sum(facet, show)", "2"],
    ["showq does not, and nor does a show after it", "showq\nshow edges where id < 4\nprint sum(edge, show)", "3"],
    ["the end of input leaves it", "show; print 5", "5"],
    ["b switches the box", "s\nb\nq\nprint show_bounding_box", "1"],
  ];
  for (const [name, input, expected] of dialogues) {
    it(name, () => assertEquals(runSession(input, CUBE).words, expected));
  }

  it("asks once how to show a torus", () => {
    assertEquals(runSession("s\n2\nq\ns\nq\nprint clipped", FOAM).words, "1");
    assertEquals(runSession("connected\ns\nq\nprint connected", FOAM).words, "1");
  });

  it("remembers the answer after a load", () => {
    assertEquals(runSession('connected\nload "test.fe"\ns\nq\nprint connected', FOAM).output.trim().at(-1), "1");
  });

  it("leaves autodisplay out of a dump", () => {
    assert(!runSession('showq; dump "a"', CUBE).system.textOf("a")!.includes("autodisplay"));
  });

  it("opens, refreshes and closes the live picture", () => {
    using session = open(CUBE.datafile);
    const calls: string[] = [];
    const noting = (name: string) => () => void calls.push(name);
    session.evolver.display = { open: noting("open"), refresh: noting("refresh"), close: noting("close") };
    session.run('showq; show_trans "u"; show_off');
    assertEquals(calls, ["open", "refresh", "close"]);
  });
});

describe("the P menu", () => {
  it("asks Evolver's questions for PostScript, and keeps the answers", () => {
    const { words, system } = runSession(
      "P 3\n2\ny\nn\no\nfoam.eps\nprint ps_gridflag + 2*ps_colorflag + 4*clipped",
      FOAM,
    );
    assertEquals(words, "5");
    assertStringIncludes(system.textOf("foam.eps")!, " label\n");
  });

  it("writes OOGL, thickened and with normals, and ooglfile repeats the choices", () => {
    const { system } = runSession('P 2\none\ny\na\nn\ny 0.25\nooglfile "two"', CUBE);
    const [header, ...quads] = system.textOf("one.quad")!.trim().split("\n");
    assertEquals([header, quads.length, quads[0].split(/ +/).length], ["CNPOLY", 48, 40]);
    assertStringIncludes(system.textOf("one.quad")!, "-0.25");
    assertEquals(system.textOf("two.quad"), system.textOf("one.quad"));
  });

  it("refuses OOGL for strings before it asks anything", () => {
    const { words, errors } = runSession("P 2\nprint 7", { datafile: sample("trefoil") });
    assertEquals(words, "7");
    assertStringIncludes(errors, "holds only facets");
  });

  it("writes triangle, SoftImage and OFF files", () => {
    const { system, errors } = runSession("fix edges\nP 4\nt\nP 5\nsoft\nP\n6\nplain", CUBE);
    assertEquals(errors, "");
    assertMatch(system.textOf("t")!, /^(?:(?:\S+ ){6}3 3 3 -1\.000000\n){4}[^]* 1\.000000\n$/);
    assertStringIncludes(system.textOf("soft.def")!, "polygon 24");
    assertStringIncludes(system.textOf("soft.mdl")!, 'MODL "soft"');
    assertMatch(system.textOf("plain")!, /^OFF\n14 24 0\n/);
  });

  it("writes a binary OFF file as long as Evolver's, which loads again", () => {
    const { system, words } = runSession(
      'show_expr edges where original > 0\nbinary_off_file "a.off"\nload "a.off"\nprint body[1].volume',
      CUBE,
    );
    assertEquals([system.bytesOf("a.off")!.length, words], [897, "1"]);
  });
});

describe("geompipe", () => {
  it("sends the surface each time it changes, and the user's commands", { skip: !hasProgram("mkfifo") }, () => {
    const path = Deno.makeTempFileSync();
    runSession(`geompipe "cat >${path}"\nprint 1\nr\ngeomview "(hello)"\nP 9\nr`, CUBE);
    const sent = Deno.readTextFileSync(path);
    Deno.removeSync(path);
    assertEquals(sent.match(/(?<=OFF\n).*/g), ["14 24 0", "50 96 0"]);
    assert(sent.endsWith("(hello)\n(exit)\n"));
  });
});

describe("display_text", () => {
  it("gives the least free id", () => {
    const add = 'print display_text(0, 0, 0.1, "x")\n';
    assertEquals(runSession(`${add}${add}delete_text(1)\n${add}`).words, "1 2 1");
  });
});

describe("ometis", () => {
  it("prints a tree whose parts and cuts take in every vertex", () => {
    const { output } = runSession("quiet on; r; r; quiet off\nometis 30", CUBE);
    const sizes = Array.from(output.matchAll(/(\d+)(?: vertices)?$/gm), ([, size]) => Number(size));
    assertEquals(sizes.reduce((total, size) => total + size), 194);
    assert(Math.max(...sizes) <= 30);
  });
});
