import { LamellaError } from "../base/errors.ts";
import type { System } from "../base/host.ts";
import { streamOfBytes } from "../base/text_decoding.ts";
import { DENO_SYSTEM } from "../io/system/deno_system.ts";
import { MemoryHost } from "../io/system/memory_host.ts";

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

/** The machine's files, with some texts standing in as further ones. */
function systemWith(texts: ReadonlyMap<string, string>, allowPrograms: boolean): System {
  return {
    ...DENO_SYSTEM,
    ...(allowPrograms ? {} : WITHOUT_PROGRAMS),
    findFile: (name) => texts.has(name) ? name : DENO_SYSTEM.findFile(name),
    openInput: (path) =>
      texts.has(path) ? streamOfBytes(new TextEncoder().encode(texts.get(path))) : DENO_SYSTEM.openInput(path),
  };
}

/** A host that prints nothing, has no input, and stops when the current call's signal says so. */
export class LibraryHost extends MemoryHost {
  signal: AbortSignal | undefined;

  constructor(readonly texts: Map<string, string>, allowPrograms: boolean) {
    super([], systemWith(texts, allowPrograms));
  }

  override checkInterrupt(): void {
    if (this.signal?.aborted) throw new CancelledError();
  }
}
