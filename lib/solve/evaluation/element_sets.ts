import type { Arena } from "../../compute/arena.ts";
import type { IdLists } from "../../mesh/id_lists.ts";
import type { GeometricKind, Mesh } from "../../mesh/mesh.ts";

const NONE = new Int32Array(0);

/** Finds the elements of a mesh that carry something, scanning each column at most once. The mesh must not change. */
export class ElementSets {
  readonly #all = new Map<GeometricKind, Int32Array>();
  readonly #members = new Map<Int32Array, Map<number, Int32Array>>();

  constructor(readonly mesh: Mesh, readonly arena: Arena) {}

  /** Always the same array, so that terms over everything are seen to share their elements. */
  all(kind: GeometricKind): Int32Array {
    if (!this.#all.has(kind)) this.#all.set(kind, this.mesh.table(kind).ids(this.arena.integers));
    return this.#all.get(kind)!;
  }

  onConstraint(kind: GeometricKind, id: number): Int32Array {
    return this.#listing(kind, this.mesh.table(kind).constraints, this.mesh.constraintLists).get(id) ?? NONE;
  }

  onBoundary(kind: GeometricKind, id: number): Int32Array {
    return this.#listing(kind, this.mesh.table(kind).boundary).get(id) ?? NONE;
  }

  withInstance(kind: GeometricKind, id: number): Int32Array {
    return this.#listing(kind, this.mesh.table(kind).methods, this.mesh.methodLists).get(id) ?? NONE;
  }

  /** The elements whose entry in a column is not 0. */
  withNonzero(kind: GeometricKind, column: Float64Array | Int32Array): Int32Array {
    const { order, orderLength } = this.mesh.table(kind);
    const found: number[] = [];
    for (let i = 0; i < orderLength; i++) {
      if (column[order[i]] !== 0) found.push(order[i]);
    }
    const table = this.mesh.table(kind);
    return Int32Array.from(found.filter((id) => table.has(id)));
  }

  /** The elements for each number in a column, whose entries are handles in `lists` or else the numbers themselves. */
  #listing(kind: GeometricKind, column: Int32Array, lists?: IdLists): Map<number, Int32Array> {
    if (this.#members.has(column)) return this.#members.get(column)!;
    const members = new Map<number, number[]>();
    for (const element of this.withNonzero(kind, column)) {
      for (const signed of lists?.get(column[element]) ?? [column[element]]) {
        const id = Math.abs(signed);
        if (!members.has(id)) members.set(id, []);
        members.get(id)!.push(element);
      }
    }
    const listing = new Map([...members].map(([id, elements]) => [id, Int32Array.from(elements)]));
    this.#members.set(column, listing);
    return listing;
  }
}
