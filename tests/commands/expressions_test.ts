import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { printed, runSession } from "./piped_session.ts";

function valuesOf(...expressions: string[]) {
  return printed(expressions.map((expression) => `print ${expression}`).join("\n"));
}

describe("expressions", () => {
  it("group powers to the left and comparisons to the right", () => {
    assertEquals(
      valuesOf("2^3^2", "-3^2", "2^-1^2", "3 > 2 > 1", "not 2 == 3", "0 ? 1 : 0 ? 2 : 3"),
      "64 -9 0.5 1 1 3",
    );
  });

  it("round the three divisions as Evolver does", () => {
    assertEquals(valuesOf("(-17) % 5", "7.9 imod 2.9", "(-9.9) idiv 2.9", "(-1) idiv 2"), "3 1 -4 0");
  });

  it("read every form of number", () => {
    assertEquals(valuesOf("0x1F", "101b", ".5e1", "2.5D3", "lightred", "clear"), "31 5 5 2.5 12 -1");
  });

  it("stop logical operators early", () => {
    assertEquals(valuesOf("0 and eprint 7", "1 or eprint 8", "1 and eprint 9"), "0 1 9 1");
  });

  it("refuse arguments outside a function's domain, and leave the target alone", () => {
    for (const bad of ["1/zero", "sqrt(zero - 1)", "log(zero)", "(zero - 2)^0.5", "1 idiv zero", "zero^-1"]) {
      const { words, errors } = runSession(`zero := 0; kept := 5\nkept := ${bad}\nprint kept`);
      assertEquals([words, errors.startsWith("ERROR")], ["5", true], bad);
    }
  });

  it("keep a user's text out of the generated code", () => {
    assertEquals(
      printed('ss := "\\"); throw `${1}` //"; constructor := 2; __proto__ := 3; print constructor*__proto__; print ss'),
      '6 "); throw `${1}` //',
    );
  });
});

describe("printf", () => {
  it("takes C's formats", () => {
    assertEquals(
      runSession('printf "[%5.2f][%-4d][%s]%%\\n", pi, 7.9, sprintf "%03d", 5').output,
      "[ 3.14][7   ][005]%\n",
    );
  });

  it("prints a format with no values as it stands", () => {
    assertEquals(printed('printf "%%!PS\\n"'), "%%!PS");
  });

  it("refuses the wrong number of values, and a number for a string", () => {
    assertStringIncludes(runSession('printf "%d %d", 1').errors, "places for 2 values, but it is given 1");
    assertStringIncludes(runSession('printf "%s", 1').errors, "Value 1 is a number");
  });

  it("writes binary numbers in the chosen byte order", () => {
    const { system } = runSession(
      'binary_printf "%c%d", 65, 0x4243 >>> "f"; big_endian; binary_printf "%ld", 0x44454647 >> "f"',
    );
    assertEquals(system.textOf("f"), "ACBDEFG");
  });
});

describe("arrays", () => {
  const setup = "define grid real[2][2]; define vec real[2]; grid := {{1, 2}, {3}}; vec := {5, 6}\n";

  it("print in Evolver's layout", () => {
    assertEquals(runSession(`${setup}print grid; print grid[1]`).output, "{{ 1, 2},\n { 3, 0}}\n{ 1, 2}\n");
  });

  it("multiply as matrices, and combine entry by entry in assignments", () => {
    assertEquals(
      printed(`${setup}print grid*vec; print vec*vec; vec *= {2, 3}; vec := vec - 2*grid[1]; print vec`),
      "{17,15} 61 { 8,14}",
    );
  });

  it("have inverses and determinants", () => {
    assertEquals(
      printed(`${setup}print matrix_determinant(grid); print matrix_inverse(grid, grid); print grid[2][1]`),
      "-6 1 0.5",
    );
  });

  it("keep their entries when resized, and round integers down", () => {
    assertEquals(
      printed("define ii integer[2]; ii := {-2.5, 2.5}; define ii integer[3]; print ii; print sizeof(ii)"),
      "{-3,2,0} 3",
    );
  });

  it("refuse an index out of range, a constant one below 1 before anything runs", () => {
    assertEquals(runSession(`${setup}print 1; print vec[3]\nprint 2; print vec[0]`).words, "1");
  });

  it("can be local to a recursive function", () => {
    const sum =
      "function real total(real nn) { local aa; define aa real[nn]; aa[nn] := nn; if nn > 1 then aa[1] := total(nn - 1); return aa[1] + (nn > 1)*aa[nn] }";
    assertEquals(printed(`${sum}\nprint total(4)`), "10");
  });
});
