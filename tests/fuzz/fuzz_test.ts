import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Dice } from "../../scripts/dice.ts";
import { gatherCorpus } from "../../scripts/fuzz/corpus.ts";
import { TARGETS } from "../../scripts/fuzz/input.ts";
import { makeInput } from "../../scripts/fuzz/mutations.ts";
import { shrink } from "../../scripts/fuzz/shrink.ts";
import { runTrial } from "../../scripts/fuzz/trial.ts";

describe("the fuzzer", () => {
  it("finds nothing wrong in a short run over every parser", () => {
    const [corpus, dice] = [gatherCorpus(), new Dice(1)];
    const inputs = Array.from({ length: 50 }, () => makeInput(corpus, dice));
    assertEquals(new Set(inputs.map(({ target }) => target)).size, TARGETS.length);
    assertEquals(inputs.flatMap((input) => runTrial(input) ?? []), []);
  });

  it("notices a dump that does not load", () => {
    const commands = 'dump "again.dmp"; printf "nonsense\\n" >> "again.dmp"\nload "again.dmp"';
    const finding = runTrial({ target: "commands", file: "vertices\n1 0 0 0\n", commands });
    assert(finding?.signature.startsWith("A dump does not load"));
  });

  it("shrinks an input to what makes it fail", async () => {
    const input = { target: "commands", file: "a\nb c\nd\n", commands: "e\nf g h\n" } as const;
    const smallest = await shrink(input, ({ file, commands }) => Promise.resolve(/b.*g/s.test(file + commands)), 60);
    assertEquals([smallest.file, smallest.commands], ["b ", "g "]);
  });
});
