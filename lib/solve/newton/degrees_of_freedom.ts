import { release } from "../../base/release.ts";
import { orthonormalize } from "../../linalg/small_matrix.ts";
import { Flag } from "../../mesh/flags.ts";
import { boundaryMap } from "../../model/boundaries.ts";
import { dotProduct } from "../../model/geometry.ts";
import { plainSheetNormals } from "../../model/sheet_normals.ts";
import type { Surface } from "../../model/surface.ts";
import { keepOnConstraints, normalBasis } from "../../model/vertex_normals.ts";
import type { Layout } from "../evaluation/layout.ts";

/** Whether vertices may move only across the surface, or along it too. */
export type Freedom = "normal" | "all";

export interface FreedomOptions {
  readonly freedom: Freedom;
  /** In place of `hessian_slant_cutoff`, if it is larger. */
  readonly slantCutoff?: number;
}

const SPECIAL_FLAGS = Flag.FIXED | Flag.NO_HESSIAN_NORMAL | Flag.AXIAL_POINT;

function allDirections(dimension: number, basis: Float64Array): number {
  basis.fill(0);
  for (let axis = 0; axis < dimension; axis++) basis[axis * (dimension + 1)] = 1;
  return dimension;
}

/** `hessian_double_normal`: the normal within the first half of the coordinates, and its copy in the second. */
function doubledNormal(dimension: number, basis: Float64Array): number {
  const half = dimension / 2;
  basis.fill(0, half);
  if (orthonormalize(basis, 0, dimension, 0) === 0) return allDirections(dimension, basis);
  basis.copyWithin(dimension + half, 0, half);
  return 2;
}

/** Takes a vertex's normal from those of `plainSheetNormals`, and returns 0 if it is not among them. */
function knownNormal(normals: Float64Array, vertex: number, basis: Float64Array): number {
  for (let axis = 0; axis < 3; axis++) basis[axis] = normals[3 * vertex + axis];
  return orthonormalize(basis, 0, 3, 0);
}

interface BasisOptions extends FreedomOptions {
  readonly normals: Float64Array | undefined;
}

function unconstrainedBasis(surface: Surface, vertex: number, options: BasisOptions, basis: Float64Array): number {
  const { freedom, normals } = options;
  const { settings, mesh: { dimension, vertices } } = surface;
  if (freedom === "all" || vertices.hasFlag(vertex, Flag.NO_HESSIAN_NORMAL)) return allDirections(dimension, basis);
  if (normals && !vertices.hasFlag(vertex, Flag.AXIAL_POINT) && knownNormal(normals, vertex, basis)) return 1;
  const count = normalBasis(surface, vertex, basis);
  return settings.hessianDoubleNormal && dimension % 2 === 0 ? doubledNormal(dimension, basis) : count;
}

/** Writes the directions in which a vertex that is on no boundary may move, and returns how many there are. */
function vertexBasis(surface: Surface, vertex: number, options: BasisOptions, basis: Float64Array): number {
  const { settings } = surface;
  const count = unconstrainedBasis(surface, vertex, options, basis);
  const negligible = Math.max(
    settings.hessianEpsilon,
    count === 1 ? settings.hessianSlantCutoff : 0,
    options.slantCutoff ?? 0,
  );
  return keepOnConstraints(surface, vertex, basis, count, negligible);
}

