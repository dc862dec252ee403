/** Popping, for whichever model the surface is in. Each function returns its count. */
import { edgesAtVertex } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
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
  const candidates = crowdedVertices(surface.mesh, countEdgeEnds(surface.mesh));
  return candidates.reduce((count, vertex) => count + Number(pop(surface, vertex)), 0);
}

/** The valence of every vertex. One sweep is far quicker than walking each list, and autopop asks after every step. */
function countEdgeEnds({ vertices, edges: { ends, flags, idLimit } }: Mesh): Int32Array {
  const valences = new Int32Array(vertices.idLimit);
  const { ALIVE } = Flag;
  for (let edge = 1; edge < idLimit; edge++) {
    if ((flags[edge] & ALIVE) === 0) continue;
    valences[ends[edge << 1]]++;
    valences[ends[edge << 1 | 1]]++;
  }
  return valences;
}

/** Those with more than three edges, or in the string model more than one if they are held. */
function crowdedVertices({ vertices, representation }: Mesh, valences: Int32Array): number[] {
  const { flags, constraints, boundary, order, orderLength } = vertices;
  const mostIfHeld = representation === "string" ? 1 : 3;
  const { FIXED } = Flag;
  const crowded: number[] = [];
  for (let place = 0; place < orderLength; place++) {
    const vertex = order[place];
    const isHeld = (flags[vertex] & FIXED | constraints[vertex] | boundary[vertex]) !== 0;
    if (valences[vertex] > (isHeld ? mostIfHeld : 3)) crowded.push(vertex);
  }
  return crowded;
}
