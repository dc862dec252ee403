import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { VERSION } from "../../lib/base/version.ts";
import manifest from "../../package.json" with { type: "json" };

describe("the npm package", () => {
  it("has the program's version", () => assertEquals(manifest.version, VERSION));
});
