import type { Place } from "../base/errors.ts";
import type { LineReader } from "../base/line_reader.ts";

/** Somewhere that lines come from: a file, a string or the terminal. */
export interface LineSource {
  /** The start of the next line, whose text is its `lineText`, or undefined after the last. */
  nextLine(prompt: string): Place | undefined;
  /** Releases a source that will not be read to its end. */
  close(): void;
}

/** The lines of a file. */
export class FileLines implements LineSource {
  /** `via` is the `#include` that named the file. */
  constructor(readonly file: string, readonly reader: LineReader, private readonly via?: Place["via"]) {}

  nextLine(): Place | undefined {
    const lineText = this.reader.readLine();
    if (lineText === undefined) return undefined;
    return { file: this.file, line: this.reader.lineNumber, column: 1, lineText, via: this.via };
  }

  close(): void {
    this.reader.close();
  }
}

/** Reads a source to its end, and closes it. */
export function unreadLinesOf(source: LineSource): Place[] {
  const lines: Place[] = [];
  for (let line = source.nextLine(""); line; line = source.nextLine("")) lines.push(line);
  source.close();
  return lines;
}

/** The lines of a string. */
export function linesOfText(file: string, text: string, via?: Place["via"]): LineSource {
  const lines = text.split(/\r\n?|\n/);
  let line = 0;
  return {
    nextLine: () => line < lines.length ? { file, lineText: lines[line++], line, column: 1, via } : undefined,
    close: () => void (line = lines.length),
  };
}
