import { LamellaError } from "../base/errors.ts";
import { isCoordinate } from "../base/finite.ts";
import { boundaryMap, OFF_WALL, placeOnBoundary } from "./boundaries.ts";
import type { Constraint } from "./declarations.ts";
import { MAX_SPACE_DIMENSION } from "./geometry.ts";
import type { Surface } from "./surface.ts";
import { vertexField } from "./user_formula.ts";

const MAX_PROJECTION_ROUNDS = 10;
/** A normal that keeps less than this share of its squared length, beside those before it, depends on them. */
const DEPENDENT_NORMAL = 1e-20;

/**
 * What a projection does about one-sided constraints. A constraint that the vertex violates always acts.
 * - "trial": those that it had hit act too, and nothing is recorded.
 * - "keep": likewise, and new hits are recorded.
 * - "reset": earlier hits are forgotten, and those that act are recorded.
 */
export type HitPolicy = "trial" | "keep" | "reset";

/** An orthonormal basis for the normals of some constraints at a point. */
export class ConstraintNormals {
  count = 0;
  /** `count` unit vectors. */
  readonly basis: Float64Array;
  /** How far to move along each to make all the linearised constraints zero. */
  readonly offsets: Float64Array;
  /** The sum of the constraints' magnitudes. */
  violation = 0;

  constructor(readonly dimension: number) {
    this.basis = new Float64Array((dimension + 1) * dimension);
    this.offsets = new Float64Array(dimension + 1);
  }

  /** Evaluates, at `x[offset]`, the constraints of a vertex whose bits are set in `mask`. */
  evaluate(surface: Surface, vertex: number, mask: number, x: Float64Array, offset: number): void {
    const list = surface.mesh.constraintLists.get(surface.mesh.vertices.constraints[vertex]);
    this.count = this.violation = 0;
    for (let i = 0; i < list.length; i++) {
      if (mask >> i & 1) this.#add(constraintAt(surface, list[i], vertex, x, offset));
    }
  }

  /** Removes the normal part of the vector at `vector[offset]`. */
  makeTangent(vector: Float64Array, offset: number): void {
    const { basis, dimension } = this;
    for (let row = 0; row < this.count * dimension; row += dimension) {
      let along = 0;
      for (let axis = 0; axis < dimension; axis++) along += basis[row + axis] * vector[offset + axis];
      for (let axis = 0; axis < dimension; axis++) vector[offset + axis] -= along * basis[row + axis];
    }
  }

  /** One step of Gram-Schmidt, on a value followed by its gradient. */
  #add(field: Float64Array): void {
    const { basis, offsets, dimension } = this;
    const row = this.count * dimension;
    let wanted = -field[0];
    let fullLength = 0;
    this.violation += Math.abs(wanted);
    for (let axis = 0; axis < dimension; axis++) {
      basis[row + axis] = field[axis + 1];
      fullLength += field[axis + 1] ** 2;
    }
    for (let earlier = 0; earlier < this.count; earlier++) {
      let along = 0;
      for (let axis = 0; axis < dimension; axis++) along += basis[earlier * dimension + axis] * basis[row + axis];
      for (let axis = 0; axis < dimension; axis++) basis[row + axis] -= along * basis[earlier * dimension + axis];
      wanted -= along * offsets[earlier];
    }
    let squaredLength = 0;
    for (let axis = 0; axis < dimension; axis++) squaredLength += basis[row + axis] ** 2;
    if (this.count === dimension || !(squaredLength > DEPENDENT_NORMAL * fullLength)) return;
    const length = Math.sqrt(squaredLength);
    for (let axis = 0; axis < dimension; axis++) basis[row + axis] /= length;
    offsets[this.count++] = wanted / length;
  }
}

const scratchNormals = Array.from({ length: MAX_SPACE_DIMENSION + 1 }, (): ConstraintNormals | undefined => undefined);

/** The value of a constraint followed by its gradient, in an array that the next call overwrites. */
export function constraintAt(
  surface: Surface,
  id: number,
  vertex: number,
  x: Float64Array = surface.mesh.vertices.x,
  offset: number = vertex * surface.mesh.dimension,
): Float64Array {
  return vertexField(surface.constraints.get(id)!.formula, surface.mesh.dimension)(x, offset, vertex);
}

/** Bit i is set if the i-th constraint of a vertex acts as an equality: it is one, or it has been hit. */
export function actingConstraints(surface: Surface, vertex: number): number {
  return equalityConstraints(surface, vertex, surface.mesh.vertices.hits[vertex]);
}

/** Adds to a mask the bits of the vertex's constraints that are not one-sided. */
export function equalityConstraints(surface: Surface, vertex: number, mask = 0): number {
  const { vertices, constraintLists } = surface.mesh;
  const list = constraintLists.get(vertices.constraints[vertex]);
  for (let i = 0; i < list.length; i++) {
    if (surface.constraints.get(list[i])!.sense === "equal") mask |= 1 << i;
  }
  return list.length < 32 ? mask & ((1 << list.length) - 1) : mask;
}

export function restsOnOneSided(
  { mesh: { vertices, constraintLists }, constraints }: Surface,
  vertex: number,
): boolean {
  return constraintLists.get(vertices.constraints[vertex])
    .some((id, i) => (vertices.hits[vertex] >> i & 1) === 1 && constraints.get(id)!.sense !== "equal");
}

export function hasHit(surface: Surface, vertex: number, id: number): boolean {
  const position = surface.mesh.constraintLists.get(surface.mesh.vertices.constraints[vertex]).indexOf(id);
  return position >= 0 && (actingConstraints(surface, vertex) >> position & 1) === 1;
}

