import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, open } from "../support.ts";
import RECORDED from "./dumps/recorded.json" with { type: "json" };

const FOLDER = new URL("./dumps/", import.meta.url);
const textOf = (name: string) => Deno.readTextFileSync(new URL(name, FOLDER));

describe("a dump of an earlier version", () => {
  it("has recorded values", () => {
    const dumps = Array.from(Deno.readDirSync(FOLDER), ({ name }) => name).filter((name) => name.endsWith(".dmp"));
    assertEquals(dumps.sort(), Object.keys(RECORDED).map((name) => `${name}.dmp`).sort());
  });

  for (const [name, values] of Object.entries(RECORDED)) {
    it(`opens whole: ${name}`, () => {
      using session = open(textOf(`${name}.dmp`), {}, { "phases.txt": textOf("phases.txt") });
      assertEquals(session.host.takeErrors().match(/.*(note|ERROR).*/g), null);
      // A job's steps may round differently in another version.
      const tolerance = name === "checkpoint" ? 1e-7 : 1e-12;
      for (const [probe, value] of Object.entries(values)) assertNear(session.value(probe), value, tolerance, probe);
    });
  }
});
