import type { Wall } from "./declarations.ts";

/** Constraints or boundaries by number, which can also be found by name. */
export class WallTable<Kind extends Wall> extends Map<number, Kind> {
  /** An entry may be out of date, so it is checked when it is read. */
  readonly #idOfName = new Map<string, number>();
  /** Every number below this is taken. */
  #leastFree = 1;

  override set(id: number, wall: Kind): this {
    if (wall.name !== undefined) this.#idOfName.set(wall.name.toLowerCase(), id);
    return super.set(id, wall);
  }

  override delete(id: number): boolean {
    this.#leastFree = Math.min(this.#leastFree, id);
    return super.delete(id);
  }

  override clear(): void {
    this.#leastFree = 1;
    super.clear();
  }

  /** The wall with this name, in lower case. */
  named(name: string): Kind | undefined {
    const wall = this.get(this.#idOfName.get(name) ?? 0);
    return wall?.name?.toLowerCase() === name ? wall : undefined;
  }

  /** The lowest number that no wall has. */
  freeNumber(): number {
    while (this.has(this.#leastFree)) this.#leastFree++;
    return this.#leastFree;
  }
}
