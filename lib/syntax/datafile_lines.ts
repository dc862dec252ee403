import { LamellaError, type Place } from "../base/errors.ts";
import { placed } from "../base/exhaustion.ts";
import { MAX_INCLUDE_DEPTH, MAX_INCLUDES } from "../base/limits.ts";
import type { LineReader } from "../base/line_reader.ts";
import { FileLines, type LineSource } from "./line_source.ts";
import { type Macro, NO_MACROS, Preprocessor } from "./preprocessor.ts";
import { errorAt, placeOf, type SourceText } from "./source_text.ts";

/** Finds and opens the file that an `#include` names, or throws. */
export type Includer = (name: string) => { readonly file: string; readonly reader: LineReader };

const DIRECTIVE = /^\s*#/;
const DEFINE = /^\s*#\s*define\s+([A-Za-z_]\w*)\s*/i;
const INCLUDE = /^\s*#\s*include\s*"([^"]*)"\s*$/i;

/** The lines of a datafile, with its `#include` and `#define` directives carried out. */
export class DatafileLines implements LineSource {
  readonly macros: Map<string, Macro> = new Map();
  readonly #files: FileLines[];
  #unread: Place | undefined;
  #includeCount = 0;

  constructor(file: string, reader: LineReader, private readonly include: Includer) {
    this.#files = [new FileLines(file, reader)];
  }

  /** The file being read, unless a line of it has been taken and put back. */
  get current(): FileLines | undefined {
    return this.#unread ? undefined : this.#files.at(-1);
  }

  /** The next physical line. */
  nextLine(): Place | undefined {
    let line = this.#unread;
    this.#unread = undefined;
    while (!line && this.#files.length > 0) {
      line = this.#files.at(-1)?.nextLine();
      if (!line) this.#files.pop();
    }
    return line;
  }

  /** The text of the current file's next line, which stays unread. */
  peekLine(): string {
    const reader = this.current?.reader;
    if (!reader?.bufferLines()) return "";
    const { position, lineNumber } = reader;
    const line = reader.readLine();
    Object.assign(reader, { position, lineNumber });
    return line ?? "";
  }

  /** Makes the rest of a line, from `place` on, the next line. */
  putBack(place: Place): void {
    this.#unread = place;
  }

  close(): void {
    for (const file of this.#files.splice(0)) file.close();
  }

  /** Adds lines until no comment, string, splice or bracket is open. Returns false if there were none left. */
  addLogicalLine(preprocessor: Preprocessor): boolean {
    let added = false;
    while (!added || preprocessor.unfinished || preprocessor.depth > 0) {
      const line = this.nextLine();
      if (!line) break;
      if (!preprocessor.unfinished && DIRECTIVE.test(line.lineText)) this.#obey(this.#directiveFrom(line));
      else {
        preprocessor.addLine(line);
        added = true;
      }
    }
    return added;
  }

  #directiveFrom(first: Place): SourceText {
    const preprocessor = new Preprocessor(NO_MACROS);
    for (let line: Place | undefined = first; line; line = preprocessor.unfinished ? this.nextLine() : undefined) {
      preprocessor.addLine(line);
    }
    return preprocessor.finish();
  }

  #obey(source: SourceText): void {
    const start = { at: { source, offset: source.text.indexOf("#") } };
    const definition = DEFINE.exec(source.text);
    const inclusion = INCLUDE.exec(source.text);
    if (definition) {
      const offset = definition[0].length;
      const place = placeOf({ at: { source, offset } });
      this.macros.set(definition[1], { text: source.text.slice(offset).trimEnd(), place });
    } else if (inclusion) this.#open(inclusion[1], placeOf(start));
    else throw errorAt(start, 'Expected #define name text, or #include "file".');
  }

  #open(name: string, place: Place): void {
    if (this.#files.length > MAX_INCLUDE_DEPTH) {
      throw new LamellaError(`Includes are nested more than ${MAX_INCLUDE_DEPTH} deep.`, { place });
    }
    if (++this.#includeCount > MAX_INCLUDES) {
      throw new LamellaError(`A datafile can have at most ${MAX_INCLUDES} includes in all.`, { place });
    }
    try {
      const { file, reader } = this.include(name);
      this.#files.push(new FileLines(file, reader, { reason: "included", place }));
    } catch (error) {
      throw placed(error, place);
    }
  }
}
