import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { LineReader } from "../../lib/base/line_reader.ts";
import { DatafileReader } from "../../lib/syntax/datafile_reader.ts";
import { Item } from "../../lib/syntax/element_line.ts";
import { printExpression } from "../../lib/syntax/print_expression.ts";
import { vocabulary } from "./samples.ts";

function readerOf(text: string, files: Record<string, string> = {}) {
  const values: string[] = [];
  const reader = new DatafileReader("main.fe", LineReader.fromText(text), {
    vocabulary,
    include: (file) => ({ file, reader: LineReader.fromText(files[file]) }),
    evaluate: (expression) => values.push(printExpression(expression)) - 1,
  });
  return { reader, values };
}

function firstElement(line: string) {
  const { reader, values } = readerOf(`vertices\n${line}`);
  reader.nextDeclaration();
  reader.nextSection();
  const { count, kinds, numbers, words } = reader.nextElement()!;
  const item = (i: number) =>
    kinds[i] === Item.Number ? values[numbers[i]] : kinds[i] === Item.Label ? words[i] : "..{}+-*"[kinds[i]];
  return Array.from({ length: count }, (_, i) => item(i));
}

function errorOf(text: string, files?: Record<string, string>) {
  return assertThrows(() => {
    const { reader } = readerOf(text, files);
    while (reader.nextDeclaration());
  }, LamellaError);
}

describe("the datafile reader", () => {
  it("starts a new value at a minus with space only before it", () => {
    assertEquals(firstElement("7 -1 5 - 2 3-aa -aa"), ["7", "-1", "5 - 2", "3 - aa", "-aa"]);
  });

  it("keeps labels apart from the values after them", () => {
    assertEquals(firstElement("1 2 + * flow- mass .5"), ["1", "2", "+", "*", "flow", "-", "mass", "0.5"]);
  });

  it("lets attributes run on to the next line", () => {
    assertEquals(firstElement("1 0\n  FIXED\n2 0"), ["1", "0", "fixed"]);
  });

  it("ends a setting's values at the next keyword", () => {
    const { reader } = readerOf("periods 1 0\n0 aa\nscale 0.5 fixed");
    const declarations = [reader.nextDeclaration(), reader.nextDeclaration()];
    const texts = declarations.map((each) => each?.kind === "setting" && each.values.map(printExpression).join(" "));
    assertEquals(texts, ["1 0 0 aa", "0.5 fixed"]);
  });

  it("expands macros inside macros, by case", () => {
    const { reader } = readerOf("#define A 2 // two\n#define B (A + \\\n a)\nparameter pp = B*A");
    const declaration = reader.nextDeclaration();
    assertEquals(declaration?.kind === "parameter" && printExpression(declaration.value!), "(2 + a)*2");
  });

  it("refuses a macro that uses itself", () => {
    assertEquals(errorOf("#define A A + 1\nparameter pp = A").message, "The macro A is defined in terms of itself.");
  });

  it("places an error in a macro at the definition, by way of the use", () => {
    const { place } = errorOf("#define BAD (1 +* 2)\n\nparameter pp = BAD");
    assertEquals([place?.line, place?.column, place?.via?.place.line, place?.via?.place.column], [1, 17, 3, 16]);
  });

  it("places an error in an included file there, by way of the include", () => {
    const { place } = errorOf('torus\n#include "part"', { part: "\nparameter pp = (1 2)" });
    assertEquals([place?.file, place?.line, place?.via?.place.file, place?.via?.place.line], ["part", 2, "main.fe", 2]);
  });

  it("refuses a file that includes itself", () => {
    assertEquals(errorOf('#include "a"', { a: '#include "a"' }).message, "Includes are nested more than 10 deep.");
  });

  it("hands on what follows read, from the same line", () => {
    const { reader } = readerOf("read g 5\nr");
    reader.nextDeclaration();
    assertEquals(reader.nextSection(), "read");
    assertEquals([reader.rest().nextLine("")?.column, reader.rest().nextLine("")?.lineText], [6, "r"]);
  });
});
