/** The order of the facets round an edge. */
import { facetAlong, facetEdgesOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";
import { vectorOf } from "./measure.ts";
import { across, cross, dot, unit, type Vector } from "./vectors.ts";

/** Bounds the search for an order round an edge that has very many facets. */
const MOST_TRIALS = 1000;

/** The unit vector from a facet-edge's edge into its facet, perpendicular to the edge and seen from its tail. */
export function directionIntoFacet(surface: Surface, use: number): Vector {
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

/** Whether an edge is a wire or lies on a wall, so that a body may end there. */
export function isHeldEdge({ edges }: Mesh, edge: number): boolean {
  const id = Math.abs(edge);
  return edges.hasFlag(id, Flag.FIXED) || edges.constraints[id] !== 0 || edges.boundary[id] !== 0;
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

/** The order nearest to that of `uses` in which all neighbours agree about their bodies; `uses` if there is none. */
function followBodies(mesh: Mesh, edge: number, uses: readonly number[]): readonly number[] {
  let budget = MOST_TRIALS;
  const extend = (ring: readonly number[]): readonly number[] | undefined => {
    const last = ring.at(-1)!;
    if (ring.length === uses.length) return bodiesAgree(mesh, edge, last, ring[0]) ? ring : undefined;
    for (const use of uses.filter((each) => !ring.includes(each) && bodiesAgree(mesh, edge, last, each))) {
      const found = budget-- > 0 && extend([...ring, use]);
      if (found) return found;
    }
    return undefined;
  };
  return extend([uses[0]]) ?? uses;
}
