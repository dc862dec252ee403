/** The settings of the gradient step and of the motion, with the letters that change them. */
import { sprintf } from "../../base/c_format.ts";
import type { Engine, LanguageWord, ToggleWord } from "../engine.ts";
import { command, setting, toggle, variable, withoutEffect } from "../entries.ts";
import { change, runToggle } from "../runtime/toggles.ts";

const FIXED_SCALE_WITH_CONJUGATE_GRADIENT = 1639;

const CONJUGATE_GRADIENT: ToggleWord = toggle({
  name: "conj_grad",
  label: "Conjugate gradient now",
  help: "g moves along conjugate gradients, which usually converges sooner.",
  get: ({ surface }) => surface.settings.conjugateGradient,
  set({ surface: { settings }, solver, reporter }, on): void {
    settings.conjugateGradient = on;
    solver.forgetHistory();
    if (on && !settings.optimizeScale) {
      reporter.warn(FIXED_SCALE_WITH_CONJUGATE_GRADIENT, "Conjugate gradients work badly with a fixed scale.");
    }
  },
});

const AREA_NORMALIZATION: ToggleWord = setting.toggle("areaNormalization", {
  name: "area_normalization",
  label: "Area normalization",
  help: "Divides each force by the vertex's share of the area, which gives motion by mean curvature.",
  recalculates: true,
  transient: true,
});

function fixScale({ surface: { settings }, output }: Engine, scale: number): void {
  Object.assign(settings, { scale, optimizeScale: false });
  output.message(sprintf("Scale fixed at %g.\n", scale));
}

function toggleScaleSearch(engine: Engine): void {
  const { settings } = engine.surface;
  settings.optimizeScale = !settings.optimizeScale;
  if (settings.optimizeScale) {
    const prompt = sprintf("Scale optimizing. Enter scale limit (%g): ", settings.scaleLimit);
    settings.scaleLimit = engine.askNumber(prompt) ?? settings.scaleLimit;
  } else settings.scale = engine.askNumber(sprintf("Enter scale factor (%g): ", settings.scale)) ?? settings.scale;
}

function toggleAreaNormalization(engine: Engine): void {
  const { settings } = engine.surface;
  runToggle(engine, AREA_NORMALIZATION, !settings.areaNormalization);
  if (!settings.areaNormalization) return;
  settings.normalChangeLimit = Math.max(engine.askNumber("If you want to check normal change, enter ratio: ") ?? 0, 0);
}

function setHomothety(engine: Engine, on: boolean): void {
  const { settings } = engine.surface;
  settings.homothety = on;
  const prompt = sprintf("Enter target size (%g): ", settings.homothetyTarget);
  if (on) settings.homothetyTarget = engine.askNumber(prompt) ?? settings.homothetyTarget;
}

