/** Words for Newton steps and for the Hessian's eigenvalues. */
import { sprintf } from "../../../base/c_format.ts";
import { LamellaError } from "../../../base/errors.ts";
import { DIRICHLET, SOBOLEV } from "../../../methods/area_hessians.ts";
import { applyMobility } from "../../../solve/descent/mobility.ts";
import { areaAndEnergy } from "../../../solve/descent/step_line.ts";
import type { NewtonOptions } from "../../../solve/newton/newton_session.ts";
import { lowestEigenpair } from "../../../solve/newton/spectrum.ts";
import type { Engine, LanguageWord } from "../../engine.ts";
import { command, setting, stateWords } from "../../entries.ts";
import { runHessianMenu } from "./hessian_menu.ts";
import { lanczos, NewtonResults, openSession, probe, ritz, SEEK_LIMIT, seekAndReport } from "./reports.ts";

/** An eigenvalue must be below this to mark a saddle. */
const SADDLE_THRESHOLD = -1e-8;
const POWER_ITERATIONS = 20;

function newtonStep(engine: Engine, options?: NewtonOptions): void {
  const session = openSession(engine, options);
  engine.stateOf(NewtonResults).count(session.solve());
  engine.stateOf(NewtonResults).lastScale = 1;
  session.move(1);
  engine.output.message(`  1. ${areaAndEnergy(engine.surface)}\n`);
}

function newtonSeek(engine: Engine, limit = SEEK_LIMIT, options?: NewtonOptions): void {
  const session = openSession(engine, options);
  engine.stateOf(NewtonResults).count(session.solve());
  seekAndReport(engine, session, limit);
}

function saddle(engine: Engine, limit = SEEK_LIMIT): void {
  const session = openSession(engine);
  const results = engine.stateOf(NewtonResults);
  results.count(session.model.factor().inertia);
  const lowest = lowestEigenpair(session.model);
  if (!lowest) throw new LamellaError("Nothing can move, so the Hessian has no eigenvalue.");
  results.lastEigenvalue = lowest.value;
  const isSaddle = lowest.value < SADDLE_THRESHOLD;
  engine.output.message(sprintf("Lowest eigenvalue %2.15g%s\n", lowest.value, isSaddle ? "" : ". Not a saddle point."));
  session.direction = lowest.vector;
  if (isSaddle) seekAndReport(engine, session, limit);
}

/** The power method on the mobility, whose largest eigenvalue bounds the stable scale. */
function stabilityTest({ solver, surface, output }: Engine): void {
  const { evaluator, direction } = solver.startMotion();
  evaluator.gradients.compute();
  const vectors = direction.velocity.map(() => surface.random.next() - 0.5);
  const length = (): number => Math.sqrt(vectors.reduce((sum, entry) => sum + entry * entry, 0));
  for (let round = 0; round < POWER_ITERATIONS; round++) {
    const before = length();
    vectors.forEach((entry, i) => vectors[i] = entry / before);
    applyMobility(evaluator, [{ vectors }]);
    output.message(sprintf("%3d. ratio %f \n", round, length()));
  }
}

const APPROXIMATE_STEPS = ([["dirichlet", DIRICHLET], ["sobolev", SOBOLEV]] as const).flatMap(([name, areaTerms]) => [
  command({
    name,
    help: `One Newton step in all directions with the Hessian of ${name}_area, which is safe far from the minimum.`,
    run: (engine) => newtonStep(engine, { freedom: "all", areaTerms }),
  }),
  command({
    name: `${name}_seek`,
    help: `Finds the direction of ${name}, and moves along it to the least energy.`,
    run: (engine) => newtonSeek(engine, SEEK_LIMIT, { freedom: "all", areaTerms }),
  }),
]);

const result = stateWords(NewtonResults);

function resultWord(field: Parameters<typeof result.variable>[0], names: string, help: string): LanguageWord {
  const [name, ...synonyms] = names.split(" ");
  return result.variable(field, { name, synonyms, help, readOnly: true });
}

export const NEWTON_WORDS: readonly LanguageWord[] = [
  command({
    name: "hessian",
    help:
      "Takes one step of Newton's method. It converges fast near an equilibrium, and can wreck a surface far from one.",
    repeats: true,
    run: (engine) => newtonStep(engine),
  }),
  command({
    name: "hessian_seek",
    help:
      "Finds the Newton direction, and moves along it to the least energy, by at most the given multiple of the step.",
    takes: ["number?"],
    run: (engine, limit) => newtonSeek(engine, limit),
  }),
  command({
    name: "saddle",
    help:
      "If the lowest eigenvalue is negative, moves along its eigenvector to the least energy, by at most the given step.",
    takes: ["number?"],
    run: saddle,
  }),
  command({
    name: "eigenprobe",
    help: "Counts the eigenvalues below, at and above a number. Given a limit on iterations too, it finds the nearest.",
    takes: ["number", "number?"],
    run: (engine, shift, limit) => probe(engine, openSession(engine), shift, limit),
  }),
  command({
    name: "ritz",
    help: "ritz(shift, n) finds the n eigenvalues nearest the shift, and leaves them in the array eigenvalues.",
    takes: ["number", "number"],
    run: (engine, shift, count) => ritz(engine, openSession(engine), shift, count),
  }),
  command({
    name: "lanczos",
    help: "Prints the 15 eigenvalues nearest a number, or as many as a second number says, nearest first.",
    takes: ["number", "number?"],
    run: (engine, shift, count) => lanczos(engine, openSession(engine), shift, count),
  }),
  command({ name: "hessian_menu", help: "Offers the parts of a Newton step one at a time.", run: runHessianMenu }),
  command({ name: "stability_test", help: "Estimates the largest eigenvalue of the mobility.", run: stabilityTest }),
  ...APPROXIMATE_STEPS,
  setting.toggle("forcePositiveDefinite", {
    name: "force_pos_def",
    label: "Force positive definite",
    help: "Newton steps add a multiple of the metric to a Hessian that is not positive definite.",
  }),
  resultWord("negative", "eigenneg eigen_neg", "Eigenvalues below the shift of the last factored Hessian."),
  resultWord("zero", "eigenzero eigen_zero", "Eigenvalues at the shift of the last factored Hessian."),
  resultWord("positive", "eigenpos eigen_pos", "Eigenvalues above the shift of the last factored Hessian."),
  resultWord("lastEigenvalue", "last_eigenvalue", "The eigenvalue that saddle, ritz or eigenprobe last found."),
  resultWord(
    "lastScale",
    "last_hessian_scale",
    "The multiple of the direction that the last Newton step or seek moved by.",
  ),
  {
    kind: "array",
    name: "eigenvalues",
    help: "The eigenvalues that ritz last found, in rising order.",
    rank: 1,
    sizes: (engine) => [engine.stateOf(NewtonResults).eigenvalues.length],
    get: (engine, _, offset) => engine.stateOf(NewtonResults).eigenvalues[offset],
  },
];
