/** Methods that have a force and no energy. They are for motion at a fixed scale. */
import { inputs, type Scalar } from "../formula/graph.ts";
import { div, frozen, mul, neg } from "../formula/scalar.ts";
import { cross, dot, times, unit, type Vector } from "../formula/vector.ts";
import { type Bend, bendPatches } from "./chains.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { lengthShare } from "./string_curvature.ts";

/** The potential of a force on the first vertex of a row. */
function pushing(force: Vector): Scalar {
  return neg(dot(force.map(frozen), inputs(force.length)));
}

/** Keeps only the gradients of patches' formulas. */
function asForces(patches: readonly Patch[]): Patch[] {
  return patches.map((patch) => ({ ...patch, value: () => 0, potential: patch.value }));
}

function binormalCurvature(bend: Bend): Vector {
  return times(div(bend.direction, lengthShare(bend)), cross(unit(bend.first), unit(bend.second)));
}

export const FLOW_METHODS: readonly Method[] = [
  {
    name: "curvature_binormal",
    help: "No energy, but a force along a curve's binormal as large as its curvature, as on a vortex filament.",
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      return asForces(bendPatches(scope, vertices, (bend) => pushing(binormalCurvature(bend))));
    },
  },
];
