import { MAX_UNUSED_IDS } from "../../../base/limits.ts";
import type { ElementKind } from "../../../mesh/element_table.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import type { Surface } from "../../../model/surface.ts";
import type { ElementCursor } from "./element_cursor.ts";
import { Numbering } from "./numbering.ts";

/** The kinds of element that a datafile lists. */
export type ListedKind = Exclude<ElementKind, "facetedge">;

/** One of a datafile's lists. */
export class ElementList extends Numbering {
  /** Phrases for errors, made once because every line needs them at hand. */
  readonly ownNumber: string;
  readonly reference: string;
  readonly anyOne: string;

  constructor(readonly kind: ListedKind, readonly noun: string = kind) {
    super();
    this.ownNumber = `the ${noun}'s number`;
    this.anyOne = `${noun === "edge" ? "an" : "a"} ${noun}`;
    this.reference = `${this.anyOne}'s number`;
  }
}

/** The state of reading a datafile's element lists. */
export class ElementReading {
  readonly mesh: Mesh;
  readonly vertices: ElementList = new ElementList("vertex");
  readonly edges: ElementList = new ElementList("edge");
  readonly faces: ElementList = new ElementList("facet", "face");
  readonly bodies: ElementList = new ElementList("body");
  /** What bodies' `actual_volume` gave, by id. */
  readonly actualVolumes = new Map<number, number>();

  constructor(readonly surface: Surface, readonly cursor: ElementCursor, readonly keepOriginals: boolean) {
    this.mesh = surface.mesh;
  }

  /** Takes the number at the start of a line, which must be new to the list. */
  newNumber(list: ElementList): number {
    const written = this.cursor.integer(list.ownNumber);
    if (written < 1) throw this.cursor.error(`The number of ${list.anyOne} must be positive.`);
    if (this.keepOriginals && written > MAX_UNUSED_IDS + this.mesh.table(list.kind).count + 1) {
      throw this.cursor.error(`Numbers that are kept as ids can leave at most ${MAX_UNUSED_IDS} ids unused.`);
    }
    if (list.idOf(written) !== 0) throw this.cursor.error(`There is already ${list.anyOne} ${written}.`);
    return written;
  }

  /** The id to ask the mesh for; 0 is any. */
  wantedId(written: number): number {
    return this.keepOriginals ? written : 0;
  }

  /** Takes the number of an element in an earlier list, and returns its id with the same sign. */
  signedId(list: ElementList): number {
    const written = this.cursor.integer(list.reference);
    const id = list.idOf(Math.abs(written));
    if (id === 0) throw this.cursor.error(`There is no ${list.noun} ${Math.abs(written)}.`);
    return written < 0 ? -id : id;
  }

  vertexId(): number {
    const id = this.signedId(this.vertices);
    if (id < 0) throw this.cursor.error("A vertex has no orientation, so its number cannot be negative.");
    return id;
  }

  /** Reports something that Evolver lets pass, at the item taken last. */
  warn(code: number, message: string): void {
    this.surface.reporter.warn(code, message, this.cursor.place(this.cursor.position - 1));
  }
}
