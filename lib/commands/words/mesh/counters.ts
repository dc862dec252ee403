/** The tallies of mesh operations, in the order in which they are reported. */
import type { LanguageWord, VariableWord } from "../../engine.ts";
import { counter, variable } from "../../entries.ts";

function tally(name: string, report: string | undefined, what: string): VariableWord {
  return counter({ name, report, help: `How many ${what} by the last command that could do so.` });
}

function total(name: string, parts: readonly string[]): VariableWord {
  return variable({
    name,
    help: `The sum of ${parts.join(" and ")}.`,
    get: ({ counters }) => parts.reduce((sum, part) => sum + counters.get(part), 0),
  });
}

export const MESH_COUNTER_WORDS: readonly LanguageWord[] = [
  tally("equi_count", "Edges equiangulated", "edges were equiangulated"),
  tally("edge_delete_count", "Edges deleted", "edges were deleted"),
  tally("facet_delete_count", "Facets deleted", "facets were deleted"),
  tally("edge_refine_count", "Edges refined", "edges were refined"),
  tally("facet_refine_count", "Facets refined", "facets were refined"),
  tally("notch_count", undefined, "facets, or string edges, were notched"),
  tally("vertex_dissolve_count", "Vertices dissolved", "vertices were dissolved"),
  tally("edge_dissolve_count", "Edges dissolved", "edges were dissolved"),
  tally("facet_dissolve_count", "Facets dissolved", "facets were dissolved"),
  tally("body_dissolve_count", "Bodies dissolved", "bodies were dissolved"),
  tally("edge_reverse_count", "Edges reversed", "edges were reversed"),
  tally("facet_reverse_count", "Facets reversed", "facets were reversed"),
  tally("vertex_pop_count", "Vertices popped", "vertices were popped"),
  tally("edge_pop_count", "Edges popped", "vertices were split in popping edges"),
  tally("pop_tri_to_edge_count", "pop_tri_to_edge count", "triangles became edges"),
  tally("pop_edge_to_tri_count", "pop_edge_to_tri count", "edges became triangles"),
  tally("pop_quad_to_quad_count", "pop_quad_to_quad count", "quadrilaterals were turned"),
  tally("edgeswap_count", "Edges swapped", "edges were swapped"),
  tally("t1_edgeswap_count", "T1 swaps", "T1 swaps were made"),
  total("delete_count", ["edge_delete_count", "facet_delete_count"]),
  total("refine_count", ["edge_refine_count", "facet_refine_count"]),
  total("pop_count", ["vertex_pop_count", "edge_pop_count"]),
  total("dissolve_count", [
    "vertex_dissolve_count",
    "edge_dissolve_count",
    "facet_dissolve_count",
    "body_dissolve_count",
  ]),
];
