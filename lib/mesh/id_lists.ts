import { LamellaError } from "../base/errors.ts";

/**
 * Interns short lists of signed numbers, so that an element stores its constraints, or its method instances, as one
 * integer. Equal lists have equal handles, and the handle of the empty list is 0. Order is that of insertion.
 */
export class IdLists {
  readonly #lists: (readonly number[])[] = [[]];
  readonly #handles = new Map<string, number>([["", 0]]);

  /** `limit` is the most that a list can hold, and what to call them. */
  constructor(private readonly limit?: { readonly most: number; readonly noun: string }) {}

  /** One more than the largest handle. */
  get size(): number {
    return this.#lists.length;
  }

  get(handle: number): readonly number[] {
    return this.#lists[handle];
  }

  intern(list: readonly number[]): number {
    const key = list.join();
    let handle = this.#handles.get(key);
    if (handle === undefined) {
      if (this.limit && list.length > this.limit.most) {
        throw new LamellaError(`An element can have at most ${this.limit.most} ${this.limit.noun}.`);
      }
      handle = this.#lists.push([...list]) - 1;
      this.#handles.set(key, handle);
    }
    return handle;
  }

  /** +1 or -1 as `id` is listed with its own or the opposite sign; 0 if it is absent. */
  signOf(handle: number, id: number): number {
    const list = this.#lists[handle];
    return list.includes(id) ? 1 : list.includes(-id) ? -1 : 0;
  }

  has(handle: number, id: number): boolean {
    return this.signOf(handle, id) !== 0;
  }

  /** Appends `id`, unless it is already listed with either sign. */
  with(handle: number, id: number): number {
    return this.has(handle, id) ? handle : this.intern([...this.#lists[handle], id]);
  }

  /** Drops `id`, whichever its sign. */
  without(handle: number, id: number): number {
    if (!this.has(handle, id)) return handle;
    return this.intern(this.#lists[handle].filter((listed) => Math.abs(listed) !== Math.abs(id)));
  }

  union(first: number, second: number): number {
    if (first === second || second === 0) return first;
    return this.#lists[second].reduce((handle, id) => this.with(handle, id), first);
  }

  intersection(first: number, second: number): number {
    if (first === second) return first;
    if (first === 0 || second === 0) return 0;
    return this.intern(this.#lists[first].filter((id) => this.has(second, id)));
  }

  /** Whether every member of `part` is in `whole`, signs and order aside. */
  contains(whole: number, part: number): boolean {
    return part === whole || part === 0 || this.#lists[part].every((id) => this.has(whole, id));
  }
}
