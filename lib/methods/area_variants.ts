/** Relatives of length and area. */
import type { Scalar } from "../formula/graph.ts";
import { equal, mul, safeInverse, select, sqrt, square, sub, sum } from "../formula/scalar.ts";
import { cross, gramDeterminant, norm, times, type Vector } from "../formula/vector.ts";
import { quadratureFor } from "../model/shape_functions.ts";
import { cellMethod, inputVectors, sidesOf } from "./cell_method.ts";
import { tensionOf } from "./element_data.ts";
import { scalarAt } from "./integrals.ts";
import { flatMeasure } from "./measures.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { meanOver } from "./whole_integrals.ts";

/** On a quadratic facet the squared element of area is a polynomial of this degree. */
const SQUARED_AREA_DEGREE = 4;

/** By Schwarz's inequality, the root mean square of the element of area is at least its mean. */
function areaBound(nodes: readonly Vector[]): Scalar {
  const quadrature = quadratureFor({ rank: 2, order: 2, bezier: false }, SQUARED_AREA_DEGREE);
  return mul(0.5, sqrt(meanOver(quadrature, nodes, ({ tangents }) => gramDeterminant(tangents))));
}

function areaBoundMethod(name: string, help: string, factor: (scope: MethodScope) => Scalar): Method {
  return {
    name,
    help,
    element: "facet",
    patches(scope: MethodScope, facets: Int32Array): Patch[] {
      insistOn(scope, { representations: ["soapfilm"], highestOrder: 2 });
      const neighbourhoods = scope.nodes("facet", facets);
      const nodes = inputVectors(neighbourhoods.width, scope.dimension);
      const area = scope.surface.mesh.order === 1 ? flatMeasure : areaBound;
      return [{ neighbourhoods, value: () => mul(factor(scope), area(nodes)) }];
    },
  };
}

/** The integral of the stress I − n nᵀ. The integrand picks the entry ij, or with i0 the difference of the other two. */
function stressComponent(corners: readonly Vector[], scope: MethodScope): Scalar {
  const choice = scalarAt(scope, corners[0]);
  const [first, second] = sidesOf(corners);
  const normal = times(0.5, cross(first, second));
  const area = norm(normal);
  const entry = (i: number, j: number): Scalar => sub(i === j ? area : 0, mul(normal[i], normal[j], safeInverse(area)));
  const diagonal = (i: number): Scalar => entry(i % 3, i % 3);
  const options = normal.flatMap((_, i) => [
    select(equal(choice, 10 * (i + 1)), sub(diagonal(i + 1), diagonal(i + 2)), 0),
    ...normal.map((_, j) => j < i ? 0 : select(equal(choice, 10 * (i + 1) + j + 1), entry(i, j), 0)),
  ]);
  return mul(tensionOf(scope.surface, "facet"), sum(options));
}

export const AREA_VARIANT_METHODS: readonly Method[] = [
  areaBoundMethod("facet_area_u", "An upper bound on the area of a quadratic facet; the area of a flat one.", () => 1),
  areaBoundMethod(
    "density_facet_area_u",
    "facet_area_u times the facet's tension.",
    ({ surface }) => tensionOf(surface, "facet"),
  ),
  cellMethod({
    name: "area_square",
    help: "The square of a facet's area.",
    element: "facet",
    flat: (corners) => square(flatMeasure(corners)),
  }),
  cellMethod({
    name: "stress_integral",
    help: "A facet's surface stress. The integrand names the entry: 11, 12, 13, 22, 23 or 33, or 10, 20 or 30 for " +
      "a difference of two diagonal ones.",
    element: "facet",
    integrand: "scalar",
    needs: { dimensions: [3], representations: ["soapfilm"] },
    flat: stressComponent,
  }),
  { name: "null_length", help: "Zero, for length_method_name.", element: "edge", patches: () => [] },
  { name: "null_area", help: "Zero, for area_method_name.", element: "facet", patches: () => [] },
];
