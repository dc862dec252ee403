import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, open, sample } from "../support.ts";

const GRAINS = "unset body target; r; r; area_normalization on; m 1e-4;";

describe("steps that change the mesh", () => {
  it("report the energy of the move, as Evolver does, until the next recalculation", () => {
    using popping = open(sample("foam_2d"));
    using plain = open(sample("foam_2d"));
    popping.run(`${GRAINS} autopop on; g`);
    plain.run(`${GRAINS} g`);
    assert(popping.value("edge_count") < plain.value("edge_count"));
    assertNear(popping.value("total_energy"), plain.value("total_energy"), 1e-13);
    popping.run("recalc");
    assertNear(popping.value("total_energy"), popping.value("sum(edge, length)"), 1e-13);
  });

  it("leave the volumes current, though nothing depends on them", () => {
    using engine = open(sample("foam_2d"));
    engine.run(`${GRAINS} autopop on; g 6`);
    const volume = engine.value("body[3].volume");
    engine.run("recalc");
    assertEquals(volume, engine.value("body[3].volume"));
  });
});
