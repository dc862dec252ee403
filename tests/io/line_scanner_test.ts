import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { LamellaError } from "../../lib/base/errors.ts";
import { LineReader } from "../../lib/base/line_reader.ts";
import { streamOfBytes } from "../../lib/base/text_decoding.ts";
import { LineScanner } from "../../lib/io/load/elements/line_scanner.ts";
import { ScannedWords } from "../../lib/io/load/elements/scanned_words.ts";
import { DatafileReader } from "../../lib/syntax/datafile_reader.ts";
import { type ElementLine, Item } from "../../lib/syntax/element_line.ts";
import type { Expression } from "../../lib/syntax/expression_tree.ts";
import { seededRuns } from "../state/models.ts";
import { open } from "../support.ts";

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
  const reader = new DatafileReader("case.fe", lines, {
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

const DUMPED_LINES = [
  "  1  -0.0173777064338952  1.0258765923412345 -3.2e-17 fixed \n",
  " 14       7    4     - + * color red flow- original 4\n",
  "  7   1 18 -17 /*area 0.25*/ original 1\n",
  "  1       1 2 3 \\\n           -4 5 flow { 1, 2,-3} \n",
];

/** A text after a few insertions, replacements and deletions. */
function mutated(text: fc.Arbitrary<string>) {
  const piece = fc.oneof(token, gap, fc.constantFrom(..."0123456789.eE+-*/\\{}()\r\f\0#\"'_=é"));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 3 });
  return fc.tuple(text, edits).map(([start, each]) =>
    each.reduce(
      (now, [at, cut, added]) => now.slice(0, at % now.length) + added + now.slice(at % now.length + cut),
      start,
    )
  );
}

const TOP = "#define WIDE 2\nparameter width = 3\ntorus\ndefine vertex attribute grid real[2][2]\n" +
  "constraint deck formula z = 0\nquantity flow info_only method edge_length\n";
const LISTS = `vertices
1 0 0 0 constraint deck
2 0.5 -1e-1 0 fixed grid {{1,2},{-3,.5}}
3 0 WIDE 0.25 /* c */ original 9
edges
1 1 2 * * * flow- color red
2 2 3 + * *
  tension 2 // c
3 3 1 - * * flow
faces
1 1 2 \\
 3 color blue
bodies
1 -1 volume 0.1
`;

/** The dump of a datafile, or the line of its error. */
function outcomeOf(datafile: string) {
  try {
    return open(datafile).dump();
  } catch (error) {
    if (error instanceof LamellaError) return `${error.place?.line}: ${error.message}`;
    throw error;
  }
}

function withoutScanner<Result>(work: () => Result) {
  const { take } = LineScanner.prototype;
  LineScanner.prototype.take = () => false;
  try {
    return work();
  } finally {
    LineScanner.prototype.take = take;
  }
}

describe("LineScanner", () => {
  it("agrees with the grammar on every mutated line of a dump that it takes", () => {
    const holds = fc.property(
      mutated(fc.constantFrom(...DUMPED_LINES)),
      fc.integer({ min: 1, max: 80 }),
      (text, length) => {
        const result = scanned(`${text}\n`, length);
        if (result) assertEquals(result, parsed(`${text}\n`));
      },
    );
    fc.assert(holds, seededRuns(3000));
  });

  it("makes no difference to what a mutated datafile loads, or to its error", () => {
    const holds = fc.property(mutated(fc.constant(LISTS)), (lists) => {
      assertEquals(outcomeOf(TOP + lists), withoutScanner(() => outcomeOf(TOP + lists)));
    });
    fc.assert(holds, seededRuns(150));
  });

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
      seededRuns(3000),
    );
    assert(taken > 700, `only ${taken} lines were plain`);
  });

  it("takes every kind of line that a dump has", () => {
    for (const line of DUMPED_LINES) assertEquals(scanned(line), parsed(line));
  });

  it("leaves expressions and variables to the grammar", () => {
    for (const line of ["1 2 - 3", "1 2 +3", "1 2*3", "1 -2^2", "1 width", "1 1/2", "1 flow.value"]) {
      assertEquals(scanned(line), undefined, line);
    }
  });
});
