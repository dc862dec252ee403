/** Slow plane flow, with the surface as the graph of its stream function z(x, y). */
import type { Scalar } from "../formula/graph.ts";
import { equal, mul, safeInverse, select, square } from "../formula/scalar.ts";
import { dot } from "../formula/vector.ts";
import { attributeOf } from "./element_data.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { areaShare, cotangentWeights } from "./star_geometry.ts";
import { starPatches } from "./stars.ts";

/** The `stokes_type` of a wall that the fluid slips along, where there is no vorticity. */
const SLIP_WALL = 1;

function stokesMethod(name: string, help: string, formula: (laplacian: Scalar, area: Scalar) => Scalar): Method {
  return {
    name,
    help,
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      return starPatches(scope, vertices, {}, (star) => {
        const shadow = { ...star, spokes: star.spokes.map((spoke) => spoke.slice(0, 2)) };
        const area = areaShare(shadow);
        const flux = dot(cotangentWeights(shadow), star.spokes.map((spoke) => spoke[2]));
        const hasTypes = scope.watch(() => scope.surface.mesh.vertices.attribute("stokes_type"));
        const slips = hasTypes ? equal(attributeOf(scope, "vertex", "stokes_type"), SLIP_WALL) : 0;
        return select(slips, 0, formula(mul(flux, safeInverse(area)), area));
      });
    },
  };
}

export const STOKES_METHODS: readonly Method[] = [
  stokesMethod(
    "stokes2d",
    "The integral over x and y of the squared Laplacian of z. It is 0 where the vertex attribute stokes_type is 1.",
    (laplacian, area) => mul(square(laplacian), area),
  ),
  stokesMethod(
    "stokes2d_laplacian",
    "Minus the Laplacian of z(x, y) at a vertex, as stokes2d finds it.",
    (laplacian) => laplacian,
  ),
];
