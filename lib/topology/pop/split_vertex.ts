/** The surgery behind popping: one vertex becomes several, and new edges and films fill the gaps. */
import { facetEdgesOnEdge, loopOf } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { addFacetEdge, chain, moveTail, NO_ORIGINAL } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { actingConstraints, globalConstraints, setVertexConstraints } from "../../model/level_sets.ts";
import { applyPhaseTension } from "../../model/phases.ts";
import type { Surface } from "../../model/surface.ts";
import { vectorOf } from "../measure.ts";
import { addPolygon, dragVertex, edgeInside, type FilmPlan, straighten, vertexLike } from "../offspring.ts";
import { sortFacetsRoundEdge } from "../ring_order.ts";
import { cutOff, triangulateFace } from "../split_facet.ts";
import { norm, plus, type Vector } from "../vectors.ts";
import { isAxial } from "../wraps.ts";

/** Whether anything but a constraint holds a vertex in place. */
export function isPinned(surface: Surface, vertex: number): boolean {
  const { vertices } = surface.mesh;
  return vertices.hasFlag(vertex, Flag.FIXED) || vertices.boundary[vertex] !== 0 || isAxial(surface, vertex);
}

/** Whether nothing holds a vertex in place. */
export function isFree(surface: Surface, vertex: number): boolean {
  return !isPinned(surface, vertex) &&
    (!surface.mesh.vertices.constraints[vertex] || actingConstraints(surface, vertex) === 0);
}

/** Gives some of a vertex's edges to a new vertex like it, in the same place. Their facets are left broken. */
export function detachEdges(surface: Surface, vertex: number, edges: readonly number[]): number {
  const twin = vertexLike(surface, vertex);
  for (const edge of edges) moveTail(surface.mesh, edge, twin);
  return twin;
}

/** Unfixes a vertex and takes it off its boundary, and leaves it only the global constraints and those in `kept`. */
export function releaseVertex(surface: Surface, vertex: number, kept = 0): void {
  const { vertices, constraintLists } = surface.mesh;
  vertices.setFlag(vertex, Flag.FIXED, false);
  vertices.boundary[vertex] = 0;
  setVertexConstraints(surface, vertex, constraintLists.union(kept, globalConstraints(surface)));
}

/** The facet-edges on these edges whose heads are no longer the tails of those that follow them. */
export function brokenCorners(mesh: Mesh, edges: readonly number[]): number[] {
  const { edge: edgeOf, next } = mesh.facetEdges;
  return edges.flatMap((edge) =>
    facetEdgesOnEdge(mesh, edge).filter((use) =>
      edgeOf[use] === -edge && next[use] !== 0 && mesh.tail(edgeOf[next[use]]) !== mesh.tail(edge)
    )
  );
}

/** Puts a signed edge in a facet's loop, after `use`. Returns its facet-edge. */
export function insertSide(mesh: Mesh, use: number, edge: number): number {
  const side = addFacetEdge(mesh, mesh.facetEdges.facet[use], edge);
  chain(mesh, side, mesh.facetEdges.next[use]);
  chain(mesh, use, side);
  return side;
}

/** Cuts a quadrilateral along its shorter diagonal, and a larger polygon from its centre. */
function cutIntoTriangles(surface: Surface, facet: number): void {
  const { edge } = surface.mesh.facetEdges;
  const loop = loopOf(surface.mesh, facet);
  if (loop.length > 4) triangulateFace(surface, facet);
  if (loop.length !== 4) return;
  const diagonalLength = (first: number): number =>
    norm(plus(vectorOf(surface, edge[loop[first]]), vectorOf(surface, edge[loop[first + 1]])));
  const first = diagonalLength(0) <= diagonalLength(1) ? 0 : 1;
  const diagonal = cutOff(surface, loop[first], loop[first + 1]);
  straighten(surface, Math.abs(surface.mesh.facetEdges.edge[diagonal]));
}

/** Spans a closed loop of signed edges with triangles. The caller sorts the rings round those edges. */
export function spanLoop(surface: Surface, loop: readonly number[], plan: FilmPlan): void {
  const facet = addPolygon(surface.mesh, loop, plan);
  surface.mesh.facets.original[facet] = NO_ORIGINAL;
  applyPhaseTension(surface, facet);
  cutIntoTriangles(surface, facet);
}

/** Some of the edges at a vertex, and how far their common end is to move. */
export interface EdgeGroup {
  readonly edges: readonly number[];
  readonly shift: Vector;
}

/** A soap film vertex pulled apart into one vertex for each group of its edges, with its facets stretched between. */
export class VertexSplit {
  private readonly links: number[] = [];

  constructor(private readonly surface: Surface, groups: readonly EdgeGroup[]) {
    const { mesh } = surface;
    const vertex = mesh.tail(groups[0].edges[0]);
    const vertices = groups.map(({ edges }, index) => index === 0 ? vertex : detachEdges(surface, vertex, edges));
    groups.forEach(({ shift }, index) => dragVertex(surface, vertices[index], shift));
    const stretched = brokenCorners(mesh, groups.flatMap(({ edges }) => edges)).map((use) => {
      const { edge, facet, next } = mesh.facetEdges;
      const [tail, head, owner] = [mesh.head(edge[use]), mesh.tail(edge[next[use]]), facet[use]];
      if (!this.linkBetween(tail, head)) this.links.push(edgeInside(surface, owner, tail, head, 0));
      insertSide(mesh, use, this.linkBetween(tail, head));
      return owner;
    });
    for (const link of this.links) straighten(surface, link);
    for (const facet of stretched) cutIntoTriangles(surface, facet);
    this.sortRings();
  }

  /** Closes the passage that the split opened inside a cycle of the old vertex's edges. */
  span(cycle: readonly number[], plan: FilmPlan): void {
    const { mesh } = this.surface;
    const corners = cycle.map((edge) => mesh.tail(edge));
    const loop = corners.map((corner, index) => this.linkBetween(corner, corners[(index + 1) % corners.length]));
    spanLoop(this.surface, loop.filter((link) => link !== 0), plan);
    this.sortRings();
  }

  private sortRings(): void {
    for (const link of this.links) sortFacetsRoundEdge(this.surface, link);
  }

  private linkBetween(tail: number, head: number): number {
    const { mesh } = this.surface;
    return this.links.flatMap((link) => [link, -link])
      .find((link) => mesh.tail(link) === tail && mesh.head(link) === head) ?? 0;
  }
}
