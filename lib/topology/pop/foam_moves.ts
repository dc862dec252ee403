/** The neighbour exchanges of a foam in space. Each shrinks an edge or a film to a point, and opens it another way. */
import { edgesAtVertex, edgesOfFacet, edgeValence, facetEdgesOnEdge, facetsOnEdge } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { removeFacet } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { contractEdge, removeWithLooseEnds } from "../contract.ts";
import { edgeAcrossCorner } from "../corners.ts";
import { positionOf, vectorOf } from "../measure.ts";
import { moveVertex } from "../offspring.ts";
import { refuse } from "../preconditions.ts";
import { refineEdge } from "../split_edge.ts";
import { mean, norm, plus } from "../vectors.ts";
import { wrapAlong } from "../wraps.ts";
import { cellsAt, piecesAt, tripleEdgesAt } from "./cone.ts";
import { openPrismToEdge, openPrismToFace } from "./film_vertex.ts";
import { isFree } from "./split_vertex.ts";

/** Turns a triple edge between two tetrahedral points into a triangle across it. */
export function popEdgeToTriangle(surface: Surface, edge: number): boolean {
  const { mesh } = surface;
  if (edgeValence(mesh, edge) !== 3) return refuse(surface, "pop edge", edge, "it does not have three facets");
  const cluster = new Cluster(surface, [edge], []);
  const obstacle = cluster.obstacle();
  if (obstacle) return refuse(surface, "pop edge", edge, obstacle);
  cluster.makeRoom();
  const cells = cellsAt(mesh, cluster.shrink());
  openPrismToFace(surface, cells, cells.find(({ corners }) => corners.length === 3)!);
  return true;
}

/** Turns a facet whose corners are tetrahedral points into a triple edge through it. */
export function popTriangleToEdge(surface: Surface, facet: number): boolean {
  const { mesh } = surface;
  const sides = edgesOfFacet(mesh, facet);
  const cluster = new Cluster(surface, sides, [facet]);
  const obstacle = sides.every((side) => edgeValence(mesh, side) === 3) ? cluster.obstacle() : "a side is not triple";
  if (obstacle) return refuse(surface, "pop facet", facet, obstacle);
  cluster.makeRoom();
  openPrismToEdge(surface, cellsAt(mesh, cluster.shrink()));
  return true;
}

/** Turns the four-sided film that has this facet into one that divides the cells on its two longer sides. */
export function popQuadToQuad(surface: Surface, facet: number): boolean {
  const { mesh } = surface;
  const film = quadrilateralFilm(mesh, facet);
  if (!film) return refuse(surface, "pop facet", facet, "its film is not bounded by four triple edges");
  const { sides } = film;
  const cluster = new Cluster(surface, sides, film.facets);
  const obstacle = cluster.obstacle();
  if (obstacle) return refuse(surface, "pop facet", facet, obstacle);
  cluster.makeRoom();
  const lengths = sides.map((side) => norm(vectorOf(surface, side)));
  const long = sides[lengths[0] + lengths[2] >= lengths[1] + lengths[3] ? 0 : 1];
  const outward = [mesh.tail(long), mesh.head(long)].flatMap((vertex) => tripleEdgesAt(mesh, vertex));
  const cells = cellsAt(mesh, cluster.shrink());
  openPrismToFace(surface, cells, cells.find(({ corners }) => corners.every((corner) => outward.includes(corner)))!);
  return true;
}

/** The facets joined to this one across two-facet edges, if a loop of four triple edges bounds them. */
function quadrilateralFilm(mesh: Mesh, facet: number): { facets: number[]; sides: number[] } | undefined {
  const facets = new Set([Math.abs(facet)]);
  const border: number[] = [];
  for (const member of facets) {
    for (const side of edgesOfFacet(mesh, member)) {
      const neighbours = facetsOnEdge(mesh, side);
      if (neighbours.length === 2) neighbours.forEach((neighbour) => facets.add(Math.abs(neighbour)));
      else if (neighbours.length !== 3 || border.push(side) > 4) return undefined;
    }
  }
  if (border.length !== 4) return undefined;
  const sides = [border.shift()!];
  while (border.length > 0) {
    const end = mesh.head(sides.at(-1)!);
    const place = border.findIndex((side) => mesh.tail(side) === end || mesh.head(side) === end);
    if (place < 0) return undefined;
    const [side] = border.splice(place, 1);
    sides.push(mesh.tail(side) === end ? side : -side);
  }
  return mesh.head(sides[3]) === mesh.tail(sides[0]) ? { facets: [...facets], sides } : undefined;
}

