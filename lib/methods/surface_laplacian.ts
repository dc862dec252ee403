/** Surface diffusion: motion along the normal by the Laplacian of the force on each unit of area. */
import { LamellaError } from "../base/errors.ts";
import { gradient } from "../formula/derivative.ts";
import { compilePointFunction, type PointFunction } from "../formula/point_function.ts";
import { mul, safeInverse } from "../formula/scalar.ts";
import { dot, normalTo } from "../formula/vector.ts";
import { type Neighbourhoods, nodesOfElements } from "../model/element_nodes.ts";
import { dotProduct, wrappedPosition } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { inputVectors, sidesOf } from "./cell_method.ts";
import { flatMeasure } from "./measures.ts";

const cellFormulas = new Map<number, PointFunction>();

/** For a cell with as many corners as space has dimensions: its measure, normal, measure's gradient, and stiffness. */
function cellFormula(dimension: number): PointFunction {
  if (!cellFormulas.has(dimension)) {
    const corners = inputVectors(dimension, dimension);
    const measure = flatMeasure(corners);
    const slope = gradient(measure, dimension * dimension);
    // The gradient of the measure by a corner is the measure times the gradient of that corner's hat function.
    const slopes = corners.map((_, corner) => slope.slice(corner * dimension, (corner + 1) * dimension));
    const stiffness = slopes.flatMap((a) => slopes.map((b) => mul(dot(a, b), safeInverse(measure))));
    const normal = normalTo(sidesOf(corners));
    cellFormulas.set(dimension, compilePointFunction([measure, ...normal, ...slope, ...stiffness]));
  }
  return cellFormulas.get(dimension)!;
}

/** The geometry of a film in space or a string in the plane, at the mesh's positions. Fields are by vertex id. */
export class SurfaceLaplacian {
  /** The force of a tension of 1. */
  readonly tensionForce: Float64Array;
  readonly #shares: Float64Array;
  readonly #normals: Float64Array;
  readonly #cells: Neighbourhoods;
  readonly #stiffness: Float64Array;

  constructor(readonly surface: Surface) {
    const { mesh } = surface;
    const { dimension, vertices: { idLimit } } = mesh;
    if (mesh.order > 1 || mesh.representation === "simplex" || mesh.surfaceDimension !== dimension - 1) {
      throw new LamellaError("Surface diffusion needs the linear model, of a film in space or a string in the plane.");
    }
    const kind = mesh.sheetKind;
    this.#cells = nodesOfElements(surface, kind, mesh.table(kind).ids());
    this.#shares = new Float64Array(idLimit);
    this.#normals = new Float64Array(idLimit * dimension);
    this.tensionForce = new Float64Array(idLimit * dimension);
    this.#stiffness = new Float64Array(this.#cells.vertices.length * dimension);
    this.#gatherCells();
    for (let at = 0; at < this.#normals.length; at += dimension) {
      const normal = this.#normals.subarray(at, at + dimension);
      const length = Math.sqrt(dotProduct(normal, normal, dimension)) || 1;
      for (let axis = 0; axis < dimension; axis++) normal[axis] /= length;
    }
  }

  /** The inward part of a force for each unit of area. For tension it is the sum of the principal curvatures. */
  pressureOf(force: Float64Array): Float64Array {
    const { dimension } = this.surface.mesh;
    return this.#shares.map((share, vertex) => {
      let outward = 0;
      for (let at = vertex * dimension; at < (vertex + 1) * dimension; at++) outward += force[at] * this.#normals[at];
      return share && -outward / share;
    });
  }

  /** The velocity along the normal whose size is the Laplacian of the pressure. */
  velocityOf(pressure: Float64Array): Float64Array {
    const { vertices, width } = this.#cells;
    const inflow = new Float64Array(pressure.length);
    for (let at = 0; at < vertices.length; at++) {
      const first = at - at % width;
      for (let corner = 0; corner < width; corner++) {
        inflow[vertices[at]] -= this.#stiffness[at * width + corner] * pressure[vertices[first + corner]];
      }
    }
    return this.#normals.map((component, at) => {
      const vertex = Math.floor(at / width);
      return component && component * inflow[vertex] / this.#shares[vertex];
    });
  }

  #gatherCells(): void {
    const { vertices, wraps, width } = this.#cells;
    const formula = cellFormula(width);
    const corners = new Float64Array(width * width);
    for (let first = 0; first < vertices.length; first += width) {
      for (let corner = 0; corner < width; corner++) {
        wrappedPosition(this.surface, vertices[first + corner], wraps?.[first + corner] ?? 0, corners, corner * width);
      }
      const results = formula(corners, 0, 0);
      for (let corner = 0; corner < width; corner++) {
        const vertex = vertices[first + corner];
        this.#shares[vertex] += results[0] / width;
        for (let axis = 0; axis < width; axis++) {
          this.#normals[vertex * width + axis] += results[1 + axis];
          this.tensionForce[vertex * width + axis] -= results[1 + (corner + 1) * width + axis];
        }
      }
      this.#stiffness.set(results.subarray(-width * width), first * width);
    }
  }
}
