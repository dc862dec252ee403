/** Slow plane flow, with the surface as the graph of its stream function z(x, y). */
import { perElement, type Scalar } from "../formula/graph.ts";
import { equal, less, mul, safeInverse, select, square, sub } from "../formula/scalar.ts";
import { dot } from "../formula/vector.ts";
import { Flag } from "../mesh/flags.ts";
import { attributeOf } from "./element_data.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { angleDeficit, areaShare, cotangentWeights } from "./star_geometry.ts";
import { type Star, starPatches } from "./stars.ts";

/** The `stokes_type` of a wall that the fluid slips along, where there is no vorticity. */
const SLIP_WALL = 1;

/** Beyond this, the angles at a fixed vertex make a re-entrant corner. */
const WIDEST_WALL_ANGLE = 1.05 * Math.PI;

/** On a wall, which is fixed, the vertex's share of the triangles is their mean angle there over π. */
function areaOf(star: Star, { surface: { mesh } }: MethodScope): Scalar {
  const angle = sub(2 * Math.PI, angleDeficit(star));
  const isFixed = perElement("vertex is fixed", (vertex) => Number(mesh.vertices.hasFlag(vertex, Flag.FIXED)));
  const onWall = mul(isFixed, less(angle, WIDEST_WALL_ANGLE));
  return mul(areaShare(star), select(onWall, mul(3 / (Math.PI * star.triangles.length), angle), 1));
}

function stokesMethod(name: string, help: string, formula: (laplacian: Scalar, area: Scalar) => Scalar): Method {
  return {
    name,
    help,
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      return starPatches(scope, vertices, {}, (star) => {
        const shadow = { ...star, spokes: star.spokes.map((spoke) => spoke.slice(0, 2)) };
        const area = areaOf(shadow, scope);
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
