/** Films as single polygons. Surgery on a foam is simple in that form, and ends by cutting them into fans again. */
import { edgesAtVertex, edgesOfFacet, facetsAtVertex } from "../../mesh/adjacency.ts";
import { removeFacet } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { contractEdge, removeWithLooseEnds } from "../contract.ts";
import { vectorOf } from "../measure.ts";
import { addPolygon, dragVertex } from "../offspring.ts";
import { sortFacetsRoundEdge } from "../ring_order.ts";
import { triangulateFace } from "../split_facet.ts";
import { across, cross, mean, plus, unit } from "../vectors.ts";
import { type Border, borderEdgesAt, type Film, filmsOf } from "./network.ts";

/** A film's rim in order, if it is one loop that does not touch itself. */
function loopRound(mesh: Mesh, { rim }: Film): number[] | undefined {
  const leaving = new Map(rim.map((side) => [mesh.tail(side), side]));
  if (leaving.size < rim.length || rim.length < 3) return undefined;
  const loop = [rim[0]];
  while (loop.length < rim.length) {
    const side = leaving.get(mesh.head(loop.at(-1)!));
    if (!side || side === rim[0]) return undefined;
    loop.push(side);
  }
  return loop;
}

/** Makes a polygon of each film at these vertices. If one of them is not a disc, it does nothing. */
export function openFilms(mesh: Mesh, vertices: readonly number[]): number[] | undefined {
  const films = filmsOf(mesh, vertices.flatMap((vertex) => facetsAtVertex(mesh, vertex)));
  const loops = films.map((film) => loopRound(mesh, film));
  if (loops.includes(undefined)) return undefined;
  return films.map(({ facets }, index) => {
    const [model] = facets;
    const polygon = addPolygon(mesh, loops[index]!, {
      model,
      frontBody: mesh.bodyOf(model),
      backBody: mesh.bodyOf(-model),
    });
    const edges = new Set(facets.flatMap((facet) => edgesOfFacet(mesh, facet)).map(Math.abs));
    for (const facet of facets) removeFacet(mesh, Math.abs(facet));
    for (const edge of edges) if (!mesh.edges.facetEdge[edge]) removeWithLooseEnds(mesh, edge);
    return polygon;
  });
}

/** Cuts those of the polygons that are left into triangles round their centres. */
export function closeFilms(surface: Surface, polygons: readonly number[]): void {
  const { mesh } = surface;
  const left = polygons.filter((polygon) => mesh.facets.has(polygon));
  const rims = new Set(left.flatMap((polygon) => edgesOfFacet(mesh, polygon)).map(Math.abs));
  for (const polygon of left) triangulateFace(surface, polygon);
  for (const edge of rims) sortFacetsRoundEdge(surface, edge);
}

/** Leaves only the last edge of a border, which it returns, between the same junctions. Its films must be polygons. */
export function straightenBorder(surface: Surface, border: Border): number {
  for (const edge of border.slice(0, -1)) contractEdge(surface, edge);
  return border.at(-1)!;
}

/** Whether every edge has an end on a border, so that no film is finer than a fan. */
export function hasOnlyFans(mesh: Mesh): boolean {
  const isOnBorder = (vertex: number): boolean => borderEdgesAt(mesh, vertex).length > 0;
  return mesh.edges.ids().every((edge) => isOnBorder(mesh.tail(edge)) || isOnBorder(mesh.head(edge)));
}

/** Slides the hub of each fan along its film to the middle. */
export function centreHubs(surface: Surface): void {
  const { mesh } = surface;
  for (const hub of mesh.vertices.ids()) {
    if (borderEdgesAt(mesh, hub).length > 0) continue;
    const spokes = edgesAtVertex(mesh, hub);
    const { rim } = filmsOf(mesh, facetsAtVertex(mesh, hub))[0];
    const spokeTo = new Map(spokes.map((spoke) => [mesh.head(spoke), vectorOf(surface, spoke)]));
    if (spokeTo.size !== rim.length || rim.some((side) => !spokeTo.has(mesh.tail(side)))) continue;
    const normal = rim.map((side) => cross(spokeTo.get(mesh.tail(side))!, spokeTo.get(mesh.head(side))!))
      .reduce((sum, each) => plus(sum, each));
    dragVertex(surface, hub, across(mean([...spokeTo.values()]), unit(normal)));
  }
}
