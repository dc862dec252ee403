/** Saving a column of the mesh in a note, and finding its elements again after a load. */
import { loopOf } from "../../mesh/adjacency.ts";
import type { Column } from "../../mesh/columns.ts";
import type { ElementKind, ElementTable } from "../../mesh/element_table.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import type { Engine } from "../engine.ts";
import { insist, type Note, note } from "./note.ts";

/** A column's entries for the elements of a dump, whose ids these were. */
export interface SavedColumn {
  readonly ids: Int32Array;
  readonly values: Column;
}

/** The part of a column that a note restores. It leaves what the lines say, which a user may have edited. */
interface Extent {
  readonly kind: ElementKind;
  readonly mask?: number;
  skips?(surface: Surface, id: number): boolean;
}

/** A dump does not list facet-edges, which loading makes round each facet in turn. */
function facetEdgesOf(mesh: Mesh, facets: Int32Array): Int32Array {
  return Int32Array.from(Array.from(facets).flatMap((facet) => loopOf(mesh, facet)));
}

function listingTable(mesh: Mesh, kind: ElementKind): ElementTable {
  return mesh.table(kind === "facetedge" ? "facet" : kind);
}

/** The present ids of the elements that a dump listed. Unless the ids were kept, they are numbered as listed. */
export function loadedIds({ surface: { mesh }, preamble }: Engine, kind: ElementKind, written: Int32Array): Int32Array {
  const table = listingTable(mesh, kind);
  insist(written instanceof Int32Array && written.length === table.count);
  const ids = preamble.keepOriginals ? written : table.ids();
  insist(ids.every((id) => id > 0 && table.has(id)));
  return kind === "facetedge" ? facetEdgesOf(mesh, ids) : ids;
}

export function saveColumn(mesh: Mesh, kind: ElementKind, column: Column): SavedColumn {
  const ids = listingTable(mesh, kind).ids();
  const owners = kind === "facetedge" ? facetEdgesOf(mesh, ids) : ids;
  const width = column.length / mesh.table(kind).capacity || 0;
  const values = new (column instanceof Int32Array ? Int32Array : Float64Array)(owners.length * width);
  for (let i = 0; i < values.length; i++) values[i] = column[owners[i / width | 0] * width + i % width];
  return { ids, values };
}

export function restoreColumn(engine: Engine, column: Column, saved: SavedColumn, { kind, mask, skips }: Extent): void {
  const { mesh } = engine.surface;
  const { values } = saved;
  const owners = loadedIds(engine, kind, saved.ids);
  const width = column.length / mesh.table(kind).capacity || 0;
  insist(values.constructor === column.constructor && values.length === owners.length * width);
  for (let i = 0; i < values.length; i++) {
    const owner = owners[i / width | 0];
    if (skips?.(engine.surface, owner)) continue;
    const at = owner * width + i % width;
    column[at] = mask === undefined ? values[i] : column[at] & ~mask | values[i] & mask;
  }
  mesh.touch();
}

interface ColumnEntry extends Extent {
  readonly name: string;
  column(mesh: Mesh): Column;
  isNeeded(engine: Engine): boolean;
}

/** The note for one column of the mesh. */
export function columnNote(entry: ColumnEntry): Note {
  const { name, kind, column, isNeeded } = entry;
  return note<SavedColumn>({
    name,
    save: (engine) => isNeeded(engine) ? saveColumn(engine.surface.mesh, kind, column(engine.surface.mesh)) : undefined,
    restore: (engine, saved) => restoreColumn(engine, column(engine.surface.mesh), saved, entry),
  });
}

/** Whether any entry has one of some bits. */
export function hasBits(column: Int32Array, mask: number = ~0): boolean {
  for (let i = 0; i < column.length; i++) {
    if (column[i] & mask) return true;
  }
  return false;
}
