/** The order of the facets round an edge. */
import { facetAlong, facetEdgesOnEdge } from "../mesh/adjacency.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";
import { vectorOf } from "./measure.ts";
import { across, cross, dot, unit } from "./vectors.ts";

/** The unit vector from a facet-edge's edge into its facet, perpendicular to the edge and seen from its tail. */
export function directionIntoFacet(surface: Surface, use: number): Float64Array {
  const { edge, next, previous } = surface.mesh.facetEdges;
  const side = edge[use] > 0 ? -edge[previous[use]] : edge[next[use]];
  return unit(across(vectorOf(surface, side), unit(vectorOf(surface, Math.abs(edge[use])))));
}

/**
 * Arranges the facets of a soap film edge by the right-hand rule, keeping the first. Where bodies say which facets
 * are neighbours, that overrides the geometry.
 */
export function sortFacetsRoundEdge(surface: Surface, edge: number): void {
  const { mesh } = surface;
  const { nextOnEdge, previousOnEdge } = mesh.facetEdges;
  edge = Math.abs(edge);
  const first = mesh.edges.facetEdge[edge];
  if (mesh.representation !== "soapfilm" || first === 0 || nextOnEdge[nextOnEdge[first]] === first) return;
  const uses = facetEdgesOnEdge(mesh, edge);
  const ring = forcedByBodies(mesh, edge, uses) ?? followBodies(mesh, edge, sortByAngle(surface, edge, uses));
  ring.forEach((use, index) => {
    const next = ring[(index + 1) % ring.length];
    nextOnEdge[use] = next;
    previousOnEdge[next] = use;
  });
  mesh.touch();
}

/** Whether the body in front of one facet is the body behind the other, as between neighbours in a ring. */
export function bodiesAgree(mesh: Mesh, edge: number, use: number, next: number): boolean {
  return mesh.bodyOf(-facetAlong(mesh, use, edge)) === mesh.bodyOf(facetAlong(mesh, next, edge));
}

/** The order, if each facet has exactly one possible successor. That spares a foam all the geometry. */
function forcedByBodies(mesh: Mesh, edge: number, uses: readonly number[]): number[] | undefined {
  const ring = [uses[0]];
  while (ring.length < uses.length) {
    const successors = uses.filter((use) => use !== ring.at(-1) && bodiesAgree(mesh, edge, ring.at(-1)!, use));
    if (successors.length !== 1 || ring.includes(successors[0])) return undefined;
    ring.push(successors[0]);
  }
  return bodiesAgree(mesh, edge, ring.at(-1)!, ring[0]) ? ring : undefined;
}

function sortByAngle(surface: Surface, edge: number, uses: readonly number[]): readonly number[] {
  if (surface.mesh.dimension !== 3) return uses;
  const zero = directionIntoFacet(surface, uses[0]);
  const quarterTurn = cross(unit(vectorOf(surface, edge)), zero);
  const others = uses.slice(1).map((use) => {
    const direction = directionIntoFacet(surface, use);
    const angle = Math.atan2(dot(direction, quarterTurn), dot(direction, zero));
    return { use, angle: angle < 0 ? angle + 2 * Math.PI : angle };
  });
  return [uses[0], ...others.sort((first, second) => first.angle - second.angle).map(({ use }) => use)];
}

/** Follows each facet by the nearest one that agrees with it, or else by the nearest. */
function followBodies(mesh: Mesh, edge: number, uses: readonly number[]): number[] {
  const [first, ...waiting] = uses;
  const ring = [first];
  while (waiting.length > 0) {
    const last = ring.at(-1)!;
    const agreeing = waiting.findIndex((use) => bodiesAgree(mesh, edge, last, use));
    ring.push(...waiting.splice(Math.max(0, agreeing), 1));
  }
  const agreements = (order: readonly number[]): number =>
    order.filter((use, index) => bodiesAgree(mesh, edge, use, order[(index + 1) % order.length])).length;
  return agreements(ring) > agreements(uses) ? ring : [...uses];
}
