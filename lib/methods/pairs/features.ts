/** What a pair formula reads of each element: its midpoint, its length, its charge. */
import { gradient } from "../../formula/derivative.ts";
import { inputs, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import { dot, type Vector } from "../../formula/vector.ts";
import type { Neighbourhoods } from "../../model/element_nodes.ts";
import { wrappedPosition } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { inputVectors } from "../cell_method.ts";

/** Some neighbouring columns of a table: those of site i start at `numbers[start + i * stride]`. */
export interface Columns {
  readonly numbers: Float64Array;
  readonly start: number;
  readonly stride: number;
}

/** Some numbers for each site, which a formula sees as a `Value`. */
export interface Feature<Value> {
  readonly width: number;
  view(numbers: Vector): Value;
  /** Measures the mesh as it is now. The columns hold zeros. */
  fill(columns: Columns): void;
  /** The chain rule: adds to a gradient by vertex id, given the slopes by these numbers. A constant has none. */
  pullBack?(slopes: Columns, gradient: Float64Array): void;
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

/** Which sites each cell counts for: `span` entries of `sites` in a row. */
export interface Recipients {
  readonly span: number;
  readonly sites: Int32Array;
}

/** A formula of each cell's corners. It goes to the site of the same number, or is added to each of its recipients. */
export function measured(
  surface: Surface,
  cells: Neighbourhoods,
  formula: (corners: readonly Vector[]) => Vector,
  { span, sites }: Recipients = { span: 1, sites: cells.elements.map((_, cell) => cell) },
): Feature<Vector> {
  const { dimension } = surface.mesh;
  const { elements, width: corners, vertices, wraps } = cells;
  const size = corners * dimension;
  const values = formula(inputVectors(corners, dimension));
  const width = values.length;
  const measure = compilePointFunction(values);
  let chain: PointFunction | undefined;
  // The corners' coordinates, and then the slopes by the values.
  const point = new Float64Array(size + width);

  function loadCorners(cell: number): void {
    for (let corner = 0, at = cell * corners; corner < corners; corner++, at++) {
      wrappedPosition(surface, vertices[at], wraps ? wraps[at] : 0, point, corner * dimension);
    }
  }

  function fill({ numbers, start, stride }: Columns): void {
    for (let cell = 0; cell < elements.length; cell++) {
      loadCorners(cell);
      const results = measure(point, 0, elements[cell]);
      for (let at = cell * span; at < (cell + 1) * span; at++) {
        for (let entry = 0; entry < width; entry++) numbers[start + sites[at] * stride + entry] += results[entry];
      }
    }
  }

  function pullBack({ numbers, start, stride }: Columns, byVertex: Float64Array): void {
    chain ??= compilePointFunction(gradient(dot(values, inputs(width, size)), size));
    for (let cell = 0; cell < elements.length; cell++) {
      loadCorners(cell);
      for (let entry = 0; entry < width; entry++) {
        let slope = 0;
        for (let at = cell * span; at < (cell + 1) * span; at++) slope += numbers[start + sites[at] * stride + entry];
        point[size + entry] = slope;
      }
      const slopes = chain(point, 0, elements[cell]);
      for (let corner = 0; corner < corners; corner++) {
        const to = vertices[cell * corners + corner] * dimension;
        for (let axis = 0; axis < dimension; axis++) byVertex[to + axis] += slopes[corner * dimension + axis];
      }
    }
  }

  return { width, view: (numbers) => numbers, fill, pullBack };
}
