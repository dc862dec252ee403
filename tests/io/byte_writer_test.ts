import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { sprintf } from "../../lib/base/c_format.ts";
import { ByteWriter, EXACT } from "../../lib/io/dump/byte_writer.ts";

let collected = "";
const writer = new ByteWriter((bytes) => collected += new TextDecoder().decode(bytes));

function written(write: () => void) {
  collected = "";
  write();
  writer.flush();
  return collected;
}

const reals = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.integer({ min: 1 }), fc.integer({ min: -20, max: 18 })).map(([a, b, e]) => a / b * 10 ** e),
  fc.tuple(fc.integer(), fc.integer({ min: -22, max: 12 })).map(([digits, power]) => Number(`${digits}e${power}`)),
  fc.tuple(fc.integer({ min: -18, max: 16 }), fc.integer({ min: -9, max: 9 }))
    .map(([power, steps]) => Number(`1e${power}`) * (1 + steps * Number.EPSILON)),
  fc.integer().map((eighths) => eighths / 8),
);
const many = { numRuns: 20_000 };

describe("ByteWriter", () => {
  it("writes integers as %d does", () => {
    fc.assert(fc.property(fc.integer(), (n) => written(() => writer.integer(n, 3)) === sprintf("%3d", n)));
  });

  it("writes reals as %g does", () => {
    fc.assert(
      fc.property(reals, fc.constantFrom(6, 15), (value, precision) => {
        assertEquals(written(() => writer.real(value, 17, precision)), sprintf("%17.*g", precision, value));
      }),
      many,
    );
  });

  it("keeps every double exactly, in the digits of %.15g where those suffice", () => {
    fc.assert(
      fc.property(reals, (value) => {
        const text = written(() => writer.real(value, 0, EXACT));
        assertEquals(Number(text), value);
        const short = sprintf("%.15g", value);
        if (Number(short) === value && Math.abs(value) > 1e-300) assertEquals(text, short);
      }),
      many,
    );
  });

  it("loses nothing where its buffer fills", () => {
    const numbers = Array.from({ length: 30_000 }, (_, i) => i);
    assertEquals(
      written(() => numbers.forEach((n) => writer.integer(n, 6))),
      numbers.map((n) => sprintf("%6d", n)).join(""),
    );
  });
});
