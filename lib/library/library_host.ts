import { LamellaError } from "../base/errors.ts";
import type { System } from "../base/host.ts";
import { DENO_SYSTEM } from "../io/system/deno_system.ts";
import { MemoryHost } from "../io/system/memory_host.ts";
import { withTexts } from "../io/system/with_texts.ts";

/** Thrown by a call whose `signal` was aborted. The surface is as its last whole step left it. */
export class CancelledError extends LamellaError {
  override name = "CancelledError";

  constructor() {
    super("The call was cancelled.");
  }
}

function refuse(what: string): () => never {
  return () => {
    throw new LamellaError(`${what} is not allowed. Load with { allowPrograms: true } if you trust the script.`);
  };
}

/** What reaches beyond files: other programs, foreign code, and the folder that the whole process shares. */
const WITHOUT_PROGRAMS: Partial<System> = {
  openPipe: refuse("A pipe to a program"),
  runProgram: refuse("Running a program"),
  loadLibrary: refuse("load_library"),
  changeDirectory: refuse("chdir"),
};

/** A host that prints nothing, has no input, and stops when the current call's signal says so. */
export class LibraryHost extends MemoryHost {
  signal: AbortSignal | undefined;

  constructor(readonly texts: Map<string, string>, allowPrograms: boolean) {
    super([], withTexts({ ...DENO_SYSTEM, ...(allowPrograms ? {} : WITHOUT_PROGRAMS) }, texts));
  }

  override checkInterrupt(): void {
    if (this.signal?.aborted) throw new CancelledError();
  }
}
