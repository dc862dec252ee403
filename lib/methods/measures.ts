/** Length and area. */
import type { Scalar } from "../formula/graph.ts";
import { add, div, mul, sqrt, sub } from "../formula/scalar.ts";
import { determinant, dot, spannedMeasure, times, type Vector } from "../formula/vector.ts";
import type { GeometricKind } from "../mesh/mesh.ts";
import { factorial } from "../model/shape_functions.ts";
import { type CellFormulas, cellMethod, type Point, sidesOf } from "./cell_method.ts";
import { tensionOf } from "./element_data.ts";
import type { Method, MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";

export function flatMeasure(corners: readonly Vector[]): Scalar {
  return mul(1 / factorial(corners.length - 1), spannedMeasure(sidesOf(corners)));
}

export const EUCLIDEAN_MEASURE: CellFormulas = {
  flat: flatMeasure,
  density: ({ tangents }) => spannedMeasure(tangents),
};

function withTension(kind: GeometricKind): CellFormulas {
  return {
    flat: (corners, { surface }) => mul(tensionOf(surface, kind), flatMeasure(corners)),
    density: ({ tangents }, { surface }) => mul(tensionOf(surface, kind), spannedMeasure(tangents)),
  };
}

/** δᵢⱼ/(1 − r²) + xᵢxⱼ/(1 − r²)², by rows. */
function kleinTensor(position: Vector): Vector {
  const factor = div(1, sub(1, dot(position, position)));
  return position.flatMap((a, i) => position.map((b, j) => mul(factor, add(i === j ? 1 : 0, mul(factor, a, b)))));
}

/** √det(tᵢᵀ g tⱼ), for the surface's metric g. */
function metricDensity({ position, tangents }: Point, scope: MethodScope): Scalar {
  const { surface, dimension, instance } = scope;
  const metric = scope.watch(() => surface.metric);
  if (!metric) throw methodError(scope, "needs a metric, a conformal_metric or the klein_metric");
  const site = { kind: instance.method.element, coordinates: position };
  const entries = metric.kind === "klein"
    ? kleinTensor(position)
    : (metric.kind === "conformal" ? [metric.factor] : metric.components).map((entry) => entry.trace(site));
  const lowered = tangents.map((tangent) =>
    metric.kind === "conformal"
      ? times(entries[0], tangent)
      : position.map((_, row) => dot(entries.slice(row * dimension, (row + 1) * dimension), tangent))
  );
  return sqrt(determinant(tangents.map((a) => lowered.map((b) => dot(a, b)))));
}

export const MEASURE_METHODS: readonly Method[] = [
  cellMethod({
    name: "edge_length",
    synonyms: ["edge_tension"],
    help: "The length of an edge.",
    element: "edge",
    ...EUCLIDEAN_MEASURE,
  }),
  cellMethod({
    name: "density_edge_length",
    help: "The length of an edge times its tension.",
    element: "edge",
    ...withTension("edge"),
  }),
  cellMethod({
    name: "facet_area",
    synonyms: ["facet_tension"],
    help: "The area of a facet, or the volume of a simplex.",
    element: "facet",
    ...EUCLIDEAN_MEASURE,
  }),
  cellMethod({
    name: "density_facet_area",
    help: "The area of a facet times its tension.",
    element: "facet",
    ...withTension("facet"),
  }),
  cellMethod({
    name: "metric_edge_length",
    help: "The length of an edge in the declared metric.",
    element: "edge",
    density: metricDensity,
  }),
  cellMethod({
    name: "metric_facet_area",
    help: "The area of a facet in the declared metric.",
    element: "facet",
    density: metricDensity,
  }),
];
