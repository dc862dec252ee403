import { LamellaError } from "../../base/errors.ts";
import type { System } from "../../base/host.ts";

/** A function that fails with "<what> is not allowed <circumstance>." */
export function refusal(what: string, circumstance: string): () => never {
  return () => {
    throw new LamellaError(`${what} is not allowed ${circumstance}.`);
  };
}

/** Refuses what reaches beyond files: other programs, foreign code, and the folder that the whole process shares. */
export function withoutPrograms(
  system: Pick<System, "findFile" | "openInput" | "openOutput">,
  circumstance: string,
): System {
  return {
    ...system,
    openPipe: refusal("A pipe to a program", circumstance),
    runProgram: refusal("Running a program", circumstance),
    loadLibrary: refusal("load_library", circumstance),
    changeDirectory: refusal("chdir", circumstance),
  };
}
