/** Integrals over a whole element inside one formula, for methods that are a function of such an integral. */
import type { Quadrature } from "../compute/backend.ts";
import type { Scalar } from "../formula/graph.ts";
import { mul, sum } from "../formula/scalar.ts";
import { plus, times, type Vector } from "../formula/vector.ts";
import type { Point } from "./cell_method.ts";

/** The weighted mean of a density over the points of a quadrature. */
export function meanOver(
  { rank, weights, shapes }: Quadrature,
  nodes: readonly Vector[],
  density: (point: Point) => Scalar,
): Scalar {
  const combination = (row: number): Vector =>
    plus(...nodes.map((node, i) => times(shapes[row * nodes.length + i], node)));
  return sum(Array.from(weights, (weight, point) => {
    const [position, ...tangents] = Array.from({ length: rank + 1 }, (_, i) => combination(point * (rank + 1) + i));
    return mul(weight, density({ position, tangents }));
  }));
}
