import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { Interrupted } from "../../lib/base/host.ts";
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { MemoryHost } from "../../lib/io/system/memory_host.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";
import { printed, runSession, TETRAHEDRON } from "./piped_session.ts";

describe("an error", () => {
  it("of syntax or naming cancels its whole line, and one at run time the rest of it", () => {
    assertEquals(
      runSession("print 1; print +* 2\nprint 2; print nothing\nprint 3; abort; print 4\nprint 5").words,
      "3 5",
    );
  });

  it("shows its line with a caret, and suggests a near name", () => {
    const lines = [
      "ERROR 2381: total_enrgy is not defined. Did you mean total_energy?",
      "  at standard input, line 1:",
      "    print total_enrgy",
      "          ^\n",
    ];
    assertEquals(runSession("print total_enrgy").errors, lines.join("\n"));
  });

  it("inside a procedure names the line written and the calls that led there", () => {
    const files = { job: "function real bad() {\n  return 1/(vertex_count - 4) }\nouter := { print bad() }" };
    const { errors } = runSession('read "job"\nouter', { files });
    assertMatch(
      errors,
      /at job, line 2:[^]*in bad, called at job, line 3\n {2}in outer, called at standard input, line 2/,
    );
  });

  it("abandons every command file, turns quiet off, and ends a redirection", () => {
    const files = { outer: 'read "inner"; print 1\nprint 2', inner: 'quiet\n{ print 3; abort } >>> "out"\nprint 4' };
    const { words, system } = runSession('read "outer"; print 5\nprint quiet', { files });
    assertEquals([words, system.textOf("out")?.trim()], ["0", "3"]);
  });

  it("ends endless recursion and a file that reads itself", () => {
    assertStringIncludes(runSession("again := { again }\nagain").errors, "Does a recursion never end?");
    assertStringIncludes(runSession('read "self"', { files: { self: 'read "self"' } }).errors, "nested over 100 deep");
  });

  it("exits with its number under -x", () => {
    assertEquals(runSession("abort\nprint 1", { options: { exitOnError: true } }).status, 3234 % 256);
  });
});

describe("input", () => {
  it("answers prompts from a command file", () => {
    assertEquals(printed('quiet; read "job"; print scale', { files: { job: "m\n1/4" } }), "0.25");
  });

  it("is echoed from a command file unless quietload is on", () => {
    const { output } = runSession('read "job"', { files: { job: "aa := {\n}" }, options: { quietLoad: false } });
    assertEquals(output, "Enter command: aa := {\nmore> }\n");
  });

  it("repeats history with !", () => {
    assertEquals(printed("print 1\naa := 2\n!pr\n!!+1"), "1 print 1 1 print 1+1 2");
  });

  it("ends inside an open brace", () => {
    assertStringIncludes(runSession("job := { g").errors, "unexpected end of input");
  });

  it("goes on after a load in the -f file, but not in a file that was read", () => {
    const files = { job: 'load "test.fe"\nprint 1' };
    assertEquals([printed("print 2", { files, commandFile: "job" }), printed('read "job"\nprint 2', { files })], [
      "1 2",
      "2",
    ]);
  });

  it("keeps the surface after a load that fails, and takes the next line for a name", () => {
    assertEquals(
      runSession('aa := 7\nload "bad.fe"\n\nprint aa + vertex_count', { files: { "bad.fe": "vertices\n1 (" } }).words,
      "11",
    );
  });
});

describe("quitting", () => {
  it("asks first, unless it has a status", () => {
    const [stayed, left] = [runSession("q\n\nprint 1\nq\nq\nprint 2"), runSession("bye 3\nprint 1")];
    assertEquals([stayed.words, stayed.status, left.status], ["1", 0, 3]);
  });

  it("exits at once from a file that was read, and takes the end of a -f file for an empty reply", () => {
    const files = { job: "q" };
    assertEquals(runSession('read "job"\nprint 1', { files }).status, 0);
    assertEquals(printed("print 1", { files, commandFile: "job" }), "1");
  });

  it("finishes a redirection that is still open", () => {
    assertEquals(runSession('{ printf "kept"; quit 0 } >>> "out"').system.textOf("out"), "kept");
  });
});

describe("warnings", () => {
  const warn = "set body volume 3";

  it("can be suppressed, and never say error", () => {
    assertMatch(runSession(warn).errors, /^WARNING 1491: (?!.*error)/i);
    assertEquals(printed(`suppress_warning 1491; ${warn}; print body[1].target`), "3");
  });

  it("stop at the next command under break_after_warning", () => {
    assertEquals(runSession(`quiet; break_after_warning\n${warn}; printf "late"\nprint 1`).words, "1");
  });
});

describe("the engine", () => {
  function started(host = new MemoryHost([], new MemorySystem({ "test.fe": TETRAHEDRON }))) {
    const engine = new ScriptEngine(host);
    engine.execute('load "test.fe"');
    return engine;
  }

  it("shares nothing with another", () => {
    const [first, second] = [started(), started()];
    first.execute("aa := 1; quiet; conj_grad; r");
    assertEquals(second.evaluateText('facet_count + conj_grad + is_defined("aa")'), 4);
  });

  it("throws from execute", () => {
    assertThrows(() => started().execute("print nothing"), LamellaError, "nothing is not defined");
  });

  it("polls for an interrupt in every kind of loop", () => {
    const loops = [
      "while 1 do {}",
      "{} 1e15",
      "for (;;) aa := sum(vertex, x)",
      "do foreach edge[1].vertex do {} while 1",
    ];
    const engine = started();
    engine.host.checkInterrupt = () => {
      throw new Interrupted();
    };
    for (const loop of loops) assertThrows(() => engine.execute(loop), Interrupted);
  });
});
