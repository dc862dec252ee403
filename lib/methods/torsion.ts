/** How a curve leaves its plane, from three edges at a time. */
import type { Scalar } from "../formula/graph.ts";
import { abs, add, atan2, div, mul, square } from "../formula/scalar.ts";
import { cross, dot, minus, norm, times, unit, type Vector } from "../formula/vector.ts";
import { markedEdges, type Stretch, stretchPatches } from "./chains.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";

/** The angle between the planes that the middle edge makes with its neighbours, within a quarter turn either way. */
function twistAngle({ before, middle, after }: Stretch): Scalar {
  const binormal = cross(middle, after);
  return atan2(mul(norm(middle), dot(before, binormal)), abs(dot(cross(before, middle), binormal)));
}

function curvatureVector(incoming: Vector, outgoing: Vector): Vector {
  return times(div(2, add(norm(incoming), norm(outgoing))), minus(unit(outgoing), unit(incoming)));
}

/** The third derivative by arc length is six times the divided difference of the four points. */
function squaredThirdDerivative({ before, middle, after }: Stretch): Scalar {
  const change = minus(curvatureVector(middle, after), curvatureVector(before, middle));
  return div(mul(9, dot(change, change), norm(middle)), square(add(norm(before), norm(middle), norm(after))));
}

export const TORSION_METHODS: readonly Method[] = [
  {
    name: "twist",
    help: "The integral of a curve's torsion, in whole turns.",
    element: "edge",
    patches(scope: MethodScope, edges: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      return stretchPatches(scope, edges, (stretch) => mul(0.5 / Math.PI, twistAngle(stretch)));
    },
  },
  {
    name: "sq_torsion",
    help: "The integral of squared torsion, along the edges whose attribute sq_torsion_mark is not 0.",
    element: "edge",
    patches(scope: MethodScope, edges: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      const formula = (stretch: Stretch): Scalar => div(square(twistAngle(stretch)), norm(stretch.middle));
      return stretchPatches(scope, edges, formula, markedEdges(scope, "sq_torsion_mark"));
    },
  },
  {
    name: "ddd_gamma_sq",
    help: "The integral along a curve of the squared third derivative of its position.",
    element: "edge",
    patches: (scope, edges) => stretchPatches(scope, edges, squaredThirdDerivative),
  },
];
