/** Popping, for whichever model the surface is in. Each function returns its count. */
import { edgesAtVertex } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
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
  const { mesh } = surface;
  const { flags, constraints, boundary, order, orderLength } = mesh.vertices;
  const isString = mesh.representation === "string";
  const { ends, flags: edgeFlags, idLimit } = mesh.edges;
  // Autopop asks after every step, so plain points and triple points of strings are passed over in one sweep.
  const valences = new Int32Array(mesh.vertices.idLimit);
  for (let slot = 2; slot < 2 * idLimit; slot++) if (edgeFlags[slot >> 1] & Flag.ALIVE) valences[ends[slot]]++;
  const candidates: number[] = [];
  for (let place = 0; place < orderLength; place++) {
    const vertex = order[place];
    const isHeld = flags[vertex] & Flag.FIXED || constraints[vertex] || boundary[vertex];
    if (valences[vertex] > (isString && isHeld ? 1 : 3)) candidates.push(vertex);
  }
  const pop = isString ? popStringVertex : popFilmVertex;
  return candidates.reduce((count, vertex) => count + Number(pop(surface, vertex)), 0);
}
