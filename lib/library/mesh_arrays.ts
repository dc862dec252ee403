import { cornersOfFacet } from "../mesh/adjacency.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** A copy of the mesh. Elements are in the order of `Evolver.values`, and name vertices by their place in it, from 0. */
export interface MeshArrays {
  /** Coordinates for each vertex. */
  readonly dimension: number;
  readonly positions: Float64Array;
  /** The tail and head of each edge, unless the model is the simplex one. */
  readonly edges: Int32Array;
  /** The corners of facet i are `facetCorners[facetStarts[i]]` up to `facetStarts[i + 1]`: three, in a soap film. */
  readonly facetCorners: Int32Array;
  readonly facetStarts: Int32Array;
}

export function positionsOf({ vertices, dimension }: Mesh): Float64Array {
  const positions = new Float64Array(vertices.count * dimension);
  vertices.ids().forEach((id, place) =>
    positions.set(vertices.x.subarray(id * dimension, (id + 1) * dimension), place * dimension)
  );
  return positions;
}

export function arraysOf(mesh: Mesh): MeshArrays {
  const placeOf = new Int32Array(mesh.vertices.idLimit);
  mesh.vertices.ids().forEach((id, place) => placeOf[id] = place);
  const edgeIds = mesh.representation === "simplex" ? new Int32Array(0) : mesh.edges.ids();
  const corners: number[] = [];
  const facetStarts = new Int32Array(mesh.facets.count + 1);
  mesh.facets.ids().forEach((facet, place) => {
    for (const corner of cornersOfFacet(mesh, facet)) corners.push(placeOf[corner]);
    facetStarts[place + 1] = corners.length;
  });
  return {
    dimension: mesh.dimension,
    positions: positionsOf(mesh),
    edges: new Int32Array(2 * edgeIds.length).map((_, at) => placeOf[mesh.edges.ends[2 * edgeIds[at >> 1] + (at & 1)]]),
    facetCorners: Int32Array.from(corners),
    facetStarts,
  };
}
