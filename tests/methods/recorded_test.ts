import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, open } from "../support.ts";
import { CASES, PROBES } from "./method_cases.ts";
import recorded from "./recorded.json" with { type: "json" };

describe("the value is Evolver's for", () => {
  for (const [name, [datafile, commands]] of Object.entries(CASES)) {
    it(name, () => {
      assert(name in recorded, "Mark this row as unrecorded, or record again: see method_cases.ts.");
      using engine = open(datafile);
      engine.run(commands);
      PROBES.forEach((probe, i) => assertNear(engine.value(probe), recorded[name][i], 1e-9, probe));
    });
  }
});
