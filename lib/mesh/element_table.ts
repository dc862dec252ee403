import { LamellaError } from "../base/errors.ts";
import { IntegerList } from "../base/integer_list.ts";
import { MAX_ATTRIBUTE_ENTRIES, MAX_ELEMENTS } from "../base/limits.ts";
import { release } from "../base/release.ts";
import { Attribute, type AttributeShape } from "./attribute.ts";
import { clearEntries, type Column, type ColumnChange, compact, lengthened } from "./columns.ts";
import { Flag } from "./flags.ts";

export type ElementKind = "vertex" | "edge" | "facet" | "body" | "facetedge";

/** What decides the ids of the next elements, and the generator order. */
export interface IdState {
  /** With the removed elements whose ids are not yet reusable. */
  readonly order: Int32Array;
  readonly free: Int32Array;
}

/**
 * The elements of one kind. An element is its id, counted from 1, which indexes every column. A negative id is the
 * same element with the opposite orientation, and 0 is no element.
 *
 * Growth replaces the columns: read a column again after `create`, or `reserve` first.
 */
export abstract class ElementTable {
  /** Live elements. */
  count = 0;
  /** One more than the largest id ever used. */
  idLimit = 1;
  /** Ids that the columns have room for, counting the unused 0. */
  capacity = 0;
  /** Rises with every change to the set of elements, and with `Mesh.touch`. */
  version = 0;
  flags: Int32Array = new Int32Array(0);
  /**
   * Ids in generator order, which is that of creation, in the first `orderLength` entries. Removed elements stay
   * until `releaseIds`, so a loop that reads `orderLength` once and skips the dead may change the mesh as it goes.
   */
  order: Int32Array = new Int32Array(0);
  orderLength = 0;
  /** Extra attributes by lower-case name, in order of definition. */
  readonly attributes = new Map<string, Attribute>();
  readonly #freeIds = new IntegerList();

  constructor(readonly kind: ElementKind) {}

  /** Passes every built-in column of the subclass through `change`. */
  protected abstract changeOwnColumns(change: ColumnChange): void;

  /** Passes every column that is indexed by id through `change`. */
  changeColumns(change: ColumnChange): void {
    this.flags = change(this.flags, 1);
    this.changeOwnColumns(change);
    for (const attribute of this.attributes.values()) attribute.values = change(attribute.values, attribute.width);
  }

  /** Whether a live element has this id, of either sign. */
  has(id: number): boolean {
    return (this.flags[Math.abs(id)] & Flag.ALIVE) !== 0;
  }

  hasFlag(id: number, flag: number): boolean {
    return (this.flags[Math.abs(id)] & flag) !== 0;
  }

  setFlag(id: number, flag: number, on: boolean): void {
    id = Math.abs(id);
    this.flags[id] = on ? this.flags[id] | flag : this.flags[id] & ~flag;
    this.version++;
  }

  /** A new array of the live ids, in generator order. */
  ids(allocate = (length: number): Int32Array => new Int32Array(length)): Int32Array {
    const { order, orderLength, flags, count } = this;
    const ids = allocate(count);
    for (let i = 0, next = 0; i < orderLength; i++) {
      if (flags[order[i]] & Flag.ALIVE) ids[next++] = order[i];
    }
    return ids;
  }

