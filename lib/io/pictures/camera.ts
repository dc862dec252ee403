/**
 * The view matrix as a camera. In three dimensions its rows give the distance towards the eye, to the right and up;
 * in two, to the right and up. Projection is along the line of sight.
 */
import { identityMatrix } from "../../linalg/small_matrix.ts";
import { transformPoint } from "../../model/symmetry.ts";
import { type View } from "../view/view.ts";
import type { Points } from "./scene.ts";
import { spatialPart } from "./space.ts";

/** The window reaches this far from its middle. */
export const WINDOW_RADIUS = 1.5;

/** The rows of the view matrix that give right, up and towards the eye. */
export function screenAxes(dimension: number): readonly [right: number, up: number, towards: number] {
  return dimension >= 3 ? [1, 2, 0] : [0, 1, 2];
}

/** The 4 by 4 matrix, by rows, that takes a scene's points to right, up and towards the eye. */
export function screenMatrix({ matrix }: View, dimension: number): Float64Array {
  const spatial = matrix.length > 0 ? spatialPart(matrix, dimension) : identityMatrix(4);
  const rows = [...screenAxes(dimension), 3];
  return spatial.map((_, entry) => spatial[4 * rows[entry >> 2] + (entry & 3)]);
}

/** The inverse of `screenMatrix`. Entries for coordinates after the third stay as they are. */
export function setScreenMatrix(view: View, dimension: number, screen: ArrayLike<number>): void {
  if (view.matrix.length === 0) view.matrix = identityMatrix(dimension + 1);
  screenAxes(dimension).forEach((row, axis) => {
    if (row >= dimension) return;
    const start = row * (dimension + 1);
    for (let column = 0; column < Math.min(dimension, 3); column++) {
      view.matrix[start + column] = screen[4 * axis + column];
    }
    view.matrix[start + dimension] = screen[4 * axis + 3];
  });
}

/** Right, up and towards the eye, for each point. */
export function project({ count, positions }: Points, screen: Float64Array): Float64Array {
  const projected = new Float64Array(3 * count);
  for (let at = 0; at < projected.length; at += 3) transformPoint(screen, 3, positions, at, projected, at);
  return projected;
}
