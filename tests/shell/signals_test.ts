import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Program, PROMPT } from "./program.ts";

const SPIN = 'printf "%s\\n", "spin" "ning"; while 1 do {}\n';

describe("signals", { skip: Deno.build.os === "windows" }, () => {
  it("SIGINT stops an endless loop, or a half-typed command, and keeps the surface", async () => {
    await using program = new Program(["-Q", "cube"]);
    await program.expect(PROMPT);
    await program.send(`r; ${SPIN}`);
    await program.expect("spinning");
    program.signal("SIGINT");
    await program.expect(PROMPT);
    await program.ask("{ r;", "more> ");
    program.signal("SIGINT");
    await program.expect(PROMPT);
    assertMatch(await program.ask("print facet_count"), / 96\n/);
    assertEquals(await program.finish(), 0);
  });

  it("SIGTERM dumps from inside a running command, and exits", async () => {
    await using program = new Program(["-Q", "cube"]);
    await program.expect(PROMPT);
    await program.send(`mark := 17; ${SPIN}`);
    await program.expect("spinning");
    program.signal("SIGTERM");
    assertEquals(await program.status(), 1);
    assertStringIncludes(program.read("cube.dmp"), "PARAMETER mark = 17");
  });

  it("SIGHUP dumps from the prompt, and exits", async () => {
    await using program = new Program(["-Q", "cube.fe"]);
    await program.expect(PROMPT);
    program.signal("SIGHUP");
    assertEquals(await program.status(), 1);
    assertStringIncludes(program.read("cube.fe.dmp"), "volume 1");
  });
});