/** One triple edge, or a film with the loop of triple edges round it, that is to shrink to a point. */
class Cluster {
  /** For each corner, the sides that lead to it from the first. */
  private readonly paths: number[][];
  private readonly corners: number[];
  private readonly filmEdges: Set<number>;

  constructor(private readonly surface: Surface, private readonly sides: number[], private readonly facets: number[]) {
    const { mesh } = surface;
    this.corners = sides.length === 1
      ? [mesh.tail(sides[0]), mesh.head(sides[0])]
      : sides.map((side) => mesh.tail(side));
    this.paths = this.corners.map((_, index) => sides.slice(0, index));
    const edges = [...sides, ...facets.flatMap((facet) => edgesOfFacet(mesh, facet))];
    this.filmEdges = new Set(edges.map((edge) => Math.abs(edge)));
  }

  obstacle(): string | undefined {
    const { surface, corners } = this;
    const { mesh } = surface;
    if (new Set(corners).size < corners.length) return "its corners are not distinct";
    const other = corners.find((corner) => !isFreeTetrahedralPoint(surface, corner));
    if (other) return `vertex ${other} is not a free tetrahedral point`;
    for (const edges of this.edgesByNeighbour()) {
      if (corners.includes(mesh.head(edges[0]))) return `edge ${Math.abs(edges[0])} joins two of its corners`;
      if (edges.filter((edge) => edgeValence(mesh, edge) > 2).length > 1 || this.countAfterShrinking(edges) < 1) {
        return `triple edges from its corners meet at vertex ${mesh.head(edges[0])}`;
      }
    }
    return undefined;
  }

  /** Divides the edges that shrinking would double. */
  makeRoom(): void {
    for (const edges of this.edgesByNeighbour().filter((each) => this.countAfterShrinking(each) > 1)) {
      for (const edge of edges) refineEdge(this.surface, Math.abs(edge));
    }
  }

  /** Returns the vertex that is left. Triple edges outside the cluster keep their ids. */
  shrink(): number {
    const { surface, sides, corners } = this;
    const { mesh } = surface;
    const start = positionOf(surface, corners[0]);
    const centre = mean(this.paths.map((path) => path.reduce((at, side) => plus(at, vectorOf(surface, side)), start)));
    for (const facet of this.facets) removeFacet(mesh, facet);
    for (const edge of this.filmEdges) if (!mesh.edges.facetEdge[edge]) removeWithLooseEnds(mesh, edge);
    for (const side of sides) {
      contractEdge(surface, side, (atKept, atDropped) => edgeValence(mesh, atDropped) > edgeValence(mesh, atKept));
    }
    moveVertex(surface, corners[0], centre);
    return corners[0];
  }

  /** The edges that leave the cluster, grouped by the copy of the vertex that they reach. */
  private edgesByNeighbour(): number[][] {
    const { surface } = this;
    const leaving = this.corners.flatMap((corner, index) =>
      edgesAtVertex(surface.mesh, corner).filter((edge) => !this.filmEdges.has(Math.abs(edge)))
        .map((edge) => ({
          edge,
          key: `${surface.mesh.head(edge)} ${wrapAlong(surface, [...this.paths[index], edge])}`,
        }))
    );
    return [...Map.groupBy(leaving, ({ key }) => key).values()].map((group) => group.map(({ edge }) => edge));
  }

  /** How many edges these will be, once the triangles on the cluster's sides have flattened. */
  private countAfterShrinking(edges: readonly number[]): number {
    const { mesh } = this.surface;
    const flattening = this.sides.flatMap((side) =>
      facetEdgesOnEdge(mesh, side).filter((use) => edges.includes(edgeAcrossCorner(mesh, use, side)))
    );
    return edges.length - flattening.length;
  }
}

function isFreeTetrahedralPoint(surface: Surface, vertex: number): boolean {
  const { mesh } = surface;
  const isPlain = (edge: number): boolean =>
    !mesh.edges.hasFlag(edge, Flag.FIXED) && [2, 3].includes(edgeValence(mesh, edge));
  if (!isFree(surface, vertex) || !edgesAtVertex(mesh, vertex).every(isPlain)) return false;
  const cells = cellsAt(mesh, vertex);
  return cells.length === 4 && cells.every(({ corners }) => corners.length === 3) &&
    piecesAt(mesh, vertex).length === 1;
}
