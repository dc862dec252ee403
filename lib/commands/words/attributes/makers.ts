/** Makers of entries for the tables of attributes. */
import type { Column } from "../../../mesh/columns.ts";
import type { ElementKind } from "../../../mesh/element_table.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import type { Surface } from "../../../model/surface.ts";
import type { Access, AttributeWord, Engine } from "../../engine.ts";

/** An entry. `names` are the main one and its synonyms, parted by spaces. */
export function attribute(names: string, help: string, of: AttributeWord["of"]): AttributeWord {
  const [name, ...synonyms] = names.split(" ");
  return { kind: "attribute", name, synonyms, help, of };
}

/** The same sort of access for several kinds of element. */
export function forKinds<Kind extends ElementKind>(
  kinds: readonly Kind[],
  make: (kind: Kind) => Access,
): AttributeWord["of"] {
  return Object.fromEntries(kinds.map((kind) => [kind, make(kind)]));
}

/** A value that is worked out from the surface and a signed id, and cannot be set. */
export function derived(value: (surface: Surface, id: number) => number): Access {
  return { get: ({ surface }, id) => value(surface, id) };
}

/** A read-only column of the mesh. */
export function readOnlyColumn(columnOf: (mesh: Mesh) => Column): Access {
  return { get: ({ surface }, id) => columnOf(surface.mesh)[Math.abs(id)] };
}

/** A column of the mesh. `changed` follows each change, and takes the positive id. */
export function column(columnOf: (mesh: Mesh) => Column, changed?: (engine: Engine, id: number) => void): Access {
  return {
    ...readOnlyColumn(columnOf),
    set(engine, id, _, value): void {
      columnOf(engine.surface.mesh)[Math.abs(id)] = value;
      changed?.(engine, Math.abs(id));
    },
  };
}

/** Notes a change that alters the terms of the energy. */
export function energyChanged(engine: Engine): void {
  engine.surface.mesh.touch();
  engine.needsRecalculation = true;
}

/** One bit of the flags. */
export function flag(kind: ElementKind, bit: number): Access {
  const change = (engine: Engine, id: number, on: boolean): void => {
    engine.surface.mesh.table(kind).setFlag(id, bit, on);
    engine.needsRecalculation = true;
  };
  return {
    isFlag: true,
    get: ({ surface }, id) => Number(surface.mesh.table(kind).hasFlag(id, bit)),
    set: (engine, id, _, value) => change(engine, id, value !== 0),
    unset: (engine, id) => change(engine, id, false),
  };
}

/** The sizes of a vector in space. */
export function spaceSizes({ surface }: Engine): number[] {
  return [surface.mesh.dimension];
}

/** A read-only list of whole numbers. */
export function integerList(listOf: (surface: Surface, id: number) => readonly number[]): Access {
  return {
    rank: 1,
    type: "integer",
    sizes: ({ surface }, id) => [listOf(surface, id).length],
    get: ({ surface }, id, offset) => listOf(surface, id)[offset],
  };
}
