import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { WORD_TABLES } from "../../lib/commands/word_tables.ts";
import { headingsOf, standingOf } from "../../scripts/check_keywords.ts";
import { printed, runSession } from "./piped_session.ts";

const words = WORD_TABLES.flat();

describe("the word tables", () => {
  it("declare each name once for each kind of entry, with a help text", () => {
    const keys = words.filter(({ kind }) => kind !== "keyword")
      .flatMap((word) => [word.name, ...word.synonyms ?? []].map((name) => `${word.kind} ${name}`));
    assertEquals(keys.filter((key, i) => keys.indexOf(key) !== i), []);
    assertEquals(words.filter(({ help }) => help === "").map(({ name }) => name), []);
  });

  it("have variables and toggles that can all be read", () => {
    const names = words.filter(({ kind }) => kind === "variable" || kind === "toggle").map(({ name }) => name);
    assertEquals(runSession(names.map((name) => `print ${name}`).join("\n")).errors, "");
  });

  it("are sorted by the keyword check into built, documented and missing", () => {
    const headings = headingsOf("<--- Sqrt --->\n<-- two words -->\n<-- alice -->\n<-- bob -->");
    assertEquals(headings.map((word) => standingOf(word, "`alice`")), [
      "built",
      "documented",
      "missing",
    ]);
  });
});

describe("the page of differences", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/compatibility.md", import.meta.url));
  const listedUnder = (heading: string) => {
    const section = page.split("\n## ").find((part) => part.startsWith(heading))!;
    return Array.from(section.matchAll(/`(\w+)`/g), ([, word]) => word);
  };

  it("lists as not existing only words that give an error", () => {
    const absent = listedUnder("Words that do not exist");
    assertEquals(absent.filter((word) => standingOf(word, "") === "built" && word !== "z"), []);
    assertEquals(absent.filter((word) => !runSession(word).errors.startsWith("ERROR")), []);
  });

  it("lists as without effect exactly the words whose help says so", () => {
    const inert = words.filter(({ help }) => help.endsWith("which changes nothing.")).map(({ name }) => name);
    assertEquals(listedUnder("Words without effect").sort(), inert.sort());
  });
});

describe("toggles and letters", () => {
  it("print Evolver's messages", () => {
    const lines = [
      "Conjugate gradient now ON. (was off)",
      "hessian_normal OFF. (was on)",
      "Linear interpolation metric with Hessian ON.(was OFF)",
      "augmented Hessian ON. (was unset)",
      "Gravity is now ON with gravitational constant 2. (was off)",
      "Scale fixed at 0.2.\n",
    ];
    assertEquals(
      runSession("U; hessian_normal off; linear_metric; augmented_hessian; G 2; m 0.2").output,
      lines.join("\n"),
    );
  });

  it("recalculate at once when they change the energy", () => {
    const text =
      "quiet; set body density 2\nprint total_energy - total_area; gravity off; print total_energy - total_area";
    assertEquals(printed(text), "8 0");
  });

  it("take replies, and keep the old value for an empty one", () => {
    assertEquals(
      printed("quiet\nb\n2*3\nk\n\nW\n5\nprint body[1].target; print gap_constant; print homothety"),
      "6 1 1",
    );
  });

  it("change a variable by its row under A", () => {
    assertEquals(
      runSession("A\n1 7\n\nprint width", { top: "parameter width = 2" }).words,
      "Variables: 1. width 2.00000000000000 7",
    );
  });

  it("refuse a value under A that is not finite", () => {
    const { errors, words } = runSession("A\n1 exp(1000)\nprint width", { top: "parameter width = 2" });
    assertStringIncludes(errors, "finite");
    assertEquals(words.split(" ").at(-1), "2");
  });

  it("choose one of three ways to draw a torus", () => {
    assertEquals(printed("clipped; connected; print raw_cells; print clipped; print connected"), "0 0 1");
  });
});
