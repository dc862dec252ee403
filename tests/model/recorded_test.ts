import { describe, it } from "@std/testing/bdd";
import { assertNear, open } from "../support.ts";
import recorded from "./recorded.json" with { type: "json" };
import { CASES, PROBES } from "./reference_cases.ts";

describe("the models give Evolver's numbers for", () => {
  for (const [name, [datafile, commands]] of Object.entries(CASES)) {
    it(name, () => {
      using engine = open(datafile);
      engine.run(commands);
      PROBES.forEach((probe, i) => assertNear(engine.value(probe), recorded[name][i], 1e-8, probe));
    });
  }
});
