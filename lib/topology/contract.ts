/** The surgery behind deleting and merging. Nothing here asks whether it is wise. */
import { edgesAtVertex, facetEdgesOnEdge } from "../mesh/adjacency.ts";
import { chain, joinRing, leaveRing, moveTail, removeEdge, removeFacet } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { edgeAcrossCorner, useAcrossCorner } from "./corners.ts";
import { wrapVertex } from "./wraps.ts";

/** Gives all the edges of one vertex to another, and removes it. */
export function absorbVertex(mesh: Mesh, kept: number, dropped: number): void {
  if (kept === dropped) return;
  for (const edge of edgesAtVertex(mesh, dropped)) moveTail(mesh, edge, kept);
  mesh.vertices.remove(dropped);
}

/**
 * Gives the facets of one signed edge to another that runs the same way, and removes it.
 * They join its ring after `keptUse`, starting with the one after `droppedUse`.
 */
export function absorbEdge(mesh: Mesh, kept: number, dropped: number, keptUse = 0, droppedUse = 0): void {
  if (Math.abs(kept) === Math.abs(dropped)) return;
  const ring = facetEdgesOnEdge(mesh, kept > 0 ? dropped : -dropped);
  const start = ring.indexOf(droppedUse) + 1;
  let after = keptUse;
  for (const use of [...ring.slice(start), ...ring.slice(0, start)]) {
    const edge = mesh.facetEdges.edge[use] === dropped ? kept : -kept;
    leaveRing(mesh, use);
    joinRing(mesh, use, edge, after);
    after = use;
  }
  // Evolver starts the ring at the facet that follows the flattened one, round the signed edge.
  if (keptUse && ring.length > 1) {
    const { nextOnEdge, previousOnEdge } = mesh.facetEdges;
    mesh.edges.facetEdge[Math.abs(kept)] = kept > 0 ? nextOnEdge[keptUse] : previousOnEdge[droppedUse];
  }
  removeEdge(mesh, dropped);
}

/** Removes an edge that no facet uses, and each of its ends that has no other edge. */
export function removeWithLooseEnds(mesh: Mesh, edge: number): void {
  removeEdge(mesh, edge);
  for (const end of new Set([mesh.tail(edge), mesh.head(edge)])) {
    if (!mesh.vertices.edge[end]) mesh.vertices.remove(end);
  }
}

/** Takes a side out of a string facet's loop, closing the gap. */
export function removeSide(mesh: Mesh, use: number): void {
  const { facets, facetEdges } = mesh;
  const facet = facetEdges.facet[use];
  const next = facetEdges.next[use];
  chain(mesh, facetEdges.previous[use], next);
  if (facets.facetEdge[facet] === use) facets.facetEdge[facet] = next === use ? 0 : next;
  leaveRing(mesh, use);
  facetEdges.remove(use);
}

/** Of the two sides of a flattened triangle, whether the one at the vanishing vertex stays. Both leave their vertex. */
export type SideChoice = (atKept: number, atDropped: number, facet: number) => boolean;

/** Shrinks a signed edge into its tail, which does not move. Each triangle on it flattens into one edge. */
export function contractEdge(surface: Surface, edge: number, prefersDropped: SideChoice = () => false): void {
  const { mesh } = surface;
  const kept = mesh.tail(edge);
  const dropped = mesh.head(edge);
  wrapVertex(surface, dropped, wrapOfEdge(surface, edge));
  absorbVertex(mesh, kept, dropped);
  removeEdge(mesh, edge);
  for (const use of facetEdgesOnEdge(mesh, Math.abs(edge))) {
    if (!mesh.facetEdges.has(use)) continue;
    if (isTriangle(mesh, use)) flattenTriangle(mesh, use, edge, prefersDropped);
    else removeSide(mesh, use);
  }
}

/** Whether the facet of a facet-edge is a closed loop of three sides, as a string cell too may be. */
export function isTriangle({ facetEdges: { next } }: Mesh, use: number): boolean {
  return next[use] !== use && next[next[next[use]]] === use;
}

function flattenTriangle(mesh: Mesh, use: number, edge: number, prefersDropped: SideChoice): void {
  const facet = mesh.facetEdges.facet[use];
  const ends = [edge, -edge];
  const [atKept, atDropped] = ends.map((end) => edgeAcrossCorner(mesh, use, end));
  const [keptUse, droppedUse] = ends.map((end) => useAcrossCorner(mesh, use, end));
  // A triangle that is folded double has the vanished edge for two of its sides, and so no two sides to join.
  if (mesh.edges.has(atKept) && mesh.edges.has(atDropped)) {
    if (prefersDropped(atKept, atDropped, facet)) absorbEdge(mesh, atDropped, atKept, droppedUse, keptUse);
    else absorbEdge(mesh, atKept, atDropped, keptUse, droppedUse);
  }
  removeFacet(mesh, facet);
}
