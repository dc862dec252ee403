/** The view matrix and the view transforms, which scripts read and dumps carry. */
import { LamellaError } from "../../../base/errors.ts";
import { generateTransforms, generatorsOf } from "../../../io/view/transform_expression.ts";
import { type View, type ViewTransform } from "../../../io/view/view.ts";
import { identityMatrix } from "../../../linalg/small_matrix.ts";
import { evaluateConstant } from "../../../model/user_formula.ts";
import type { ArrayWord, Engine, LanguageWord } from "../../engine.ts";
import { command, fieldWords, stringVariable, variable } from "../../entries.ts";

const CLIP_PLANES = 10;
const viewField = fieldWords<View>(({ preamble }) => preamble.view);

function dimensionOf({ surface }: Engine): number {
  return surface.mesh.dimension;
}

function sizeOf(engine: Engine): number {
  return dimensionOf(engine) + 1;
}

function transformsOf(engine: Engine): readonly ViewTransform[] {
  const { transforms } = engine.preamble.view;
  return transforms.length > 0 ? transforms : [{ matrix: identityMatrix(sizeOf(engine)), swapColors: false }];
}

function generate({ surface, preamble: { view } }: Engine, expression: string): void {
  view.transforms = generateTransforms(surface, view, expression);
  view.transformExpression = expression;
  view.transformsShown = true;
}

/** An array whose entries are stored in the view, in a vector that is made, or lengthened, when it is first set. */
function storedArray(
  entry: Pick<ArrayWord, "name" | "help" | "rank">,
  field: "matrix" | "sliceCoefficients" | "clipCoefficients" | "displayOrigin" | "uniquePoint",
  sizes: (engine: Engine) => number[],
): ArrayWord {
  return {
    kind: "array",
    ...entry,
    sizes,
    get: ({ preamble: { view } }, _, offset) => view[field]?.[offset] ?? 0,
    set(engine, _, offset, value): void {
      const { view } = engine.preamble;
      const length = sizes(engine).reduce((total, size) => total * size);
      const stored = view[field];
      const values = stored && stored.length >= length
        ? stored
        : Float64Array.from({ length }, (_, i) => stored?.[i] ?? 0);
      values[offset] = value;
      view[field] = values;
    },
  };
}

function matrixList(name: string, help: string, list: (engine: Engine) => readonly ViewTransform[]): ArrayWord {
  return {
    kind: "array",
    name,
    help,
    rank: 3,
    sizes: (engine) => [list(engine).length, sizeOf(engine), sizeOf(engine)],
    get(engine, _, offset): number {
      const length = sizeOf(engine) ** 2;
      return list(engine)[Math.floor(offset / length)].matrix[offset % length];
    },
  };
}

export const VIEW_WORDS: readonly LanguageWord[] = [
  storedArray(
    { name: "view_matrix", rank: 2, help: "The homogeneous matrix that takes space to the picture." },
    "matrix",
    (engine) => [sizeOf(engine), sizeOf(engine)],
  ),
  storedArray(
    { name: "slice_coeff", rank: 1, help: "The plane a x + b y + c z = d of slice_view, as {a, b, c, d}." },
    "sliceCoefficients",
    (engine) => [Math.max(4, sizeOf(engine))],
  ),
  storedArray(
    { name: "clip_coeff", rank: 2, help: "The planes of clip_view, each as {a, b, c, d}." },
    "clipCoefficients",
    (engine) => [CLIP_PLANES, sizeOf(engine)],
  ),
  storedArray(
    { name: "display_origin", rank: 1, help: "The corner of the cell that a torus is shown in." },
    "displayOrigin",
    (engine) => [dimensionOf(engine)],
  ),
  storedArray(
    { name: "view_transforms_unique_point", rank: 1, help: "The point that view_transforms_use_unique_point tests." },
    "uniquePoint",
    (engine) => [dimensionOf(engine)],
  ),
  {
    kind: "array",
    name: "display_periods",
    help: "The cell that a torus is shown in, which by default has the torus's own periods.",
    rank: 2,
    sizes: (engine) => [dimensionOf(engine), dimensionOf(engine)],
    get: ({ preamble: { view: { displayPeriods } }, surface }, _, offset) =>
      displayPeriods ? evaluateConstant(displayPeriods[offset]) : surface.torus?.periods[offset] ?? 0,
  },
  matrixList("view_transforms", "The matrices of the copies of the surface that are shown.", transformsOf),
  matrixList(
    "view_transform_generators",
    "The matrices that the letters of transform_expr stand for.",
    ({ surface, preamble }) => generatorsOf(surface, preamble.view),
  ),
  {
    kind: "array",
    name: "view_transform_swap_colors",
    help: "For each view transform, 1 if it exchanges the front and back colors.",
    rank: 1,
    type: "integer",
    sizes: (engine) => [transformsOf(engine).length],
    get: (engine, _, offset) => Number(transformsOf(engine)[offset].swapColors),
  },
  variable({
    name: "transform_count",
    help: "The number of view transforms.",
    get: (engine) => transformsOf(engine).length,
  }),
  command({
    name: "transform_expr",
    help: 'transform_expr "2(a|b)c" makes the view transforms from the generators a, b, c, ... ' +
      "A letter is its generator or nothing, !a the generator alone, AB all products, 2A is AA, and A|B the union.",
    takes: ["string"],
    run: generate,
  }),
  stringVariable({
    name: "transform_expr",
    help: "As a value, it is the expression that was given last.",
    transient: true,
    get: ({ preamble }) => preamble.view.transformExpression,
  }),
  command({
    name: "transform_depth",
    help: "transform_depth n makes the view transforms all the products of up to n generators.",
    takes: ["number"],
    run(engine, depth): void {
      if (!(depth >= 0)) throw new LamellaError("The depth cannot be negative.");
      const letters = generatorsOf(engine.surface, engine.preamble.view).map((_, i) => (i + 10).toString(36));
      generate(engine, letters.length > 0 ? `${Math.floor(depth)}(${letters.join("|")})` : "");
    },
  }),
  viewField.toggle("transformsShown", {
    name: "transforms",
    label: "Transform showing",
    help: "Shows a copy of the surface for each view transform.",
    transient: true,
  }),
  viewField.toggle("usesUniquePoint", {
    name: "view_transforms_use_unique_point",
    label: "view_transforms_use_unique",
    help: "transform_expr takes two transforms as one if they move view_transforms_unique_point alike.",
  }),
];
