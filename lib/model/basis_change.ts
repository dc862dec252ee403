/** Expressing an element's shape, or a part of it, by other control points. */
import { invertSmall } from "../linalg/small_matrix.ts";
import { type Basis, nodeIndices, shapesAt } from "./shape_functions.ts";

/** Barycentric coordinates. */
export type Point = readonly number[];

/** The corners of a whole simplex. */
export function wholeSimplex(rank: number): Point[] {
  return nodeIndices(rank, 1);
}

/**
 * For each node of the simplex with these corners, in basis `to`: its weights on the nodes of the whole in basis
 * `from`. The two shapes agree at the evenly spaced points of the new basis.
 */
export function nodeWeights(from: Basis, to: Basis, corners: readonly Point[]): number[][] {
  const places = nodeIndices(to.rank, to.order).map((index) => index.map((i) => i / to.order));
  const width = nodeIndices(from.rank, from.order).length;
  const samples = places.map((place) => {
    const point = corners[0].map((_, k) => place.reduce((sum, weight, corner) => sum + weight * corners[corner][k], 0));
    return shapesAt(from, point).slice(0, width);
  });
  if (!to.bezier) return samples;
  // Bezier control points are not on the surface: solve for those that pass through the samples.
  const count = places.length;
  const inverse = Float64Array.from(places.flatMap((place) => shapesAt(to, place).slice(0, count)));
  invertSmall(inverse, count);
  return samples.map((weights, node) =>
    weights.map((_, k) => samples.reduce((sum, sample, row) => sum + inverse[node * count + row] * sample[k], 0))
  );
}
