/** A foam's own structure, whatever its mesh: junctions, the borders that join them, and the films that those bound. */
import { bodyAlongEdge, edgesAtVertex, edgesOfFacet, edgeValence, facetsOnEdge } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { chordLength } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";

/** Signed edges from one junction to the next: a line where films meet, or in the plane a wall between two cells. */
export type Border = readonly number[];

/** Facets joined across two-facet edges, signed alike. */
export interface Film {
  readonly facets: readonly number[];
  /** The signed edges round it, in no order. */
  readonly rim: readonly number[];
}

/** The bodies on the two sides of a string's edge or a soap film's facet. */
export function cellsBeside(mesh: Mesh, element: number): number[] {
  return [element, -element].map((side) =>
    mesh.representation === "string" ? bodyAlongEdge(mesh, side) : mesh.bodyOf(side)
  );
}

/** The bodies round an edge, each once. */
export function cellsRound(mesh: Mesh, edge: number): number[] {
  if (mesh.representation === "string") return cellsBeside(mesh, edge);
  return [...new Set(facetsOnEdge(mesh, edge).flatMap((facet) => cellsBeside(mesh, facet)))];
}

/** Whether cells of fixed volume fill a torus, with linear elements of which none is held. */
export function isFoam({ mesh, volumeTorus }: Surface): boolean {
  const { vertices, bodies, representation } = mesh;
  if (!volumeTorus || mesh.order > 1 || representation === "simplex" || bodies.count === 0) return false;
  const isHeld = (id: number): boolean =>
    vertices.hasFlag(id, Flag.FIXED) || vertices.constraints[id] !== 0 || vertices.boundary[id] !== 0;
  const sheets = representation === "string" ? mesh.edges : mesh.facets;
  return mesh.dimension === mesh.surfaceDimension + 1 && !vertices.ids().some(isHeld) &&
    bodies.ids().every((body) => bodies.hasFlag(body, Flag.FIXED)) &&
    sheets.ids().every((element) => !cellsBeside(mesh, element).includes(0));
}

/** The edges out of a vertex that belong to borders. A junction has more than two. */
export function borderEdgesAt(mesh: Mesh, vertex: number): number[] {
  const edges = edgesAtVertex(mesh, vertex);
  return mesh.representation === "string" ? edges : edges.filter((edge) => edgeValence(mesh, edge) > 2);
}

export function isJunction(mesh: Mesh, vertex: number): boolean {
  return borderEdgesAt(mesh, vertex).length > 2;
}

/** The border that starts with this edge out of a junction. */
export function borderFrom(mesh: Mesh, first: number): Border {
  const border = [first];
  for (let edge = first;; border.push(edge)) {
    const onward = borderEdgesAt(mesh, mesh.head(edge));
    if (onward.length !== 2) return border;
    edge = onward[0] === -edge ? onward[1] : onward[0];
    if (edge === first) return border;
  }
}

/** Every border, once. */
export function bordersOf(mesh: Mesh): Border[] {
  const borders: Border[] = [];
  for (const vertex of mesh.vertices.ids()) {
    const edges = borderEdgesAt(mesh, vertex);
    if (edges.length <= 2) continue;
    for (const edge of edges) {
      const border = borderFrom(mesh, edge);
      if (edge > -border.at(-1)!) borders.push(border);
    }
  }
  return borders;
}

export function borderLength(surface: Surface, border: Border): number {
  return border.reduce((sum, edge) => sum + chordLength(surface, edge), 0);
}

/** The film that a signed facet is in. */
export function filmOf(mesh: Mesh, facet: number): Film {
  const facets = new Set([facet]);
  const rim: number[] = [];
  for (const member of facets) {
    for (const side of edgesOfFacet(mesh, member)) {
      if (edgeValence(mesh, side) !== 2) rim.push(side);
      else facets.add(facetsOnEdge(mesh, -side).find((other) => other !== -member) ?? member);
    }
  }
  return { facets: [...facets], rim };
}

/** The films that some facets are in, each once. */
export function filmsOf(mesh: Mesh, facets: Iterable<number>): Film[] {
  const seen = new Set<number>();
  const films: Film[] = [];
  for (const facet of facets) {
    if (seen.has(Math.abs(facet))) continue;
    const film = filmOf(mesh, facet);
    for (const member of film.facets) seen.add(Math.abs(member));
    films.push(film);
  }
  return films;
}

/** The junctions on a film's rim. */
export function cornersOfFilm(mesh: Mesh, { rim }: Film): number[] {
  return rim.map((side) => mesh.tail(side)).filter((vertex) => isJunction(mesh, vertex));
}
