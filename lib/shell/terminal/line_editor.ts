/** Line editing on a terminal. Node's readline does the editing; it is fed keys by hand, so that it runs in step. */
import { bold } from "@std/fmt/colors";
import { EventEmitter } from "node:events";
import { createInterface, type Interface } from "node:readline";
import type { OutputStream } from "../../base/output_stream.ts";
import { plainTypography } from "../../base/text_decoding.ts";
import type { Prompter } from "../plain_input.ts";
import { complete } from "./completion.ts";
import { SavedHistory } from "./saved_history.ts";
import { type Screen, terminalWidth } from "./screen.ts";

/** What the editor needs from the program around it. */
export interface EditorSurroundings {
  readonly terminal: OutputStream;
  readonly screen: Screen;
  /** Waits for keys. */
  readKeys(): Uint8Array;
  words(): readonly string[];
}

export class LineEditor implements Prompter {
  readonly #history = new SavedHistory();
  readonly #decoder = new TextDecoder();
  #typedAhead = "";

  constructor(private readonly surroundings: EditorSurroundings) {}

  readLine(prompt: string): string | undefined {
    const { terminal, screen } = this.surroundings;
    const keyboard = Object.assign(new EventEmitter(), { pause(): void {}, resume(): void {} });
    const editor = this.#createEditor(keyboard, prompt);
    let line: string | undefined;
    let closed = false;
    editor.on("line", (text) => line = text).on("close", () => closed = true);

    screen.startLine();
    setRawMode(true);
    try {
      terminal.write(editor.getPrompt());
      while (line === undefined && !closed) keyboard.emit("data", this.#nextKeys());
    } finally {
      editor.close();
      setRawMode(false);
      if (line === undefined) terminal.write("\n");
      screen.beginWork();
    }
    if (line === undefined) return undefined;
    this.#history.add(line);
    return plainTypography(line);
  }

  /** The keys up to the end of a line at most, since what follows belongs to the next prompt. */
  #nextKeys(): string {
    this.#typedAhead ||= this.#decoder.decode(this.surroundings.readKeys(), { stream: true });
    const keys = /^[^\r\n]*(\r\n?|\n)?/.exec(this.#typedAhead)![0];
    this.#typedAhead = this.#typedAhead.slice(keys.length);
    return keys;
  }

  #createEditor(keyboard: EventEmitter, prompt: string): Interface {
    const { terminal, words } = this.surroundings;
    const display = Object.assign(new EventEmitter(), {
      columns: terminalWidth(),
      write: (text: string): void => terminal.write(text),
    });
    return createInterface({
      // Of a stream, readline uses no more than these two objects have.
      input: keyboard as unknown as NodeJS.ReadableStream,
      output: display as unknown as NodeJS.WritableStream,
      terminal: true,
      prompt: bold(prompt),
      history: [...this.#history.lines],
      historySize: this.#history.lines.length + 1,
      completer: (line: string) => complete(line, prompt, words),
    });
  }
}

function setRawMode(isRaw: boolean): void {
  try {
    Deno.stdin.setRaw(isRaw, { cbreak: isRaw });
  } catch {
    // A terminal that has hung up has no mode. Reading from it ends the program.
  }
}
