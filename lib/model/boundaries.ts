import { gradient } from "../formula/derivative.ts";
import { inputs } from "../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../formula/point_function.ts";
import { invertSmall } from "../linalg/small_matrix.ts";
import type { Boundary } from "./declarations.ts";
import { MAX_SPACE_DIMENSION } from "./geometry.ts";
import type { Surface } from "./surface.ts";

const maps = new WeakMap<Boundary, PointFunction>();
const gram = new Float64Array(MAX_SPACE_DIMENSION ** 2);
const components = new Float64Array(MAX_SPACE_DIMENSION);

/** A function of the parameters that gives the position, followed by the tangent along each parameter. */
export function boundaryMap(boundary: Boundary): PointFunction {
  let map = maps.get(boundary);
  if (!map) {
    const parameters = inputs(boundary.parameterCount);
    const position = boundary.coordinates.map((formula) => formula.trace({ kind: "vertex", parameters }));
    const slopes = position.map((coordinate) => gradient(coordinate, parameters.length));
    map = compilePointFunction([...position, ...parameters.flatMap((_, k) => slopes.map((slope) => slope[k]))]);
    maps.set(boundary, map);
  }
  return map;
}

/** Puts a vertex where its boundary parameters say. */
export function placeOnBoundary(surface: Surface, vertex: number): void {
  const { dimension, vertices } = surface.mesh;
  const frame = boundaryMap(surface.boundaries.get(vertices.boundary[vertex])!);
  const position = frame(vertices.parameters, vertex * dimension, vertex);
  for (let axis = 0; axis < dimension; axis++) vertices.x[vertex * dimension + axis] = position[axis];
}

/**
 * Replaces the vector at `vector[offset]` by the change of parameters that comes nearest to it, (TᵀT)⁻¹Tᵀv, padded
 * with zeros. `frame` is what `boundaryMap` gave.
 */
export function toParameterRates(boundary: Boundary, frame: Float64Array, vector: Float64Array, offset: number): void {
  const count = boundary.parameterCount;
  const dimension = boundary.coordinates.length;
  for (let k = 0; k < count; k++) {
    const tangent = (k + 1) * dimension;
    components[k] = 0;
    for (let axis = 0; axis < dimension; axis++) components[k] += frame[tangent + axis] * vector[offset + axis];
    for (let l = 0; l < count; l++) {
      let sum = 0;
      for (let axis = 0; axis < dimension; axis++) sum += frame[tangent + axis] * frame[(l + 1) * dimension + axis];
      gram[k * count + l] = sum;
    }
  }
  vector.fill(0, offset, offset + dimension);
  if (invertSmall(gram, count) === 0) return;
  for (let k = 0; k < count; k++) {
    for (let l = 0; l < count; l++) vector[offset + k] += gram[k * count + l] * components[l];
  }
}
