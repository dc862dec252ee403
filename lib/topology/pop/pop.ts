/** Popping, for whichever model the surface is in. Each function returns its count. */
import { edgesAtVertex } from "../../mesh/adjacency.ts";
import type { Surface } from "../../model/surface.ts";
import { popFilmEdge } from "./film_edge.ts";
import { popFilmVertex } from "./film_vertex.ts";
import { popStringVertex } from "./string_vertex.ts";

/** Pops one vertex. In a soap film, its edges that have too many facets go first. */
export function popVertex(surface: Surface, vertex: number): number {
  const { mesh } = surface;
  if (mesh.representation === "string") return popStringVertex(surface, vertex);
  for (const edge of edgesAtVertex(mesh, vertex)) {
    if (!mesh.edges.constraints[Math.abs(edge)]) popFilmEdge(surface, Math.abs(edge));
  }
  return popFilmVertex(surface, vertex) ? 1 : 0;
}

/** `O`. */
export function popAllEdges(surface: Surface): number {
  const { mesh } = surface;
  if (mesh.representation !== "soapfilm") return 0;
  return mesh.edges.ids().reduce((count, edge) => count + popFilmEdge(surface, edge), 0);
}

/** The second half of `o`, after `popAllEdges`. */
export function popAllVertices(surface: Surface): number {
  const pop = surface.mesh.representation === "string" ? popStringVertex : popFilmVertex;
  return surface.mesh.vertices.ids().reduce((count, vertex) => count + Number(pop(surface, vertex)), 0);
}
