import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { formatExact, sprintf } from "../../lib/base/c_format.ts";
import { LamellaError } from "../../lib/base/errors.ts";

describe("sprintf", () => {
  it("rounds from the exact binary value, with ties to even", () => {
    assertEquals(sprintf("%.2f %.0f %.0f %.1f %.1f", 2.675, 2.5, 3.5, 0.25, 0.35), "2.67 2 4 0.2 0.3");
    assertEquals(sprintf("%.1e %.2g %.1g %g", 1.25, 125, 9.5, 999999.5), "1.2e+00 1.2e+02 1e+01 1e+06");
  });

  it("chooses between fixed and scientific %g as C does", () => {
    assertEquals(sprintf("%g %g %g %g %g", 1e-4, 1e-5, 100000, 1e6, 1 / 3), "0.0001 1e-05 100000 1e+06 0.333333");
    assertEquals(sprintf("%#g %#.15g %G", 0.20423, 6, 1e-10), "0.204230 6.00000000000000 1E-10");
  });

  it("obeys flags, widths and precisions", () => {
    assertEquals(sprintf("%5d|%-5d|%05d|%+d|% d|%.3d", 42, 42, -42, 42, 42, 7), "   42|42   |-0042|+42| 42|007");
    assertEquals(sprintf("%*.*f|%-6.2s|%c|100%%", 7, 2, Math.PI, "film", 65), "   3.14|fi    |A|100%");
    assertEquals(sprintf("%x %#X %o %u %ld", 255, 255, 8, -1, -2.9), "ff 0XFF 10 4294967295 -2");
  });

  it("prints every digit of large and long numbers", () => {
    assertEquals(sprintf("%.0f", 1e23), "99999999999999991611392");
    assertEquals(sprintf("%.110f", 0.5), `0.5${"0".repeat(109)}`);
  });

  it("prints negative zero, infinities and NaN", () => {
    assertEquals(sprintf("%g %f %05f %g %d", -0, -1e-9, Infinity, NaN, -0.5), "-0 -0.000000   inf nan 0");
  });

  it("refuses missing arguments and those of the wrong type", () => {
    assertThrows(() => sprintf("%d %d", 1), LamellaError, "no argument left");
    assertThrows(() => sprintf("%s", 1), LamellaError, "is a number");
    assertThrows(() => sprintf("%g", "one"), LamellaError, "is a string");
  });
});

describe("formatExact", () => {
  it("reads back as the same double", () => {
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => Object.is(+formatExact(x), x)));
  });

  it("is %.15g where that is enough", () => {
    for (const value of [0.1, 1e-12, -2.5e20, 1e15, 123456789012345, 0.0001, 0]) {
      assertEquals(formatExact(value), sprintf("%.15g", value));
    }
  });
});
