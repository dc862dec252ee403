import type { ElementKind } from "../../mesh/element_table.ts";
import type { ValueType } from "../../syntax/declaration_tree.ts";

/** An element that a loop has in hand. */
export interface ElementBinding {
  readonly js: string;
  readonly kind: ElementKind;
}

/** A local variable or a parameter. Its first assignment or `define` settles what it holds. */
export interface LocalBinding {
  readonly js: string;
  type?: ValueType;
  /** The number of indices, for an array. */
  rank?: number;
}

/** The variable that holds a loop's `FlatFilm`, or undefined if it has none, and what the loop's body wants of it. */
export interface FilmBinding {
  readonly js: string;
  isUsed: boolean;
  usesCorners: boolean;
}

/** What a scope brings besides names. */
export interface Opening {
  /** The element that bare attributes belong to. */
  readonly element?: ElementBinding;
  /** The label of the loop whose body this is. */
  readonly loop?: string;
  readonly film?: FilmBinding;
}

/** The names that are visible at one point of a script, besides the global ones. */
export class Scope {
  readonly #names = new Map<string, ElementBinding | LocalBinding>();

  constructor(private readonly outer?: Scope, private readonly opens: Opening = {}) {}

  declare(name: string, binding: ElementBinding | LocalBinding): void {
    this.#names.set(name, binding);
  }

  find(name: string): ElementBinding | LocalBinding | undefined {
    return this.#names.get(name) ?? this.outer?.find(name);
  }

  /** The elements of the enclosing loops, innermost first. */
  get elements(): ElementBinding[] {
    return [...this.opens.element ? [this.opens.element] : [], ...this.outer?.elements ?? []];
  }

  /** The film of the innermost loop over a whole type of element, noting that it is used. */
  useFilm(usesCorners: boolean): string | undefined {
    const { film } = this.opens;
    if (!film) return this.outer?.useFilm(usesCorners);
    film.isUsed = true;
    film.usesCorners ||= usesCorners;
    return film.js;
  }

  /** The labels of the enclosing loops, innermost first. */
  get loops(): string[] {
    return [...this.opens.loop ? [this.opens.loop] : [], ...this.outer?.loops ?? []];
  }
}
