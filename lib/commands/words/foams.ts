/** Words for periodic foams. */
import { sprintf } from "../../base/c_format.ts";
import { type FoamStats, foamStats } from "../../solve/foam/statistics.ts";
import type { LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";

function describe({ cells, facesPerCell, areaMeasure, stress, violations }: FoamStats): string {
  const rows = stress.map((row) => `${row.map((entry) => sprintf(" %14.9f", entry)).join("")}\n`);
  return sprintf("Cells: %d\nFaces per cell: %.6g\nArea measure: %.9g\n", cells, facesPerCell, areaMeasure) +
    `Stress:\n${rows.join("")}` +
    `Violations of Plateau's rules: ${violations.edges} edges, ${violations.junctions} junctions\n`;
}

export const FOAM_WORDS: readonly LanguageWord[] = [
  command({
    name: "foam_stats",
    added: true,
    help:
      "Prints a periodic foam's cell count, faces per cell, area measure, stress and violations of Plateau's rules.",
    takes: [],
    run: (engine) => engine.output.write(describe(foamStats(engine.surface))),
  }),
];
