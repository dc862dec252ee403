import type { Dictionary, LanguageWord } from "./engine.ts";

const NO_ENTRIES: readonly LanguageWord[] = [];

/** Finds the entries of word tables by name. */
export class WordIndex implements Dictionary {
  readonly all: LanguageWord[] = [];
  readonly #byName = new Map<string, LanguageWord[]>();

  constructor(tables: readonly (readonly LanguageWord[])[]) {
    for (const table of tables) for (const word of table) this.#add(word);
  }

  entries(name: string): readonly LanguageWord[] {
    return this.#byName.get(name) ?? NO_ENTRIES;
  }

  find<Kind extends LanguageWord["kind"]>(kind: Kind, name: string): Extract<LanguageWord, { kind: Kind }> | undefined {
    return this.entries(name).find((word): word is Extract<LanguageWord, { kind: Kind }> => word.kind === kind);
  }

  #add(word: LanguageWord): void {
    this.all.push(word);
    this.#addName(word.name, word);
    word.synonyms?.forEach((name) => this.#addName(name, word));
  }

  #addName(name: string, word: LanguageWord): void {
    const entries = this.#byName.get(name);
    if (entries) entries.push(word);
    else this.#byName.set(name, [word]);
  }
}
