/** Features and pieces of formulas that several pair methods share. */
import type { Scalar } from "../../formula/graph.ts";
import { equal, mul, pow, sum } from "../../formula/scalar.ts";
import { dot, minus, plus, spannedMeasure, times, type Vector } from "../../formula/vector.ts";
import { inverseOrder } from "../../linalg/index_arrays.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import type { Neighbourhoods } from "../../model/element_nodes.ts";
import { sidesOf } from "../cell_method.ts";
import type { MethodScope } from "../method.ts";
import { type Feature, single } from "./features.ts";
import { measured } from "./measured.ts";

/** The corners of every element of a kind. */
export function allCells(scope: MethodScope, kind: GeometricKind): Neighbourhoods {
  return scope.nodes(kind, scope.surface.mesh.table(kind).ids());
}

/** The mean of each cell's corners. */
export function centres({ surface }: MethodScope, cells: Neighbourhoods): Feature<Vector> {
  return measured(surface, cells, (corners) => times(1 / corners.length, plus(...corners)));
}

/** The length of an edge, or the area of a triangle. */
function sizeOf(corners: readonly Vector[]): Vector {
  return [mul(1 / (corners.length - 1), spannedMeasure(sidesOf(corners)))];
}

/** Each edge's length, or each facet's area. */
export function sizes({ surface }: MethodScope, cells: Neighbourhoods): Feature<Scalar> {
  return single(measured(surface, cells, sizeOf));
}

/** For every vertex, the whole length of its edges or area of its facets. */
export function starSizes(scope: MethodScope, kind: "edge" | "facet"): Feature<Scalar> {
  const { vertices } = scope.surface.mesh;
  const cells = allCells(scope, kind);
  const places = inverseOrder(vertices.ids(), new Int32Array(vertices.idLimit));
  const sites = cells.vertices.map((vertex) => places[vertex]);
  return single(measured(scope.surface, cells, sizeOf, { span: cells.width, sites }));
}

/** 1/|r|ᵖ. */
export function inverseDistance(r: Vector, power: number): Scalar {
  return pow(dot(r, r), -power / 2);
}

/** A site that stands at one point. */
export interface Centred {
  readonly centre: Vector;
}

/** From the second site to the first. */
export function separation(first: Centred, second: Centred): Vector {
  return minus(first.centre, second.centre);
}

/** Not 0 if two lists of vertex ids have one in common. */
export function touch(first: Vector, second: Vector): Scalar {
  return sum(first.flatMap((id) => second.map((other) => equal(id, other))));
}
