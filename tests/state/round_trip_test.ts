import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { open } from "../support.ts";
import { attempt, CHANGES } from "./changes.ts";
import { MODELS, openModel, seededRuns } from "./models.ts";
import { differences, observe } from "./observe.ts";

/** As in Evolver, an ordinary dump starts a fresh run: it keeps the surface, and not how the last commands went. */
const HISTORY = new RegExp(
  [
    /^reading\.(\w+_count(?<!vertex_count|edge_count|facet_count|body_count)|(fix|un|pop_\w+)\w*_count|iteration_counter)/,
    /^reading\.(eigen|last_|relax_|estimated_change)|^array\.(eigenvalues|torus_periods|inverse_periods)/,
    /\.(v_force|v_velocity|raw_velocity|v_oldx|isParameter|force|velocity)\b|chosenOrders/,
    // These follow the order in which elements were linked.
    /^(vertex|edge)\.\d+\.(facet_parts|edge_parts|vertex_normal|dihedral|mean_curvature|sqcurve)|^facetedge/,
  ].map(({ source }) => source).join("|"),
);

/** Sums in another order, and the points of Bezier patches, which a dump converts. */
const isRounding = (one, other) => Math.abs(one - other) <= 1e-9 * Math.max(1, Math.abs(one));
const COMPUTED = /total_|\.(value|volume|volconst|pressure|length|area|edge_vector|facet_normal)\b|^(edge|facet).*__x/;

function lostByDump(model: string, changes: readonly string[]) {
  using first = openModel(model);
  for (const change of changes) attempt(first.evolver, change);
  if (attempt(first.evolver, "recalc")) return [];
  first.run('dump "state.dmp"');
  using second = open(first.system.textOf("state.dmp"));
  const { settings, isBezier } = first.evolver.surface;
  const [before, after] = [first, second].map(({ run, evolver }) => (run("renumber_all"), observe(evolver)));
  const isFree = (path: string) => before.get(path.replace(/target|pressure/, "volfixed")) === 0;
  return differences(
    before,
    after,
    (path, one, other) =>
      HISTORY.test(path) || ((isBezier || COMPUTED.test(path)) && isRounding(one, other)) ||
      (/\.original\./.test(path) && one === 0) ||
      (/^body.*\.(target|pressure)\./.test(path) && isFree(path) && other === 0) ||
      (path.endsWith("deturckWeight") && !settings.deturck) ||
      (path.endsWith("homothetyTarget") && !settings.homothety),
  ).slice(0, 5);
}

describe("a dump reloads to the same state", () => {
  for (const [kind, changes] of Object.entries(CHANGES)) {
    it(`after all the ${kind.toLowerCase()}`, () => {
      for (let share = 0; share < 3; share++) {
        assertEquals(lostByDump("drop", changes.filter((_, i) => i % 3 === share)), []);
      }
    });
  }

  for (const model of Object.keys(MODELS)) {
    it(`after random changes to the model ${model}`, () => {
      const change = fc.oneof(...Object.values(CHANGES).map((changes) => fc.constantFrom(...changes)));
      const changes = fc.array(change, { maxLength: 16, size: "max" });
      fc.assert(fc.property(changes, (each) => assertEquals(lostByDump(model, each), [])), seededRuns(1));
    });
  }
});

describe("a note in a dump", () => {
  function dumpAfter(commands: string) {
    using session = openModel("film");
    session.run(`${commands}; dump "state.dmp"`);
    return session.system.textOf("state.dmp");
  }

  it("is absent from an ordinary surface", () => {
    assertEquals(dumpAfter("g 2; U").includes("//lamella"), false);
  });

  it("is passed over with a warning if an edit has made it wrong", () => {
    const dump = dumpAfter("set vertex[2] triple_point; pair_theta := 0.25");
    using edited = open(dump.replace("\nedges  \n", "99 0 0 0\nedges\n").replace("0.25}", "0.25"));
    assertStringIncludes(
      edited.evolver.interpreter.evaluate({ kind: "name", name: "warning_messages" }),
      "passed over",
    );
    assertEquals(["vertex_count", "sum(vertex, triple_point)", "pair_theta"].map(edited.value), [19, 0, 0]);
  });
});
