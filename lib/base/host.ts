import type { OutputStream } from "./output_stream.ts";

/** A file that is being read from its start, a piece at a time. */
export interface InputStream {
  /** Fills the front of `buffer` and returns how many bytes it holds; 0 means the end. */
  read(buffer: Uint8Array): number;
  close(): void;
}

/**
 * How a file is opened for writing. `atomic` writes under a temporary name, which `close` renames and `abandon`
 * removes, so the earlier file survives a failure.
 */
export type WriteMode = "append" | "overwrite" | "atomic";

/** A function of the coordinates or parameters, from a library that a datafile loads. */
export interface LibraryFunction {
  /**
   * Returns the value at `point`. With `order` 1 it also fills `gradient`, and with `order` 2 `hessian`, whose rows
   * are `point.length` long.
   */
  (point: Float64Array, order: 0 | 1 | 2, gradient: Float64Array, hessian: Float64Array): number;
}

/** A loaded library: finds one of its functions by name. */
export type Library = (name: string) => LibraryFunction | undefined;

/** The files and programs of the machine. Every failure is a `LamellaError` that names its cause. */
export interface System {
  /** The path of an existing file, looked for in the current folder and then along EVOLVERPATH. */
  findFile(name: string): string | undefined;
  openInput(path: string): InputStream;
  openOutput(path: string, mode: WriteMode): OutputStream;
  /** Starts a shell command that reads what is written. Closing the stream waits for it to end. */
  openPipe(command: string): OutputStream;
  /** Runs a shell command, or an interactive shell if there is none, and returns its exit status. */
  runProgram(command?: string): number;
  changeDirectory(path: string): void;
  loadLibrary(path: string): Library;
}

/** Everything through which the engine reaches the outside. All of it is synchronous. */
export interface Host {
  readonly system: System;
  /** Unbuffered. */
  readonly standardOutput: OutputStream;
  /** Unbuffered. */
  readonly standardError: OutputStream;
  /**
   * Shows `prompt` and returns a line of standard input without its newline, or undefined at the end of input. Any
   * echo is the host's business. An interrupt while waiting throws `Interrupted`.
   */
  readLine(prompt: string): string | undefined;
  /**
   * Throws `Interrupted` if the user has asked to stop, and otherwise costs one load from shared memory. Call it only
   * where the surface is consistent: a host that has been told to terminate saves the surface from here.
   */
  checkInterrupt(): void;
  exit(status: number): never;
}

/** Unwinds a running command back to the prompt. It is not an error, so `-x` does not exit on it. */
export class Interrupted extends Error {
  override name = "Interrupted";

  constructor() {
    super("Interrupted.");
  }
}
