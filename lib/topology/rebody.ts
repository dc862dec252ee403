/** Making each connected region one body, after necks have pinched off or walls have gone. */
import { edgesOfFacet, facetAlong, facetEdgesOnEdge, facetsOfBody } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { addBody, removeBody, setBody } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";
import { requireModel } from "./preconditions.ts";
import { isHeldEdge } from "./ring_order.ts";

/** What `rebody` did. */
export interface RebodyResult {
  readonly created: number;
  readonly merged: number;
  /** The bodies that were made, or lost a part. Their volumes and targets are out of date. */
  readonly divided: readonly number[];
}

/** A body like `model`, with no facets. */
export function bodyLike(mesh: Mesh, model: number): number {
  const body = addBody(mesh);
  mesh.bodies.changeColumns((column, width) => {
    column.copyWithin(body * width, model * width, (model + 1) * width);
    return column;
  });
  mesh.bodies.facet[body] = 0;
  return body;
}

/** The signed facets that continue the same side of a body's boundary across one of its edges. */
export function continuationsAcross(mesh: Mesh, facet: number, edge: number): number[] {
  const ring = facetEdgesOnEdge(mesh, edge).map((use) => facetAlong(mesh, use, edge));
  if (ring.length < 2) return [];
  const sameBody = ring.map((other) => -other).filter((other) => mesh.bodyOf(other) === mesh.bodyOf(facet));
  if (mesh.representation === "string") return sameBody;
  const neighbour = -ring.at(ring.indexOf(facet) - 1)!;
  if (sameBody.length > 0) return sameBody.includes(neighbour) ? [neighbour] : sameBody;
  return mesh.bodyOf(neighbour) && !isHeldEdge(mesh, edge) ? [neighbour] : [];
}

function regionOf(mesh: Mesh, start: number, claimed: Map<number, number>): number[] {
  const region = new Set([start]);
  for (const facet of region) {
    for (const edge of edgesOfFacet(mesh, facet)) {
      for (const next of continuationsAcross(mesh, facet, edge)) if (!claimed.has(next)) region.add(next);
    }
  }
  return [...region];
}

/** Each body keeps the region of its first facet, and every other region becomes a new body like its old one. */
export function rebody(surface: Surface): RebodyResult {
  requireModel(surface, "rebody", "string", "soapfilm");
  const { mesh } = surface;
  const { bodies } = mesh;
  const owners = new Map<number, number>();
  const claim = (start: number, body: number): number[] => {
    const region = regionOf(mesh, start, owners);
    for (const facet of region) owners.set(facet, body);
    return region;
  };
  const divided = new Set<number>();
  let [created, merged] = [0, 0];
  for (const body of bodies.ids()) {
    const first = bodies.facet[body];
    if (owners.has(first) && facetsOfBody(mesh, body).every((facet) => owners.has(facet))) {
      absorbBody(mesh, body, owners);
      merged++;
    } else if (first !== 0) claim(first, body);
  }
  for (const body of bodies.ids()) {
    for (const facet of facetsOfBody(mesh, body)) {
      if (owners.has(facet)) continue;
      const offspring = bodyLike(mesh, body);
      for (const member of claim(facet, offspring)) setBody(mesh, member, offspring);
      divided.add(body).add(offspring);
      created++;
    }
  }
  for (const body of divided) bodies.setFlag(body, Flag.HAS_VOLUME, false);
  return { created, merged, divided: [...divided] };
}

function absorbBody(mesh: Mesh, body: number, owners: ReadonlyMap<number, number>): void {
  const { bodies } = mesh;
  const owner = owners.get(bodies.facet[body])!;
  for (const column of [bodies.target, bodies.volume, bodies.volconst]) column[owner] += column[body];
  for (const facet of facetsOfBody(mesh, body)) setBody(mesh, facet, owners.get(facet)!);
  removeBody(mesh, body);
}
