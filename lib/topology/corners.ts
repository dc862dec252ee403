/** Walking round the corners of facets at a vertex. Every edge here is signed so that it leaves the vertex. */
import type { Mesh } from "../mesh/mesh.ts";

/** The facet-edge that meets `use` at the tail of its signed `edge`; 0 at the end of an open string facet. */
export function useAcrossCorner({ facetEdges }: Mesh, use: number, edge: number): number {
  return facetEdges.edge[use] === edge ? facetEdges.previous[use] : facetEdges.next[use];
}

/** The other edge of the corner that `use` makes at the tail of its signed `edge`. */
export function edgeAcrossCorner(mesh: Mesh, use: number, edge: number): number {
  const other = mesh.facetEdges.edge[useAcrossCorner(mesh, use, edge)];
  return mesh.facetEdges.edge[use] === edge ? -other : other;
}
