/** Removing a cell that has all but vanished. Its largest film breaks, and the neighbour there takes what is left. */
import { edgesOfFacet, facetsOfBody, facetsOnEdge } from "../../mesh/adjacency.ts";
import { removeBody, removeFacet, setBody } from "../../mesh/links.ts";
import { triangleArea } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { removeWithLooseEnds } from "../contract.ts";
import { dissolveEdge } from "../dissolve.ts";
import { highest } from "../vectors.ts";
import { borderEdgesAt, borderFrom, borderLength, cellsBeside, cornersOfFilm, filmsOf, isJunction } from "./network.ts";
import { closeFilms, openFilms, straightenBorder } from "./polygons.ts";

/** Of the parts that are a cell's only contact with some neighbour, the largest. */
function largestContact<Part>(
  parts: readonly Part[],
  neighbourOf: (part: Part) => number,
  size: (part: Part) => number,
): Part | undefined {
  const single = [...Map.groupBy(parts, neighbourOf).values()].filter((group) => group.length === 1).flat();
  return single.length > 0 ? highest(single, size) : undefined;
}

/** Returns the neighbour, or 0 if there is none to join. */
function breakWall(surface: Surface, body: number): number {
  const { mesh } = surface;
  const facets = facetsOfBody(mesh, body);
  if (facets.length !== 1) return 0;
  const walls = edgesOfFacet(mesh, facets[0]).filter((edge) => isJunction(mesh, mesh.tail(edge)))
    .map((edge) => borderFrom(mesh, edge));
  const wall = largestContact(walls, ([edge]) => cellsBeside(mesh, edge)[1], (each) => borderLength(surface, each));
  if (!wall) return 0;
  const neighbour = cellsBeside(mesh, wall[0])[1];
  const edge = Math.abs(straightenBorder(surface, wall));
  // The first facet on an edge is the one that survives.
  const { facetEdge } = mesh.edges;
  const [first] = facetsOnEdge(mesh, edge);
  if (Math.abs(first) === Math.abs(facets[0])) facetEdge[edge] = mesh.facetEdges.nextOnEdge[facetEdge[edge]];
  return dissolveEdge(surface, edge) ? neighbour : 0;
}

function breakFilm(surface: Surface, body: number): number {
  const { mesh } = surface;
  const film = largestContact(
    filmsOf(mesh, facetsOfBody(mesh, body)),
    ({ facets }) => mesh.bodyOf(-facets[0]),
    ({ facets }) => facets.reduce((sum, facet) => sum + triangleArea(surface, Math.abs(facet)), 0),
  );
  if (!film) return 0;
  const neighbour = mesh.bodyOf(-film.facets[0]);
  const corners = cornersOfFilm(mesh, film);
  const edges = new Set(film.facets.flatMap((facet) => edgesOfFacet(mesh, facet)).map(Math.abs));
  for (const facet of film.facets) removeFacet(mesh, Math.abs(facet));
  for (const edge of edges) if (!mesh.edges.facetEdge[edge]) removeWithLooseEnds(mesh, edge);
  for (const facet of facetsOfBody(mesh, body)) setBody(mesh, facet, neighbour);
  const polygons = openFilms(mesh, corners);
  if (!polygons) return neighbour;
  // The film's corners are now mere bends in borders.
  for (const corner of corners) {
    const [back, onward] = borderEdgesAt(mesh, corner);
    const hasRoom = onward && facetsOnEdge(mesh, onward).every((facet) => edgesOfFacet(mesh, facet).length > 3);
    if (hasRoom) straightenBorder(surface, [-back, onward]);
  }
  closeFilms(surface, polygons);
  return neighbour;
}

/** Returns false, with no change, if the cell meets each of its neighbours more than once. */
export function removeCell(surface: Surface, body: number): boolean {
  const { mesh } = surface;
  const neighbour = (mesh.representation === "string" ? breakWall : breakFilm)(surface, body);
  if (!neighbour) return false;
  mesh.bodies.target[neighbour] += mesh.bodies.target[body];
  removeBody(mesh, body);
  return true;
}
