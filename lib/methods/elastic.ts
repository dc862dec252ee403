/** The energy of a stretched sheet, for each unit of its unstrained area. */
import type { Scalar } from "../formula/graph.ts";
import { abs, add, div, exp, frozen, less, log, max, mul, neg, select, sqrt, square, sub } from "../formula/scalar.ts";
import { dot, minus, times, type Vector } from "../formula/vector.ts";
import { cellMethod, sidesOf } from "./cell_method.ts";
import { attributeOf } from "./element_data.ts";
import type { Method, MethodScope } from "./method.ts";
import { type Deformation, FROM_FORM_FACTORS, FROM_LAST_COORDINATES, type RestShape, strainOf } from "./strain.ts";

type Density = (deformation: Deformation, scope: MethodScope) => Scalar;

/** Enough for the thickness of a sheet whose area has changed a hundredfold. */
const THICKNESS_ITERATIONS = 10;

/** Hooke's law in plane stress, with Young's modulus 1. */
function isotropic(deformation: Deformation, scope: MethodScope): Scalar {
  const ratio = attributeOf(scope, "facet", "poisson_ratio");
  const { trace, squared } = strainOf(deformation);
  return div(add(squared, div(mul(ratio, square(trace)), sub(1, ratio))), mul(2, add(1, ratio)));
}

/** A film wrinkles rather than bear compression. This counts the facets that are taut in so many directions. */
function relaxed(...tautDirections: (1 | 2)[]): Density {
  return (deformation, scope) => {
    const { trace, determinant } = strainOf(deformation);
    const spread = sqrt(max(sub(mul(0.25, square(trace)), determinant), 0));
    const [larger, smaller] = [add(mul(0.5, trace), spread), sub(mul(0.5, trace), spread)];
    const lesserStress = add(smaller, mul(attributeOf(scope, "facet", "poisson_ratio"), larger));
    const wrinkled = tautDirections.includes(1) ? select(less(0, larger), mul(0.5, square(larger)), 0) : 0;
    return select(less(0, lesserStress), tautDirections.includes(2) ? isotropic(deformation, scope) : 0, wrinkled);
  };
}

/** Multiplies by the facet attribute `LEBweight`, if there is one. */
function weighted(density: Density): Density {
  return (deformation, scope) => {
    const hasWeights = scope.watch(() => scope.surface.mesh.facets.attribute("LEBweight"));
    return mul(hasWeights ? attributeOf(scope, "facet", "LEBweight") : 1, density(deformation, scope));
  };
}

/** The strain across the sheet is the one that leaves no stress there. */
function saintVenantKirchhoff(deformation: Deformation, scope: MethodScope): Scalar {
  const [lambda, mu, alpha, theta] = ["lambda", "mu", "alpha", "theta"].map((name) =>
    attributeOf(scope, "facet", `SVK_${name}`)
  );
  const { trace, squared } = strainOf(deformation);
  const thermalStress = mul(add(mul(3, lambda), mul(2, mu)), alpha, theta);
  const across = div(sub(thermalStress, mul(lambda, trace)), add(lambda, mul(2, mu)));
  const dilation = add(trace, across);
  return add(
    mul(0.5, lambda, square(dilation)),
    mul(mu, add(squared, square(across))),
    neg(mul(thermalStress, dilation)),
  );
}

/** μ(I₁ − 3)/2 − μ log J + λ(log J)²/2, least over the logarithm u of the squared stretch across the sheet. */
function neoHookean({ trace, determinant }: Deformation, scope: MethodScope): Scalar {
  const [lambda, mu] = ["neo_lambda", "neo_mu"].map((name) => attributeOf(scope, "facet", name));
  const logVolume = (u: Scalar): Scalar => mul(0.5, add(log(determinant), u));
  let u: Scalar = 0;
  for (let iteration = 0; iteration < THICKNESS_ITERATIONS; iteration++) {
    // The energy is stationary in u, so differentiating the last Newton step alone gives exact derivatives.
    u = frozen(u);
    const stress = add(mul(lambda, logVolume(u)), mul(mu, sub(exp(u), 1)));
    u = sub(u, div(stress, add(mul(0.5, lambda), mul(mu, exp(u)))));
  }
  return add(mul(0.5, mu, add(trace, exp(u), -3)), neg(mul(mu, logVolume(u))), mul(0.5, lambda, square(logVolume(u))));
}

