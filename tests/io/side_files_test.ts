import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { readColorMap } from "../../lib/commands/words/pictures/current_scene.ts";
import { readWulffShape } from "../../lib/io/load/side_files.ts";
import { packColor } from "../../lib/io/pictures/colors.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";
import { open, sample } from "../support.ts";

describe("a Wulff file", () => {
  const vectorsOf = (text: string) => readWulffShape(new MemorySystem({ w: text }), "w", 3).vectors;

  it("may part its numbers with commas, but is refused if it has decimal commas", () => {
    assertEquals(vectorsOf("1,0,0.5\n2, 0, 1\n"), [[1, 0, 0.5], [2, 0, 1]]);
    assertThrows(() => vectorsOf("1 0 0\n0,5 1 0\n"), LamellaError, "decimals with a point");
  });
});

describe("a colour map", () => {
  it("is read from a file on disk", () => {
    using session = open(sample("cube"));
    const path = Deno.makeTempFileSync();
    try {
      Deno.writeTextFileSync(path, "1 0 0\n");
      assertEquals(readColorMap(session.evolver, path), [packColor(1, 0, 0, 1)]);
    } finally {
      Deno.removeSync(path);
    }
  });
});