/** Gives each vertex from a slot on its known normal, until one needs more thought. Returns that slot. */
function takePlainRun(
  layout: Layout,
  normals: Float64Array,
  slot: number,
  starts: Int32Array,
  vectors: Float64Array,
): number {
  const { vertexOfSlot, surface: { mesh: { vertices: { flags, boundary, constraints } } } } = layout;
  for (; slot < vertexOfSlot.length; slot++) {
    const vertex = vertexOfSlot[slot];
    const x = normals[3 * vertex], y = normals[3 * vertex + 1], z = normals[3 * vertex + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    if (flags[vertex] & SPECIAL_FLAGS || boundary[vertex] || constraints[vertex] || !(length > 0)) break;
    const at = 3 * starts[slot];
    vectors[at] = x / length;
    vectors[at + 1] = y / length;
    vectors[at + 2] = z / length;
    starts[slot + 1] = starts[slot] + 1;
  }
  return slot;
}

/** The unknowns of a Newton step: a few directions at each vertex, and then the optimizing parameters. */
export class DegreesOfFreedom {
  /** The unknowns of a free slot run from `starts[slot]` to `starts[slot + 1]`. */
  readonly starts: Int32Array;
  /** The velocity in space that each unknown gives its slot. At a boundary vertex the unknowns are its parameters. */
  readonly vectors: Float64Array;
  readonly count: number;

  /** The mesh must have the layout's positions. */
  constructor(readonly layout: Layout, options: FreedomOptions) {
    const { surface, dimension, vertexOfSlot, vertexCount, freeCount } = layout;
    const { vertices } = surface.mesh;
    const starts = this.starts = new Int32Array(freeCount + 1);
    const vectors = new Float64Array(freeCount * dimension * dimension);
    const basis = new Float64Array(dimension * dimension);
    const basisOptions = { ...options, normals: options.freedom === "all" ? undefined : plainSheetNormals(surface) };
    for (let slot = 0; slot < freeCount; slot++) {
      if (basisOptions.normals) slot = takePlainRun(layout, basisOptions.normals, slot, starts, vectors);
      if (slot === freeCount) break;
      const vertex = vertexOfSlot[slot];
      let count = 0;
      if (slot >= vertexCount) count = Math.min(1, allDirections(dimension, basis));
      else if (vertices.flags[vertex] & Flag.FIXED) count = 0;
      else if (vertices.boundary[vertex]) {
        const boundary = surface.boundaries.get(vertices.boundary[vertex])!;
        basis.set(boundaryMap(boundary)(vertices.parameters, vertex * dimension, vertex).subarray(dimension));
        count = boundary.parameterCount;
      } else count = vertexBasis(surface, vertex, basisOptions, basis);
      for (let i = 0; i < count * dimension; i++) vectors[starts[slot] * dimension + i] = basis[i];
      starts[slot + 1] = starts[slot] + count;
    }
    this.count = starts[freeCount];
    this.vectors = vectors.slice(0, this.count * dimension);
    release(vectors, basisOptions.normals ?? vectors);
  }

  vectorOf(unknown: number): Float64Array {
    return this.vectors.subarray(unknown * this.layout.dimension, (unknown + 1) * this.layout.dimension);
  }

  /** A gradient by each slot's position, as the gradient by the unknowns. */
  components(field: Float64Array): Float64Array {
    const { starts, vectors, layout: { dimension, freeCount } } = this;
    const result = new Float64Array(this.count);
    for (let slot = 0, unknown = 0; slot < freeCount; slot++) {
      for (; unknown < starts[slot + 1]; unknown++) {
        for (let axis = 0; axis < dimension; axis++) {
          result[unknown] += vectors[unknown * dimension + axis] * field[slot * dimension + axis];
        }
      }
    }
    return result;
  }

  /** The component along one unknown of the vector at `field[offset]`. */
  component(unknown: number, field: Float64Array, offset: number): number {
    return dotProduct(this.vectorOf(unknown), field.subarray(offset), this.layout.dimension);
  }

  /** Writes a change of the unknowns as a velocity for a `Mover`, which takes parameters at boundary vertices. */
  toVelocity(step: Float64Array, velocity: Float64Array): void {
    const { starts, vectors, layout: { dimension, freeCount, vertexOfSlot, surface } } = this;
    const { boundary } = surface.mesh.vertices;
    for (let slot = 0; slot < freeCount; slot++) {
      const at = slot * dimension;
      for (let axis = 0; axis < dimension; axis++) velocity[at + axis] = 0;
      for (let unknown = starts[slot]; unknown < starts[slot + 1]; unknown++) {
        if (slot < vertexOfSlot.length && boundary[vertexOfSlot[slot]]) {
          velocity[at + unknown - starts[slot]] = step[unknown];
          continue;
        }
        for (let axis = 0; axis < dimension; axis++) {
          velocity[at + axis] += step[unknown] * vectors[unknown * dimension + axis];
        }
      }
    }
  }
}
