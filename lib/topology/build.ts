/** Making elements at run time, as a datafile would. Each function returns the new id. */
import { LamellaError } from "../base/errors.ts";
import { coordinate } from "../base/finite.ts";
import { loopOf } from "../mesh/adjacency.ts";
import { addEdge, addFacet, addFacetEdge, addVertex, chain, setLoop } from "../mesh/links.ts";
import { globalConstraints } from "../model/level_sets.ts";
import type { Surface } from "../model/surface.ts";
import { addMissingNodes } from "./element_order.ts";
import { edgeInside, facetLike, removeTension, straighten } from "./offspring.ts";
import { requireCorner, requireElement, requireModel } from "./preconditions.ts";
import { sortFacetsRoundEdge } from "./ring_order.ts";
import { triangulateFace } from "./split_facet.ts";
import { wrapAlong } from "./wraps.ts";

/** A vertex on the global constraints, joined to nothing. */
export function newVertex(surface: Surface, coordinates: readonly number[]): number {
  const { mesh } = surface;
  if (coordinates.length !== mesh.dimension || !coordinates.every(Number.isFinite)) {
    throw new LamellaError(`new_vertex needs ${mesh.dimension} finite coordinates.`, { code: 2217 });
  }
  const vertex = addVertex(mesh, coordinates.map(coordinate));
  mesh.vertices.constraints[vertex] = globalConstraints(surface);
  return vertex;
}

/** A straight edge with no wrap and, even in the string model, no tension. */
export function newEdge(surface: Surface, tail: number, head: number): number {
  requireModel(surface, "new_edge", "string", "soapfilm");
  for (const vertex of [tail, head]) requireCorner(surface, vertex, "new_edge");
  const edge = addEdge(surface.mesh, Math.abs(tail), Math.abs(head));
  removeTension(surface.mesh, edge);
  addNodes(surface, edge);
  return edge;
}

function addNodes(surface: Surface, edge: number): void {
  if (surface.isLagrange) addMissingNodes(surface);
  else straighten(surface, edge);
}

/** A facet with these signed edges, or a simplex with these vertices. The pieces of a polygon have it as `original`. */
export function newFacet(surface: Surface, sides: readonly number[]): number {
  const { mesh } = surface;
  if (mesh.representation === "simplex") return newSimplex(surface, sides);
  requirePath(surface, sides);
  const facet = addFacet(mesh);
  mesh.facets.original[facet] = facet;
  setLoop(mesh, facet, sides);
  if (mesh.representation === "string") return facet;
  if (sides.length > 3) triangulateFace(surface, facet);
  if (surface.isLagrange) addMissingNodes(surface);
  for (const side of sides) sortFacetsRoundEdge(surface, side);
  return facet;
}

function requirePath({ mesh }: Surface, sides: readonly number[]): void {
  const isFilm = mesh.representation === "soapfilm";
  for (const side of sides) requireElement(mesh.edges, side, "new_facet");
  if (sides.length < (isFilm ? 3 : 1)) throw new LamellaError(`new_facet needs at least ${isFilm ? 3 : 1} edges.`);
  sides.forEach((side, index) => {
    const previous = sides.at(index - 1)!;
    const [end, start] = [mesh.head(previous), mesh.tail(side)];
    if ((index === 0 && !isFilm) || start === end) return;
    const cause = `new_facet: edge ${previous} ends at vertex ${end}, but edge ${side} starts at ${start}.`;
    throw new LamellaError(cause, { code: 2012 });
  });
}

function newSimplex({ mesh }: Surface, corners: readonly number[]): number {
  const { facets } = mesh;
  if (corners.length !== facets.nodeCount) throw new LamellaError(`new_facet needs ${facets.nodeCount} vertices.`);
  for (const corner of corners) requireElement(mesh.vertices, corner, "new_facet");
  const facet = addFacet(mesh);
  facets.nodes.set(corners.map((corner) => Math.abs(corner)), facet * facets.nodeCount);
  return facet;
}

/** Divides a string facet by a new edge between two of its corners. The sides between them go to a new facet. */
export function crosscutFacet(surface: Surface, facet: number, tail: number, head: number): number {
  const { mesh } = surface;
  const { facets, facetEdges } = mesh;
  requireModel(surface, "facet_crosscut", "string");
  requireElement(facets, facet, "facet_crosscut");
  facet = Math.abs(facet);
  const { path, sign } = sidesBetween(surface, facet, tail, head);
  const [before, after] = [facetEdges.previous[path[0]], facetEdges.next[path.at(-1)!]];
  const sides = path.map((use) => facetEdges.edge[use]);
  const wrap = wrapAlong(surface, sign > 0 ? sides : sides.toReversed().map((side) => -side));
  const edge = edgeInside(surface, facet, tail, head, wrap);
  const piece = facetLike(surface, facet);
  const outer = addFacetEdge(mesh, facet, sign * edge);
  const inner = facets.facetEdge[piece] = addFacetEdge(mesh, piece, -sign * edge);
  if (before === 0 || facetEdges.previous[facets.facetEdge[facet]] !== 0) facets.facetEdge[facet] = outer;
  for (const use of path) facetEdges.facet[use] = piece;
  chain(mesh, before, outer);
  chain(mesh, outer, after);
  chain(mesh, inner, path[0]);
  chain(mesh, path.at(-1)!, inner);
  addNodes(surface, edge);
  return edge;
}

/** The facet-edges from `tail` to `head`; or, with a sign of −1, from `head` to `tail` along an open facet. */
function sidesBetween({ mesh }: Surface, facet: number, tail: number, head: number): { path: number[]; sign: number } {
  const { edge, next } = mesh.facetEdges;
  const loop = loopOf(mesh, facet);
  for (const [from, to, sign] of tail === head ? [] : [[tail, head, 1], [head, tail, -1]]) {
    const path: number[] = [];
    let use = loop.find((side) => mesh.tail(edge[side]) === from) ?? 0;
    for (; use !== 0 && path.length < loop.length; use = next[use]) {
      path.push(use);
      if (mesh.head(edge[use]) === to) return { path, sign };
    }
  }
  throw new LamellaError(`facet_crosscut: vertices ${tail} and ${head} are not two corners of facet ${facet}.`);
}
