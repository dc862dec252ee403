/**
 * What a foam does when a border shrinks to nothing. In the plane, two cells part and two meet. In space the border
 * becomes a triangular film, or the triangle that it is a side of becomes a border; a quadrilateral flips by both.
 */
import { edgesAtVertex, facetEdgesOnEdge, facetsOnEdge } from "../../mesh/adjacency.ts";
import { moveTail, removeEdge, removeFacet } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { wrapOfEdge } from "../../model/geometry.ts";
import { applyPhaseTension } from "../../model/phases.ts";
import type { Surface } from "../../model/surface.ts";
import { removeSide } from "../contract.ts";
import { edgeAcrossCorner } from "../corners.ts";
import { chordMiddle, positionOf, vectorOf } from "../measure.ts";
import { addPolygon, edgeInside, moveVertex, vertexLike } from "../offspring.ts";
import { brokenCorners, insertSide } from "../pop/split_vertex.ts";
import { swapT1 } from "../pop/string_vertex.ts";
import { refineEdge } from "../split_edge.ts";
import { mean, plus, unit, type Vector } from "../vectors.ts";
import { composeWraps, wrapAlong, wrapVertex } from "../wraps.ts";
import { type Border, borderEdgesAt, borderFrom, cellsBeside, cellsRound, cornersOfFilm, filmOf } from "./network.ts";
import { closeFilms, openFilms, straightenBorder } from "./polygons.ts";

/** How many borders away to look for a contact that a transition would repeat. */
const NEARBY = 4;

function endsOf(mesh: Mesh, border: Border): number[] {
  return [mesh.tail(border[0]), mesh.head(border.at(-1)!)];
}

function cellsAtJunction(mesh: Mesh, junction: number): number[] {
  return [...new Set(borderEdgesAt(mesh, junction).flatMap((edge) => cellsRound(mesh, edge)))];
}

/** A junction's image in the covering space. */
type Place = readonly [junction: number, wrap: number];

/** The places within some borders of a start, along the borders that pass a test, by name. */
function placesFrom(
  surface: Surface,
  start: Place,
  reach: number,
  follows: (edge: number) => boolean,
): Map<string, Place> {
  const { mesh } = surface;
  const places = new Map([[start.join(), start]]);
  for (let distance = 0; distance < reach; distance++) {
    for (const [junction, wrap] of [...places.values()]) {
      for (const edge of borderEdgesAt(mesh, junction).filter(follows)) {
        const border = borderFrom(mesh, edge);
        const place: Place = [endsOf(mesh, border)[1], composeWraps(surface, wrap, wrapAlong(surface, border))];
        places.set(place.join(), place);
      }
    }
  }
  return places;
}

/**
 * Whether the cells that a transition at these junctions would bring together meet already, which would tangle them.
 * They are those that do not touch every junction. To meet through another image of the torus does no harm.
 */
function wouldMeetTwice(surface: Surface, junctions: readonly number[]): boolean {
  const { mesh } = surface;
  const isInside = (edge: number): boolean => junctions.includes(endsOf(mesh, borderFrom(mesh, edge))[1]);
  const starts = [...placesFrom(surface, [junctions[0], 0], 1, isInside).values()];
  const touches = ([junction]: Place, cell: number): boolean => cellsAtJunction(mesh, junction).includes(cell);
  const [first, ...others] = [...new Set(junctions.flatMap((junction) => cellsAtJunction(mesh, junction)))]
    .filter((cell) => !starts.every((start) => touches(start, cell)))
    .map((cell) => {
      const start = starts.find((each) => touches(each, cell))!;
      return placesFrom(surface, start, NEARBY, (edge) => cellsRound(mesh, edge).includes(cell));
    });
  return [...first.keys()].some((place) => others.every((places) => places.has(place)));
}

/** The cells that take part in a border's transition, in rising order. The transition back has the same. */
export function cellsInTransition(mesh: Mesh, border: Border): number[] {
  return [...new Set(endsOf(mesh, border).flatMap((end) => cellsAtJunction(mesh, end)))].sort((first, second) =>
    first - second
  );
}

/** Makes a border's transition, and gives what is new about this size. Returns false, with no change, if it cannot. */
export function makeTransition(surface: Surface, border: Border, size: number): boolean {
  const { mesh } = surface;
  const ends = endsOf(mesh, border);
  if (ends[0] === ends[1] || ends.some((end) => borderEdgesAt(mesh, end).length !== mesh.dimension + 1)) return false;
  if (mesh.representation === "string") return exchangeNeighbours(surface, border, size);
  if (cellsInTransition(mesh, border).length !== 5) return false;
  const films = facetsOnEdge(mesh, border[0]).map((facet) => cornersOfFilm(mesh, filmOf(mesh, facet)));
  const small = films.filter((corners) => corners.length <= 3);
  if (small.length === 0) return !wouldMeetTwice(surface, ends) && borderToTriangle(surface, border, size);
  return small.length === 1 && small[0].length === 3 && !wouldMeetTwice(surface, small[0]) &&
    triangleToBorder(surface, small[0], size);
}

