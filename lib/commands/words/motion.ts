/** Words that move the surface. */
import { sprintf } from "../../base/c_format.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";

function iterate(engine: Engine, count = 1): void {
  if (engine.needsRecalculation) engine.recalculate();
  engine.solver.iterate(Math.floor(count));
}

function move({ solver, surface, output }: Engine, scale: number): void {
  solver.moveAlongVelocity(scale);
  const measure = surface.mesh.representation === "string" ? "length" : "area";
  const format = "1. %s: %#17.15g energy: %#17.15g  stepsize: %g\n";
  output.message(sprintf(format, measure, surface.totalArea, surface.totalEnergy, scale));
}

export const MOTION_WORDS: readonly LanguageWord[] = [
  command({
    name: "g",
    synonyms: ["go"],
    help: "Takes one step of gradient descent, or as many as the number after it, and prints the energy after each.",
    takes: ["number?"],
    run: iterate,
  }),
  command({
    name: "move",
    help: "Moves along the direction of the last gradient or Newton step, by the given multiple of it.",
    takes: ["number"],
    run: move,
  }),
];
