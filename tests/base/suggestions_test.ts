import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { didYouMean } from "../../lib/base/suggestions.ts";

describe("didYouMean", () => {
  it("offers the nearest candidate, counting a swap as one edit", () => {
    assertEquals(didYouMean("totl_enrgy", ["total_area", "total_energy"]), " Did you mean total_energy?");
    assertEquals(didYouMean("Lsit", ["last", "list"]), " Did you mean list?");
  });

  it("offers nothing that is far off, nor anything for a very short name", () => {
    assertEquals(didYouMean("bubble", ["body", "boundary"]), "");
    assertEquals(didYouMean("gg", ["g"]), "");
  });
});