  /**
   * Makes sure that the next `extra` calls of `create` do not replace the columns. If it `releases` the old ones,
   * nothing may still hold one.
   */
  reserve(extra: number, releases = false): void {
    const needed = this.idLimit + Math.max(0, extra - this.#freeIds.length);
    if (needed > this.capacity) this.#grow(needed, releases);
  }

  /** A new element, last in generator order, with every column zero. */
  create(): number {
    const id = this.#freeIds.length > 0 ? this.#freeIds.pop() : this.idLimit;
    this.createWithId(id);
    return id;
  }

  /** As `count` calls of `create`. The ids are a view of `order`, which is good until the next `releaseIds`. */
  createMany(count: number): Int32Array {
    this.reserve(count);
    const { flags } = this;
    const ids = this.order.subarray(this.orderLength, this.orderLength + count);
    const reused = Math.min(count, this.#freeIds.length);
    for (let i = 0; i < reused; i++) ids[i] = this.#freeIds.pop();
    for (let i = reused, id = this.idLimit; i < count; i++) ids[i] = id++;
    for (let i = 0; i < count; i++) flags[ids[i]] = Flag.ALIVE;
    this.idLimit += count - reused;
    this.orderLength += count;
    this.count += count;
    this.version++;
    return ids;
  }

  /** As `create`, for a file whose numbers are kept. Ids that it passes over stay unused until `freeUnusedIds`. */
  createWithId(id: number): void {
    if (id >= this.capacity) this.#grow(id + 1);
    if (id >= this.idLimit) this.idLimit = id + 1;
    this.flags[id] = Flag.ALIVE;
    this.order[this.orderLength++] = id;
    this.count++;
    this.version++;
  }

  /** Marks an element dead, without unlinking it. Its columns stay readable, and its id unused, until `releaseIds`. */
  remove(id: number): void {
    this.flags[Math.abs(id)] &= ~Flag.ALIVE;
    this.count--;
    this.version++;
  }

  /** Removed elements whose ids are not yet reusable. */
  get removedCount(): number {
    return this.orderLength - this.count;
  }

  /** Makes the ids of removed elements reusable, the latest in generator order first. No loop may be running. */
  releaseIds(): void {
    if (this.removedCount === 0) return;
    const { order, flags } = this;
    const released = new Int32Array(this.removedCount);
    this.#freeIds.reserve(released.length);
    let kept = 0;
    for (let i = 0; i < this.orderLength; i++) {
      if (flags[order[i]] & Flag.ALIVE) order[kept++] = order[i];
      else released[i - kept] = order[i];
    }
    this.orderLength = kept;
    this.changeColumns((column, width) => {
      clearEntries(column, width, released);
      return column;
    });
    for (const id of released) this.#freeIds.push(id);
  }

  /** Makes every id that no live element has reusable, the lowest first. No loop may be running. */
  freeUnusedIds(): void {
    this.releaseIds();
    while (this.idLimit > 1 && !this.has(this.idLimit - 1)) this.idLimit--;
    this.#freeIds.length = 0;
    for (let id = this.idLimit - 1; id > 0; id--) {
      if (!this.has(id)) this.#freeIds.push(id);
    }
  }

  idState(): IdState {
    return { order: this.order.slice(0, this.orderLength), free: this.#freeIds.contents.slice() };
  }

  /** Takes the state of a table that had the same live ids. Returns false, changing nothing, for any other. */
  adoptIdState({ order, free }: IdState): boolean {
    const all = new Int32Array(order.length + free.length);
    all.set(order);
    all.set(free, order.length);
    const liveCount = order.reduce((count, id) => count + Number(this.has(id)), 0);
    if (liveCount !== this.count || all.sort().some((id, i) => id !== i + 1)) return false;
    if (all.length >= this.capacity) this.#grow(all.length + 1);
    this.order.set(order);
    this.orderLength = order.length;
    this.idLimit = all.length + 1;
    this.#freeIds.replace(free);
    this.version++;
    return true;
  }

  /** Sorts the generator order, keeping ties as they are. No loop may be running. */
  sortBy(key: (id: number) => number): void {
    this.order.subarray(0, this.orderLength).sort((first, second) => key(first) - key(second));
    this.version++;
  }

  /**
   * Moves the elements to the ids 1, 2, … in generator order, and returns the new id for each old one. The caller
   * mends every column that holds such ids. No loop may be running.
   */
  renumber(): Int32Array {
    const oldIds = this.ids();
    const newIds = new Int32Array(this.idLimit);
    this.changeColumns((column, width) => {
      compact(column, width, oldIds, this.idLimit);
      return column;
    });
    oldIds.forEach((id, i) => this.order[i] = newIds[id] = i + 1);
    this.orderLength = this.count;
    this.idLimit = this.count + 1;
    this.#freeIds.length = 0;
    this.version++;
    return newIds;
  }

  /** Removes every element, so that ids start from 1 again. Extra attributes stay defined. */
  clear(): void {
    this.changeColumns((column) => {
      column.fill(0);
      return column;
    });
    this.count = this.orderLength = 0;
    this.idLimit = 1;
    this.freeUnusedIds();
    this.version++;
  }

  /** Returns a function that puts every element back as it is now. Attributes defined meanwhile stay, as zeros. */
  checkpoint(): () => void {
    const columns: Column[] = [];
    const keep: ColumnChange = (column) => {
      columns.push(column.slice());
      return column;
    };
    const fields = { ...this, order: this.order.slice() };
    const freeIds = this.#freeIds.contents.slice();
    const attributes = new Map(
      [...this.attributes.values()].map((one) => [one, { ...one, values: one.values.slice() }]),
    );
    this.flags = keep(this.flags, 1);
    this.changeOwnColumns(keep);
    return () => {
      let next = 0;
      const bringBack: ColumnChange = <Data extends Column>() => columns[next++].slice() as Data;
      Object.assign(this, fields, { order: fields.order.slice(), version: this.version + 1 });
      this.#freeIds.replace(freeIds);
      this.flags = bringBack(this.flags, 1);
      this.changeOwnColumns(bringBack);
      for (const attribute of this.attributes.values()) {
        const saved = attributes.get(attribute);
        Object.assign(attribute, saved, {
          values: saved?.values.slice() ?? new Float64Array(this.capacity * attribute.width),
        });
      }
    };
  }

  attribute(name: string): Attribute | undefined {
    return this.attributes.get(name.toLowerCase());
  }

  /** Adds an extra attribute, or gives the existing one of that name the new sizes. */
  defineAttribute(shape: AttributeShape): Attribute {
    if (shape.sizes.reduce((total, size) => total * (size || 1), 1) > MAX_ATTRIBUTE_ENTRIES) {
      throw new LamellaError(`An extra attribute can have at most ${MAX_ATTRIBUTE_ENTRIES} entries.`);
    }
    this.version++;
    const existing = this.attribute(shape.name);
    if (!existing) {
      const attribute = new Attribute(shape, this.capacity);
      this.attributes.set(shape.name.toLowerCase(), attribute);
      return attribute;
    }
    if (existing.sizes.length !== shape.sizes.length) {
      throw new LamellaError(
        `The ${this.kind} attribute ${shape.name} has ${existing.sizes.length} indices, and that number cannot change.`,
      );
    }
    if (existing.sizes.some((size, axis) => size !== shape.sizes[axis])) existing.reshape(shape.sizes, this.capacity);
    return existing;
  }

  /** Gives `child` the extra attribute values of `parent`. Both ids are positive. */
  copyAttributes(child: number, parent: number): void {
    if (this.attributes.size === 0) return;
    for (const { values, width } of this.attributes.values()) {
      for (let i = 0; i < width; i++) values[child * width + i] = values[parent * width + i];
    }
  }

  #grow(needed: number, releases = false): void {
    if (needed > MAX_ELEMENTS + 1) {
      throw new LamellaError(`That needs ${this.kind} ids up to ${needed - 1}, and the limit is ${MAX_ELEMENTS}.`);
    }
    const capacity = Math.min(MAX_ELEMENTS + 1, Math.max(needed, 16, Math.ceil(this.capacity * 1.5)));
    try {
      this.changeColumns((column, width) => {
        const longer = lengthened(column, capacity * width);
        if (releases) release(column);
        return longer;
      });
      this.order = lengthened(this.order, capacity);
    } catch (error) {
      // Memory has run out. The columns that did grow go back to the length of the others.
      this.changeColumns((column, width) => column.subarray(0, this.capacity * width) as typeof column);
      throw error;
    }
    this.capacity = capacity;
  }
}
