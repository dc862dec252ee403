/** The cell that a torus is shown in, and the cutting of a scene to it. */
import { LamellaError } from "../../base/errors.ts";
import type { Torus } from "../../model/torus.ts";
import { evaluateConstant } from "../../model/user_formula.ts";
import { cross, dot, plus, type Triple, tripleAt } from "../geometry/triples.ts";
import type { View } from "../view/view.ts";
import { Cutter, type Plane } from "./cutting.ts";
import { ImageMap } from "./element_points.ts";
import type { Scene } from "./scene.ts";
import { SceneBuilder } from "./scene_builder.ts";

/** A parallelogram or a parallelepiped. */
export interface Cell {
  readonly origin: Triple;
  readonly sides: readonly Triple[];
}

const ROUNDING = 1e-9;
/** A shift of fewer periods than half this, along each of three sides, makes one key. */
const SHIFT_RANGE = 4096;
/** Of one triangle or line. */
const MOST_TRANSLATES = 10_000;

function rowsOf(matrix: ArrayLike<number>, dimension: number): Triple[] {
  return Array.from(
    { length: Math.min(dimension, 3) },
    (_, row) => [0, 1, 2].map((axis) => axis < dimension ? matrix[row * dimension + axis] : 0) as Triple,
  );
}

/** For each side, the vector whose product with a point counts that side. */
function dualsOf(sides: readonly Triple[]): Triple[] {
  const [a, b = [0, 1, 0], c = [0, 0, 1]] = sides;
  const volume = dot(cross(a, b), c);
  if (!(Math.abs(volume) > 0)) throw new LamellaError("The display periods are linearly dependent.");
  return [cross(b, c), cross(c, a), cross(a, b)].slice(0, sides.length).map((v) => plus([0, 0, 0], v, 1 / volume));
}

/** The cell of `display_periods` and `display_origin`. */
export function displayCell({ dimension, periods }: Torus, { displayPeriods, displayOrigin }: View): Cell {
  return {
    origin: [0, 1, 2].map((axis) => displayOrigin?.[axis] ?? 0) as Triple,
    sides: rowsOf(displayPeriods?.map((formula) => evaluateConstant(formula)) ?? periods, dimension),
  };
}

/** Bit i of a corner's index says whether it is at the far end of side i. */
export function cornersOfCell({ origin, sides }: Cell): Triple[] {
  return sides.reduce((corners, side) => [...corners, ...corners.map((corner) => plus(corner, side))], [origin]);
}

function wallsOf({ origin, sides }: Cell): Plane[] {
  return dualsOf(sides).flatMap((dual) => [
    { normal: plus([0, 0, 0], dual, -1), offset: -dot(dual, origin) },
    { normal: dual, offset: dot(dual, origin) + 1 },
  ]);
}

/** Finds the translates of triangles and lines that may meet a cell. */
class Translates {
  readonly #periods: Triple[];
  /** For each period, the coordinate along it of every point, and the cell's range. */
  readonly #axes: { along: Float64Array; low: number; high: number }[];
  readonly #images = new ImageMap<number>();
  readonly #first = new Int32Array(3);
  readonly #last = new Int32Array(3);

  constructor(private readonly builder: SceneBuilder, torus: Torus, cell: Cell) {
    this.#periods = rowsOf(torus.periods, torus.dimension);
    this.#axes = dualsOf(this.#periods).map((dual) => {
      const along = new Float64Array(builder.pointCount).map((_, point) =>
        dot(dual, tripleAt(builder.positions, point))
      );
      const corners = cornersOfCell(cell).map((corner) => dot(dual, corner));
      return { along, low: Math.min(...corners), high: Math.max(...corners) };
    });
  }

  /** Calls `visit` with the corners of each translate. A line gives one of its ends twice. */
  forEach(a: number, b: number, c: number, visit: (a: number, b: number, c: number) => void): void {
    const [first, last] = [this.#first, this.#last];
    let count = 1;
    for (let axis = 0; axis < this.#axes.length; axis++) {
      const { along, low, high } = this.#axes[axis];
      first[axis] = Math.ceil(low - Math.max(along[a], along[b], along[c]) - ROUNDING);
      last[axis] = Math.floor(high - Math.min(along[a], along[b], along[c]) + ROUNDING);
      count *= Math.abs(last[axis] - first[axis]) + 1;
    }
    if (count > MOST_TRANSLATES) {
      throw new LamellaError(`An element crosses over ${MOST_TRANSLATES} cells of the torus, so it cannot be clipped.`);
    }
    for (let i = first[0]; i <= last[0]; i++) {
      for (let j = first[1]; j <= last[1]; j++) {
        for (let k = first[2]; k <= last[2]; k++) {
          visit(this.#shifted(a, i, j, k), this.#shifted(b, i, j, k), this.#shifted(c, i, j, k));
        }
      }
    }
  }

  #shifted(point: number, i: number, j: number, k: number): number {
    const key = (i * SHIFT_RANGE + j) * SHIFT_RANGE + k;
    if (key === 0) return point;
    const known = this.#images.get(point, key);
    if (known !== undefined) return known;
    const { builder } = this;
    const position = this.#periods
      .reduce((sum, period, axis) => plus(sum, period, [i, j, k][axis]), tripleAt(builder.positions, point));
    return this.#images.set(point, key, builder.point(...position, builder.vertices[point]));
  }
}

/** Fills a cell with the translates of a scene, cut at its walls. */
export function clipToCell(scene: Scene, torus: Torus, cell: Cell, outlines: boolean): Scene {
  const { triangles: { corners, count }, lines: { ends, edges, colors } } = scene;
  const builder = SceneBuilder.on(scene.points, count + (count >> 2));
  const cutter = new Cutter(builder, wallsOf(cell), outlines);
  const translates = new Translates(builder, torus, cell);
  const cutTriangle = cutter.triangle.bind(cutter);
  for (let triangle = 0; triangle < count; triangle++) {
    builder.paintLike(scene, triangle);
    translates.forEach(corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2], cutTriangle);
  }
  edges.forEach((edge, line) => {
    const [from, to] = [ends[2 * line], ends[2 * line + 1]];
    translates.forEach(from, to, to, (start, end) => cutter.line(start, end, edge, colors[line]));
  });
  return builder.finish();
}
