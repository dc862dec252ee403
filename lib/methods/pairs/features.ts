/** What a pair formula reads of each element: its midpoint, its length, its charge. */
import type { Scalar } from "../../formula/graph.ts";
import type { Vector } from "../../formula/vector.ts";
import type { Neighbourhoods } from "../../model/element_nodes.ts";

/** Some neighbouring columns of a table: those of site i start at `numbers[start + i * stride]`. */
export interface Columns {
  readonly numbers: Float64Array;
  readonly start: number;
  readonly stride: number;
}

/** A part of the derivative of one of a site's columns by a coordinate, which is a place in an array by vertex id. */
export interface JacobianEntry {
  readonly column: number;
  readonly coordinate: number;
  readonly value: number;
}

/** Adds to the entry of a matrix at two coordinates. */
export type AddEntry = (row: number, column: number, value: number) => void;

/** What an exact Hessian needs of a feature. */
export interface LocalDerivatives {
  /** `start` is the feature's first column. */
  addJacobian(bySite: readonly JacobianEntry[][], start: number): void;
  /** Adds the Hessian of each of the feature's numbers, times the slope by it. */
  addCurvature(slopes: Columns, add: AddEntry): void;
}

/** Some numbers for each site, which a formula sees as a `Value`. */
export interface Feature<Value> {
  readonly width: number;
  view(numbers: Vector): Value;
  /** Measures the mesh as it is now. The columns hold zeros. */
  fill(columns: Columns): void;
  /** The chain rule: adds to a gradient by vertex id, given the slopes by these numbers. A constant has none. */
  pullBack?(slopes: Columns, gradient: Float64Array): void;
  /** Present if each site's numbers depend on a few vertices only. */
  readonly local?: LocalDerivatives;
}

/** The things that are paired: some elements, each with the same features. */
export interface Sites<Site> {
  readonly elements: Int32Array;
  readonly features: { readonly [Name in keyof Site]: Feature<Site[Name]> };
}

/** The same number at every site. */
export function everywhere(value: Scalar): Feature<Scalar> {
  return { width: 0, view: () => value, fill(): void {} };
}

/** A feature of one number, as a scalar. */
export function single(feature: Feature<Vector>): Feature<Scalar> {
  return { ...feature, view: ([value]) => value };
}

/** Numbers that do not move with the vertices. */
export function constants(
  count: number,
  width: number,
  read: (site: number, entry: number) => number,
): Feature<Vector> {
  return {
    width,
    view: (numbers) => numbers,
    fill({ numbers, start, stride }): void {
      for (let site = 0; site < count; site++) {
        for (let entry = 0; entry < width; entry++) numbers[start + site * stride + entry] = read(site, entry);
      }
    },
  };
}

/** A number of each element that does not move with the vertices. */
export function constantOf(elements: Int32Array, read: (element: number) => number): Feature<Scalar> {
  return single(constants(elements.length, 1, (site) => read(elements[site])));
}

/** The ids of each cell's vertices. */
export function vertexIds({ elements, width, vertices }: Neighbourhoods): Feature<Vector> {
  return constants(elements.length, width, (site, node) => vertices[site * width + node]);
}
