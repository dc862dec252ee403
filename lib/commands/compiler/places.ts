/** Things that hold values: the code that reads them, and the code that writes them. */
import { finite } from "../../base/finite.ts";
import type { Access } from "../engine.ts";
import { readSlice } from "../runtime/array_operations.ts";
import { offsetAlong } from "../runtime/script_array.ts";
import type { Compiler } from "./context.ts";
import type { Code } from "./unit.ts";

/** A value, which can be assigned if it has `store`. */
export interface Cell {
  readonly kind: "cell";
  readonly code: Code;
  /** A statement that stores the value of some JavaScript. */
  readonly store?: (js: string) => string;
}

/** An attribute or an array, with the indices that it has been given so far. */
export interface Slots {
  readonly kind: "slots";
  readonly access: Access<never>;
  readonly owner: string;
  readonly indices: readonly string[];
}

/** Code that can only be read. */
export function cellOf(code: Code): Cell {
  return { kind: "cell", code };
}

/** An attribute or an array before any index. */
export function slotsOf(access: Access<never>, owner: string): Slots {
  return { kind: "slots", access, owner, indices: [] };
}

/** How many more indices it takes to reach one entry. */
export function remainingRank({ access, indices }: Slots): number {
  return (access.rank ?? 0) - indices.length;
}

/** JavaScript for a `Slice`. */
export function sliceJs({ unit }: Compiler, { access, owner, indices }: Slots): string {
  return `{ access: ${unit.constant(access)}, owner: ${owner}, indices: [${indices.join(", ")}] }`;
}

/** One entry of slots. `prepare` evaluates the owner and the indices, once, and must come before the cell's code. */
export function entryOf({ unit, engineJs }: Compiler, slots: Slots): { prepare: string; cell: Cell } {
  const access = unit.constant(slots.access);
  const [owner, offset] = [unit.variable(), unit.variable()];
  const sizes = `${access}.sizes(${engineJs}, ${owner})`;
  const position = slots.indices.reduce((js, index, axis) => unit.call(offsetAlong, sizes, `${axis}`, js, index), "0");
  const where = `${engineJs}, ${owner}, ${offset}`;
  const code: Code = { type: slots.access.type === "string" ? "string" : "number", js: `${access}.get(${where})` };
  const checked = (js: string): string => slots.access.isUsers ? js : unit.call(finite, js);
  const store = slots.access.set && ((js: string): string => `${access}.set(${where}, ${checked(js)});`);
  return { prepare: `${owner} = ${slots.owner}, ${offset} = ${position}`, cell: { kind: "cell", code, store } };
}

function singleValueJs({ unit, engineJs, scope }: Compiler, { access, owner }: Slots): string {
  const general = (js: string): string => `${unit.constant(access)}.get(${engineJs}, ${js}, 0)`;
  const film = access.flat && scope.useFilm(access.flat.usesCorners ?? false);
  if (!access.flat || !film) return general(owner);
  const id = unit.variable();
  return `(${id} = ${owner}, ${film} !== undefined ? ${unit.call(access.flat.get, film, id)} : ${general(id)})`;
}

/** The value of slots: one entry, or a copy of the array that is left. */
export function readSlots(compiler: Compiler, slots: Slots): Code {
  const { unit, engineJs } = compiler;
  const rank = remainingRank(slots);
  if (rank > 0) return { type: "array", rank, js: unit.call(readSlice, engineJs, sliceJs(compiler, slots)) };
  if (slots.indices.length === 0) return { type: "number", js: singleValueJs(compiler, slots) };
  const { prepare, cell: { code } } = entryOf(compiler, slots);
  return { ...code, js: `(${prepare}, ${code.js})` };
}
