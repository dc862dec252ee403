/** Lengths and areas. Script loops spend most of their time here, so a flat film skips the solver. */
import type { Engine, LanguageWord } from "../../engine.ts";
import { areaBetween, distance, type FlatFilm, isFlatFilm } from "../../runtime/flat_film.ts";
import { attribute } from "./makers.ts";

function lengthOf(engine: Engine, edge: number): number {
  const { mesh } = engine.surface;
  if (!isFlatFilm(engine.surface)) return engine.solver.edgeLength(edge);
  return distance(mesh.vertices.x, mesh.tail(edge), mesh.head(edge));
}

function flatLength({ x, ends }: FlatFilm, edge: number): number {
  const slot = 2 * Math.abs(edge);
  return distance(x, ends[slot], ends[slot + 1]);
}

function areaOf(engine: Engine, facet: number): number {
  const { mesh } = engine.surface;
  if (!isFlatFilm(engine.surface)) return engine.solver.facetArea(facet);
  const { edge, next } = mesh.facetEdges;
  const use = mesh.facets.facetEdge[Math.abs(facet)];
  return areaBetween(mesh.vertices.x, mesh.tail(edge[use]), mesh.head(edge[use]), mesh.head(edge[next[use]]));
}

function flatArea({ x, corners }: FlatFilm, facet: number): number {
  const slot = 3 * Math.abs(facet);
  return areaBetween(x, corners[slot], corners[slot + 1], corners[slot + 2]);
}

/** `length` and `area`, which are always those of the present positions. */
export const SIZE_ATTRIBUTES: readonly LanguageWord[] = [
  attribute("length", "An edge's length.", { edge: { get: lengthOf, flat: { get: flatLength } } }),
  attribute("area", "A facet's area.", { facet: { get: areaOf, flat: { get: flatArea, usesCorners: true } } }),
];
