/** The keywords of a dump's top section, in Evolver's order and layout. */
import { formatFixed, formatGeneral } from "../../base/c_format.ts";
import { when } from "../../base/when.ts";
import { olderModulus } from "../../methods/older_keywords.ts";
import { OLDER_ENERGIES } from "../../methods/older_methods.ts";
import { Settings } from "../../model/settings.ts";
import type { Surface } from "../../model/surface.ts";
import { evaluateConstant, type UserFormula } from "../../model/user_formula.ts";
import { quoteString } from "../../syntax/print_expression.ts";
import type { View, ViewTransform } from "../view/view.ts";
import type { Workspace } from "../workspace.ts";
import { colorName } from "./element_marks.ts";
import { formatFinite, formatPadded, formatReal } from "./number_text.ts";

/** A matrix with each row on a line. */
function rows<Entry>(
  entries: ArrayLike<Entry>,
  width: number,
  show: (entry: Entry) => string,
  start: string = "",
): string {
  return Array.from(
    entries,
    (entry, i) => when(i % width === 0, start) + show(entry) + when((i + 1) % width === 0, "\n"),
  )
    .join("");
}

/** Formulas side by side need parentheses if a leading sign could join one to the one before. */
function cell({ text }: UserFormula): string {
  return /^\s*-(?![\d.])/.test(text) ? `(${text})` : text;
}

function formulaRows(formulas: readonly UserFormula[], width: number): string {
  return rows(formulas, width, (formula) => ` ${cell(formula)}`);
}

/** The dimensions, the kind of element and the scale. */
export function shapeText({ mesh, isLagrange, settings }: Surface): string {
  const { representation, dimension, surfaceDimension, order } = mesh;
  const isSimplex = representation === "simplex";
  const { scale, optimizeScale } = settings;
  return when(isSimplex, "SIMPLEX_REPRESENTATION\n") +
    when(dimension !== 3, `SPACE_DIMENSION ${dimension}\n`) +
    `${isSimplex ? `SURFACE_DIMENSION ${surfaceDimension}` : representation.toUpperCase()}\n\n` +
    `${isLagrange ? `LAGRANGE\nlagrange_order ${order}` : order === 2 ? "QUADRATIC" : "LINEAR"}\n\n` +
    when(
      !optimizeScale || scale !== new Settings().scale,
      `SCALE: ${formatFinite(scale)}${when(!optimizeScale, "     FIXED")}\n\n`,
    );
}

function periodsText(keyword: string, formulas: readonly UserFormula[], dimension: number): string {
  const values = rows(
    formulas,
    dimension,
    (formula) => ` ${formatFixed(evaluateConstant(formula), 15).padStart(18)} `,
    "// ",
  );
  return `${keyword}\n${formulaRows(formulas, dimension)}//Numerical values of periods:\n${values}\n`;
}

/** The torus or symmetry group. */
export function symmetryText({ surface, preamble: { view } }: Workspace): string {
  const { symmetry, torus, isTorusModel, settings, mesh: { dimension } } = surface;
  const { displayPeriods, displayOrigin } = view;
  const origin = displayOrigin
    ? `DISPLAY_ORIGIN\n${rows(displayOrigin, 1, (value) => ` ${formatPadded(value, 18, 15)} `)}`
    : "";
  if (!symmetry) return origin;
  const heading = isTorusModel
    ? `TORUS${when(settings.torusFilled, "_FILLED")}\n`
    : `SYMMETRY_GROUP ${quoteString(symmetry.name)}\n\n`;
  return heading +
    (torus?.formulas ? periodsText("PERIODS", torus.formulas, dimension) : "") +
    (displayPeriods ? periodsText("DISPLAY_PERIODS", displayPeriods, dimension) : "") +
    origin;
}

/** The generators, and any transforms that were listed and not generated. */
export function transformsText({ generators, transforms, transformExpression }: View, dimension: number): string {
  const size = dimension + 1;
  const listed = transformExpression === "" ? transforms.slice(1) : [];
  const listedText = ({ color, swapColors, matrix }: ViewTransform): string =>
    when(color !== undefined, `color ${colorName(color ?? 0)}\n`) + when(swapColors, "swap_colors\n") +
    `${rows(matrix, size, (entry) => `${formatFinite(entry).padStart(18)}  `)}\n`;
  const generatorTexts = generators.map(({ swapColors, entries }) =>
    `${when(swapColors, "swap_colors\n")}${rows(entries, size, (entry) => `${cell(entry)}  `)}\n`
  );
  return when(generators.length, `VIEW_TRANSFORM_GENERATORS ${generators.length} \n${generatorTexts.join("")}`) +
    when(listed.length, `VIEW_TRANSFORMS ${listed.length} \n${listed.map(listedText).join("")}`);
}