function anisotropicEnergy(corners: readonly Vector[], scope: MethodScope): Scalar {
  const entries = (name: string, length: number): Scalar[] =>
    Array.from({ length }, (_, entry) => attributeOf(scope, "facet", name, entry));
  const [e1, e2, e3, e4, e5, e6] = entries("elastic_coeff", 6);
  const [s11, s12, s21, s22] = entries("elastic_basis", 4);
  const [first, second] = sidesOf(corners);
  const determinant = sub(mul(s11, s22), mul(s12, s21));
  // Where the deformation takes the two axes of the material.
  const x = times(div(1, determinant), minus(times(s22, first), times(s12, second)));
  const y = times(div(1, determinant), minus(times(s11, second), times(s21, first)));
  const strain = times(0.5, [sub(dot(x, x), 1), sub(dot(y, y), 1), dot(x, y)]);
  const stress = [[e1, e3, e4], [e3, e2, e5], [e4, e5, e6]].map((row) => dot(row, strain));
  return mul(0.25, abs(determinant), dot(strain, stress));
}

function sheetMethod(
  name: string,
  help: string,
  flat: (corners: readonly Vector[], scope: MethodScope) => Scalar,
): Method {
  return cellMethod({ name, help, element: "facet", isMaterial: true, needs: { representations: ["soapfilm"] }, flat });
}

function elasticMethod(name: string, restShape: RestShape, density: Density, help: string): Method {
  return sheetMethod(name, help, (corners, scope) => {
    const deformation = restShape(corners, scope);
    return mul(deformation.restArea, density(deformation, scope));
  });
}

function relaxedMethods(suffix: string, restShape: RestShape, taut: string): Method[] {
  const whole = `relaxed_elastic${suffix}`;
  const part = (count: 1 | 2, where: string): Method =>
    elasticMethod(`relaxed_elastic${count}${suffix}`, restShape, weighted(relaxed(count)), `${whole} where ${where}.`);
  return [
    elasticMethod(whole, restShape, weighted(relaxed(1, 2)), `As ${taut}, for a film that wrinkles when compressed.`),
    part(1, "the film is taut in one direction and wrinkled in the other"),
    part(2, "the film is taut in both directions"),
  ];
}

export const ELASTIC_METHODS: readonly Method[] = [
  elasticMethod(
    "linear_elastic",
    FROM_FORM_FACTORS,
    isotropic,
    "Isotropic strain energy, from the facet attributes form_factors (the unstrained Gram matrix) and poisson_ratio.",
  ),
  elasticMethod(
    "linear_elastic_B",
    FROM_LAST_COORDINATES,
    weighted(isotropic),
    "As linear_elastic, with the unstrained shape in the last two coordinates, and times LEBweight if there is one.",
  ),
  ...relaxedMethods("_A", FROM_FORM_FACTORS, "linear_elastic"),
  ...relaxedMethods("", FROM_LAST_COORDINATES, "linear_elastic_B"),
  elasticMethod(
    "dirichlet_elastic",
    FROM_FORM_FACTORS,
    ({ trace }) => trace,
    "The Dirichlet energy of the map from the shape in form_factors. Conformal maps make it least.",
  ),
  elasticMethod(
    "SVK_elastic",
    FROM_FORM_FACTORS,
    saintVenantKirchhoff,
    "Saint-Venant-Kirchhoff energy, from form_factors, SVK_lambda, SVK_mu, SVK_alpha and SVK_theta.",
  ),
  elasticMethod(
    "neo_hookean",
    FROM_FORM_FACTORS,
    neoHookean,
    "The energy of a compressible neo-Hookean sheet, from form_factors, neo_lambda and neo_mu.",
  ),
  sheetMethod(
    "general_linear_elastic",
    "Anisotropic strain energy, from the unstrained sides in elastic_basis and the six moduli in elastic_coeff.",
    anisotropicEnergy,
  ),
];
