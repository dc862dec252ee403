/** Which edges and facets a picture shows. */
import type { ElementKind } from "../../../mesh/element_table.ts";
import { Flag } from "../../../mesh/flags.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import type { Engine, LanguageWord, Selection } from "../../engine.ts";

/** The conditions given to `show_expr`. A kind without one follows the default rule. */
export class Selections {
  readonly chosen: Partial<Record<ElementKind, Selection>> = {};
}

/** Fixed, on a boundary, or without exactly two facets. */
function isSpecialEdge({ edges, facetEdges: { nextOnEdge } }: Mesh, edge: number): boolean {
  const use = edges.facetEdge[edge];
  return (edges.flags[edge] & Flag.FIXED) !== 0 || edges.boundary[edge] !== 0 || use === 0 ||
    nextOnEdge[use] === use || nextOnEdge[nextOnEdge[use]] !== use;
}

/** The test for whether an edge is drawn. By default the special ones are, and strings, and those on constraints. */
export function edgeTest(engine: Engine): (edge: number) => boolean {
  const { mesh } = engine.surface;
  const isUsuallyDrawn = (edge: number): boolean =>
    mesh.representation === "string" || mesh.edges.constraints[edge] !== 0 || isSpecialEdge(mesh, edge);
  return engine.stateOf(Selections).chosen.edge?.includes ?? ((edge) => isUsuallyDrawn(Math.abs(edge)));
}

/** Without a selection, Evolver's attribute counts only the special edges. It never counts a clear one. */
function isEdgeShown(engine: Engine, edge: number): boolean {
  const { mesh } = engine.surface;
  return mesh.edges.color[Math.abs(edge)] >= 0 &&
    (engine.stateOf(Selections).chosen.edge?.includes(edge) ?? isSpecialEdge(mesh, Math.abs(edge)));
}

/** By default every facet, but never one marked `no_display`. */
export function isFacetShown(engine: Engine, facet: number): boolean {
  const selection = engine.stateOf(Selections).chosen.facet;
  return !engine.surface.mesh.facets.hasFlag(facet, Flag.NO_DISPLAY) && (selection?.includes(facet) ?? true);
}

/** Without a selection, the kind goes back to its default rule. */
export function select(engine: Engine, kind: ElementKind, selection: Selection | undefined): void {
  engine.stateOf(Selections).chosen[kind] = selection;
}

/** `show_expr`, and the attribute `show`. */
export const SHOW_WORDS: readonly LanguageWord[] = [
  {
    kind: "selection",
    name: "show_expr",
    help:
      "show_expr edges|facets where condition: chooses what pictures show. With no condition, restores the default.",
    kinds: ["vertex", "edge", "facet"],
    select,
  },
  {
    kind: "attribute",
    name: "show",
    help: "1 if pictures show the edge or facet, else 0.",
    of: {
      edge: { get: (engine, edge) => Number(isEdgeShown(engine, edge)) },
      facet: { get: (engine, facet) => Number(isFacetShown(engine, facet)) },
    },
  },
];
