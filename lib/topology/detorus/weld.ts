import { cornerVertices, edgesAtVertex, edgesOfFacet, facetsOnEdge } from "../../mesh/adjacency.ts";
import { removeFacet, setBody } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { absorbEdge, absorbVertex } from "../contract.ts";
import { heightOf, positionOf } from "../measure.ts";
import { norm, plus } from "../vectors.ts";

/** Merges vertices within `tolerance` of each other, and then the edges and facets that coincide. It ignores wraps. */
export function weld(surface: Surface, tolerance: number): void {
  const { mesh } = surface;
  weldVertices(surface, tolerance);
  for (const vertex of mesh.vertices.ids()) weldEdgesAt(mesh, vertex);
  for (const edge of mesh.representation === "soapfilm" ? mesh.edges.ids() : []) weldFacetsOn(mesh, edge);
}

/** Near vertices have near heights, so each is compared with only a few. The ends of an edge stay apart. */
function weldVertices(surface: Surface, tolerance: number): void {
  const { mesh } = surface;
  const sorted = Array.from(cornerVertices(mesh), (id) => ({ id, height: heightOf(surface, id) }))
    .sort((first, second) => first.height - second.height);
  const window = tolerance * Math.sqrt(mesh.dimension);
  sorted.forEach(({ id, height }, place) => {
    for (let next = place + 1; next < sorted.length && sorted[next].height - height <= window; next++) {
      const other = sorted[next].id;
      if (!mesh.vertices.has(id) || !mesh.vertices.has(other)) continue;
      if (norm(plus(positionOf(surface, id), positionOf(surface, other), -1)) > tolerance) continue;
      if (edgesAtVertex(mesh, id).some((edge) => mesh.head(edge) === other)) continue;
      absorbVertex(mesh, Math.min(id, other), Math.max(id, other));
      id = Math.min(id, other);
    }
  });
}

function weldEdgesAt(mesh: Mesh, vertex: number): void {
  for (const [head, edges] of Map.groupBy(edgesAtVertex(mesh, vertex), (edge) => mesh.head(edge))) {
    const [kept, ...others] = edges.sort((first, second) => Math.abs(first) - Math.abs(second));
    for (const other of head === vertex ? [] : others) absorbEdge(mesh, kept, other);
  }
}

function weldFacetsOn(mesh: Mesh, edge: number): void {
  const sidesOf = (facet: number): string => edgesOfFacet(mesh, facet).sort().join();
  // A facet that is folded double is on the edge twice.
  const facets = new Map(facetsOnEdge(mesh, edge).map((facet) => [Math.abs(facet), facet])).values();
  for (const [kept, ...others] of Map.groupBy(facets, sidesOf).values()) {
    for (const other of others) {
      for (const side of [1, -1]) setBody(mesh, side * kept, mesh.bodyOf(side * kept) || mesh.bodyOf(side * other));
      removeFacet(mesh, other);
    }
  }
}
