/** Words that move the surface. */
import { sprintf } from "../../base/c_format.ts";
import { areaAndEnergy } from "../../solve/descent/step_line.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";
import { Switches } from "../runtime/switches.ts";

const NO_VERTICES = 1051;

/** Without a count, the line of the step is numbered as the turn of the repetition round it. */
function iterate(engine: Engine, count?: number): void {
  if (engine.surface.mesh.vertices.count === 0) {
    return engine.reporter.warn(NO_VERTICES, "There are no vertices to move.");
  }
  if (engine.needsRecalculation) engine.recalculate();
  if (count === undefined) engine.solver.iterate(1, engine.stateOf(Switches).iterationCounter);
  else engine.solver.iterate(Math.floor(count));
}

function move({ solver, surface, output }: Engine, scale: number): void {
  solver.moveAlongVelocity(scale);
  output.message(`1. ${areaAndEnergy(surface)}  stepsize: ${sprintf("%g", scale)}\n`);
}

/** Aitken's extrapolation, which is exact if the error shrinks by the same factor at each refinement. */
function extrapolate({ surface, output }: Engine): void {
  const energies = [...surface.energiesBeforeRefining, surface.totalEnergy];
  energies.forEach((energy, level) => {
    const [earlier, latest] = [energies[level - 1] - energies[level - 2], energy - energies[level - 1]];
    const limit = energy - latest * latest / (latest - earlier);
    const estimate = Number.isFinite(limit) ? sprintf("extrapolation: %19.15f", limit) : "";
    output.message(sprintf("refinement: %d  energy: %19.15f  %s\n", level, energy, estimate));
  });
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
  command({
    name: "e",
    synonyms: ["extrapolate"],
    help: "Prints the energy at each level of refinement, and what the last three suggest for an infinitely fine mesh.",
    run: extrapolate,
  }),
];
