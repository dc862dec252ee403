/** What any dump notes of elements, because their lines have no word for it. */
import type { ElementTable } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { globalConstraints, setVertexConstraints } from "../../model/level_sets.ts";
import type { Surface } from "../../model/surface.ts";
import { columnNote, hasBits, loadedIds, restoreColumn, saveColumn, type SavedColumn } from "./column_note.ts";
import { insist, type Note, note, recordOf } from "./note.ts";

const UNWRITTEN_VERTEX_FLAGS = Flag.TRIPLE_POINT | Flag.TETRA_POINT | Flag.NO_HESSIAN_NORMAL | Flag.DOUBLE_AXIAL_POINT;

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

/** The extra attributes of facet-edges, and any with a value that is not finite, by kind and name. */
function unwrittenAttributes(mesh: Mesh, { kind, attributes }: ElementTable): [string, SavedColumn][] {
  const isUnwritten = (value: number): boolean => kind === "facetedge" ? value !== 0 : !Number.isFinite(value);
  return [...attributes]
    .filter(([, { values }]) => values.some(isUnwritten))
    .map(([key, { values }]) => [`${kind}.${key}`, saveColumn(mesh, kind, values)]);
}

const ATTRIBUTES = note<Record<string, SavedColumn>>({
  name: "attributes",
  save: ({ surface: { mesh } }) => recordOf(mesh.tables.flatMap((table) => unwrittenAttributes(mesh, table))),
  restore(engine, content): void {
    for (const { kind, attributes } of engine.surface.mesh.tables) {
      for (const [key, { values }] of attributes) {
        if (content[`${kind}.${key}`]) restoreColumn(engine, values, content[`${kind}.${key}`], { kind });
      }
    }
  },
});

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
