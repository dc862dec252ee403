/** Words that report on the surface. */
import { countReport, quantityReport, statusReport, volumeReport } from "../../io/reports/tables.ts";
import type { Engine, LanguageWord, WordEntry } from "../engine.ts";
import { command } from "../entries.ts";
import { measureQuantities, requireValues } from "../runtime/quantity_values.ts";
import { Switches } from "../runtime/switches.ts";

function report(entry: WordEntry, text: (engine: Engine) => string): LanguageWord {
  return command({ ...entry, repeats: true, run: (engine) => engine.output.message(text(engine)) });
}

/** The values of bodies and quantities are brought up to date first. */
function evaluated(text: typeof volumeReport): (engine: Engine) => string {
  return (engine) => {
    measureQuantities(engine);
    requireValues(engine, [...engine.surface.instances.values()]);
    const showsAll = engine.surface.settings.everythingQuantities && engine.stateOf(Switches).showAllQuantities;
    return text(engine.surface, showsAll ? engine.solver.convertedQuantities.all() : []);
  };
}

export const REPORT_WORDS: readonly LanguageWord[] = [
  report(
    { name: "v", synonyms: ["show_vol"], help: "Prints the target, value and pressure of each body and quantity." },
    evaluated(volumeReport),
  ),
  report(
    { name: "Q", help: "Prints each quantity and method instance, with its modulus." },
    evaluated(quantityReport),
  ),
  report(
    { name: "c", synonyms: ["counts"], help: "Prints the numbers of elements, and the memory that they take." },
    ({ surface }) => countReport(surface.mesh),
  ),
  report({ name: "i", help: "Prints the energy, the area, and the settings that are in force." }, statusReport),
];
