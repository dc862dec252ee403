/** Standard input without line editing: a pipe, a file or a dumb terminal. */
import { LineReader } from "../base/line_reader.ts";
import type { OutputStream } from "../base/output_stream.ts";
import type { Watcher } from "./watcher.ts";

/** A way to ask the user for a line. */
export interface Prompter {
  /** The line without its newline, or undefined at the end of input. */
  readLine(prompt: string): string | undefined;
}

/** When lines are copied to the output: `replies` leaves out an empty answer to a question. */
export type Echo = "never" | "replies" | "always";

const COMMAND_PROMPT = /^(Enter command: |more> )$/;

export class PlainInput implements Prompter {
  #reader: LineReader | undefined;
  #complete: boolean | undefined;
  #unread: Uint8Array = new Uint8Array(0);

  constructor(private readonly output: OutputStream, private readonly watcher: Watcher, private readonly echo: Echo) {}

  readLine(prompt: string): string | undefined {
    this.#complete ??= inputIsComplete();
    // Whoever sees the prompt may answer it with a signal.
    if (this.#complete) this.watcher.startIfDue();
    else this.watcher.start();
    this.output.write(prompt);
    this.#reader ??= new LineReader({ read: (buffer) => this.#read(buffer), close(): void {} });
    const line = this.#reader.readLine();
    if (line === undefined || this.echo === "never") return line;
    if (this.echo === "always" || line !== "" || COMMAND_PROMPT.test(prompt)) this.output.write(`${line}\n`);
    return line;
  }

  #read(buffer: Uint8Array): number {
    if (this.#complete) return Deno.stdin.readSync(buffer) ?? 0;
    if (this.#unread.length === 0) this.#unread = this.watcher.readInput();
    const piece = this.#unread.subarray(0, buffer.length);
    this.#unread = this.#unread.subarray(piece.length);
    buffer.set(piece);
    return piece.length;
  }
}

/** Whether reading can never block: standard input is a file, or a pipe whose writer has finished. */
function inputIsComplete(): boolean {
  if (Deno.stdin.isTerminal() || Deno.build.os === "windows") return false;
  try {
    return writerHasFinished() || isFileOrDevice(Deno.statSync("/dev/stdin"));
  } catch {
    // Without an answer the watcher does the waiting, which is always right and only slower to start.
    return false;
  }
}

function isFileOrDevice({ isFile, isCharDevice }: Deno.FileInfo): boolean {
  return isFile || isCharDevice === true;
}

/** Asks poll(2), for which Deno has no call of its own. */
function writerHasFinished(): boolean {
  const [pollHangUp, pollReadHangUp] = [0x10, 0x2000];
  const library = Deno.dlopen(Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6", {
    poll: { parameters: ["buffer", "u32", "i32"], result: "i32" },
  });
  // A `struct pollfd`: descriptor 0 in two halves, the events asked about, and the events found.
  const request = new Int16Array([0, 0, pollReadHangUp, 0]);
  library.symbols.poll(request, 1, 0);
  library.close();
  return (request[3] & (pollHangUp | pollReadHangUp)) !== 0;
}
