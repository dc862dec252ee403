import { areCoordinates } from "../base/finite.ts";
import { gradient } from "../formula/derivative.ts";
import { inputs } from "../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../formula/point_function.ts";
import { invertSmall } from "../linalg/small_matrix.ts";
import type { Boundary } from "./declarations.ts";
import { MAX_SPACE_DIMENSION } from "./geometry.ts";
import type { Surface } from "./surface.ts";

/** Evolver's number for the warning that a vertex could not be put on its wall. */
export const OFF_WALL = 1793;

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

export function nowhereText({ mesh, boundaries }: Surface, vertex: number): string {
  const { id, name = id } = boundaries.get(mesh.vertices.boundary[vertex])!;
  return `Boundary ${name} gives no finite place for vertex ${vertex}.`;
}

/** Puts a vertex where its boundary parameters say. If that is nowhere, it stays, with a warning. */
export function placeOnBoundary(surface: Surface, vertex: number): void {
  const { dimension, vertices } = surface.mesh;
  const frame = boundaryMap(surface.boundaries.get(vertices.boundary[vertex])!);
  const position = frame(vertices.parameters, vertex * dimension, vertex);
  if (!areCoordinates(position, 0, dimension)) return surface.reporter.warn(OFF_WALL, nowhereText(surface, vertex));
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
