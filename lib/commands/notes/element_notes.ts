/** What any dump notes of elements, because their lines have no word for it. */
import { loopOf } from "../../mesh/adjacency.ts";
import type { Column } from "../../mesh/columns.ts";
import type { ElementKind, ElementTable } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { globalConstraints, setVertexConstraints } from "../../model/level_sets.ts";
import type { Surface } from "../../model/surface.ts";
import type { Engine } from "../engine.ts";
import { insist, type Note, note, recordOf } from "./note.ts";

/** A column's entries for the elements of a dump, whose ids these were. */
interface SavedColumn {
  readonly ids: Int32Array;
  readonly values: Column;
}

/** The part of a column that a note restores. It leaves what the lines say, which a user may have edited. */
interface Extent {
  readonly kind: ElementKind;
  readonly mask?: number;
  skips?(surface: Surface, id: number): boolean;
}

const UNWRITTEN_VERTEX_FLAGS = Flag.TRIPLE_POINT | Flag.TETRA_POINT | Flag.NO_HESSIAN_NORMAL | Flag.DOUBLE_AXIAL_POINT;

/** A dump does not list facet-edges, which loading makes round each facet in turn. */
function facetEdgesOf(mesh: Mesh, facets: Int32Array): Int32Array {
  return Int32Array.from(Array.from(facets).flatMap((facet) => loopOf(mesh, facet)));
}

function listingTable(mesh: Mesh, kind: ElementKind): ElementTable {
  return mesh.table(kind === "facetedge" ? "facet" : kind);
}

/** The present ids of the elements that a dump listed. Unless the ids were kept, they are numbered as listed. */
function loadedIds({ surface: { mesh }, preamble }: Engine, kind: ElementKind, written: Int32Array): Int32Array {
  const table = listingTable(mesh, kind);
  insist(written instanceof Int32Array && written.length === table.count);
  const ids = preamble.keepOriginals ? written : table.ids();
  insist(ids.every((id) => id > 0 && table.has(id)));
  return kind === "facetedge" ? facetEdgesOf(mesh, ids) : ids;
}

function saveColumn(mesh: Mesh, kind: ElementKind, column: Column): SavedColumn {
  const ids = listingTable(mesh, kind).ids();
  const owners = kind === "facetedge" ? facetEdgesOf(mesh, ids) : ids;
  const width = column.length / mesh.table(kind).capacity || 0;
  const values = new (column instanceof Int32Array ? Int32Array : Float64Array)(owners.length * width);
  for (let i = 0; i < values.length; i++) values[i] = column[owners[i / width | 0] * width + i % width];
  return { ids, values };
}

function restoreColumn(engine: Engine, column: Column, saved: SavedColumn, { kind, mask, skips }: Extent): void {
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

/** A column of the bodies that is saved if the line of any one leaves something out. */
function bodyNote(
  field: "flags" | "volume" | "volconst",
  isLost: (surface: Surface, body: number) => boolean,
  mask?: number,
): Note {
  return columnNote({
    name: `body_${field}`,
    kind: "body",
    mask,
    column: (mesh) => mesh.bodies[field],
    isNeeded: ({ surface }) => surface.mesh.bodies.ids().some((body) => isLost(surface, body)),
  });
}

/** Loading takes the volume of a free body in a torus to be less than one cell. */
function outgrowsTorus({ volumeTorus, mesh: { bodies } }: Surface, body: number): boolean {
  if (!volumeTorus || bodies.hasFlag(body, Flag.FIXED)) return false;
  return !(bodies.volume[body] > 0 && bodies.volume[body] < Math.abs(volumeTorus.determinant));
}

/** Those of facet-edges, and any with a value that is not finite, by kind and name. */
const ATTRIBUTES = note<Record<string, SavedColumn>>({
  name: "attributes",
  save: ({ surface: { mesh } }) =>
    recordOf(
      mesh.tables.flatMap(({ kind, attributes }) =>
        [...attributes].filter(([, { values }]) =>
          values.some(kind === "facetedge" ? (value) => value !== 0 : isEndless)
        )
          .map(([key, { values }]) => [`${kind}.${key}`, saveColumn(mesh, kind, values)] as const)
      ),
    ),
  restore(engine, content): void {
    for (const { kind, attributes } of engine.surface.mesh.tables) {
      for (const [key, { values }] of attributes) {
        if (content[`${kind}.${key}`]) restoreColumn(engine, values, content[`${kind}.${key}`], { kind });
      }
    }
  },
});

function isEndless(value: number): boolean {
  return !Number.isFinite(value);
}

/** Loading puts a vertex on the global constraints first, and one on a boundary on none. Commands can do otherwise. */
const VERTEX_CONSTRAINTS = note<{ ids: Int32Array; lists: (readonly number[])[] }>({
  name: "vertex_constraints",
  save({ surface }) {
    const { vertices, constraintLists } = surface.mesh;
    const global = globalConstraints(surface);
    if (global === 0 && !(surface.constraints.size > 0 && surface.boundaries.size > 0)) return undefined;
    const ids = vertices.ids();
    const handles = Array.from(ids, (vertex) => vertices.constraints[vertex]);
    const isKept = (handle: number, i: number): boolean =>
      handle === (vertices.boundary[ids[i]] ? 0 : constraintLists.union(global, handle));
    return handles.every(isKept) ? undefined : { ids, lists: handles.map((handle) => constraintLists.get(handle)) };
  },
  restore(engine, { ids, lists }): void {
    const { surface } = engine;
    const { constraintLists } = surface.mesh;
    loadedIds(engine, "vertex", ids).forEach((vertex, i) => {
      insist(lists[i].every((id) => surface.constraints.has(id)));
      setVertexConstraints(surface, vertex, constraintLists.intern([...new Set(lists[i])]));
    });
  },
});

export const ELEMENT_NOTES: readonly Note[] = [
  ATTRIBUTES,
  VERTEX_CONSTRAINTS,
  columnNote({
    name: "vertex_flags",
    kind: "vertex",
    mask: UNWRITTEN_VERTEX_FLAGS,
    column: (mesh) => mesh.vertices.flags,
    isNeeded: ({ surface }) => hasBits(surface.mesh.vertices.flags, UNWRITTEN_VERTEX_FLAGS),
  }),
  // A line can give a phase only if there is a phase file.
  ...(["facets", "bodies"] as const).map((table) =>
    columnNote({
      name: `${table}_phase`,
      kind: table === "facets" ? "facet" : "body",
      column: (mesh) => mesh[table].phase,
      isNeeded: ({ surface }) => !surface.phases && hasBits(surface.mesh[table].phase),
    })
  ),
  bodyNote("flags", ({ mesh }, body) => !mesh.bodies.hasFlag(body, Flag.CENTER_OF_MASS), Flag.CENTER_OF_MASS),
  bodyNote("volume", outgrowsTorus),
  bodyNote("volconst", outgrowsTorus),
];
