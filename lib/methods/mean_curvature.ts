/** The integral of squared mean curvature, which at a vertex is half the ratio of the gradients of area and volume. */
import type { Scalar } from "../formula/graph.ts";
import { add, less, mul, safeInverse, select, square, sub, sum } from "../formula/scalar.ts";
import { dot, resized } from "../formula/vector.ts";
import { prescribedCurvature, variableOf } from "./element_data.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { areaGradient, areaShare, doubledAreas, mirrorProjection, volumeGradient } from "./star_geometry.ts";
import { isHeld, type Star, starPatches } from "./stars.ts";

/** The products of a vertex's gradients of area, F, and of volume, N, with its share of the area. */
export interface Bending {
  readonly ff: Scalar;
  readonly fn: Scalar;
  readonly nn: Scalar;
  readonly share: Scalar;
}

/** The ways to divide F by N: by the share of area, by |N|, by N's part along F, or F's part along N by |N|. */
export type Estimate = "plain" | "effective" | "normal" | "perpendicular";

const FLAT_COSINE = 1e-12;

export function bendingOf(scope: MethodScope, star: Star): Bending {
  const project = mirrorProjection(scope, star);
  const normal = project(volumeGradient(star));
  const force = project(resized(areaGradient(star), normal.length));
  return { ff: dot(force, force), fn: dot(force, normal), nn: dot(normal, normal), share: areaShare(star) };
}

/** Positive where the surface bends away from its normal. */
export function signedCurvature({ ff, fn, nn }: Bending, estimate: Estimate): Scalar {
  if (estimate !== "normal") return mul(0.5, fn, safeInverse(nn));
  // In a flat star F·N is nothing but rounding error.
  return select(less(mul(FLAT_COSINE ** 2, ff, nn), square(fn)), mul(0.5, ff, safeInverse(fn)), 0);
}

/** (H − H₀)². The first two estimates have no sign, so with an H₀ they give way to the perpendicular one. */
export function squaredCurvature(bending: Bending, estimate: Estimate, prescribed?: Scalar): Scalar {
  const { ff, nn, share } = bending;
  if (prescribed === undefined && estimate === "plain") return mul(0.25, ff, safeInverse(square(share)));
  if (prescribed === undefined && estimate === "effective") return mul(0.25, ff, safeInverse(nn));
  return square(sub(signedCurvature(bending, estimate), prescribed ?? 0));
}

/** Each triangle's area is divided among those of its corners that are not held. */
export function areaWithBorder(star: Star): Scalar {
  const areas = doubledAreas(star);
  const sharers = star.triangles.map((pair) => 1 + pair.filter((place) => !star.held[place]).length);
  return sum(areas.map((area, triangle) => mul(0.5 / sharers[triangle], area)));
}

/** Integrates a density over the vertices that are not held, as the methods without "star" in their names do. */
export function innerVertexPatches(
  scope: MethodScope,
  vertices: Int32Array,
  density: (star: Star) => Scalar,
): Patch[] {
  const { surface: { mesh, settings }, instance, watch } = scope;
  const withHeld = watch(() => settings.boundaryCurvature);
  const options = {
    withHeld,
    mirrors: () => !instance.ignoreConstraints,
    assumeOriented: watch(() => settings.assumeOriented),
  };
  const inner = vertices.filter((vertex) =>
    instance.ignoreFixed ? mesh.vertices.boundary[vertex] === 0 : !isHeld(mesh, vertex)
  );
  return starPatches(
    scope,
    inner,
    options,
    (star) => mul(density(star), withHeld ? areaWithBorder(star) : areaShare(star)),
  );
}

/** A surface that shrinks without changing its shape has a curvature in proportion to x·N. */
function selfSimilarCurvature({ surface }: MethodScope, star: Star): Scalar {
  return mul(variableOf(surface, "self_sim_coeff", 1), dot(star.centre, volumeGradient(star)));
}

export function squaredCurvaturePatches(scope: MethodScope, vertices: Int32Array, estimate: Estimate): Patch[] {
  if (estimate !== "plain") insistOn(scope, { dimensions: [3] });
  const isSelfSimilar = estimate !== "normal" && scope.watch(() => scope.surface.settings.selfSimilar);
  return innerVertexPatches(scope, vertices, (star) => {
    const given = prescribedCurvature(scope);
    const prescribed = isSelfSimilar ? add(given ?? 0, selfSimilarCurvature(scope, star)) : given;
    return squaredCurvature(bendingOf(scope, star), estimate, prescribed);
  });
}

function innerMethod(name: string, estimate: Estimate, help: string): Method {
  return { name, help, element: "vertex", patches: (scope, ids) => squaredCurvaturePatches(scope, ids, estimate) };
}

function starMethod(name: string, estimate: Estimate, help: string): Method {
  const isSigned = estimate === "normal" || estimate === "perpendicular";
  return {
    name,
    help,
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      const { surface: { settings }, watch } = scope;
      return starPatches(scope, vertices, { mirrors: ({ nonwall }) => !nonwall }, (star) => {
        const spokes = watch(() => settings.calculateIn3d)
          ? star.spokes.map((spoke) => resized(spoke, 3))
          : star.spokes;
        // A constraint is a mirror only where the surface ends on it.
        const bending = bendingOf(scope, { ...star, spokes, constraints: star.isClosed ? [] : star.constraints });
        return mul(
          squaredCurvature(bending, estimate, isSigned ? prescribedCurvature(scope) : undefined),
          bending.share,
        );
      });
    },
  };
}

export const MEAN_CURVATURE_METHODS: readonly Method[] = [
  innerMethod(
    "sq_mean_curvature",
    "plain",
    "Squared mean curvature at vertices that are not fixed, from the gradient of area over the area. Heeds h_zero.",
  ),
  innerMethod(
    "eff_area_sq_mean_curvature",
    "effective",
    "As sq_mean_curvature, dividing by the length of the gradient of volume.",
  ),
  innerMethod(
    "normal_sq_mean_curvature",
    "normal",
    "As sq_mean_curvature, dividing by the part of the gradient of volume along that of area.",
  ),
  starMethod("star_sq_mean_curvature", "plain", "As sq_mean_curvature, at fixed vertices too, and without h_zero."),
  starMethod(
    "star_eff_area_sq_mean_curvature",
    "effective",
    "As eff_area_sq_mean_curvature, at fixed vertices too, and without h_zero.",
  ),
  starMethod("star_normal_sq_mean_curvature", "normal", "As normal_sq_mean_curvature, at fixed vertices too."),
  starMethod(
    "star_perp_sq_mean_curvature",
    "perpendicular",
    "Squared mean curvature from the normal part of the gradient of area; the best behaved. Heeds h_zero.",
  ),
];
