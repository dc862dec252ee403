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
  const welded = weldVertices(surface, tolerance);
  const edges = welded.flatMap((vertex) => weldEdgesAt(mesh, vertex));
  if (mesh.representation === "soapfilm") { for (const edge of edges) weldFacetsOn(mesh, edge); }
}

/** Near vertices have near heights, so each is compared with only a few. The ends of an edge stay apart. */
function weldVertices(surface: Surface, tolerance: number): number[] {
  const { mesh } = surface;
  const sorted = Array.from(cornerVertices(mesh), (id) => ({ id, height: heightOf(surface, id) }))
    .sort((first, second) => first.height - second.height);
  const window = tolerance * Math.sqrt(mesh.dimension);
  const welded = new Set<number>();
  sorted.forEach(({ id, height }, place) => {
    for (let next = place + 1; next < sorted.length && sorted[next].height - height <= window; next++) {
      const other = sorted[next].id;
      if (!mesh.vertices.has(id) || !mesh.vertices.has(other)) continue;
      if (norm(plus(positionOf(surface, id), positionOf(surface, other), -1)) > tolerance) continue;
      if (edgesAtVertex(mesh, id).some((edge) => mesh.head(edge) === other)) continue;
      absorbVertex(mesh, Math.min(id, other), Math.max(id, other));
      welded.add(id = Math.min(id, other));
    }
  });
  return [...welded].filter((vertex) => mesh.vertices.has(vertex));
}

/** Returns the edges that took in others. */
function weldEdgesAt(mesh: Mesh, vertex: number): number[] {
  const twins = [...Map.groupBy(edgesAtVertex(mesh, vertex), (edge) => mesh.head(edge)).values()];
  return twins.filter((edges) => edges.length > 1 && mesh.head(edges[0]) !== vertex).map((edges) => {
    const [kept, ...others] = edges.sort((first, second) => Math.abs(first) - Math.abs(second));
    for (const other of others) absorbEdge(mesh, kept, other);
    return kept;
  });
}

function weldFacetsOn(mesh: Mesh, edge: number): void {
  const sidesOf = (facet: number): string => edgesOfFacet(mesh, facet).sort().join();
  for (const [kept, ...others] of Map.groupBy(facetsOnEdge(mesh, edge), sidesOf).values()) {
    for (const other of others) {
      for (const side of [1, -1]) setBody(mesh, side * kept, mesh.bodyOf(side * kept) || mesh.bodyOf(side * other));
      removeFacet(mesh, other);
    }
  }
}