/** Each keyword that differs from its default, followed by a blank line. */
export function settingsText({ surface, preamble }: Workspace): string {
  const { settings, wulff, phases, totalTime } = surface;
  const usual = new Settings();
  const differs = (name: keyof Settings): boolean => settings[name] !== usual[name];
  const olderEnergies = OLDER_ENERGIES.map((energy) => {
    const modulus = olderModulus(surface, energy);
    return modulus !== undefined && `${energy.keywords[0].toUpperCase()}: ${formatReal(modulus)}`;
  });
  const lines = [
    preamble.meritFactor && `MERIT_FACTOR: ${formatReal(preamble.meritFactor)}`,
    (settings.gravity || differs("gravityConstant")) && `GRAVITY_CONSTANT: ${formatReal(settings.gravityConstant)}`,
    settings.diffusion && `DIFFUSION: ${formatReal(settings.diffusionCoefficient)}`,
    settings.autochop && `AUTOCHOP ${formatReal(settings.autochopLength)}`,
    settings.homothety && `HOMOTHETY ${formatFinite(settings.homothetyTarget)}`,
    preamble.keepOriginals && "KEEP_ORIGINALS",
    settings.autopop && "AUTOPOP",
    settings.autopopQuartic && "AUTOPOP_QUARTIC",
    settings.effectiveArea && "EFFECTIVE_AREA",
    settings.boundaryCurvature && "BOUNDARY_CURVATURE",
    settings.normalCurvature && "NORMAL_CURVATURE",
    totalTime !== 0 && `TOTAL_TIME ${formatFinite(totalTime)}`,
    settings.rungeKutta && "RUNGE_KUTTA",
    ...olderEnergies,
    wulff && `WULFF:      ${quoteString(wulff.name)}`,
    phases && `PHASEFILE ${quoteString(phases.fileName)}`,
    differs("gapConstant") && `GAP_CONSTANT: ${formatReal(settings.gapConstant)}`,
    settings.areaNormalization && "AREA_NORMALIZATION ",
    settings.jiggle && "JIGGLE",
    differs("temperature") && `TEMPERATURE: ${formatReal(settings.temperature)}`,
    settings.idealGas && `PRESSURE: ${formatReal(settings.ambientPressure)}`,
    differs("scaleLimit") && `SCALE_LIMIT: ${formatReal(settings.scaleLimit)}`,
    differs("integralOrder1d") && `INTEGRAL_ORDER_1D: ${settings.integralOrder1d}`,
    differs("integralOrder2d") && `INTEGRAL_ORDER_2D: ${settings.integralOrder2d}`,
    surface.constraints.size > 0 && `CONSTRAINT_TOLERANCE: ${formatReal(settings.constraintTolerance)}`,
    settings.symmetricContent && "SYMMETRIC_CONTENT",
    metricText(surface),
  ];
  return lines.map((line) => when(line, `${line}\n\n`)).join("");
}

function metricText({ metric, mesh }: Surface): string | undefined {
  if (metric?.kind === "riemannian") return `METRIC\n${formulaRows(metric.components, mesh.dimension).trimEnd()}`;
  return metric?.kind === "conformal" ? `CONFORMAL_METRIC\n${metric.factor.text}` : metric && "KLEIN_METRIC";
}

export function viewText({ matrix, clipCoefficients, sliceCoefficients }: View, dimension: number): string {
  const size = dimension + 1;
  const plane = (values: Float64Array): string =>
    `{${Array.from(values, (value) => formatPadded(value, 8, 5)).join(",")}}`;
  const clips = Array.from(
    { length: Math.ceil((clipCoefficients.findLastIndex((value) => value !== 0) + 1) / size) },
    (_, i) => clipCoefficients.subarray(i * size, (i + 1) * size),
  );
  return when(
    matrix.length,
    `VIEW_MATRIX \n${rows(matrix, size, (entry) => `${formatPadded(entry, 18, 15)}  `)}`,
  ) +
    when(clips.length, `clip_coeff = {${clips.map(plane).join(",")}}\n\n`) +
    when(sliceCoefficients.length, `slice_coeff = ${plane(sliceCoefficients)}\n\n`);
}

export function mobilityText({ mobility, mesh }: Surface): string {
  if (!mobility) return "";
  if (mobility.length === 1) return `MOBILITY: ${mobility[0].text}\n\n`;
  return `MOBILITY_TENSOR\n${formulaRows(mobility, mesh.dimension)}\n`;
}

/** The comment that gives the energy. */
export function energyText({ totalEnergy }: Surface): string {
  return `// Total energy: ${formatGeneral(totalEnergy, 15).padStart(2)}\n`;
}