function exchangeNeighbours(surface: Surface, wall: Border, size: number): boolean {
  const { mesh } = surface;
  const ends = endsOf(mesh, wall);
  const others = edgesAtVertex(mesh, ends[0]).filter((edge) => edge !== wall[0]).map((edge) => borderFrom(mesh, edge));
  if (others.some((other) => endsOf(mesh, other)[1] === ends[1])) return false;
  // A cell that is left with two walls needs them bent.
  for (const other of others) if (other.length === 1) refineEdge(surface, Math.abs(other[0]));
  const edge = Math.abs(straightenBorder(surface, wall));
  if (!swapT1(surface, edge)) return false;
  const [middle, along] = [chordMiddle(surface, edge), unit(vectorOf(surface, edge))];
  moveVertex(surface, mesh.tail(edge), plus(middle, along, -size / 2));
  moveVertex(surface, mesh.head(edge), plus(middle, along, size / 2));
  return true;
}

function borderToTriangle(surface: Surface, border: Border, size: number): boolean {
  const { mesh } = surface;
  const polygons = openFilms(mesh, endsOf(mesh, border));
  if (!polygons) return false;
  const edge = straightenBorder(surface, border);
  const pairs = facetEdgesOnEdge(mesh, edge).map((use) => [edge, -edge].map((end) => edgeAcrossCorner(mesh, use, end)));
  const [first, ...others] = regroup(surface, [edge], pairs, size);
  const [second, third] = [mesh.head(first), mesh.tail(first)].map((end) =>
    others.flatMap((link) => [link, -link]).find((link) => mesh.tail(link) === end)!
  );
  // Round an edge, the cell behind each film is in front of the next.
  const [[frontA, backA], [frontB, backB]] = facetsOnEdge(mesh, first).map((facet) => cellsBeside(mesh, facet));
  const [frontBody, backBody] = backA === frontB ? [backB, frontA] : [backA, frontB];
  const triangle = addPolygon(mesh, [first, second, -third], { model: polygons[0], frontBody, backBody });
  applyPhaseTension(surface, triangle);
  closeFilms(surface, [...polygons, triangle]);
  return true;
}

function triangleToBorder(surface: Surface, corners: readonly number[], size: number): boolean {
  const { mesh } = surface;
  const bordersAt = (corner: number): Border[] => borderEdgesAt(mesh, corner).map((edge) => borderFrom(mesh, edge));
  const leaving = corners.flatMap(bordersAt);
  const farEnds = leaving.map((border) => endsOf(mesh, border)[1]).filter((end) => !corners.includes(end));
  // Otherwise a film beside it would be left with two sides.
  if (leaving.length !== 12 || farEnds.length !== 6 || new Set(farEnds).size !== 6) return false;
  const polygons = openFilms(mesh, corners);
  if (!polygons) return false;
  const sides = corners.map((corner, index) =>
    straightenBorder(surface, bordersAt(corner).find((side) => endsOf(mesh, side)[1] === corners[(index + 1) % 3])!)
  );
  const triangle = facetsOnEdge(mesh, sides[0]).find((facet) => facetsOnEdge(mesh, sides[1]).includes(facet))!;
  const outward = corners.flatMap((corner) => edgesAtVertex(mesh, corner))
    .filter((edge) => !corners.includes(mesh.head(edge)));
  const groups = cellsBeside(mesh, triangle).map((cell) =>
    outward.filter((edge) => cellsRound(mesh, edge).includes(cell))
  );
  removeFacet(mesh, Math.abs(triangle));
  regroup(surface, sides, groups, size);
  closeFilms(surface, polygons);
  return true;
}

/** Replaces a path of edges by a junction for each group of the edges that leave it. Returns the edges between those. */
function regroup(surface: Surface, path: readonly number[], groups: readonly number[][], size: number): number[] {
  const { mesh } = surface;
  const old = [...new Set(path.flatMap((edge) => [mesh.tail(edge), mesh.head(edge)]))];
  for (const edge of path.slice(0, old.length - 1)) wrapVertex(surface, mesh.head(edge), wrapOfEdge(surface, edge));
  const centre = mean(old.map((vertex) => positionOf(surface, vertex)));
  const pulls = groups.map((edges): Vector => mean(edges.map((edge) => unit(vectorOf(surface, edge)))));
  groups.forEach((edges, group) => {
    const junction = vertexLike(surface, old[0]);
    for (const edge of edges) moveTail(mesh, edge, junction);
    moveVertex(surface, junction, plus(centre, unit(plus(pulls[group], mean(pulls), -1)), size / 2));
  });
  for (const edge of path) {
    for (const use of facetEdgesOnEdge(mesh, edge)) removeSide(mesh, use);
    removeEdge(mesh, Math.abs(edge));
  }
  for (const vertex of old) mesh.vertices.remove(vertex);
  const links: number[] = [];
  for (const use of brokenCorners(mesh, groups.flat())) {
    const { edge, facet, next } = mesh.facetEdges;
    const [tail, head] = [mesh.head(edge[use]), mesh.tail(edge[next[use]])];
    let link = edgesAtVertex(mesh, tail).find((each) => mesh.head(each) === head && links.includes(Math.abs(each)));
    if (!link) links.push(link = edgeInside(surface, facet[use], tail, head, 0));
    insertSide(mesh, use, link);
  }
  return links;
}
