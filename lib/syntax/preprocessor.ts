import { LamellaError, type Place } from "../base/errors.ts";
import { MAX_MACRO_DEPTH, MAX_MACRO_TEXT, MAX_MACRO_USES } from "../base/limits.ts";
import type { Segment, SourceText } from "./source_text.ts";

/** What a `#define` stands for, and where that text was written. */
export interface Macro {
  readonly text: string;
  readonly place: Place;
}

/** Macros by name, in which case matters. */
export type Macros = ReadonlyMap<string, Macro>;

/** For text in which no macros apply. */
export const NO_MACROS: Macros = new Map();

const UNCLOSED_TEXT = 1858;
const RECURSIVE_MACRO = 1852;
/** Nothing that leaves a command unfinished is longer. */
const ENDING_LENGTH = 1000;
/** The next thing that the preprocessor cares about. Numbers are matched so that no macro is seen in `1e5`. */
const NOTABLE = /"|\/\/|\/\*|[(){}]|\\\s*$|[A-Za-z_]\w*|\d[\w.]*/g;
const NOTABLE_WITHOUT_MACROS = /"|\/\/|\/\*|[(){}]|\\\s*$/g;
const STRING_REST = /(?:[^"\\]|\\.)*/y;

function gapAfter(text: string): string {
  return text.at(-1)!.trim() === "" ? " " : "";
}

function shifted(place: Place, columns: number): Place {
  return { ...place, column: place.column + columns };
}

/** Where the outermost of the macros that are being expanded was used. */
function firstUse(use: Place, expanding: readonly string[]): Place {
  return expanding.reduce((place) => place.via!.place, use);
}

/**
 * Gathers physical lines into one text for the grammar: it blanks comments, splices lines, expands macros, and keeps
 * the way back to what was written.
 */
export class Preprocessor {
  /** Open parentheses and braces. */
  depth = 0;
  #text = "";
  #written = "";
  readonly #segments: Segment[] = [];
  #open: { readonly kind: "comment" | "string"; readonly place: Place } | undefined;
  #spliced = false;
  #macroUses = 0;
  #macroTextLength = 0;
  #ending = "";

  constructor(private readonly macros: Macros) {}

  /** Whether the last line ended inside a comment or string, or with a backslash. */
  get unfinished(): boolean {
    return this.#open !== undefined || this.#spliced;
  }

  get text(): string {
    return this.#text;
  }

  /** The last of the text, without trailing spaces. Reading `text` after each of many lines would be quadratic. */
  get ending(): string {
    return this.#ending.trimEnd();
  }

  /** Adds the line at `place`, from its column on. */
  addLine(place: Place): void {
    if (this.#segments.length > 0 && this.#open?.kind !== "string") this.#emit(this.#spliced ? " " : "\n");
    this.#spliced = false;
    this.#scan(place.lineText.slice(place.column - 1), place, []);
  }

  /** The text so far. It must not end inside a comment or string. */
  finish(): SourceText {
    if (this.#open) {
      const { kind, place } = this.#open;
      throw new LamellaError(`The input ends inside this ${kind}.`, { place, code: UNCLOSED_TEXT });
    }
    return { text: this.#text, written: this.#written, segments: this.#segments };
  }

  #emit(text: string, written: string = text): void {
    this.#text += text;
    this.#written += written;
    this.#ending += text;
    if (this.#ending.length > 2 * ENDING_LENGTH) {
      this.#ending = `${this.ending.slice(-ENDING_LENGTH)}${gapAfter(this.#ending)}`;
    }
  }

  #emitComment(comment: string): void {
    this.#emit(" ".repeat(comment.length), comment);
  }

  #mark(place: Place): void {
    this.#segments.push({ offset: this.#text.length, place });
  }

  #scan(line: string, place: Place, expanding: readonly string[]): void {
    this.#mark(place);
    const notable = this.macros.size > 0 ? NOTABLE : NOTABLE_WITHOUT_MACROS;
    let position = this.#continueOpen(line, 0);
    while (position < line.length) {
      notable.lastIndex = position;
      const found = notable.exec(line);
      this.#emit(line.slice(position, found?.index));
      if (!found) return;
      const [token] = found;
      position = found.index + token.length;
      if (token === "//") return this.#emitComment(line.slice(found.index));
      if (token === "/*" || token === '"') {
        this.#open = { kind: token === '"' ? "string" : "comment", place: shifted(place, found.index) };
        this.#emit(token === '"' ? token : "  ", token);
        position = this.#continueOpen(line, position);
      } else if (this.macros.has(token)) {
        this.#expand(token, shifted(place, found.index), expanding);
        this.#mark(shifted(place, position));
      } else this.#takePlain(token);
    }
  }

  #takePlain(token: string): void {
    if (token === "(" || token === "{") this.depth++;
    if (token === ")" || token === "}") this.depth--;
    if (token[0] === "\\") this.#spliced = true;
    else this.#emit(token);
  }

  /** Takes as much of an open comment or string as this line holds, and returns the position after it. */
  #continueOpen(line: string, position: number): number {
    if (!this.#open) return position;
    if (this.#open.kind === "comment") {
      const close = line.indexOf("*/", position);
      const end = close < 0 ? line.length : close + 2;
      if (close >= 0) this.#open = undefined;
      this.#emitComment(line.slice(position, end));
      return end;
    }
    STRING_REST.lastIndex = position;
    STRING_REST.test(line);
    const end = STRING_REST.lastIndex;
    const closed = line[end] === '"';
    if (closed) this.#open = undefined;
    this.#emit(line.slice(position, closed ? end + 1 : end));
    return end + 1;
  }

  #expand(name: string, use: Place, expanding: readonly string[]): void {
    if (expanding.includes(name)) {
      throw new LamellaError(`The macro ${name} is defined in terms of itself.`, { place: use, code: RECURSIVE_MACRO });
    }
    if (expanding.length === MAX_MACRO_DEPTH) {
      throw new LamellaError(`Macros are nested more than ${MAX_MACRO_DEPTH} deep.`, {
        place: firstUse(use, expanding),
      });
    }
    const { text, place } = this.macros.get(name)!;
    if (++this.#macroUses > MAX_MACRO_USES || (this.#macroTextLength += text.length) > MAX_MACRO_TEXT) {
      const cause = `The macros here expand to more than ${MAX_MACRO_USES} macros or ${MAX_MACRO_TEXT} characters.`;
      throw new LamellaError(cause, { place: firstUse(use, expanding) });
    }
    this.#scan(text, { ...place, via: { reason: `in the macro ${name}, used`, place: use } }, [...expanding, name]);
  }
}
