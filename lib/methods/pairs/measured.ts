/** Features that are formulas of the corners of cells. */
import { gradient, hessian } from "../../formula/derivative.ts";
import { inputs, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import { dot, type Vector } from "../../formula/vector.ts";
import type { Neighbourhoods } from "../../model/element_nodes.ts";
import { wrappedPosition } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { inputVectors } from "../cell_method.ts";
import type { AddEntry, Columns, Feature, JacobianEntry } from "./features.ts";

/** Which sites each cell counts for: `span` entries of `sites` in a row. */
export interface Recipients {
  readonly span: number;
  readonly sites: Int32Array;
}

/** Compiles formulas when they are first needed. */
function onDemand(formulas: () => readonly Scalar[]): () => PointFunction {
  let compiled: PointFunction | undefined;
  return () => compiled ??= compilePointFunction(formulas());
}

/** Reads cells into the inputs of a formula: their corners' coordinates, and then the slopes by its values. */
class CellReader {
  readonly point: Float64Array;
  /** How many coordinates a cell has. */
  readonly size: number;

  constructor(
    readonly surface: Surface,
    readonly cells: Neighbourhoods,
    readonly recipients: Recipients,
    width: number,
  ) {
    this.size = cells.width * surface.mesh.dimension;
    this.point = new Float64Array(this.size + width);
  }

  evaluate(formula: PointFunction, cell: number, slopes?: Columns): Float64Array {
    const { surface, point, cells: { elements, width, vertices, wraps } } = this;
    for (let corner = 0, at = cell * width; corner < width; corner++, at++) {
      wrappedPosition(surface, vertices[at], wraps ? wraps[at] : 0, point, corner * surface.mesh.dimension);
    }
    if (slopes) this.#loadSlopes(cell, slopes);
    return formula(point, 0, elements[cell]);
  }

  /** The place of one of a cell's coordinates in an array by vertex id. */
  coordinate(cell: number, index: number): number {
    const { dimension } = this.surface.mesh;
    return this.cells.vertices[cell * this.cells.width + (index / dimension | 0)] * dimension + index % dimension;
  }

  #loadSlopes(cell: number, { numbers, start, stride }: Columns): void {
    const { point, size, recipients: { span, sites } } = this;
    for (let entry = 0; entry < point.length - size; entry++) {
      let slope = 0;
      for (let at = cell * span; at < (cell + 1) * span; at++) slope += numbers[start + sites[at] * stride + entry];
      point[size + entry] = slope;
    }
  }
}

/** A formula of each cell's corners. It goes to the site of the same number, or is added to each of its recipients. */
export function measured(
  surface: Surface,
  cells: Neighbourhoods,
  formula: (corners: readonly Vector[]) => Vector,
  recipients: Recipients = { span: 1, sites: cells.elements.map((_, cell) => cell) },
): Feature<Vector> {
  const values = formula(inputVectors(cells.width, surface.mesh.dimension));
  const [width, count] = [values.length, cells.elements.length];
  const reader = new CellReader(surface, cells, recipients, width);
  const [{ size }, { span, sites }] = [reader, recipients];
  const weighted = dot(values, inputs(width, size));
  const measure = onDemand(() => values);
  const chain = onDemand(() => gradient(weighted, size));
  const firstDerivatives = onDemand(() => values.flatMap((value) => gradient(value, size)));
  const secondDerivatives = onDemand(() => hessian(weighted, size).flat());

  function fill({ numbers, start, stride }: Columns): void {
    for (let cell = 0; cell < count; cell++) {
      const results = reader.evaluate(measure(), cell);
      for (let at = cell * span; at < (cell + 1) * span; at++) {
        for (let entry = 0; entry < width; entry++) numbers[start + sites[at] * stride + entry] += results[entry];
      }
    }
  }

  function pullBack(slopes: Columns, byVertex: Float64Array): void {
    for (let cell = 0; cell < count; cell++) {
      const results = reader.evaluate(chain(), cell, slopes);
      for (let i = 0; i < size; i++) byVertex[reader.coordinate(cell, i)] += results[i];
    }
  }

  function addJacobian(bySite: readonly JacobianEntry[][], start: number): void {
    for (let cell = 0; cell < count; cell++) {
      reader.evaluate(firstDerivatives(), cell).forEach((value, i) => {
        if (value === 0) return;
        const entry = { column: start + Math.floor(i / size), coordinate: reader.coordinate(cell, i % size), value };
        for (let at = cell * span; at < (cell + 1) * span; at++) bySite[sites[at]].push(entry);
      });
    }
  }

  function addCurvature(slopes: Columns, add: AddEntry): void {
    for (let cell = 0; cell < count; cell++) {
      reader.evaluate(secondDerivatives(), cell, slopes).forEach((value, i) =>
        add(reader.coordinate(cell, Math.floor(i / size)), reader.coordinate(cell, i % size), value)
      );
    }
  }

  return { width, view: (numbers) => numbers, fill, pullBack, local: { addJacobian, addCurvature } };
}
