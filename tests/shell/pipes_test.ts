import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { DATAFILE_PROMPT, Program, PROMPT } from "./program.ts";

describe("the program over pipes", () => {
  it("flushes each prompt, and prints what wrappers parse", async () => {
    await using program = new Program(["-Q"]);
    await program.expect(DATAFILE_PROMPT);
    await program.ask("cube");
    const step = (await program.ask("g")).split("\n")[1].trim().split(/\s+/);
    assertEquals([step.length, step[6]], [7, "0.185675"]);
    await program.ask("{ print 6*", "more> ");
    assertMatch(await program.ask("7 }"), / 42\n$/);
    await program.ask("q", DATAFILE_PROMPT);
    assertEquals(await program.ask(""), "");
    await program.ask("q", DATAFILE_PROMPT);
    assertEquals(await program.finish("q\n"), 0);
    assertEquals(program.errors, "");
    assert(!program.output.includes("\x1b"));
  });

  it("runs the read section, then -f, then -r, then standard input", async () => {
    const files = { "one.fe": 'vertices\n1 0 0 0\nread\nprintf "<%d>", 1\n', "two.cmd": 'printf "<%d>", 2\n' };
    await using program = new Program(["-r", 'printf "<%d>", 3', "one", "-ftwo.cmd"], { files });
    assertEquals(await program.finish('printf "<%d>", 4\nquit 7\n'), 7);
    assertEquals(program.output.match(/<\d>/g), ["<1>", "<2>", "<3>", "<4>"]);
  });

  it("goes on after an error, and exits at the end of input even inside a brace", async () => {
    await using program = new Program(["-Q", "cube"]);
    assertEquals(await program.finish("print totl_area\nprint 6*7\n{ g;\n"), 0);
    assertStringIncludes(program.errors, "Did you mean total_area?");
    assertMatch(program.output, / 42\n/);
  });

  it("exits at the first error under -x, without a stack trace", async () => {
    await using program = new Program(["-x", "bad.fe"], { files: { "bad.fe": "vertices\n1 0 0 0\nedges\n1 1 2\n" } });
    assertNotEquals(await program.finish("print 1\n"), 0);
    assertStringIncludes(program.errors, "There is no vertex 2.");
    assert(!program.errors.includes("file://") && !program.output.includes(PROMPT));
  });

  it("keeps its output in order with that of other programs", async () => {
    await using program = new Program([
      "-Q",
      "cube",
      "-r",
      'print 1; system "echo two"; print "three" | "tr a-z A-Z"; print 4',
    ]);
    await program.finish();
    assertMatch(program.output, /1\ntwo\nTHREE\n +4\n/);
  });

  it("answers --version, and refuses an unknown option", async () => {
    await using version = new Program(["--version"]);
    await using unknown = new Program(["-z"]);
    assertEquals([await version.finish(), await unknown.finish()], [0, 1]);
    assertMatch(version.output, /^Lamella \d/);
    assertStringIncludes(unknown.errors, "There is no option -z.");
  });
});
