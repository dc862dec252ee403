/** The settings of Newton steps and of eigenvalues. */
import { LamellaError } from "../../../base/errors.ts";
import type { LanguageWord } from "../../engine.ts";
import { setting, toggle } from "../../entries.ts";
import { convertUnasked } from "../../runtime/conversion.ts";
import { spacedLabel } from "../../runtime/toggles.ts";

const NO_SPECIAL_NORMAL = 3835;

function capitalLabel(label: string): (on: boolean, wasOn: boolean) => string {
  return (on, wasOn) => `${label} ${on ? "ON" : "OFF"}.(was ${wasOn ? "ON" : "OFF"})`;
}

function hessianToggle(field: Parameters<typeof setting.toggle>[0], name: string, help: string): LanguageWord {
  return setting.toggle(field, { name, label: spacedLabel(name), help });
}

/** As in Evolver, choosing a stand-in for the area's Hessian converts to quantities. */
function areaMode(field: "dirichletMode" | "sobolevMode", name: string, label: string, help: string): LanguageWord {
  return toggle({
    name,
    label,
    help,
    get: ({ surface }) => surface.settings[field],
    set(engine, on): void {
      convertUnasked(engine);
      engine.surface.settings[field] = on;
    },
  });
}

/** Normals, metrics and tolerances. */
export const NEWTON_SETTING_WORDS: readonly LanguageWord[] = [
  hessianToggle(
    "hessianNormal",
    "hessian_normal",
    "Newton steps move vertices only across the surface. On by default.",
  ),
  hessianToggle(
    "hessianNormalOne",
    "hessian_normal_one",
    "Each vertex has one normal direction, even on a triple line.",
  ),
  hessianToggle(
    "hessianNormalPerp",
    "hessian_normal_perp",
    "The linear metric counts only motion across each element.",
  ),
  hessianToggle("hessianDoubleNormal", "hessian_double_normal", "The second half of each normal repeats the first."),
  hessianToggle("hessianQuiet", "hessian_quiet", "Newton steps say nothing about their factoring. On by default."),
  toggle({
    name: "hessian_special_normal",
    label: spacedLabel("hessian_special_normal"),
    help: "Normals are those of the datafile's hessian_special_normal_vector.",
    get: ({ surface }) => surface.settings.hessianSpecialNormal,
    set({ surface }, on): void {
      if (on && !surface.hessianSpecialNormal) {
        throw new LamellaError("The datafile has no hessian_special_normal_vector.", { code: NO_SPECIAL_NORMAL });
      }
      surface.settings.hessianSpecialNormal = on;
    },
  }),
  setting.variable("hessianEpsilon", {
    name: "hessian_epsilon",
    help: "A pivot this small, against its row, counts as 0.",
  }),
  setting.variable("hessianSlantCutoff", {
    name: "hessian_slant_cutoff",
    help: "Newton steps hold a vertex whose normal has less than this cosine with its constraint.",
  }),
  setting.toggle("linearMetric", {
    name: "linear_metric",
    label: capitalLabel("Linear interpolation metric with Hessian"),
    help: "Eigenvalues use the integral of the squared motion, and so approach those of the smooth surface.",
  }),
  setting.variable("linearMetricMix", {
    name: "linear_metric_mix",
    help: "The part of the linear metric that is interpolated and not lumped.",
  }),
  setting.variable("quadraticMetricMix", {
    name: "quadratic_metric_mix",
    help: "As linear_metric_mix, for quadratic elements.",
  }),
  areaMode(
    "dirichletMode",
    "dirichlet_mode",
    "Dirichlet area mode",
    "Newton steps use the Dirichlet integral's Hessian for that of the area.",
  ),
  areaMode(
    "sobolevMode",
    "sobolev_mode",
    "Sobolev area mode",
    "Newton steps use a positive definite stand-in for the area's Hessian.",
  ),
  setting.toggle("squaredGradient", {
    name: "squared_gradient",
    label: capitalLabel("Squared gradient minimization with Hessian"),
    help: "hessian_seek and saddle lower the squared gradient, and not the energy.",
  }),
];
