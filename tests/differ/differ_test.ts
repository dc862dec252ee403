import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { fromFileUrl } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { firstDifference } from "../../scripts/differ/compare.ts";
import { judge, REFERENCE, shrink, WITNESS } from "../../scripts/differ/judge.ts";
import { scriptOf } from "../../scripts/differ/script.ts";
import { subjectOf } from "../../scripts/differ/subject.ts";
import { WatchedJudge } from "../../scripts/differ/watched_judge.ts";
import { hasProgram } from "../support.ts";

const pathOf = (name: string) => fromFileUrl(new URL(`../../fe/${name}.fe`, import.meta.url));
const subjects = () => ["cube", "mound", "foam_2d"].map((name) => subjectOf(pathOf(name))!);

describe("the comparison of outputs", () => {
  it("allows for rounding and for the columns that it shifts, and for nothing else", () => {
    assertEquals(firstDifference("area:  0.5\n\n", "area: 0.50000000001\n", 1e-9), undefined);
    assertEquals(firstDifference("area: 0.5", "area: 0.6", 1e-9), ["area: 0.5", "area: 0.6"]);
    assertEquals(firstDifference("area: 0.5", "area:  0.5", 1e-9), ["area: 0.5", "area:  0.5"]);
    assertEquals(firstDifference("1\n2", "1", 1e-9), ["2", "(nothing)"]);
  });
});

describe("a seed", () => {
  it("always gives the same script, and another seed another", () => {
    const all = subjects();
    assertEquals(scriptOf(5, all), scriptOf(5, all));
    assertNotEquals(scriptOf(5, all).script, scriptOf(6, all).script);
  });
});

describe("random scripts", { skip: !["timeout", REFERENCE, WITNESS].every(hasProgram) }, () => {
  it("print the same in Lamella and in Evolver", () => {
    const all = subjects();
    const findings = Array.from({ length: 25 }, (_, seed) => scriptOf(seed, all))
      .map(({ subject, script }) => judge(subject.path, script));
    assertEquals(findings.filter(({ verdict }) => verdict === "disagreement" || verdict === "fault"), []);
    assert(findings.filter(({ verdict }) => verdict === "agreement").length >= 15);
  });

  it("are shrunk to the statements that matter", () => {
    const script = ["r", "drawn := random", "g", "print 1", "print drawn", "u"];
    const { verdict, script: shortest } = shrink(pathOf("cube"), judge(pathOf("cube"), script));
    assertEquals([verdict, shortest], ["disagreement", ["drawn := random", "print drawn"]]);
  });

  it("are given up when their time is over", async () => {
    using watched = new WatchedJudge(0);
    assertEquals((await watched.judge(pathOf("cube"), ["g"])).lines, ["(unknown)", "out of time"]);
  });

  it("are not held against Lamella when Evolver crashes", () => {
    assertEquals(judge(pathOf("cube"), ["approx_curv on", "area_normalization on", "g 2"]).verdict, "Evolver crashes");
  });
});
