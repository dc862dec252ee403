import type { Macros } from "../../../syntax/preprocessor.ts";
import { CONSTANTS } from "../../../syntax/vocabulary.ts";
import { isWordPart } from "./number_scanner.ts";

/** A word on an element line. */
export interface ScannedWord {
  readonly text: Uint8Array;
  /** A label in lower case, or a constant's value. Undefined for a macro, a variable or anything else. */
  readonly meaning: string | number | undefined;
  /** A line that starts with it belongs to the element before. */
  readonly continuesLine: boolean;
}

/** Of the labels, only the list of a Lagrange facet's points has the name of a section. */
const SECTION_LABEL = "vertices";

/** Finds what a run of bytes means, without making a string of it more than once. */
export class ScannedWords {
  readonly #byHash = new Map<number, ScannedWord>();
  #macroCount = 0;

  constructor(private readonly isLabel: (name: string) => boolean, private readonly macros: Macros) {}

  /** Forgets what was learnt if a macro has been defined since. */
  refresh(): void {
    if (this.macros.size !== this.#macroCount) this.#byHash.clear();
    this.#macroCount = this.macros.size;
  }

  /** The word that starts at a position. */
  at(bytes: Uint8Array, start: number): ScannedWord {
    let hash = 0;
    let end = start;
    for (; isWordPart(bytes[end]); end++) hash = (31 * hash + bytes[end]) & 0xffffff;
    const known = this.#byHash.get(hash);
    if (known?.text.length === end - start && matches(known.text, bytes, start)) return known;
    const word = this.#classify(bytes.slice(start, end));
    this.#byHash.set(hash, word);
    return word;
  }

  #classify(text: Uint8Array): ScannedWord {
    const written = new TextDecoder().decode(text);
    const name = written.toLowerCase();
    const isLabel = this.isLabel(name);
    const meaning = this.macros.has(written) ? undefined : isLabel ? name : CONSTANTS.get(name);
    return { text, meaning, continuesLine: isLabel && name !== SECTION_LABEL };
  }
}

function matches(text: Uint8Array, bytes: Uint8Array, start: number): boolean {
  for (let i = 0; i < text.length; i++) {
    if (text[i] !== bytes[start + i]) return false;
  }
  return true;
}
