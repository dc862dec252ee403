/** Removing elements without closing the gap. Ids are positive, and a result says whether the element went. */
import {
  edgesAtVertex,
  edgesOfFacet,
  facetEdgesOnEdge,
  facetsAtVertex,
  facetsOfBody,
  loopOf,
  nodesOf,
} from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { chain, leaveRing, removeBody, removeEdge, removeFacet } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { applyPhaseTension } from "../model/phases.ts";
import type { Surface } from "../model/surface.ts";
import { useAcrossCorner } from "./corners.ts";
import { reverseFacet } from "./orientation.ts";
import { refuse } from "./preconditions.ts";

/** The vertices that simplices use, which have no edges to show it. */
export function verticesOfSimplices({ representation, edges, facets }: Mesh): Set<number> {
  if (representation !== "simplex") return new Set();
  return new Set([edges, facets].flatMap((table) => [...table.ids()].flatMap((id) => nodesOf(table, id))));
}

/** Removes a vertex that nothing uses. Find `inSimplices` once for a run of calls. */
export function dissolveVertex(
  surface: Surface,
  vertex: number,
  inSimplices: ReadonlySet<number> = verticesOfSimplices(surface.mesh),
): boolean {
  const { vertices } = surface.mesh;
  if (vertices.edge[vertex] || vertices.hasFlag(vertex, Flag.MID_EDGE | Flag.MID_FACET) || inSimplices.has(vertex)) {
    return refuse(surface, "dissolve vertex", vertex, "it is in use");
  }
  vertices.remove(vertex);
  return true;
}

/** Removes vertices with all their edges and facets. Returns the edges left that have lost a facet. */
export function cutAway(mesh: Mesh, vertices: Iterable<number>): number[] {
  const exposed = new Set<number>();
  for (const vertex of vertices) {
    for (const facet of facetsAtVertex(mesh, vertex)) {
      for (const side of edgesOfFacet(mesh, facet)) exposed.add(Math.abs(side));
      removeFacet(mesh, facet);
    }
    for (const edge of edgesAtVertex(mesh, vertex)) if (mesh.edges.has(edge)) removeEdge(mesh, edge);
    mesh.vertices.remove(vertex);
  }
  return [...exposed].filter((edge) => mesh.edges.has(edge));
}

/** Removes a facet, unless it divides two bodies of a soap film. */
export function dissolveFacet(surface: Surface, facet: number): boolean {
  const { mesh } = surface;
  const [front, back] = [mesh.bodyOf(facet), mesh.bodyOf(-facet)];
  if (mesh.representation !== "string" && front && back && front !== back) {
    return refuse(surface, "dissolve facet", facet, "it divides two bodies");
  }
  removeFacet(mesh, facet);
  return true;
}

/** Removes an edge that no facet uses. A string may also open one cell, or join two into the first. */
export function dissolveEdge(surface: Surface, edge: number): boolean {
  const { mesh } = surface;
  const uses = facetEdgesOnEdge(mesh, edge);
  const obstacle = uses.length > 0 && obstacleToOpening(mesh, uses);
  if (obstacle) return refuse(surface, "dissolve edge", edge, obstacle);
  if (uses.length === 1) openCell(mesh, uses[0]);
  if (uses.length === 2) joinCells(surface, uses[0], uses[1]);
  removeEdge(mesh, edge);
  return true;
}

function isClosed({ facets, facetEdges }: Mesh, use: number): boolean {
  return facetEdges.previous[facets.facetEdge[facetEdges.facet[use]]] !== 0;
}

function obstacleToOpening(mesh: Mesh, uses: readonly number[]): string | undefined {
  const { edge, facet, next } = mesh.facetEdges;
  if (mesh.representation !== "string" || uses.length > 2) return "facets use it";
  const [first, second = 0] = uses;
  if (facet[first] === facet[second]) {
    return next[first] === second || next[second] === first ? undefined : "its facet would be in two pieces";
  }
  if (uses.some((use) => isClosed(mesh, use))) return undefined;
  // Two open cells can join only where the edge ends both at the same vertex.
  const endsAt = (end: number): boolean => uses.every((use) => useAcrossCorner(mesh, use, end) === 0);
  return endsAt(edge[first]) || endsAt(-edge[first]) ? undefined : "a facet would be in two pieces";
}

function discard(mesh: Mesh, use: number): void {
  leaveRing(mesh, use);
  mesh.facetEdges.remove(use);
}

/** Gives a facet exactly these facet-edges, in this order. */
function setSides(mesh: Mesh, facet: number, sides: readonly number[], closed: boolean): void {
  sides.forEach((use, index) => {
    mesh.facetEdges.facet[use] = facet;
    chain(mesh, sides[index - 1] ?? 0, use);
  });
  chain(mesh, sides.at(-1) ?? 0, closed ? sides[0] ?? 0 : 0);
  mesh.facets.facetEdge[facet] = sides[0] ?? 0;
  if (sides.length === 0) removeFacet(mesh, facet);
}

/** The sides of a cell before and after one of them. In a closed cell, all the others count as after it. */
function sidesAround(mesh: Mesh, use: number): [before: number[], after: number[]] {
  const loop = loopOf(mesh, mesh.facetEdges.facet[use]);
  const [before, after] = [loop.slice(0, loop.indexOf(use)), loop.slice(loop.indexOf(use) + 1)];
  return isClosed(mesh, use) ? [[], [...after, ...before]] : [before, after];
}

function openCell(mesh: Mesh, use: number): void {
  setSides(mesh, mesh.facetEdges.facet[use], sidesAround(mesh, use).flat(), false);
  discard(mesh, use);
}

function joinCells(surface: Surface, first: number, second: number): void {
  const { mesh } = surface;
  const { edge, facet } = mesh.facetEdges;
  const [kept, dropped] = [facet[first], facet[second]];
  const closed = isClosed(mesh, first) && isClosed(mesh, second);
  if (kept === dropped) {
    setSides(mesh, kept, loopOf(mesh, kept).filter((use) => use !== first && use !== second), closed);
  } else {
    if (edge[first] === edge[second]) reverseFacet(surface, dropped);
    const [open, other] = isClosed(mesh, first) && !closed ? [second, first] : [first, second];
    const [before, after] = sidesAround(mesh, open);
    const detour = sidesAround(mesh, other).reverse().flat();
    setSides(mesh, kept, closed ? [...after, ...detour] : [...before, ...detour, ...after], closed);
    setSides(mesh, dropped, [], false);
  }
  discard(mesh, first);
  discard(mesh, second);
}

/** The films round the body then lie against phase 0. */
export function dissolveBody(surface: Surface, body: number): boolean {
  const { mesh } = surface;
  const films = surface.phases && mesh.representation !== "string" ? facetsOfBody(mesh, body) : [];
  removeBody(mesh, body);
  for (const facet of films) applyPhaseTension(surface, facet);
  return true;
}
