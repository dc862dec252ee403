import { dim, red, yellow } from "@std/fmt/colors";
import { type OutputStream, SinkStream } from "../../base/output_stream.ts";

const QUIET_MILLISECONDS = 2000;
export const ERASE_LINE = "\r\x1b[K";
const NEWLINE = 10;

/** What is on the terminal: it follows the cursor, and shows a progress line while work is long and quiet. */
export class Screen {
  #atLineStart = true;
  #progressShown = false;
  #workStart = performance.now();
  #lastOutput = performance.now();

  constructor(private readonly terminal: OutputStream, private readonly describeWork: () => string) {}

  /** A stream that makes way for its text by erasing the progress line. `decorate` may add colour. */
  share(stream: OutputStream, decorate?: (text: string) => string): OutputStream {
    const decoder = new TextDecoder();
    return new SinkStream({
      write: (bytes) => {
        this.eraseProgress();
        if (decorate) stream.write(decorate(decoder.decode(bytes, { stream: true })));
        else stream.writeBytes(bytes);
        this.#atLineStart = bytes.at(-1) === NEWLINE;
        this.#lastOutput = performance.now();
      },
    });
  }

  /** Moves to the start of an empty line. */
  startLine(): void {
    this.eraseProgress();
    if (!this.#atLineStart) this.terminal.write("\n");
    this.#atLineStart = true;
  }

  /** Starts the clock of the progress line. */
  beginWork(): void {
    this.#workStart = this.#lastOutput = performance.now();
  }

  showProgress(): void {
    const now = performance.now();
    if (!this.#atLineStart || now - this.#lastOutput < QUIET_MILLISECONDS) return;
    const seconds = Math.floor((now - this.#workStart) / 1000);
    const text = `Working for ${seconds} s. ${this.describeWork()} Ctrl-C stops.`;
    this.terminal.write(ERASE_LINE + dim(text.slice(0, terminalWidth() - 1)));
    this.#progressShown = true;
  }

  eraseProgress(): void {
    if (this.#progressShown) this.terminal.write(ERASE_LINE);
    this.#progressShown = false;
  }
}

const DEFAULT_WIDTH = 80;

export function terminalWidth(): number {
  try {
    return Deno.consoleSize().columns || DEFAULT_WIDTH;
  } catch {
    // A terminal that has hung up has no size.
    return DEFAULT_WIDTH;
  }
}

/** Colours the labels of errors and warnings, and the caret under a line. */
export function highlightProblems(text: string): string {
  return text
    .replace(/\berror( \d+)?:|(?<=^[\s|]*)\^+$/gim, (label) => red(label))
    .replace(/\bwarning( \d+)?:/gi, (label) => yellow(label));
}
