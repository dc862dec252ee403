import type { System } from "../../base/host.ts";
import { attempt, findFile, openInput, openOutput } from "./files.ts";
import { loadLibrary } from "./libraries.ts";
import { openPipe, runProgram } from "./programs.ts";

/** The files and programs of the machine that Deno runs on. */
export const DENO_SYSTEM: System = {
  findFile,
  openInput,
  openOutput,
  openPipe,
  runProgram,
  loadLibrary,
  changeDirectory: (path: string): void => attempt(`change to the folder ${path}`, () => Deno.chdir(path)),
};
