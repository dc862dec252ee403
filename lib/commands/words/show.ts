/** Which edges and facets a picture shows. */
import { edgeValence } from "../../mesh/adjacency.ts";
import type { ElementKind } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Engine, LanguageWord, Selection } from "../engine.ts";

/** The conditions given to `show_expr`. A kind without one follows the default rule. */
export class Selections {
  readonly chosen: Partial<Record<ElementKind, Selection>> = {};
}

/** By default the edges that are special: fixed, on a wall, or without exactly two facets. */
export function isEdgeShown(engine: Engine, edge: number): boolean {
  const selection = engine.stateOf(Selections).chosen.edge;
  if (selection) return selection.includes(edge);
  const { mesh } = engine.surface;
  const { edges } = mesh;
  const id = Math.abs(edge);
  return mesh.representation === "string" || edges.hasFlag(id, Flag.FIXED) || edges.boundary[id] !== 0 ||
    edges.constraints[id] !== 0 || edgeValence(mesh, id) !== 2;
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
