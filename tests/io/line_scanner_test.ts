import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { LineReader } from "../../lib/base/line_reader.ts";
import { streamOfBytes } from "../../lib/base/text_decoding.ts";
import { LineScanner } from "../../lib/io/load/elements/line_scanner.ts";
import { ScannedWords } from "../../lib/io/load/elements/scanned_words.ts";
import { DatafileReader } from "../../lib/syntax/datafile_reader.ts";
import { type ElementLine, Item } from "../../lib/syntax/element_line.ts";
import type { Expression } from "../../lib/syntax/expression_tree.ts";

const isLabel = (name: string) => ["fixed", "original", "flow", "color"].includes(name);

function itemsOf({ count, kinds, numbers, words }: ElementLine) {
  return Array.from({ length: count }, (_, i) => [kinds[i], kinds[i] === Item.Label ? words[i] : numbers[i]]);
}

/** Anything but a signed literal gives NaN, which the scanner never does. */
function literal(expression: Expression): number {
  if (expression.kind === "unary") return -literal(expression.operand);
  return expression.kind === "number" ? expression.value : NaN;
}

function parsed(text: string) {
  const lines = LineReader.fromText(`edges\n${text}`);
  const reader = new DatafileReader("test.fe", lines, {
    vocabulary: (wordClass, name) => wordClass === "label" && isLabel(name),
    include: () => assert(false) as never,
    evaluate: literal,
  });
  reader.nextDeclaration();
  reader.nextSection();
  return { items: itemsOf(reader.nextElement()!), linesTaken: lines.lineNumber - 1 };
}

function scanned(text: string, bufferLength = 64) {
  const lines = new LineReader(streamOfBytes(new TextEncoder().encode(text)), bufferLength);
  const scanner = new LineScanner(new ScannedWords(isLabel, new Map()));
  return scanner.take(lines) ? { items: itemsOf(scanner.line), linesTaken: lines.lineNumber } : undefined;
}

const token = fc.oneof(
  fc.integer().map(String),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => (a / b).toPrecision(15)),
  fc.constantFrom("fixed", "ORIGINAL", "flow", "flow-", "color", "red", "pi", "+", "-", "*", "{", "}", "{1,-2}"),
  fc.constantFrom(".5", "2.", "-0", "1e3", "1D2", "0x1f", "10b", "+2", "1e", "width", "/", "^", "(", ".", "007"),
);
const gap = fc.oneof(
  { weight: 6, arbitrary: fc.constant(" ") },
  fc.constantFrom("", "\t", ",", ", ", ":", ";", "/* c */", " /*c*/ ", " \\\n ", "\\\n", "\n", " // c\n", "/*\n*/"),
);

describe("LineScanner", () => {
  it("agrees with the grammar on every line that it takes", () => {
    let taken = 0;
    fc.assert(
      fc.property(
        fc.array(fc.tuple(gap, token), { maxLength: 6 }),
        fc.integer({ min: 1, max: 40 }),
        (parts, length) => {
          const text = `7${parts.flat().join("")}\n`;
          const result = scanned(text, length);
          if (!result) return;
          taken++;
          assertEquals(result, parsed(text));
        },
      ),
      { numRuns: 6000 },
    );
    assert(taken > 1500, `only ${taken} lines were plain`);
  });

  it("takes every kind of line that a dump has", () => {
    for (
      const line of [
        "  1  -0.0173777064338952  1.0258765923412345 -3.2e-17 fixed \n",
        " 14       7    4     - + * color red flow- original 4\n",
        "  7   1 18 -17 /*area 0.25*/ original 1\n",
        "  1       1 2 3 \\\n           -4 5 flow { 1, 2,-3} \n",
      ]
    ) assertEquals(scanned(line), parsed(line));
  });

  it("leaves expressions and variables to the grammar", () => {
    for (const line of ["1 2 - 3", "1 2 +3", "1 2*3", "1 -2^2", "1 width", "1 1/2", "1 flow.value"]) {
      assertEquals(scanned(line), undefined, line);
    }
  });
});
