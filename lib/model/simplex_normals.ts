/** The normal directions at a vertex of the simplex model. */
import { invertSmall } from "../linalg/small_matrix.ts";
import { symmetricEigen } from "../linalg/symmetric_eigen.ts";
import { facetsThrough, tangentsAtNode } from "./curved_tangents.ts";
import { dotProduct } from "./geometry.ts";
import type { Surface } from "./surface.ts";

type Tangents = readonly Float64Array[];

/** The vector n with n·v = det(v, t₁, …), by cofactors. */
function crossProduct(tangents: Tangents): number[] {
  return Array.from(tangents[0], (_, axis) => {
    const minor = Float64Array.from(tangents.flatMap((tangent) => [...tangent].toSpliced(axis, 1)));
    return (axis % 2 === 0 ? 1 : -1) * invertSmall(minor, tangents.length);
  });
}

/** The sum of the simplices' normals, each flipped if it opposes those before it. */
function meanNormal(frames: readonly Tangents[]): number[][] {
  const total = frames.map(crossProduct).reduce((sum, normal) => {
    const sign = sum.reduce((along, entry, axis) => along + entry * normal[axis], 0) < 0 ? -1 : 1;
    return sum.map((entry, axis) => entry + sign * normal[axis]);
  });
  const length = Math.hypot(...total);
  return length > 0 ? [total.map((entry) => entry / length)] : [];
}

/** The directions that the simplices' tangent spaces cover least: eigenvectors of the sum of T (TᵀT)⁻¹ Tᵀ. */
function leastTangent(frames: readonly Tangents[], dimension: number): number[][] {
  const rank = frames[0].length;
  const projection = Array.from({ length: dimension }, () => Array<number>(dimension).fill(0));
  for (const tangents of frames) {
    const inverse = Float64Array.from(tangents.flatMap((a) => tangents.map((b) => dotProduct(a, b, dimension))));
    if (invertSmall(inverse, rank) === 0) continue;
    inverse.forEach((weight, entry) => {
      const [a, b] = [tangents[Math.floor(entry / rank)], tangents[entry % rank]];
      projection.forEach((row, i) => row.forEach((_, j) => row[j] += weight * a[i] * b[j]));
    });
  }
  const { values, vectors } = symmetricEigen(projection);
  const rising = [...values.keys()].sort((i, j) => values[i] - values[j]);
  return rising.slice(0, dimension - rank).map((i) => [...vectors[i]]);
}

/** An orthonormal basis. It is empty at a vertex that is on no facet, or where the facets fill space. */
export function simplexNormals(surface: Surface, vertex: number): number[][] {
  const { dimension, surfaceDimension } = surface.mesh;
  const frames = facetsThrough(surface.mesh, vertex).map((facet) => {
    const tangents = Array.from({ length: surfaceDimension }, () => new Float64Array(dimension));
    tangentsAtNode(surface, "facet", facet, vertex, tangents);
    return tangents;
  });
  if (frames.length === 0) return [];
  return surfaceDimension === dimension - 1 ? meanNormal(frames) : leastTangent(frames, dimension);
}
