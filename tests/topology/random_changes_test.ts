import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { assertNear, open, sample } from "../support.ts";
import { openChecked, prismCone } from "./surfaces.ts";

/** In each command, # stands for a condition that picks a few elements. */
const ANY_MODEL = [
  "refine edge where #",
  "delete edge where #",
  "delete facet where #",
  "reverse_orientation edge where #",
  "reverse_orientation facet where #",
  "vertex_average vertex where #",
  "pop vertex where #",
  "V",
  "rawv",
  "o",
  "t min(edge, length) * 1.3 + 1e-9",
  "l max(edge, length) * 0.9",
  "renumber_all",
  "rebody",
  "if edge_count < 200 then r",
  "if torus and edge_count < 200 then y 2",
  "foreach vertex where # and not mid_edge do wrap_vertex(id, 1)",
  "star_finagling on",
];
const FILM = [
  "u",
  "O",
  "K 0.2",
  "w min(facet, area) * 1.3",
  "refine facet where #",
  "edgeswap edge where #",
  "pop_edge_to_tri edge where #",
  "pop_tri_to_edge facet",
  "pop_quad_to_quad facet where #",
];
const STRING = ["t1_edgeswap edge where #", "dissolve edge where # and id % 2", "n 2"];

/** Evolver too lets deletions and swaps make these, since that is how a neck pinches off. */
const DOUBLED = ["twin edges", "twin facets", "loop"];

const SURFACES = [
  ["a drop on a table", sample("mound"), "r", FILM],
  ["a film on two wires", sample("catenoid"), "r", FILM],
  ["a double bubble", sample("double_bubble"), "", FILM],
  ["a quadratic double bubble", sample("double_bubble"), "quadratic", FILM],
  ["a popped cone", prismCone(5, 0.6), "o", FILM],
  ["Kelvin's foam", sample("kelvin"), "y 1", FILM],
  ["the Weaire-Phelan foam", sample("weaire_phelan"), "", FILM],
  ["a flat foam", sample("foam_2d"), "", STRING],
  ["a quadratic flat foam", sample("foam_2d"), "r; quadratic", STRING],
] as const;

const SEED = Number(Deno.env.get("SEED") ?? 1);
const RUNS = Number(Deno.env.get("RUNS") ?? 4);

function assertDumpReloads({ run, system, value, counts }) {
  run('recalc; dump "state.dmp"');
  using copy = open(system.textOf("state.dmp"));
  assertEquals(["vertex_count", "edge_count", "facet_count"].map(copy.value), counts());
  for (const total of ["total_energy", "sum(body, volume^2)"]) assertNear(copy.value(total), value(total), 1e-9, total);
}

describe("random sequences of mesh operations", () => {
  for (const [name, text, setup, own] of SURFACES) {
    it(`keep ${name} sound, closed and fit to dump`, () => {
      const command = fc.tuple(fc.constantFrom(...ANY_MODEL, ...own), fc.nat(22))
        .map(([template, residue]) => template.replace("#", `id % 23 == ${residue}`));
      const holds = fc.property(fc.array(command, { minLength: 12, maxLength: 12 }), (commands) => {
        using session = openChecked(text, DOUBLED);
        for (const each of [setup, ...commands]) session.change(each);
        assertDumpReloads(session);
      });
      fc.assert(holds, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    });
  }
});
