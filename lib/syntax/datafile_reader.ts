import type { Place } from "../base/errors.ts";
import type { LineReader } from "../base/line_reader.ts";
import { buildExpression } from "./build_expression.ts";
import { buildDeclaration } from "./build_statement.ts";
import type { Cursor } from "./cursor.ts";
import { DatafileLines, type Includer } from "./datafile_lines.ts";
import { ElementLine, Item } from "./element_line.ts";
import type { Expression } from "./expression_tree.ts";
import type { FileLines, LineSource } from "./line_source.ts";
import { parseRule, withOwnDefinitions } from "./parse.ts";
import { type Macros, Preprocessor } from "./preprocessor.ts";
import { placeOf, type SourceText } from "./source_text.ts";
import type { Declaration } from "./statement_tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The parts of a datafile after its top section. */
export type Section = "vertices" | "edges" | "faces" | "bodies" | "read";

/** What a {@link DatafileReader} needs from the loader. */
export interface DatafileContext {
  /** Asked afresh for each declaration and line, so it may grow as the file is loaded. */
  readonly vocabulary: Vocabulary;
  readonly include: Includer;
  /** The value of a constant expression on an element line. */
  evaluate(expression: Expression): number;
}

const SECTION_KEYWORD = /^\s*(vertex|vertices|edges?|faces?|facets?|body|bodies|read)\b[\s,:;]*/i;
const SECTIONS_BY_INITIAL: Readonly<Record<string, Section>> = {
  v: "vertices",
  e: "edges",
  f: "faces",
  b: "bodies",
  r: "read",
};
const GAP = /[\0- ,:;]*/y;
const LEADING_WORD = /^\s*([A-Za-z_]\w*)/;
const PUNCTUATION_ITEMS: Readonly<Record<string, number>> = {
  "{": Item.Open,
  "}": Item.Close,
  "+": Item.Plus,
  "-": Item.Minus,
  "*": Item.Star,
};

function skipGap(text: string, offset: number): number {
  GAP.lastIndex = offset;
  GAP.test(text);
  return GAP.lastIndex;
}

function joined(parts: readonly SourceText[]): SourceText {
  let length = 0;
  const segments = parts.flatMap((part) => {
    const start = length;
    length += part.text.length + 1;
    return part.segments.map(({ offset, place }) => ({ offset: start + offset, place }));
  });
  const join = (form: "text" | "written"): string => parts.map((part) => part[form]).join("\n");
  return { text: join("text"), written: join("written"), segments };
}

/** Parses a datafile a piece at a time: first its declarations, then for each section its element lines. */
export class DatafileReader {
  readonly #lines: DatafileLines;
  readonly #element = new ElementLine();
  #items: Cursor[] = [];
  #top: SourceText | undefined;
  #topVocabulary: Vocabulary | undefined;
  #topOffset = 0;
  #section: Section | undefined;

  constructor(file: string, reader: LineReader, private readonly context: DatafileContext) {
    this.#lines = new DatafileLines(file, reader, context.include);
  }

  get macros(): Macros {
    return this.#lines.macros;
  }

  /**
   * The file that a scanner may take plain element lines from, unless part of a line is waiting here. The scanner must
   * leave a line that uses a macro, and one that the next line continues by starting with a letter.
   */
  get rawFile(): FileLines | undefined {
    return this.#section ? undefined : this.#lines.current;
  }

  /** The next declaration of the top section, or undefined at its end. */
  nextDeclaration(): Declaration | undefined {
    const top = this.#top ??= this.#readTopSection();
    this.#topOffset = skipGap(top.text, this.#topOffset);
    if (this.#topOffset === top.text.length) return undefined;
    const known = this.#topVocabulary ??= withOwnDefinitions(this.context.vocabulary, top.text);
    const node = parseRule("Declaration", top, this.#topOffset, (kind, name) => kind !== "label" && known(kind, name));
    this.#topOffset = node.end;
    return buildDeclaration(node);
  }

  /** After the declarations or a section's elements have run out: the section that follows, if any does. */
  nextSection(): Section | undefined {
    const section = this.#section;
    this.#section = undefined;
    return section;
  }

  /** The section's next element, or undefined at its end. */
  nextElement(): ElementLine | undefined {
    const source = this.#nextText(true);
    if (!source) return undefined;
    this.#items = parseRule("ElementLine", source, 0, this.context.vocabulary)
      .all("Label", "Value", "brace", "sign");
    const element = this.#element;
    element.count = 0;
    for (const item of this.#items) {
      if (item.rule === "Label") element.addLabel(item.text.toLowerCase());
      else if (item.rule === "Value") element.add(Item.Number, this.context.evaluate(buildExpression(item)));
      else element.add(PUNCTUATION_ITEMS[item.text], 0);
    }
    return element;
  }

  /** Where an item of the line from {@link nextElement} was written. Past the last item it gives the last. */
  place(item: number = 0): Place {
    return placeOf(this.#items[Math.min(item, this.#items.length - 1)]);
  }

  /** The lines that have not been read: after `read`, the commands. */
  rest(): LineSource {
    return this.#lines;
  }

  #readTopSection(): SourceText {
    const parts: SourceText[] = [];
    for (let part = this.#nextText(false); part; part = this.#nextText(false)) parts.push(part);
    return joined(parts);
  }

  /** The next logical line that is not blank, or undefined at a section's keyword or the end of the file. */
  #nextText(isElement: boolean): SourceText | undefined {
    while (!this.#section) {
      const preprocessor = new Preprocessor(this.macros);
      if (!this.#lines.addLogicalLine(preprocessor)) break;
      const heading = SECTION_KEYWORD.exec(preprocessor.text);
      if (heading) this.#startSection(heading, preprocessor.finish());
      else if (skipGap(preprocessor.text, 0) < preprocessor.text.length) {
        while (isElement && this.#nextLineContinues()) this.#lines.addLogicalLine(preprocessor);
        return preprocessor.finish();
      } else preprocessor.finish();
    }
    return undefined;
  }

  #startSection([heading, keyword]: RegExpExecArray, source: SourceText): void {
    this.#section = SECTIONS_BY_INITIAL[keyword[0].toLowerCase()];
    if (heading.length < source.text.length) this.#lines.putBack(placeOf({ at: { source, offset: heading.length } }));
  }

  /** An element's attributes may run on to the next line without a backslash. */
  #nextLineContinues(): boolean {
    const line = this.#lines.peekLine();
    const word = LEADING_WORD.exec(line)?.[1];
    return word !== undefined && !SECTION_KEYWORD.test(line) && this.context.vocabulary("label", word.toLowerCase());
  }
}
