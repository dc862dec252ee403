/** Words that take a surface to a minimum with no recipe. */
import { sprintf } from "../../base/c_format.ts";
import { LamellaError } from "../../base/errors.ts";
import { areaAndEnergy } from "../../solve/descent/step_line.ts";
import { DEFAULT_MAX_STEPS, relax, type RelaxOptions, type RelaxReport } from "../../solve/relax/relax.ts";
import { relaxTo } from "../../solve/relax/relax_to.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, stateWords } from "../entries.ts";

/** The settings of `relax`, and what it last found. */
export class RelaxState {
  grooms = true;
  maxSteps = DEFAULT_MAX_STEPS;
  converged = 0;
  stable = 0;
  steps = 0;
  residual = 0;
  constraintError = 0;
  extrapolatedEnergy = 0;
  estimatedError = 0;
}

function optionsOf(engine: Engine): RelaxOptions {
  const { grooms, maxSteps } = engine.stateOf(RelaxState);
  const onStep = (step: number, residual: number): void => {
    const { surface } = engine;
    if (!surface.settings.quietGo) {
      engine.output.message(sprintf("%3d. %s  residual: %.3g\n", step, areaAndEnergy(surface), residual));
    }
  };
  return { groom: grooms, maxSteps, onStep };
}

function conclude(engine: Engine, { converged, stable, steps, residual, constraintError, problem }: RelaxReport): void {
  Object.assign(engine.stateOf(RelaxState), {
    converged: +converged,
    stable: +stable,
    steps,
    residual,
    constraintError,
  });
  engine.needsRecalculation = false;
  const figures = sprintf("Residual %.3g, constraint deviation %.3g.", residual, constraintError);
  engine.output.message(
    converged
      ? `Converged in ${steps} steps. ${figures} The surface is ${stable ? "stable" : "not stable"}.\n`
      : `Not converged after ${steps} steps: ${problem}. ${figures} The surface is the best that was reached.\n`,
  );
}

function positive(value: number, what: string): number {
  if (!(value > 0)) throw new LamellaError(`The ${what} must be greater than 0.`);
  return value;
}

function relaxToError(engine: Engine, error: number): void {
  const report = relaxTo(engine.solver, positive(error, "wanted accuracy"), optionsOf(engine));
  const { extrapolatedEnergy, estimatedError } = report;
  conclude(engine, report);
  Object.assign(engine.stateOf(RelaxState), { extrapolatedEnergy, estimatedError });
  if (estimatedError < Infinity) {
    engine.output.message(sprintf("Extrapolated energy: %.12g +- %.2g\n", extrapolatedEnergy, estimatedError));
  }
}

const state = stateWords(RelaxState);

function outcome(field: Parameters<typeof state.variable>[0], name: string, help: string): LanguageWord {
  return state.variable(field, { name, help, readOnly: true, added: true });
}

export const RELAX_WORDS: readonly LanguageWord[] = [
  command({
    name: "relax",
    added: true,
    help:
      "Takes the surface to a local minimum, grooming the mesh as needed. A number sets the residual to reach (1e-6).",
    takes: ["number?"],
    run(engine, tolerance): void {
      const options = {
        ...optionsOf(engine),
        tolerance: tolerance === undefined ? undefined : positive(tolerance, "tolerance"),
      };
      conclude(engine, relax(engine.solver, options));
    },
  }),
  command({
    name: "relax_to",
    added: true,
    help: "Relaxes and refines until the energy of the smooth surface is known to within the given amount.",
    takes: ["number"],
    run: relaxToError,
  }),
  state.toggle("grooms", {
    name: "relax_grooming",
    added: true,
    label: "Grooming in relax",
    help: "relax may swap, average and delete elements. Turn it off where vertices are points of a material.",
  }),
  state.variable("maxSteps", { name: "relax_max_steps", added: true, help: "relax gives up after this many steps." }),
  outcome("converged", "relax_converged", "1 if the last relax converged."),
  outcome("stable", "relax_stable", "1 if the last relax ended on a stable surface."),
  outcome("steps", "relax_steps", "The steps that the last relax took."),
  outcome("residual", "relax_residual", "The force that the last relax left, without units."),
  outcome(
    "constraintError",
    "relax_constraint_error",
    "The largest relative miss of a fixed volume or quantity after relax.",
  ),
  outcome("extrapolatedEnergy", "relax_energy", "The energy of the smooth surface, as relax_to extrapolated it."),
  outcome("estimatedError", "relax_energy_error", "A bound on the error of relax_energy."),
];
