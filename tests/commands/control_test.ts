import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { printed, runSession } from "./piped_session.ts";

describe("control flow", () => {
  it("runs a for loop's step after continue, and a do loop's test after its body", () => {
    assertEquals(
      printed("for (ii := 1; ii < 4; ii++) { if ii == 2 then continue; print ii }; do print 9 while 0"),
      "1 3 9",
    );
  });

  it("counts loops, but not repetitions, in break", () => {
    assertEquals(
      printed("for (ii := 1; ii < 3; ii++) { foreach vertex do { { print id; break 2 } 5 }; print 0 }"),
      "1",
    );
  });

  it("counts a repetition down in iteration_counter", () => {
    assertEquals(printed("{ print iteration_counter } 3.7"), "3 2 1");
  });

  it("scopes locals to their braces", () => {
    assertEquals(printed("aa := 1; { local aa; aa := 2; { local aa; aa := 3 }; print aa }; print aa"), "2 1");
  });
});

describe("definitions", () => {
  it("reach callers that were compiled earlier", () => {
    assertEquals(printed("one := { print 1 }\ntwo := { one 2 }\none := print 5\ntwo"), "5 5");
  });

  it("allow mutual recursion through a prototype", () => {
    const text = `function real odd(real nn);
      function real even(real nn) { return nn == 0 or odd(nn - 1) }
      function real odd(real nn) { return nn != 0 and even(nn - 1) }
      print even(10); print odd(10)`;
    assertEquals(printed(text), "1 0");
  });

  it("recurse far deeper than JavaScript's stack, through commands, aggregates and valid_element", () => {
    const text = `function real down(real nn) { return nn == 0 ? 0 : 1 + sum(vertex where id == 1, down(nn - 1)) }
      function real top(real nn) { return nn > 0 ? top(nn - 1) : valid_element(vertex[down(2)].edge[1]) }
      turns := 0; dig := { turns += 1; if turns < 20000 then dig }
      print down(20000); print top(100); dig; print turns`;
    assertEquals(printed(text), "20000 1 20000");
  });

  it("end a redirection and an element loop when a deep call fails", () => {
    const text = `procedure dig(real nn) { if nn == 500 then print 1/0; foreach body do dig(nn + 1) >> "log" }
      dig(0)\nprint 7`;
    const { errors, words } = runSession(text);
    assertStringIncludes(errors, "Division by zero.");
    assertStringIncludes(errors, "in dig, called at");
    assertEquals(words, "7");
  });

  it("take a bare toggle for a command, and one in parentheses for its value", () => {
    assertEquals(printed("quiet; turn := conj_grad; was := (conj_grad); turn; print was; print conj_grad"), "0 1");
  });

  it("take a command on elements for a command", () => {
    assertEquals(printed("quiet; hold := set vertex fixed\nfirst := print vertex[1].fixed\nfirst; hold; first"), "0 1");
  });

  it("redefine a letter until it is restored", () => {
    assertEquals(
      printed("quiet; U :::= { print 7; 'U' }\nboth := { U }\nboth; print conj_grad\nU :::= ;\nboth; print conj_grad"),
      "7 1 0",
    );
  });

  it("survive a load only if permanent", () => {
    assertEquals(
      printed('kept ::= 2; tell ::= { print kept }; lost := 3\nload "test.fe"\ntell; print is_defined("lost")'),
      "2 0",
    );
  });

  it("are forgotten if they do not compile", () => {
    assertEquals(runSession('job := { print nothing }\nprint is_defined("job")').words, "0");
  });

  it("cannot take a keyword's name, but can take that of a word that Lamella adds", () => {
    assertStringIncludes(runSession("recalc := { print 1 }").errors, "already the name of a keyword");
    assertEquals(printed('print is_defined("x12"); print is_defined("x2")\nx12 := 4; print x12'), "0 1 4");
  });

  it("call a parameter's procedure after each assignment", () => {
    const top = "procedure tell();\nparameter lead = 1 on_assign_call tell\nprocedure tell() { print lead }";
    assertEquals(printed("lead := 4; lead += 1", { top }), "4 5");
  });

  it("come back from a dump with the settings", () => {
    const text =
      `quiet; conj_grad; scale_scale := 2; name := "a\\"b"; job := { print name }; show_expr edges where id < 3
      dump "out.fe"; load "out.fe"
      job; print conj_grad; print scale_scale; print sum(edge, show)`;
    assertStringIncludes(printed(text), 'a"b 1 2 2');
  });
});

describe("the debugger", () => {
  const files = { job: "procedure inner() {\n print 1;\n print 2;\n print 3 }\nouter := {\n inner() }" };

  it("pauses at a breakpoint, steps with n and goes on with q", () => {
    const text = 'read "job"; quiet\nbreakpoint inner 3\nouter\nwhereami\nn\nprint 0\nq\nunset breakpoints\nouter';
    assertEquals(printed(text, { files }), "1 inner:3 in job outer:6 in job command 2 0 3 1 2 3");
  });

  it("refuses a line with no statement", () => {
    assertStringIncludes(
      runSession('read "job"\nbreakpoint inner 9', { files }).errors,
      "No statement of inner starts on line 9",
    );
  });

  it("resumes a script after subcommand, whatever errors came between", () => {
    assertEquals(runSession("aa := 1; subcommand; print aa\nabort\naa := 2\nq").words, "2");
  });
});
