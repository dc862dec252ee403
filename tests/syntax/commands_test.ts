import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { printStatement } from "../../lib/syntax/print_statement.ts";
import { COMMANDS, firstCommand, parse } from "./samples.ts";

function printed(text: string) {
  return parse(text).statements.map((statement) => printStatement(statement)).join("; ");
}

describe("a command's lines", () => {
  it("go on inside brackets and after what cannot end a command", () => {
    for (const start of ["aa := 1 +", "{ g", "print (1", "aa :=", "if aa then", "list edge where", "print 1 \\"]) {
      assertStringIncludes(firstCommand(`${start}\nsecond)}`).text, "second");
    }
  });

  it("go on between a procedure's heading and its body", () => {
    assertEquals(parse("function real one()\n{ return 1 }").statements[0].kind, "procedure");
  });

  it("stop where Evolver's do", () => {
    for (const line of ["aa++", "aa +=", "print", "if aa", "grid[", "print 1 >>", "?", "g // a + "]) {
      assertEquals(firstCommand(`${line}\nsecond`).text.includes("second"), false, line);
    }
  });

  it("join a string that spans them, and leave comment marks inside it alone", () => {
    assertEquals(printed('print "a // b\nc /* d */"'), 'print "a // bc /* d */"');
  });

  it("report where an unclosed comment began", () => {
    const { place } = assertThrows(() => firstCommand("g /* 5\nmore"), LamellaError);
    assertEquals([place?.line, place?.column], [1, 3]);
  });
});

describe("a syntax error", () => {
  it("points at the first thing that makes no sense", () => {
    const { place, message } = assertThrows(() => parse("{ g 5; /* note */\n  aa := 2 +* 3 }"), LamellaError);
    assertEquals([place?.line, place?.column, place?.lineText], [2, 12, "  aa := 2 +* 3 }"]);
    assertStringIncludes(message, "'*'");
  });

  it("explains a semicolon before else", () => {
    assertThrows(() => parse("if aa then g; else r"), LamellaError, "before else");
  });
});

describe("the printer", () => {
  it("gives text that parses back to the same text", () => {
    for (const text of COMMANDS) assertEquals(printed(`{ ${printed(text)} }`), printed(`{ ${text} }`));
  });

  it("keeps only the parentheses that matter", () => {
    assertEquals(printed("print ((aa*2)+(aa-(1-aa))/(2^(-aa)))"), "print(aa*2 + (aa - (1 - aa))/2^(-aa))");
  });

  it("lays out a block as Evolver does", () => {
    const lines = ["{ g 5; ", "  if ( aa > 1 ) then ", "    print 1", "  else ", "    r; ", "  conj_grad ON", "}"];
    assertEquals(printed("{g 5;if aa>1 then print 1 else r;conj_grad on}"), lines.join("\n"));
  });

  it("shows a command on elements as the body of a definition", () => {
    assertEquals(parse("all := list facet").statements[0].kind, "command");
  });
});