/** The scale, conjugate gradients, tolerances and the kinds of motion. */
export const DESCENT_SETTING_WORDS: readonly LanguageWord[] = [
  setting.variable("scale", {
    name: "scale",
    help: "The step of g: the last one found, or the fixed one.",
    transient: true,
  }),
  setting.variable("scaleLimit", {
    name: "scale_limit",
    help: "The largest scale that g may choose.",
    transient: true,
  }),
  setting.variable("scaleScale", { name: "scale_scale", help: "g moves by this multiple of its scale." }),
  command({
    name: "m",
    help: "m scale: fixes the scale of g. Alone, switches between a fixed and an optimizing scale.",
    takes: ["number?"],
    run: (engine, scale) => scale === undefined ? toggleScaleSearch(engine) : fixScale(engine, scale),
  }),
  command({
    name: "optimize",
    synonyms: ["optimise"],
    help: "optimize limit: g searches for the best scale, up to the limit.",
    takes: ["number?"],
    run({ surface: { settings }, output }, limit = settings.scaleLimit): void {
      Object.assign(settings, { scaleLimit: limit, optimizeScale: true });
      output.message(sprintf("Scale optimizing with bound %g.\n", limit));
    },
  }),
  CONJUGATE_GRADIENT,
  command({
    name: "U",
    help: "Switches conj_grad on or off.",
    repeats: true,
    run: (engine) => runToggle(engine, CONJUGATE_GRADIENT, !engine.surface.settings.conjugateGradient),
  }),
  toggle({
    name: "ribiere",
    label: "Polak-Ribiere conjugate gradient",
    help: "Conjugate gradients follow Polak and Ribiere, and not Fletcher and Reeves. On by default.",
    get: ({ surface }) => surface.settings.ribiere,
    set({ surface, solver }, on): void {
      surface.settings.ribiere = on;
      solver.forgetHistory();
    },
  }),
  setting.toggle("rungeKutta", {
    name: "runge_kutta",
    label: "Runge-Kutta",
    help: "With a fixed scale, g takes fourth-order steps.",
    transient: true,
  }),
  setting.toggle("checkIncrease", {
    name: "check_increase",
    label: "Increase check",
    help: "A step that raises the energy is undone, and ends the iteration.",
  }),
  setting.toggle("estimate", {
    name: "estimate",
    label: "Estimation",
    help: "g prints the change of energy that the gradient predicts, and the real one.",
  }),
  setting.toggle("quietGo", { name: "quietgo", label: "QuietGo", help: "g prints nothing." }),
  setting.toggle("itdebug", {
    name: "itdebug",
    label: (on, was) => `Iteration debugging was ${was ? "ON." : "OFF.\n"}Now ${on ? "ON" : "OFF"}.`,
    help: "g prints each trial of its search for a scale.",
  }),
  setting.variable("constraintTolerance", {
    name: "constraint_tolerance",
    help: "How near to 0 projection brings a constraint's formula.",
  }),
  setting.variable("targetTolerance", {
    name: "target_tolerance",
    help: "How near to their targets g keeps volumes and fixed quantities.",
  }),
  setting.toggle("postProject", {
    name: "post_project",
    label: "Post-projection",
    help: "g makes extra corrections towards the targets of volumes and quantities.",
  }),
  setting.toggle("volgradsEvery", {
    name: "volgrads_every",
    label: "Volgrads_every",
    help: "Each correction of the volumes uses fresh gradients, for stiff problems.",
  }),
  AREA_NORMALIZATION,
  command({ name: "a", help: "Switches area_normalization on or off.", repeats: true, run: toggleAreaNormalization }),
  setting.toggle("hInverseMetric", {
    name: "h_inverse_metric",
    label: "h_inverse_metric",
    help: "Vertices move along their normals by the Laplacian of the force, as in surface diffusion.",
  }),
  toggle({
    name: "effective_area",
    label: "effective_area",
    help:
      "Area normalization and squared curvature count only the area across the motion. Turning it on turns on area_normalization.",
    transient: true,
    get: ({ surface }) => surface.settings.effectiveArea,
    set({ surface: { settings } }, on): void {
      settings.effectiveArea = on;
      settings.areaNormalization ||= on;
    },
  }),
  setting.toggle("oldArea", {
    name: "old_area",
    label: "old_area",
    help: withoutEffect("chose how a string's triple points move", "older Evolvers"),
  }),
  setting.toggle("approximateCurvature", {
    name: "approx_curv",
    synonyms: ["approx_curvature", "approximate_curvature"],
    label: "approx_curvature",
    help: "Turns forces into velocities with the mass matrix of linear interpolation.",
  }),
  setting.toggle("normalMotion", {
    name: "normal_motion",
    label: "Normal motion",
    help: "g moves each vertex only along its normal.",
  }),
  toggle({
    name: "deturck",
    label: "Unit normal motion",
    help: "g adds a push along the unit normal to the force on each vertex. Turning it on asks for the push's size.",
    get: ({ surface }) => surface.settings.deturck,
    set(engine, on): void {
      const { settings } = engine.surface;
      settings.deturck = on;
      const prompt = `Enter unit normal weight factor(${settings.deturckWeight}): `;
      if (on) settings.deturckWeight = engine.askNumber(prompt) ?? settings.deturckWeight;
    },
  }),
  setting.toggle("metricConvert", {
    name: "metric_conversion",
    synonyms: ["metric_convert"],
    label: "Metric conversion",
    help: "Turns forces into velocities with the inverse of the metric.",
  }),
  setting.toggle("pinning", {
    name: "pinning",
    label: "Constraint pinning",
    help: withoutEffect("held vertices beside a constraint", "older Evolvers"),
  }),
  setting.toggle("zenerDrag", {
    name: "zener_drag",
    label(on, wasOn, { surface }): string {
      const drag = surface.variable("zener_coeff");
      return `Zener_drag ${change(on, wasOn)}  (zener_coeff${drag ? sprintf(": %g", drag.value) : " not set"})`;
    },
    help: "Lowers each speed by the variable zener_coeff, down to 0.",
  }),
  variable({ name: "jiggle", help: "As a value it is always 0, as in Evolver.", get: () => 0 }),
  setting.toggle("jiggle", {
    name: "jiggle",
    label: "jiggling",
    help: "Each step ends with a random shake.",
    transient: true,
  }),
  setting.variable("temperature", {
    name: "jiggle_temperature",
    help: "The size of a shake, as a part of the mean length of the edges.",
    transient: true,
  }),
  toggle({
    name: "homothety",
    label: "Homothety adjustment is",
    help: "After each step, scales the surface so that the bodies have a set total volume, which is asked for.",
    transient: true,
    get: ({ surface }) => surface.settings.homothety,
    set: setHomothety,
  }),
  command({
    name: "W",
    help: "Switches homothety on or off.",
    repeats: true,
    run(engine): void {
      const on = !engine.surface.settings.homothety;
      engine.output.message(`Homothety adjustment is ${on ? "ON" : "OFF"}.\n`);
      setHomothety(engine, on);
    },
  }),
];
