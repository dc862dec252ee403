import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { WORD_TABLES } from "../../lib/commands/word_tables.ts";
import { REFERENCE_FOLDER, referenceFiles } from "../../scripts/write_reference.ts";

describe("the reference pages", () => {
  const files = referenceFiles();

  it("are current", () => {
    const stale = [...files].filter(([name, text]) => Deno.readTextFileSync(new URL(name, REFERENCE_FOLDER)) !== text);
    assertEquals(stale.map(([name]) => name), [], 'Run "deno task reference".');
  });

  it("have every word", () => {
    const text = [...files.values()].join("");
    for (const { name } of WORD_TABLES.flat()) assert(text.includes(`\`${name}\``), `${name} is missing`);
  });
});
