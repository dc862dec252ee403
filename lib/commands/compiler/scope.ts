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

/** The names that are visible at one point of a script, besides the global ones. */
export class Scope {
  readonly #names = new Map<string, ElementBinding | LocalBinding>();

  /** `element` is the one that bare attributes belong to, and `loop` the label of the loop whose body this is. */
  constructor(
    private readonly outer?: Scope,
    private readonly opens: { readonly element?: ElementBinding; readonly loop?: string } = {},
  ) {}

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

  /** The labels of the enclosing loops, innermost first. */
  get loops(): string[] {
    return [...this.opens.loop ? [this.opens.loop] : [], ...this.outer?.loops ?? []];
  }
}
