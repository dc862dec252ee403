import { withRoom } from "../../base/integer_list.ts";
import type { Stencil } from "../../compute/stencil.ts";
import type { Layout } from "./layout.ts";

/**
 * Which global constraints have a gradient at which slots. An entry is such a pair, and entries are in slot order.
 * Build it with `tableFor` and `addEverywhere`, and then call `finish`.
 */
export class ConstraintPattern {
  /** The entries of a slot run from `starts[slot]` to `starts[slot + 1]`. */
  starts: Int32Array = new Int32Array(0);
  /** The constraint of each entry. */
  rows: Int32Array;
  /** Until `finish`, entries are linked lists by slot, numbered from 1. */
  #first: Int32Array;
  #next: Int32Array;
  #count = 0;
  readonly #tables: Int32Array[] = [];

  /** If it `isFull`, there is one constraint with an entry at every slot, and nothing is left to build. */
  constructor(readonly layout: Layout, readonly isFull = false) {
    const { arena, slotCount } = layout;
    this.#first = arena.integers(isFull ? 0 : slotCount);
    this.#next = arena.integers(isFull ? 0 : slotCount + 1);
    this.rows = arena.integers(isFull ? slotCount : slotCount + 1);
    if (!isFull) return;
    const starts = this.starts = arena.integers(slotCount + 1);
    for (let slot = 0; slot <= slotCount; slot++) starts[slot] = slot;
  }

  /**
   * A table with the entry for each node of each row. `constraintOf` gives each group's constraint or −1, and without
   * `groupOfRow` all rows are in group 0. After `finish` the table counts from `slotCount`, past the force vectors.
   */
  tableFor({ slots, width, rows }: Stencil, constraintOf: ArrayLike<number>, groupOfRow?: Int32Array): Int32Array {
    const { isFull, layout: { arena, slotCount } } = this;
    const table = arena.integers(slots.length);
    for (let row = 0; row < rows; row++) {
      const constraint = constraintOf[groupOfRow ? groupOfRow[row] : 0];
      for (let at = row * width; at < (row + 1) * width; at++) {
        table[at] = constraint < 0 ? -1 : isFull ? slotCount + slots[at] : this.#entry(slots[at], constraint);
      }
    }
    if (!isFull) this.#tables.push(table);
    return table;
  }

  /** Gives a constraint an entry at each slot of a range. */
  addEverywhere(constraint: number, firstSlot: number, slotLimit: number): void {
    if (this.isFull) return;
    for (let slot = firstSlot; slot < slotLimit; slot++) this.#entry(slot, constraint);
  }

  finish(): void {
    if (this.isFull) return;
    const { slotCount, freeCount, imageSources } = this.layout;
    imageSources.forEach((source, image) => {
      for (let entry = this.#first[freeCount + image]; entry !== 0; entry = this.#next[entry]) {
        this.#entry(source, this.rows[entry]);
      }
    });
    const places = this.#sortBySlot();
    for (const table of this.#tables) renumber(table, places, slotCount);
    this.#first = this.#next = new Int32Array(0);
  }

  /** After `finish`: the entry of a constraint at a slot that has one. */
  find(slot: number, constraint: number): number {
    let entry = this.starts[slot];
    while (this.rows[entry] !== constraint) entry++;
    return entry;
  }

  #sortBySlot(): Int32Array {
    const first = this.#first;
    const next = this.#next;
    const linkedRows = this.rows;
    const starts = this.starts = this.layout.arena.integers(first.length + 1);
    const rows = this.rows = this.layout.arena.integers(this.#count);
    const places = new Int32Array(this.#count + 1);
    for (let slot = 0, place = 0; slot < first.length; slot++) {
      for (let entry = first[slot]; entry !== 0; entry = next[entry]) {
        rows[place] = linkedRows[entry];
        places[entry] = place++;
      }
      starts[slot + 1] = place;
    }
    return places;
  }

  #entry(slot: number, constraint: number): number {
    let entry = this.#first[slot];
    while (entry !== 0 && this.rows[entry] !== constraint) entry = this.#next[entry];
    if (entry !== 0) return entry;
    entry = ++this.#count;
    if (entry === this.rows.length) {
      this.rows = withRoom(this.rows, 2 * entry);
      this.#next = withRoom(this.#next, 2 * entry);
    }
    this.rows[entry] = constraint;
    this.#next[entry] = this.#first[slot];
    return this.#first[slot] = entry;
  }
}

function renumber(table: Int32Array, places: Int32Array, offset: number): void {
  for (let at = 0; at < table.length; at++) if (table[at] >= 0) table[at] = offset + places[table[at]];
}
