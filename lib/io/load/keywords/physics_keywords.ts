/** Keywords that add energies, and that say how the surface moves. */
import { findMethod } from "../../../methods/catalog.ts";
import { declareOlderEnergy } from "../../../methods/older_keywords.ts";
import { OLDER_ENERGIES } from "../../../methods/older_methods.ts";
import type { Surface } from "../../../model/surface.ts";
import type { Field } from "../../../syntax/declaration_tree.ts";
import type { Expression } from "../../../syntax/expression_tree.ts";
import { errorAt } from "../../../syntax/source_text.ts";
import { numberOf, valuesOf } from "../constants.ts";
import { declareQuantity } from "../declare_quantities.ts";
import { readPhaseTable, readWulffShape } from "../side_files.ts";
import type { TopSection } from "../top_section.ts";
import { type Action, assigns, type Keyword, keyword, turnsOn, withNumber, withString } from "./keyword.ts";

const QUANTITY_SHORTHANDS = {
  gauss_curvature: "gauss_curvature_integral",
  conducting_knot_energy: "knot_energy",
  insulating_knot_energy: "uniform_knot_energy",
};

function namesMethod(use: keyof Surface["methodNames"]): Action {
  return withString(({ workspace: { surface } }, name, field) => {
    if (!findMethod(name.toLowerCase())) throw errorAt(field.values[0], `There is no method called ${name}.`);
    surface.methodNames[use] = name.toLowerCase();
    surface.settings.everythingQuantities = true;
  });
}

function setScale({ workspace: { surface, interpreter } }: TopSection, field: Field): void {
  const last = field.values.at(-1);
  const isFixed = last?.kind === "name" && last.name === "fixed";
  const [scale] = valuesOf({ ...field, values: isFixed ? field.values.slice(0, -1) : field.values }, 1);
  surface.settings.scale = numberOf(interpreter, scale);
  surface.settings.optimizeScale = !isFixed;
}

/** Declares an energy quantity that has the name of its one global method. */
function standsFor(method: string): Action {
  return (top, field) => {
    const word = (name: string, values: readonly Expression[] = []): Field => ({
      ...field,
      name,
      written: name,
      values,
    });
    const modulus = field.values.length > 0 ? [word("modulus", field.values)] : [];
    const methods = [{ ...word(method), fields: [word("global")] }];
    declareQuantity(top, { ...word(method), kind: "quantity", fields: [word("energy"), ...modulus], methods });
  };
}

function refuse(replacement: string): Action {
  return (_, field) => {
    throw errorAt(field, `${field.written} is obsolete, in Evolver too. Declare ${replacement}.`);
  };
}

export const ENERGY_KEYWORDS: readonly Keyword[] = [
  keyword(
    "gravity_constant",
    "gravity_constant value: the G that acts on bodies with a density.",
    withNumber(({ workspace: { surface: { settings } } }, value) => {
      settings.gravityConstant = value;
      settings.gravity = value !== 0;
    }),
  ),
  keyword("gap_constant spring_constant", "gap_constant value: the strength of gap energy.", assigns("gapConstant")),
  keyword("symmetric_content", "Volumes are sums of cones from the origin.", turnsOn("symmetricContent")),
  keyword(
    "pressure",
    "pressure value: bodies hold an ideal gas, and have their given volume at this ambient pressure.",
    assigns("ambientPressure", "idealGas"),
  ),
  keyword("everything_quantities", "Shows every energy and volume as a quantity.", turnsOn("everythingQuantities")),
  keyword("length_method_name", 'length_method_name "method": measures edges with it.', namesMethod("length")),
  keyword("area_method_name", 'area_method_name "method": measures facets with it.', namesMethod("area")),
  keyword("volume_method_name", 'volume_method_name "method": measures bodies with it.', namesMethod("volume")),
  keyword(
    "wulff",
    'wulff "file": a crystal\'s energy, from a file of vectors, or "hemisphere" or "lens".',
    withString(({ workspace: { surface, system } }, name) => {
      surface.wulff = readWulffShape(system, name, surface.mesh.dimension);
    }),
  ),
  keyword(
    "phasefile",
    'phasefile "file": tensions depend on the phases on either side, as the file lists.',
    withString(({ workspace: { surface, system } }, name) => surface.phases = readPhaseTable(system, name)),
  ),
  ...OLDER_ENERGIES.map((energy) =>
    keyword(
      energy.keywords.join(" "),
      energy.help,
      withNumber((top, modulus) => top.later(() => declareOlderEnergy(top.workspace.surface, energy, modulus)), 1),
    )
  ),
  ...Object.entries(QUANTITY_SHORTHANDS).map(([name, method]) =>
    keyword(name, `${name} [modulus]: declares an energy quantity of the method ${method}.`, standsFor(method))
  ),
  keyword("effective_area", "Only area across the motion resists it.", turnsOn("effectiveArea")),
  keyword("normal_curvature", "squared_curvature uses the vertex normal.", turnsOn("normalCurvature")),
  keyword("boundary_curvature", "squared_curvature shares out the border's area.", turnsOn("boundaryCurvature")),
  keyword("area_fixed fixed_area", "Obsolete.", refuse("a fixed quantity with the method facet_area")),
  keyword("surface_energy", "Obsolete.", refuse("an energy quantity with the method facet_vector_integral")),
];

