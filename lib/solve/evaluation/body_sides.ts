/** Tables of the body on each side of an element, indexed by `endSlot`; 0 where there is none. */
import type { Arena } from "../../compute/arena.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { endSlot } from "../../mesh/tables.ts";

/** Of the facets that count in volumes. */
export function facetSides({ facets }: Mesh, arena: Arena): Int32Array {
  const { flags, bodies, idLimit } = facets;
  let sides = bodies;
  for (let facet = 1; facet < idLimit; facet++) {
    if ((flags[facet] & Flag.NONCONTENT) === 0) continue;
    if (sides === bodies) (sides = arena.integers(bodies.length)).set(bodies);
    sides[2 * facet] = sides[2 * facet + 1] = 0;
  }
  return sides;
}

/** Of the string edges that count in areas. A side with several bodies has the later ones in further tables. */
export function edgeSides({ edges, facets, facetEdges }: Mesh, arena: Arena): Int32Array[] {
  const layers = [arena.integers(2 * edges.idLimit)];
  const first = layers[0];
  const { edge, facet, flags, idLimit } = facetEdges;
  const { bodies } = facets;
  const edgeFlags = edges.flags;
  const crowd = (slot: number, body: number): void => {
    const free = layers.find((layer) => layer[slot] === 0) ?? layers[layers.push(arena.integers(first.length)) - 1];
    free[slot] = body;
  };
  for (let use = 1; use < idLimit; use++) {
    const slot = endSlot(edge[use]);
    if ((flags[use] & Flag.ALIVE) === 0 || edgeFlags[slot >> 1] & Flag.NONCONTENT) continue;
    for (let side = 0; side < 2; side++) {
      const body = bodies[2 * facet[use] + side];
      if (body === 0) continue;
      if (first[slot ^ side] === 0) first[slot ^ side] = body;
      else crowd(slot ^ side, body);
    }
  }
  return layers;
}

/** As many tables as it takes to hold the bodies that a function lists for each of some signed elements. */
export function listedSides(elements: Int32Array, bodiesAt: (element: number) => number[], arena: Arena): Int32Array[] {
  const length = 2 * elements.reduce((highest, id) => Math.max(highest, id), 0) + 2;
  const layers: Int32Array[] = [];
  for (const element of Array.from(elements).flatMap((id) => [id, -id])) {
    bodiesAt(element).forEach((body, layer) => (layers[layer] ??= arena.integers(length))[endSlot(element)] = body);
  }
  return layers;
}
