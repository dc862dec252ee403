/** Keywords that say how the surface is shown. */
import { identityMatrix } from "../../../linalg/small_matrix.ts";
import type { Field } from "../../../syntax/declaration_tree.ts";
import type { Expression } from "../../../syntax/expression_tree.ts";
import { errorAt } from "../../../syntax/source_text.ts";
import { integerOf, numberOf, valuesOf } from "../constants.ts";
import type { TopSection } from "../top_section.ts";
import { type Keyword, keyword } from "./keyword.ts";

const MOST_LISTED_TRANSFORMS = 100_000;

interface ListedTransform {
  readonly entries: readonly Expression[];
  readonly swapColors: boolean;
  readonly color: number | undefined;
}

function numbersOf({ workspace }: TopSection, values: readonly Expression[]): Float64Array {
  return Float64Array.from(values, (value) => numberOf(workspace.interpreter, value));
}

function matrixSize(top: TopSection, field: Field): number {
  return top.dimensionFor(field) + 1;
}

/** A count, and then that many matrices, each after an optional `color n` and `swap_colors`. */
function listedTransforms(top: TopSection, field: Field): ListedTransform[] {
  const { interpreter } = top.workspace;
  const [count, ...values] = field.values.length > 0 ? field.values : valuesOf(field, 1);
  const length = matrixSize(top, field) ** 2;
  const takes = (marker: string): boolean =>
    values[0]?.kind === "name" && values[0].name === marker && !!values.shift();
  const transforms = Array.from({ length: integerOf(interpreter, count, 0, MOST_LISTED_TRANSFORMS) }, (_, position) => {
    const swapsFirst = takes("swap_colors");
    const color = takes("color") ? numbersOf(top, values.splice(0, 1))[0] : undefined;
    const swapColors = takes("swap_colors") || swapsFirst;
    const entries = values.splice(0, length);
    if (entries.length === length) return { entries, swapColors, color };
    throw errorAt(entries[0] ?? field, `Matrix ${position + 1} has ${entries.length} of its ${length} entries.`);
  });
  if (values.length > 0) throw errorAt(values[0], `This comes after all ${transforms.length} matrices.`);
  return transforms;
}

/** Planes in braces, each padded with zeros to its full length. */
function planesOf(top: TopSection, field: Field): Float64Array {
  const [list] = valuesOf(field, 1);
  if (list.kind !== "array") throw errorAt(list, `${field.written} needs its coefficients in braces.`);
  const rows = list.items[0]?.kind === "array" ? list.items : [list];
  const size = matrixSize(top, field);
  const planes = new Float64Array(rows.length * size);
  rows.forEach((row, i) =>
    planes.set(numbersOf(top, row.kind === "array" ? row.items : [row]).slice(0, size), i * size)
  );
  return planes;
}

export const VIEW_KEYWORDS: readonly Keyword[] = [
  keyword("view_matrix", "view_matrix, then the rows of the homogeneous matrix of the view.", (top, field) => {
    top.workspace.preamble.view.matrix = numbersOf(top, valuesOf(field, matrixSize(top, field) ** 2));
  }),
  keyword("view_transforms", "view_transforms n, then n matrices: copies of the surface to show.", (top, field) => {
    const { view } = top.workspace.preamble;
    const listed = listedTransforms(top, field).map((each) => ({ ...each, matrix: numbersOf(top, each.entries) }));
    view.transforms = [{ matrix: identityMatrix(matrixSize(top, field)), swapColors: false }, ...listed];
    view.transformsShown = true;
  }),
  keyword(
    "view_transform_generators",
    "view_transform_generators n, then n matrices: the letters of transform_expr.",
    (top, field) => {
      top.workspace.preamble.view.generators = listedTransforms(top, field)
        .map(({ entries, swapColors }) => ({ entries: top.formulas(entries, () => ({})), swapColors }));
    },
  ),
  keyword("display_periods", "display_periods, then the rows of the cell that a torus is shown in.", (top, field) => {
    top.workspace.preamble.view.displayPeriods = top.formulas(
      valuesOf(field, top.dimensionFor(field) ** 2),
      () => ({}),
    );
  }),
  keyword("display_origin", "display_origin x y z: the corner of the cell that a torus is shown in.", (top, field) => {
    top.workspace.preamble.view.displayOrigin = numbersOf(top, valuesOf(field, top.dimensionFor(field)));
  }),
  keyword("slice_coeff", "slice_coeff = {a, b, c, d}: the plane of slice_view.", (top, field) => {
    top.workspace.preamble.view.sliceCoefficients = planesOf(top, field).slice(0, matrixSize(top, field));
  }),
  keyword("clip_coeff", "clip_coeff = {{a, b, c, d}, ...}: the planes of clip_view.", (top, field) => {
    top.workspace.preamble.view.clipCoefficients = planesOf(top, field);
  }),
];
