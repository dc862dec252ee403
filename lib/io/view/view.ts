import { identityMatrix } from "../../linalg/small_matrix.ts";
import { MAX_SPACE_DIMENSION } from "../../model/geometry.ts";
import { transformPoint } from "../../model/symmetry.ts";
import type { Surface } from "../../model/surface.ts";
import type { Torus } from "../../model/torus.ts";
import type { UserFormula } from "../../model/user_formula.ts";

/** A copy of the surface in a picture. Matrices are homogeneous, by rows, with the translation in the last column. */
export interface ViewTransform {
  readonly matrix: Float64Array;
  readonly swapColors: boolean;
  /** Paints the whole copy. */
  readonly color?: number;
}

/** A transform whose entries may depend on parameters. */
export interface TransformGenerator {
  readonly entries: readonly UserFormula[];
  readonly swapColors: boolean;
}

/** The coordinates of every sum of some of the periods. */
function cornersOfUnitCell({ dimension, periods }: Torus): Float64Array {
  return Float64Array.from({ length: dimension * 2 ** dimension }, (_, entry) => {
    const [corner, axis] = [Math.floor(entry / dimension), entry % dimension];
    return periods.reduce(
      (sum, value, i) => i % dimension === axis && corner >> i / dimension & 1 ? sum + value : sum,
      0,
    );
  });
}

/** How a surface is to be shown. Scripts read and set all of it, and dumps carry it. */
export class View {
  /** Empty until the datafile gives it or `fit` chooses it. */
  matrix: Float64Array = new Float64Array(0);
  /** With the identity first; empty if there are none. */
  transforms: readonly ViewTransform[] = [];
  transformsShown = true;
  generators: readonly TransformGenerator[] = [];
  /** What `transforms` was generated from; empty if they were listed. */
  transformExpression = "";
  /** Two transforms are the same if they take `uniquePoint` to the same place. */
  usesUniquePoint = false;
  uniquePoint: Float64Array = new Float64Array(MAX_SPACE_DIMENSION);
  /** The plane a·x = d as (a, d). */
  sliceCoefficients: Float64Array = new Float64Array(0);
  /** Such planes, one after another. */
  clipCoefficients: Float64Array = new Float64Array(0);
  displayPeriods: readonly UserFormula[] | undefined;
  displayOrigin: Float64Array | undefined;

  /** Unless the datafile gave them, chooses a matrix that centres the surface in [−1, 1]ⁿ and a slice through it. */
  fit(surface: Surface): void {
    if (this.matrix.length > 0 && this.sliceCoefficients.length > 0) return;
    const { dimension } = surface.mesh;
    const { low, high } = this.#bounds(surface);
    const middle = low.map((value, axis) => (value + high[axis]) / 2 || 0);
    const size = Math.max(...high.map((value, axis) => value - low[axis]));
    const scale = size > 0 ? 2 / size : 1;
    if (this.matrix.length === 0) {
      this.matrix = identityMatrix(dimension + 1);
      for (let axis = 0; axis < dimension; axis++) {
        this.matrix[axis * (dimension + 2)] = scale;
        this.matrix[axis * (dimension + 1) + dimension] = -middle[axis] * scale;
      }
    }
    if (this.sliceCoefficients.length === 0) {
      this.sliceCoefficients = Float64Array.from({ length: dimension + 1 }, (_, i) => [1, 0, 0, middle[0]][i] ?? 0);
    }
  }

  /** The box round every copy of the vertices, or of the unit cell of a torus. */
  #bounds({ mesh: { dimension, vertices }, torus, isTorusModel }: Surface): { low: Float64Array; high: Float64Array } {
    const corners = torus && isTorusModel ? cornersOfUnitCell(torus) : undefined;
    const points = corners ? Int32Array.from({ length: 2 ** dimension }, (_, corner) => corner) : vertices.ids();
    const low = new Float64Array(dimension).fill(Infinity);
    const high = new Float64Array(dimension).fill(-Infinity);
    const image = new Float64Array(dimension);
    const transforms = this.transforms.length > 0 ? this.transforms : [{ matrix: identityMatrix(dimension + 1) }];
    for (const { matrix } of transforms) {
      for (const point of points) {
        transformPoint(matrix, dimension, corners ?? vertices.x, point * dimension, image, 0);
        for (let axis = 0; axis < dimension; axis++) {
          low[axis] = Math.min(low[axis], image[axis]);
          high[axis] = Math.max(high[axis], image[axis]);
        }
      }
    }
    return { low, high };
  }
}
