/** The settings of the built-in energies, with the letters that change them. */
import { sprintf } from "../../base/c_format.ts";
import { LamellaError } from "../../base/errors.ts";
import { MAX_INTEGRAL_ORDER } from "../../base/limits.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, setting, toggle, variable } from "../entries.ts";
import { change } from "../runtime/toggles.ts";

const NOT_A_TORUS = 2042;
const RECALCULATING_CURVATURE_TOGGLES = ["boundary_curvature", "kusner", "conf_edge"];

function setGravity(engine: Engine, on: boolean): void {
  engine.surface.settings.gravity = on;
  engine.needsRecalculation = true;
}

function setGravityConstant(engine: Engine, value: number): void {
  engine.surface.settings.gravityConstant = value;
  setGravity(engine, value !== 0);
}

function setPairTheta(engine: Engine, theta: number): void {
  if (!(theta >= 0 && theta <= 1)) throw new LamellaError(`pair_theta must be from 0 to 1, not ${theta}.`);
  engine.surface.settings.pairTheta = theta;
  engine.needsRecalculation = true;
}

function gravityLetter(engine: Engine, given: number | undefined): void {
  const { output, surface: { settings } } = engine;
  const wasOn = settings.gravity;
  const state = (on: boolean, format: string, constant: number): string =>
    `Gravity is now ${on ? sprintf(`ON with gravitational constant ${format}`, constant) : "OFF"}.`;
  if (given === undefined) output.message(`${state(wasOn, "%f", settings.gravityConstant)}\n`);
  else output.message(`${state(given !== 0, "%g", given)} (was ${wasOn ? "on" : "off"})\n`);
  const constant = given ?? engine.askNumber("Enter new constant (0 for OFF): ");
  if (constant === undefined) return;
  setGravityConstant(engine, constant);
  engine.recalculate();
}

function pressureLetter(engine: Engine, given: number | undefined): void {
  const { settings } = engine.surface;
  if (given === undefined) engine.output.message(sprintf("Pressure now %f\n", settings.ambientPressure));
  const pressure = given ?? engine.askNumber("Enter pressure (0 for rigid volumes): ");
  if (pressure === undefined) return;
  Object.assign(settings, { ambientPressure: pressure, idealGas: pressure > 0 });
  engine.recalculate();
}

function integralOrder(
  suffix: string,
  help: string,
  fields: readonly ("integralOrder1d" | "integralOrder2d")[],
): LanguageWord {
  return variable({
    name: `integral_order${suffix}`,
    synonyms: [`integration_order${suffix}`],
    help,
    transient: true,
    // Evolver reads the plain integral_order as a count of Gauss points on an edge.
    get: ({ surface: { settings } }) => fields.length === 1 ? settings[fields[0]] : settings.integralOrder1d / 2 + 1,
    set(engine, order): void {
      if (!(order >= 1 && order <= MAX_INTEGRAL_ORDER)) {
        throw new LamellaError(`An order of integration is from 1 to ${MAX_INTEGRAL_ORDER}, not ${order}.`);
      }
      const { settings } = engine.surface;
      for (const field of fields) settings[field] = settings.chosenOrders[field] = Math.floor(order);
      engine.needsRecalculation = true;
    },
  });
}

function curvatureToggle(
  field: Parameters<typeof setting.toggle>[0],
  name: string,
  label: string,
  help: string,
): LanguageWord {
  return setting.toggle(field, { name, label, help, recalculates: RECALCULATING_CURVATURE_TOGGLES.includes(name) });
}

