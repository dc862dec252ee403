import type { Place } from "../../base/errors.ts";
import type { Host } from "../../base/host.ts";
import type { OutputStream } from "../../base/output_stream.ts";
import { type LineSource, unreadLinesOf } from "../../syntax/line_source.ts";
import { isNoteLine } from "../notes/note_lines.ts";
import type { Output } from "./output.ts";

/** What stands for the file in the places of commands that were typed or piped in. */
export const STANDARD_INPUT = "standard input";

interface OpenSource {
  readonly lines: LineSource;
  readonly echoed: boolean;
  readonly outlivesLoads: boolean;
  readonly isReadSection?: boolean;
}

/** Where commands and replies come from: the innermost open command file, and after the last one standard input. */
export class Input {
  /** Lines of command files are not echoed. */
  quietLoad = false;
  /** Takes a copy of each line of standard input, for `keylogfile`. */
  keyLog: OutputStream | undefined;
  /** Takes a copy of each command that parsed, for `F`. */
  commandLog: OutputStream | undefined;
  /** The commands from standard input that parsed, oldest first. */
  readonly history: string[] = [];
  readonly #sources: OpenSource[] = [];
  #standardLine = 0;

  constructor(private readonly host: Pick<Host, "readLine">, private readonly output: Output) {}

  /** How many command files are open. */
  get depth(): number {
    return this.#sources.length;
  }

  /** Makes `lines` the next to be read. */
  push(lines: LineSource, echoed: boolean, outlivesLoads: boolean = false): void {
    this.#sources.push({ lines, echoed, outlivesLoads });
  }

  pushReadSection(lines: LineSource): void {
    this.#sources.push({ lines, echoed: true, outlivesLoads: false, isReadSection: true });
  }

  get isInReadSection(): boolean {
    return this.#sources.at(-1)?.isReadSection ?? false;
  }

  /** As in Evolver, `load` abandons files opened with `read`, and goes on with those of the command line. */
  closeForLoad(): void {
    this.closeDownTo(this.#sources.findLastIndex((source) => source.outlivesLoads) + 1);
  }

  /** Reads standard input next, although command files are open. */
  pushStandardInput(): void {
    this.push({ nextLine: (prompt) => this.#standardInputLine(prompt), close(): void {} }, false);
  }

  /** Abandons all but the outermost `depth` command files. */
  closeDownTo(depth: number): void {
    for (const { lines } of this.#sources.splice(depth)) lines.close();
  }

  /** What is left of the command file at a depth, counted from 1. It will still be read. */
  unreadLines(depth: number): string[] {
    const source = this.#sources[depth - 1];
    const lines = unreadLinesOf(source.lines);
    let next = 0;
    this.#sources[depth - 1] = { ...source, lines: { nextLine: () => lines[next++], close(): void {} } };
    return lines.map(({ lineText }) => lineText);
  }

  /** The next line of the innermost source, or undefined at its end. A file stays open until it is closed. */
  lineOfInnermost(prompt: string): Place | undefined {
    const source = this.#sources.at(-1);
    if (!source) return this.#standardInputLine(prompt);
    const line = source.lines.nextLine(prompt);
    const isEchoed = line && source.echoed && !this.quietLoad && !isNoteLine(line.lineText);
    if (isEchoed) this.output.echo(`${prompt}${line.lineText}\n`);
    return line;
  }

  /** The next line of any source, or undefined at the end of standard input. */
  reply(prompt: string): string | undefined {
    for (;;) {
      const line = this.lineOfInnermost(prompt);
      if (line || this.depth === 0) return line?.lineText;
      this.closeDownTo(this.depth - 1);
    }
  }

  #standardInputLine(prompt: string): Place | undefined {
    this.output.flush();
    const lineText = this.host.readLine(prompt);
    if (lineText === undefined) return undefined;
    this.output.log?.write(`${prompt}${lineText}\n`);
    this.keyLog?.write(`${lineText}\n`);
    return { file: STANDARD_INPUT, line: ++this.#standardLine, column: 1, lineText };
  }
}
