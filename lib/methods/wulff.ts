/** Crystalline energy: the support function of the Wulff shape, at a facet's vector area. */
import type { Scalar } from "../formula/graph.ts";
import { abs, less, max, mul, select, sub } from "../formula/scalar.ts";
import { cross, dot, norm, times, type Vector } from "../formula/vector.ts";
import type { WulffShape } from "../model/declarations.ts";
import { cellMethod, sidesOf } from "./cell_method.ts";
import { tensionOf } from "./element_data.ts";
import type { Method, MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";

function support({ name, vectors }: WulffShape, normal: Vector): Scalar {
  if (vectors.length > 0) {
    return vectors.map((vector) => dot(normal, vector)).reduce((best, height) => max(height, best));
  }
  const rim = norm(normal.slice(0, 2));
  if (name === "hemisphere") return select(less(normal[2], 0), rim, norm(normal));
  // Evolver takes both caps of the lens from the sphere of the upper one.
  const cap = sub(norm(normal), mul(0.5, normal[2]));
  return select(less(mul(0.5, norm(normal)), abs(normal[2])), cap, mul(Math.sqrt(0.75), rim));
}

function wulffMeasure(corners: readonly Vector[], scope: MethodScope): Scalar {
  const shape = scope.watch(() => scope.surface.wulff);
  if (!shape) throw methodError(scope, "needs a wulff line at the top of the datafile");
  const [first, second] = sidesOf(corners);
  return support(shape, times(0.5, cross(first, second)));
}

const SIGNATURE = {
  name: "wulff_energy",
  help: "Tension times the largest product of a facet's vector area with a point of the Wulff shape.",
  element: "facet",
  needs: { dimensions: [3], representations: ["soapfilm"] },
} as const;

/** What stands for area in a crystal, without the tension. Users cannot name it. */
export const WULFF_MEASURE: Method = cellMethod({ ...SIGNATURE, flat: wulffMeasure });

export const WULFF_ENERGY: Method = cellMethod({
  ...SIGNATURE,
  flat: (corners, scope) => mul(tensionOf(scope.surface, "facet"), wulffMeasure(corners, scope)),
});
