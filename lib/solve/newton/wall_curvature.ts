/** What the bending of constraints and boundaries adds to the Hessian of a vertex that slides on them. */
import { hessian } from "../../formula/derivative.ts";
import { inputs } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import { invertSmall } from "../../linalg/small_matrix.ts";
import type { MatrixBuilder } from "../../linalg/symmetric_matrix.ts";
import type { Boundary, Constraint } from "../../model/declarations.ts";
import { dotProduct } from "../../model/geometry.ts";
import { actingConstraints, constraintAt } from "../../model/level_sets.ts";
import type { Surface } from "../../model/surface.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { DegreesOfFreedom } from "./degrees_of_freedom.ts";

const secondDerivatives = new WeakMap<Constraint | Boundary, PointFunction>();

/** A constraint's Hessian by the position, or that of each of a boundary's coordinates by the parameters. */
function bendingOf(wall: Constraint | Boundary, dimension: number): PointFunction {
  if (!secondDerivatives.has(wall)) {
    const variables = inputs("formula" in wall ? dimension : wall.parameterCount);
    const values = "formula" in wall
      ? [wall.formula.trace({ kind: "vertex", coordinates: variables })]
      : wall.coordinates.map((formula) => formula.trace({ kind: "vertex", parameters: variables }));
    secondDerivatives.set(
      wall,
      compilePointFunction(values.flatMap((value) => hessian(value, variables.length).flat())),
    );
  }
  return secondDerivatives.get(wall)!;
}

/** The multiples of the acting constraints' gradients that come nearest to `slope`, by constraint number. */
export function wallMultipliers(surface: Surface, vertex: number, slope: Float64Array): [id: number, share: number][] {
  const { dimension, vertices, constraintLists } = surface.mesh;
  const acting = actingConstraints(surface, vertex);
  const ids = constraintLists.get(vertices.constraints[vertex]).filter((_, i) => acting >> i & 1);
  const normals = ids.map((id) => constraintAt(surface, id, vertex).slice(1));
  const gram = Float64Array.from(normals.flatMap((a) => normals.map((b) => dotProduct(a, b, dimension))));
  if (invertSmall(gram, ids.length) === 0) return [];
  const along = Float64Array.from(normals, (normal) => dotProduct(normal, slope, dimension));
  return ids.map((id, i) => [id, dotProduct(gram.subarray(i * ids.length), along, ids.length)]);
}

/** `slopes` is the Lagrangian's gradient by each slot's position. */
export function addWallCurvature(
  matrix: MatrixBuilder,
  { plan: { surface }, constrainedSlots, boundarySlots }: Evaluator,
  freedom: DegreesOfFreedom,
  slopes: Float64Array,
): void {
  const { starts, layout: { dimension, vertexOfSlot } } = freedom;
  const { vertices } = surface.mesh;
  const eachPair = (slot: number, entry: (a: number, b: number) => number): void => {
    for (let a = starts[slot]; a < starts[slot + 1]; a++) {
      for (let b = starts[slot]; b <= a; b++) matrix.add(a, b, entry(a, b));
    }
  };
  const slopeAt = (slot: number): Float64Array => slopes.subarray(slot * dimension, (slot + 1) * dimension);
  const moves = (slot: number): boolean => starts[slot + 1] > starts[slot];

  for (const slot of constrainedSlots.filter(moves)) {
    const vertex = vertexOfSlot[slot];
    for (const [id, share] of wallMultipliers(surface, vertex, slopeAt(slot))) {
      const bend = bendingOf(surface.constraints.get(id)!, dimension)(vertices.x, vertex * dimension, vertex);
      eachPair(
        slot,
        (a, b) =>
          -share *
          freedom.vectorOf(a).reduce((sum, along, i) => sum + along * freedom.component(b, bend, i * dimension), 0),
      );
    }
  }
  for (const slot of boundarySlots.filter(moves)) {
    const vertex = vertexOfSlot[slot];
    const boundary = surface.boundaries.get(vertices.boundary[vertex])!;
    const count = boundary.parameterCount;
    const bend = bendingOf(boundary, dimension)(vertices.parameters, vertex * dimension, vertex);
    eachPair(
      slot,
      (a, b) =>
        slopeAt(slot).reduce(
          (sum, slope, i) => sum + slope * bend[(i * count + a - starts[slot]) * count + b - starts[slot]],
          0,
        ),
    );
  }
}
