/** Integrals over simplices of any dimension, as determinants of their tangents with a user's vectors. */
import type { Scalar } from "../formula/graph.ts";
import { determinant, resized } from "../formula/vector.ts";
import { cellMethod, type Point } from "./cell_method.ts";
import { fluxDensity, integrandAt } from "./integrals.ts";
import type { Method, MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";

/** det(t₁, …, t_k, v₁, …, v_{n−k}), where the integrand lists the components of one v after another. */
function completedDeterminant({ position, tangents }: Point, scope: MethodScope): Scalar {
  const { dimension } = scope;
  const components = integrandAt(scope, position);
  const count = dimension - tangents.length;
  if (Math.ceil(components.length / dimension) !== count) {
    throw methodError(scope, `needs ${count * dimension} components for elements of dimension ${tangents.length}`);
  }
  const vectors = Array.from({ length: count }, (_, i) => resized(components.slice(i * dimension), dimension));
  return determinant([...tangents, ...vectors]);
}

export const SIMPLEX_INTEGRAL_METHODS: readonly Method[] = [
  cellMethod({
    name: "simplex_vector_integral",
    help: "The flux of a vector field through a simplex of one dimension less than space.",
    element: "facet",
    integrand: "vector",
    oriented: true,
    density: fluxDensity,
  }),
  cellMethod({
    name: "simplex_k_vector_integral",
    help: "The integral over a k-dimensional facet of the determinant of its tangents with n - k given vectors.",
    element: "facet",
    integrand: "k_vector",
    oriented: true,
    density: completedDeterminant,
  }),
  cellMethod({
    name: "edge_k_vector_integral",
    help: "The integral over a k-dimensional edge of the determinant of its tangents with n - k given vectors.",
    element: "edge",
    integrand: "k_vector",
    oriented: true,
    density: completedDeterminant,
  }),
];
