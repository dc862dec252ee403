/** The area between a straight edge and a convex wall, which keeps edges from cutting across the wall. */
import { gradient } from "../formula/derivative.ts";
import { inputs, readingFrom, type Scalar, uniform } from "../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../formula/point_function.ts";
import { abs, max, mul, safeInverse, sqrt, sub, sum } from "../formula/scalar.ts";
import { dot, gramDeterminant, minus, norm } from "../formula/vector.ts";
import { boundaryMap, toParameterRates } from "../model/boundaries.ts";
import type { Boundary, Constraint } from "../model/declarations.ts";
import { wrapOfEdge, wrappedPosition } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { inputVectors } from "./cell_method.ts";
import type { CoupledScope, CoupledSum, Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";

function gapConstant(surface: Surface): Scalar {
  return uniform("gap constant", () => surface.settings.gapConstant);
}

/** k|e||e·n|/12 at each end, n being the constraint's unit normal there. */
function constraintGap({ surface, dimension }: MethodScope, constraint: Constraint): Scalar {
  const ends = inputVectors(2, dimension);
  const side = minus(ends[1], ends[0]);
  return sum(ends.map((coordinates, end) => {
    const level = constraint.formula.trace({ kind: "vertex", coordinates });
    const atEnd = readingFrom(level, `end ${end}`, (edge) => surface.mesh.edges.ends[2 * edge + end]);
    const normal = gradient(atEnd, 2 * dimension).slice(end * dimension, (end + 1) * dimension);
    return mul(1 / 12, gapConstant(surface), norm(side), abs(dot(side, normal)), safeInverse(norm(normal)));
  }));
}

export const GAP_ENERGY: Method = {
  name: "gap_energy",
  help: "The area between an unfixed edge and its convex constraints, times the gap constant.",
  element: "edge",
  patches(scope: MethodScope, elements: Int32Array): Patch[] {
    const { mesh, constraints } = scope.surface;
    insistOn(scope, { highestOrder: 1 });
    return [...constraints.values()].filter(({ convex }) => convex).map((constraint) => ({
      neighbourhoods: scope.nodes(
        "edge",
        elements.filter((edge) => mesh.constraintLists.has(mesh.edges.constraints[edge], constraint.id)),
      ),
      variant: `constraint ${constraint.id}`,
      value: () => constraintGap(scope, constraint),
    }));
  },
};

/** k|e|² tan θ/12 at one end, with its gradient. The inputs are that end's parameters, then the other end's position. */
function boundaryGapAtTail(surface: Surface, boundary: Boundary): PointFunction {
  const { dimension } = surface.mesh;
  const parameters = inputs(boundary.parameterCount);
  const position = boundary.coordinates.map((formula) => formula.trace({ kind: "vertex", parameters }));
  const slopes = position.map((coordinate) => gradient(coordinate, parameters.length));
  const tangents = parameters.map((_, k) => slopes.map((slope) => slope[k]));
  const side = minus(inputs(dimension, dimension), position);
  const across = max(mul(gramDeterminant([side, ...tangents]), safeInverse(gramDeterminant(tangents))), 0);
  const tangent = sqrt(mul(across, safeInverse(sub(dot(side, side), across))));
  const energy = mul(1 / 12, gapConstant(surface), dot(side, side), tangent);
  return compilePointFunction([energy, ...gradient(energy, 2 * dimension)]);
}

/** It depends on boundary parameters, which a pass over positions cannot see. */
class BoundaryGap implements CoupledSum {
  readonly #formulas = new Map<number, PointFunction>();
  readonly #point: Float64Array;

  constructor(readonly surface: Surface, readonly edges: Int32Array) {
    this.#point = new Float64Array(2 * surface.mesh.dimension);
  }

  value(): number {
    return this.edges.reduce((total, edge) => total + this.valueOn(edge), 0);
  }

  valueOn(edge: number): number {
    return (this.#atTail(edge)?.[0] ?? 0) + (this.#atTail(-edge)?.[0] ?? 0);
  }

  gradient(): Float64Array {
    const { mesh, boundaries } = this.surface;
    const { dimension, vertices } = mesh;
    const result = new Float64Array(vertices.idLimit * dimension);
    for (const edge of Array.from(this.edges).flatMap((id) => [id, -id])) {
      const slopes = this.#atTail(edge);
      if (!slopes) continue;
      const [tail, head] = [mesh.tail(edge), mesh.head(edge)];
      const boundary = boundaries.get(vertices.boundary[tail])!;
      const frame = boundaryMap(boundary)(vertices.parameters, tail * dimension, tail);
      for (let axis = 0; axis < dimension; axis++) {
        // By the chain rule through the parameters that a step along this axis would give.
        const rates = new Float64Array(dimension).with(axis, 1);
        toParameterRates(boundary, frame, rates, 0);
        result[tail * dimension + axis] += rates.reduce((total, rate, k) => total + rate * slopes[1 + k], 0);
        result[head * dimension + axis] += slopes[1 + dimension + axis];
      }
    }
    return result;
  }

  #atTail(edge: number): Float64Array | undefined {
    const { surface } = this;
    const { mesh } = surface;
    const tail = mesh.tail(edge);
    const id = mesh.edges.boundary[Math.abs(edge)];
    if (mesh.vertices.boundary[tail] !== id) return undefined;
    if (!this.#formulas.has(id)) this.#formulas.set(id, boundaryGapAtTail(surface, surface.boundaries.get(id)!));
    this.#point.set(mesh.vertices.parameters.subarray(tail * mesh.dimension, (tail + 1) * mesh.dimension));
    wrappedPosition(surface, mesh.head(edge), wrapOfEdge(surface, edge), this.#point, mesh.dimension);
    return this.#formulas.get(id)!(this.#point, 0, tail);
  }
}

/** For edges on convex boundaries. Users cannot name it. */
export const BOUNDARY_GAP_ENERGY: Method = {
  name: "gap_energy",
  help: "The area between an unfixed edge and its convex boundary, times the gap constant.",
  element: "edge",
  coupled: ({ surface }: CoupledScope, edges: Int32Array) => new BoundaryGap(surface, edges),
};