/** The normals of the constraints that act on a vertex, in an object that the next call overwrites. */
export function normalsAt(
  surface: Surface,
  vertex: number,
  mask: number = actingConstraints(surface, vertex),
  x: Float64Array = surface.mesh.vertices.x,
  offset: number = vertex * surface.mesh.dimension,
): ConstraintNormals {
  const { dimension } = surface.mesh;
  const normals = scratchNormals[dimension] ??= new ConstraintNormals(dimension);
  normals.evaluate(surface, vertex, mask, x, offset);
  return normals;
}

/** +1 if the allowed side of a one-sided constraint is where it is positive, else −1; 0 for an equality. */
export function allowedSide({ sense }: Constraint): number {
  return sense === "nonnegative" ? 1 : sense === "nonpositive" ? -1 : 0;
}

/** Whether moves of these lengths, in any directions, leave the point at `x[offset]` with coordinates. */
function staysInRange(
  lengths: Float64Array,
  count: number,
  x: Float64Array,
  offset: number,
  dimension: number,
): boolean {
  let reach = 0;
  for (let k = 0; k < count; k++) reach += Math.abs(lengths[k]);
  for (let axis = 0; axis < dimension; axis++) reach += Math.abs(x[offset + axis]);
  return isCoordinate(reach);
}

/**
 * Moves the point at `x[offset]` onto the constraints of a vertex by least-norm Newton steps.
 * Returns false if it was still off them after the last round.
 */
export function projectPoint(
  surface: Surface,
  vertex: number,
  policy: HitPolicy,
  x: Float64Array,
  offset: number,
): boolean {
  const { dimension, vertices, constraintLists } = surface.mesh;
  const list = constraintLists.get(vertices.constraints[vertex]);
  const tolerance = surface.settings.constraintTolerance;
  let mask = policy === "reset" ? 0 : vertices.hits[vertex];
  let converged = false;
  for (let round = 0; round <= MAX_PROJECTION_ROUNDS; round++) {
    for (let i = 0; i < list.length; i++) {
      if (mask >> i & 1) continue;
      const side = allowedSide(surface.constraints.get(list[i])!);
      if (side === 0 || side * constraintAt(surface, list[i], vertex, x, offset)[0] < tolerance) mask |= 1 << i;
    }
    const { violation, count, basis, offsets } = normalsAt(surface, vertex, mask, x, offset);
    if (Number.isNaN(violation)) {
      throw new LamellaError(`Constraint ${list.join(" or ")} is not a number at vertex ${vertex}.`);
    }
    converged = violation < tolerance || mask === 0;
    if (converged || round === MAX_PROJECTION_ROUNDS) break;
    // Where a gradient nearly vanishes, Newton's step has no bound.
    if (!staysInRange(offsets, count, x, offset, dimension)) break;
    for (let k = 0; k < count; k++) {
      for (let axis = 0; axis < dimension; axis++) x[offset + axis] += offsets[k] * basis[k * dimension + axis];
    }
  }
  if (policy !== "trial") vertices.hits[vertex] = mask;
  return converged;
}

/** Puts a vertex on its boundary, or projects it onto its constraints. It only warns, so a change to the mesh ends. */
export function projectVertex(surface: Surface, vertex: number, policy: HitPolicy = "reset"): void {
  const { vertices, dimension } = surface.mesh;
  if (vertices.boundary[vertex]) return placeOnBoundary(surface, vertex);
  try {
    if (!vertices.constraints[vertex] || projectPoint(surface, vertex, policy, vertices.x, vertex * dimension)) return;
  } catch (error) {
    if (!(error instanceof LamellaError)) throw error;
    return surface.reporter.warn(OFF_WALL, error.message);
  }
  surface.reporter.warn(
    OFF_WALL,
    `Vertex ${vertex} is still off its constraints after ${MAX_PROJECTION_ROUNDS} steps.`,
  );
}

/** Whether putting a vertex on its walls would leave the point at `x[offset]` exactly where it is. */
export function isInPlace(surface: Surface, vertex: number, x: Float64Array, offset: number): boolean {
  const { vertices: { boundary, constraints, parameters }, dimension } = surface.mesh;
  if (!boundary[vertex] && !constraints[vertex]) return true;
  let place: Float64Array = x.slice(offset, offset + dimension);
  if (!boundary[vertex]) projectPoint(surface, vertex, "trial", place, 0);
  else place = boundaryMap(surface.boundaries.get(boundary[vertex])!)(parameters, vertex * dimension, vertex);
  return x.subarray(offset, offset + dimension).every((value, axis) => value === place[axis]);
}

/** The constraints that every vertex is on, as a handle in `Mesh.constraintLists`. */
export function globalConstraints(surface: Surface): number {
  const ids = [...surface.constraints.values()].filter((constraint) => constraint.global).map(({ id }) => id);
  return surface.mesh.constraintLists.intern(ids);
}

/** Replaces a vertex's constraints by another list, keeping the hits of those that stay. It does not project. */
export function setVertexConstraints(surface: Surface, vertex: number, handle: number): void {
  const { vertices, constraintLists } = surface.mesh;
  const earlier = constraintLists.get(vertices.constraints[vertex]);
  const hits = vertices.hits[vertex];
  vertices.hits[vertex] = constraintLists.get(handle).reduce((mask, id, i) => {
    const position = earlier.indexOf(id);
    return position >= 0 && hits >> position & 1 ? mask | 1 << i : mask;
  }, 0);
  vertices.constraints[vertex] = handle;
  surface.mesh.touch();
}
