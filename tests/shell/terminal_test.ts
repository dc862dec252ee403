import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sample, until } from "../support.ts";
import { HAS_TERMINAL, Program, PROMPT } from "./program.ts";

const [UP, LEFT, CONTROL_C, CONTROL_D] = ["\x1b[A", "\x1b[D", "\x03", "\x04"];

/** Editing redraws the prompt, so the answer is what comes after the end of the line. */
async function type(program: Program, keys: string) {
  await program.send(`${keys}\r`);
  await program.expect("\n");
  return await program.expect(PROMPT);
}

describe("the program on a terminal", { skip: !HAS_TERMINAL }, () => {
  it("saves the surface and ends if the terminal goes away between two prompts", async () => {
    await using program = new Program(["-Q", "own"], { terminal: true, files: { "own.fe": sample("cube") } });
    await program.expect(PROMPT);
    // The shell's grandparent is the program that lends the terminal.
    await program.send(`system "trap '' HUP; kill -KILL $(ps -o ppid= -p $PPID); sleep 0.3"\r`);
    await until(() => Deno.stat(`${program.folder}/own.dmp`).catch(() => false));
  });

  it("edits lines, completes words, and recalls and saves its history", async () => {
    await using program = new Program(["-Q", "cube"], { terminal: true, files: { history: "print 6*7\n" } });
    await program.expect(PROMPT);
    assertMatch(await type(program, UP), / 42\r/);
    assertMatch(await type(program, `print 13${LEFT}2`), / 123\r/);
    await program.send("print facet_cou");
    await program.expect("facet_cou");
    await program.send("\t");
    await program.expect("nt");
    assertMatch(await type(program, ""), / 24\r/);
    assertStringIncludes(await type(program, "print nothing_here"), "\x1b[31m");
    await program.send(CONTROL_D);
    assertEquals(await program.status(), 0);
    assertEquals(program.read("history"), "print 6*7\nprint 123\nprint facet_count\nprint nothing_here\n");
  });

  it("shows progress in long quiet work, stops at Ctrl-C, and honours NO_COLOR", async () => {
    await using program = new Program(["-Q", "cube"], { terminal: true, env: { NO_COLOR: "1" } });
    await program.expect(PROMPT);
    await program.send("while 1 do {}\r");
    await program.expect("Ctrl-C stops.");
    await program.send(CONTROL_C);
    await program.expect(PROMPT);
    await program.send("half a line");
    await program.expect("half a line");
    await program.send(CONTROL_C);
    await program.expect(PROMPT);
    assertMatch(await type(program, "print 1+1"), / 2\r/);
    await program.send("quit 3\r");
    assertEquals(await program.status(), 3);
    assert(!/\[\d+m/.test(program.output));
  });
});