export const MOTION_KEYWORDS: readonly Keyword[] = [
  keyword("scale", "scale value [fixed]: the first step size, or with fixed the only one.", setScale),
  keyword("scale_limit", "scale_limit value: the largest step size.", assigns("scaleLimit")),
  keyword(
    "constraint_tolerance",
    "constraint_tolerance value: how near a vertex must come to its constraints.",
    assigns("constraintTolerance"),
  ),
  keyword(
    "interp_bdry_param",
    "A new vertex on a boundary takes the mean of its neighbours' parameters.",
    turnsOn("interpolateBoundaryParameters"),
  ),
  keyword("area_normalization", "Moves by mean curvature: force over area.", turnsOn("areaNormalization")),
  keyword(
    "approximate_curvature approx_curvature approx_curv",
    "Moves by the polyhedral approximation to mean curvature.",
    turnsOn("approximateCurvature"),
  ),
  keyword("runge_kutta", "Steps with the fourth-order Runge-Kutta rule.", turnsOn("rungeKutta")),
  keyword(
    "homothety",
    "homothety [volume]: rescales after each step to keep this total volume.",
    assigns("homothetyTarget", "homothety", 1),
  ),
  keyword("jiggle", "Shakes the vertices at random after each step.", turnsOn("jiggle")),
  keyword("temperature", "temperature value: the size of jiggles.", assigns("temperature")),
  keyword(
    "diffusion",
    "diffusion value: gas passes between bodies at this rate.",
    assigns("diffusionCoefficient", "diffusion", 0),
  ),
  keyword("autopop", "Removes vanishing elements, and pops improper vertices, after each step.", turnsOn("autopop")),
  keyword("autopop_quartic", "autopop expects lengths to shrink as a fourth root.", turnsOn("autopopQuartic")),
  keyword(
    "autochop",
    "autochop length: halves longer edges after each step.",
    assigns("autochopLength", "autochop", 1),
  ),
  keyword(
    "total_time",
    "total_time value: the sum of the step sizes so far.",
    withNumber(({ workspace }, time) => workspace.surface.totalTime = time),
  ),
  keyword("mobility", "mobility formula: velocity is force times this.", (top, field) => {
    top.workspace.surface.mobility = top.fieldFormulas(valuesOf(field, 1), () => "vertex");
  }),
  keyword("mobility_tensor", "mobility_tensor, then the rows of the matrix from force to velocity.", (top, field) => {
    const { surface } = top.workspace;
    surface.mobility = top.fieldFormulas(valuesOf(field, top.dimensionFor(field) ** 2), () => "vertex");
  }),
  keyword(
    "hessian_special_normal_vector",
    "hessian_special_normal_vector c1: ... c2: ...: the direction that hessian_special_normal uses.",
    (top, field) => {
      const { surface } = top.workspace;
      surface.hessianSpecialNormal = top.fieldFormulas(valuesOf(field, top.dimensionFor(field)), () => "vertex");
    },
  ),
];