/** Gravity, gaps, gas, diffusion, integration and the older curvature energies. */
export const ENERGY_SETTING_WORDS: readonly LanguageWord[] = [
  toggle({
    name: "gravity",
    label: "Gravity",
    help: "Bodies with a density have gravitational energy.",
    transient: true,
    get: ({ surface }) => surface.settings.gravity,
    set: setGravity,
  }),
  variable({
    name: "gravity_constant",
    help: "The acceleration of gravity.",
    transient: true,
    get: ({ surface }) => surface.settings.gravityConstant,
    set: setGravityConstant,
  }),
  variable({
    name: "G",
    help: "As a value, it is gravity_constant while gravity is on, and otherwise 0.",
    transient: true,
    get: ({ surface: { settings } }) => settings.gravity ? settings.gravityConstant : 0,
    set: setGravityConstant,
  }),
  command({
    name: "G",
    help: "G constant: sets gravity, or with 0 turns it off.",
    takes: ["number?"],
    run: gravityLetter,
  }),
  variable({
    name: "pair_theta",
    help:
      "Above 0, inverse-power knot energies treat as one any cluster that looks narrower than this angle. Try 0.25.",
    added: true,
    get: ({ surface }) => surface.settings.pairTheta,
    set: setPairTheta,
  }),
  setting.variable("gapConstant", {
    name: "gap_constant",
    synonyms: ["spring_constant"],
    help: "The factor on the energy of the gaps between edges and convex walls.",
    transient: true,
  }),
  command({
    name: "k",
    help: "k value: sets gap_constant.",
    takes: ["number?"],
    run(engine, given): void {
      const { settings } = engine.surface;
      const prompt = sprintf("Gap constant is %f.  Enter new: ", settings.gapConstant);
      settings.gapConstant = given ?? engine.askNumber(prompt) ?? settings.gapConstant;
      engine.recalculate();
    },
  }),
  setting.toggle("idealGas", {
    name: "ambient_pressure",
    label: (on, _, { surface }) =>
      on
        ? sprintf("Ambient pressure ON; ambient pressure = %2.15g", surface.settings.ambientPressure)
        : "Ambient pressure OFF.",
    help: "Bodies are an ideal gas, whose target is its volume at the ambient pressure.",
    recalculates: true,
    transient: true,
  }),
  setting.variable("ambientPressure", {
    name: "ambient_pressure_value",
    help: "The pressure outside the bodies, in the ideal gas model.",
    transient: true,
  }),
  command({
    name: "p",
    help: "p pressure: sets the ambient pressure, or with 0 makes volumes rigid.",
    takes: ["number?"],
    run: pressureLetter,
  }),
  setting.toggle("diffusion", {
    name: "diffusion",
    label: "Diffusion",
    help: "Before each step, gas passes between bodies in proportion to the difference of their pressures.",
    transient: true,
  }),
  setting.variable("diffusionCoefficient", { name: "diffusion_coeff", help: "The rate of diffusion." }),
  command({
    name: "f",
    help: "Asks for the rate of diffusion, and turns diffusion on unless it is 0.",
    takes: ["number?"],
    run(engine, given): void {
      const { settings } = engine.surface;
      const rate = given ??
        engine.askNumber(sprintf("Diffusion constant is %f.  Enter new: ", settings.diffusionCoefficient));
      if (rate !== undefined) Object.assign(settings, { diffusionCoefficient: rate, diffusion: rate !== 0 });
    },
  }),
  toggle({
    name: "torus_filled",
    label: (on, wasOn, { surface }) => surface.isTorusModel ? `torus_filled ${change(on, wasOn)}` : "",
    help: "The bodies fill the torus, so one of their volumes follows from the others.",
    transient: true,
    get: ({ surface }) => surface.settings.torusFilled,
    set({ surface, reporter }, on): void {
      if (surface.isTorusModel) surface.settings.torusFilled = on;
      else reporter.warn(NOT_A_TORUS, "torus_filled applies only to the torus model.");
    },
  }),
  setting.toggle("interpolateBoundaryParameters", {
    name: "interp_bdry_param",
    label: (on, wasOn) =>
      `interpolation of boundary parameters ${on ? " ON" : "OFF (using extrapolation)"}. (was ${wasOn ? "on" : "off"})`,
    help: "A new vertex on a boundary takes the mean of its neighbours' parameters. Not for periodic ones.",
  }),
  integralOrder("_1d", "The degree of polynomial that integration along edges is exact for.", ["integralOrder1d"]),
  integralOrder("_2d", "The degree of polynomial that integration over facets is exact for.", ["integralOrder2d"]),
  integralOrder("", "Assigning it sets both integral_order_1d and integral_order_2d.", [
    "integralOrder1d",
    "integralOrder2d",
  ]),
  setting.toggle("quantitiesOnly", {
    name: "quantities_only",
    label: (on, was) => `Using quantities only ${on ? "ON" : "OFF"}.(was ${was ? "ON" : "OFF"})`,
    help: "Only named quantities count towards the energy.",
  }),
  curvatureToggle(
    "normalCurvature",
    "normal_curvature",
    "normal_curvature",
    "Squared curvature divides by the area across the normal.",
  ),
  curvatureToggle(
    "boundaryCurvature",
    "boundary_curvature",
    "Boundary curvature",
    "Squared curvature gives a border vertex's area to its inner neighbours.",
  ),
  curvatureToggle(
    "assumeOriented",
    "assume_oriented",
    "assume_oriented",
    "Squared curvature trusts that neighbouring facets are oriented alike.",
  ),
  {
    ...curvatureToggle(
      "calculateIn3d",
      "calculate_in_3d",
      "calculate_in_3d",
      "The star curvature methods use only the first three coordinates.",
    ),
    added: true,
  },
  curvatureToggle("kusner", "kusner", "Edge square curvature", "Squared curvature comes from the angles at edges."),
  curvatureToggle(
    "confEdge",
    "conf_edge",
    "Conformal edge square curvature",
    "Squared curvature comes from spheres through pairs of facets.",
  ),
  curvatureToggle(
    "divNormalCurvature",
    "div_normal_curvature",
    "div_normal_curvature",
    "Squared curvature comes from the divergence of the vertex normals.",
  ),
  curvatureToggle(
    "selfSimilar",
    "self_similar",
    "Self similarity mode",
    "Squared curvature seeks a shape that shrinks without changing, by self_sim_coeff.",
  ),
];
