/** The methods behind the curvature keywords at the top of a datafile. Toggles choose among their formulas. */
import type { Scalar } from "../formula/graph.ts";
import { add, mul, pow, safeInverse, sqrt, square } from "../formula/scalar.ts";
import { dot, gramDeterminant, spannedMeasure } from "../formula/vector.ts";
import type { Settings } from "../model/settings.ts";
import { type Bend, bendPatches } from "./chains.ts";
import { provideParameter, variableOf, watchedVariable } from "./element_data.ts";
import { gaussCurvature } from "./gauss_curvature.ts";
import { type Hinge, hingePatches, invertedWings, versine } from "./hinges.ts";
import {
  areaWithBorder,
  bendingOf,
  type Estimate,
  innerVertexPatches,
  signedCurvature,
  squaredCurvaturePatches,
} from "./mean_curvature.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { normalDivergencePatches } from "./normal_divergence.ts";

import { isHeld, starPatches } from "./stars.ts";
import { lengthShare, squaredTurn } from "./string_curvature.ts";

/** The estimate of mean curvature that the toggles ask for. */
export function chosenEstimate({ normalCurvature, effectiveArea }: Settings): Estimate {
  return normalCurvature ? "normal" : effectiveArea ? "effective" : "plain";
}

/** A third of the area of an edge's two facets. */
function hingeShare({ axis, left, right }: Hinge): Scalar {
  return mul(1 / 6, add(spannedMeasure([axis, left]), spannedMeasure([axis, right])));
}

/** Kusner's estimate spreads the edge's total curvature, L θ/2, over its share of the area. */
function edgeCurvatureSquared(hinge: Hinge): Scalar {
  return mul(0.5, dot(hinge.axis, hinge.axis), versine(hinge), safeInverse(hingeShare(hinge)));
}

/** Inversion takes the sphere through the four corners to a plane, at a distance of half the sphere's curvature. */
function sphereCurvatureSquared(hinge: Hinge): Scalar {
  if (hinge.isBorder) return 0;
  const [point, ...sides] = invertedWings(hinge);
  return mul(4, gramDeterminant([point, ...sides]), safeInverse(gramDeterminant(sides)), hingeShare(hinge));
}

/** 2(1 − cos θ)^(p/2)/L^(p − 1), which for p = 2 is the integral of squared curvature. */
function stringCurvature(bend: Bend, scope: MethodScope): Scalar {
  const power = watchedVariable(scope, "curvature_power", 2);
  return mul(2, pow(mul(0.5, squaredTurn(bend)), power / 2), pow(lengthShare(bend), 1 - power));
}

function squareCurvaturePatches(scope: MethodScope, vertices: Int32Array): Patch[] {
  const { surface: { mesh, settings }, watch } = scope;
  if (mesh.representation === "string") return bendPatches(scope, vertices, (bend) => stringCurvature(bend, scope));
  if (watch(() => settings.divNormalCurvature)) return normalDivergencePatches(scope);
  if (watch(() => settings.kusner)) return hingePatches(scope, mesh.edges.ids(), edgeCurvatureSquared);
  if (watch(() => settings.confEdge)) return hingePatches(scope, mesh.edges.ids(), sphereCurvatureSquared);
  return squaredCurvaturePatches(scope, vertices, watch(() => chosenEstimate(settings)));
}

/** It has a sign only under `normal_curvature`. */
function meanCurvaturePatches(scope: MethodScope, vertices: Int32Array): Patch[] {
  return innerVertexPatches(scope, vertices, (star) => {
    const bending = bendingOf(scope, star);
    if (scope.watch(() => scope.surface.settings.normalCurvature)) return signedCurvature(bending, "normal");
    return mul(0.5, sqrt(bending.ff), safeInverse(bending.share));
  });
}

function squareGaussPatches(scope: MethodScope, vertices: Int32Array): Patch[] {
  const inner = vertices.filter((vertex) => !isHeld(scope.surface.mesh, vertex));
  return starPatches(
    scope,
    inner,
    { withHeld: true },
    (star) => mul(square(gaussCurvature(star)), areaWithBorder(star)),
  );
}

/** An energy that a keyword asks for. Its method has a name that no datafile can write. */
export interface OlderEnergy extends Method {
  /** The first is the one that a dump writes. */
  readonly keywords: readonly string[];
  /** The variable that multiplies it. */
  readonly modulusVariable: string;
}

function olderEnergy(
  entry: Omit<OlderEnergy, "name" | "element">,
  patches: (scope: MethodScope, vertices: Int32Array) => Patch[],
): OlderEnergy {
  return {
    ...entry,
    name: `(${entry.keywords[0]})`,
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      const modulus = variableOf(scope.surface, entry.modulusVariable, 1);
      return patches(scope, vertices).map((patch) => ({ ...patch, value: () => mul(modulus, patch.value()) }));
    },
  };
}

export const OLDER_ENERGIES: readonly OlderEnergy[] = [
  olderEnergy({
    keywords: ["square_curvature", "squared_curvature"],
    help: "Adds the integral of squared mean curvature, times the given modulus, to the energy.",
    modulusVariable: "sq_curvature_modulus",
    prepare(surface): void {
      if (surface.mesh.representation === "string") provideParameter(surface, "curvature_power", 2);
    },
  }, squareCurvaturePatches),
  olderEnergy({
    keywords: ["square_gaussian_curvature", "squared_gaussian_curvature", "sqgauss"],
    help: "Adds the integral of squared Gaussian curvature, times the given modulus, to the energy.",
    modulusVariable: "square_gauss_modulus",
  }, squareGaussPatches),
  olderEnergy({
    keywords: ["mean_curvature_integral"],
    help: "Adds the integral of mean curvature, times the given modulus, to the energy.",
    modulusVariable: "mean_curvature_modulus",
  }, meanCurvaturePatches),
];
