/** Passes over the whole mesh that delete or divide elements by their size or shape. Each returns its count. */
import { edgesAtVertex, edgesOfFacet, edgeValence, facetsOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Surface } from "../model/surface.ts";
import { deleteEdge, deleteFacet } from "./delete.ts";
import { flatMeasure, type Measure, positionOf, vectorOf } from "./measure.ts";
import { moveVertex } from "./offspring.ts";
import { directionIntoFacet } from "./ring_order.ts";
import { refineEdge } from "./split_edge.ts";
import { triangulateFace } from "./split_facet.ts";
import { angleBetween, dot, highest, norm, plus, unit, type Vector } from "./vectors.ts";

/** `t`: deletes the edges shorter than `cutoff`. */
export function deleteShortEdges(surface: Surface, cutoff: number, measure: Measure = flatMeasure(surface)): number {
  const { edges } = surface.mesh;
  let count = 0;
  for (const edge of edges.ids()) {
    if (edges.has(edge) && measure.edgeLength(edge) < cutoff && deleteEdge(surface, edge)) count++;
  }
  return count;
}

/** `w`: deletes the facets whose area is at most `cutoff`. */
export function deleteSmallFacets(surface: Surface, cutoff: number, measure: Measure = flatMeasure(surface)): number {
  const { facets } = surface.mesh;
  let count = 0;
  for (const facet of facets.ids()) {
    if (facets.has(facet) && measure.facetArea(facet) <= cutoff && deleteFacet(surface, facet)) count++;
  }
  return count;
}

/** `l`: halves the edges longer than `cutoff`, once. */
export function divideLongEdges(surface: Surface, cutoff: number, measure: Measure = flatMeasure(surface)): number {
  const long = surface.mesh.edges.ids().filter((edge) => measure.edgeLength(edge) > cutoff);
  for (const edge of long) refineEdge(surface, edge);
  return long.length;
}

/** The smallest angle of a triangle; not a number for any other cell of a string. */
export function smallestAngle(surface: Surface, facet: number): number {
  const sides = edgesOfFacet(surface.mesh, facet).map((side) => norm(vectorOf(surface, side)));
  if (sides.length !== 3) return NaN;
  const [shortest, middle, longest] = sides.sort((first, second) => first - second);
  return Math.acos(Math.min(1, (middle ** 2 + longest ** 2 - shortest ** 2) / (2 * middle * longest)));
}

/** `K`: divides the longest side of each triangle that has an angle of at most `cutoff` and is not yet divided. */
export function divideSkinnyFacets(surface: Surface, cutoff: number): number {
  const { mesh } = surface;
  const divided = new Set<number>();
  let count = 0;
  for (const facet of mesh.facets.ids()) {
    if (divided.has(facet) || !(smallestAngle(surface, facet) <= cutoff)) continue;
    const sides = edgesOfFacet(mesh, facet);
    // Of two sides of one length, Evolver takes the later.
    const longest = highest(sides.toReversed(), (side) => norm(vectorOf(surface, side)));
    const place = sides.indexOf(longest);
    const edge = Math.abs(longest);
    const foot = footOfAltitude(surface, edge, longest > 0 ? -sides[(place + 2) % 3] : sides[(place + 1) % 3]);
    for (const neighbour of facetsOnEdge(mesh, edge)) divided.add(Math.abs(neighbour));
    const middle = refineEdge(surface, edge);
    if (surface.settings.kAltitudeMode) moveVertex(surface, middle, foot);
    count++;
  }
  return count;
}

/** The point of `base` nearest to the head of `side`. Both leave the same vertex. */
function footOfAltitude(surface: Surface, base: number, side: number): Vector {
  const along = vectorOf(surface, base);
  const share = dot(along, vectorOf(surface, side)) / dot(along, along);
  return plus(positionOf(surface, surface.mesh.tail(base)), along, share);
}

/** That of two edges with the same pull as the strings at a vertex. An end has none. */
function bendOfStrings(surface: Surface, vertex: number): number | undefined {
  const directions = edgesAtVertex(surface.mesh, vertex).map((edge) => unit(vectorOf(surface, edge)));
  if (directions.length < 2) return undefined;
  const pull = norm(directions.reduce((sum, direction) => plus(sum, direction)));
  return 2 * Math.asin(Math.min(1, pull / 2));
}

/** The bend at each edge with two facets or, in the string model, at each vertex. */
export function bends(surface: Surface): { id: number; angle: number }[] {
  const { mesh } = surface;
  const { vertices, edges, facetEdges } = mesh;
  if (mesh.representation === "string") {
    return [...vertices.ids()].flatMap((id) => {
      const angle = bendOfStrings(surface, id);
      return angle === undefined ? [] : [{ id, angle }];
    });
  }
  return [...edges.ids()].filter((id) => edgeValence(mesh, id) === 2).map((id) => {
    const first = directionIntoFacet(surface, edges.facetEdge[id]);
    const second = directionIntoFacet(surface, facetEdges.nextOnEdge[edges.facetEdge[id]]);
    const hasAreas = norm(first) > 0 && norm(second) > 0;
    return { id, angle: hasAreas ? Math.PI - angleBetween(first, second) : 0 };
  });
}

/** `n`: divides the facets, or string edges, on both sides of each bend of at least `cutoff` radians. */
export function notch(surface: Surface, cutoff: number): number {
  const { mesh } = surface;
  if (mesh.representation === "string") return notchStrings(surface, cutoff);
  const neighbours = bends(surface)
    .filter(({ id, angle }) => angle >= cutoff && !mesh.edges.hasFlag(id, Flag.FIXED) && !mesh.edges.boundary[id])
    .flatMap(({ id }) => facetsOnEdge(mesh, id));
  const marked = Int32Array.from(new Set(neighbours.map((id) => Math.abs(id)))).sort();
  for (const facet of marked) triangulateFace(surface, facet);
  return marked.length;
}

/** Each edge is judged in its turn: on a curved wall, dividing one eases the bends at its ends. */
function notchStrings(surface: Surface, cutoff: number): number {
  const { mesh } = surface;
  const isSharp = (vertex: number): boolean => (bendOfStrings(surface, vertex) ?? -Infinity) >= cutoff;
  let count = 0;
  for (const edge of mesh.edges.ids().toSorted()) {
    if (!isSharp(mesh.tail(edge)) && !isSharp(mesh.head(edge))) continue;
    refineEdge(surface, edge);
    count++;
  }
  return count;
}
