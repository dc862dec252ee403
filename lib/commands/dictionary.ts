import type { Dictionary, LanguageWord } from "./engine.ts";

const NO_ENTRIES: readonly LanguageWord[] = [];

/** Finds the entries of word tables by name. */
export class WordIndex implements Dictionary {
  readonly all: readonly LanguageWord[];
  readonly #byName = new Map<string, LanguageWord[]>();

  constructor(tables: readonly (readonly LanguageWord[])[]) {
    const words = tables.flat();
    const built = words.filter((word) => word.kind !== "unbuilt");
    for (const word of built) this.#add(word);
    const unbuilt = words.filter((word) => word.kind === "unbuilt" && !this.#byName.has(word.name));
    for (const word of unbuilt) this.#add(word);
    this.all = [...built, ...unbuilt];
  }

  entries(name: string): readonly LanguageWord[] {
    return this.#byName.get(name) ?? NO_ENTRIES;
  }

  find<Kind extends LanguageWord["kind"]>(kind: Kind, name: string): Extract<LanguageWord, { kind: Kind }> | undefined {
    return this.entries(name).find((word): word is Extract<LanguageWord, { kind: Kind }> => word.kind === kind);
  }

  #add(word: LanguageWord): void {
    for (const name of [word.name, ...word.synonyms ?? []]) this.#byName.set(name, [...this.entries(name), word]);
  }
}
