import { LamellaError } from "../base/errors.ts";
import { DENO_SYSTEM } from "../io/system/deno_system.ts";
import { MemoryHost } from "../io/system/memory_host.ts";
import { withTexts } from "../io/system/with_texts.ts";
import { withoutPrograms } from "../io/system/without_programs.ts";

/** Thrown by a call whose `signal` was aborted. The surface is as its last whole step left it. */
export class CancelledError extends LamellaError {
  override name = "CancelledError";

  constructor() {
    super("The call was cancelled.");
  }
}

/** How the library's refusals end. */
export const WITHOUT_LEAVE = "unless you trust the script and load it with { allowPrograms: true }";

/** A host that prints nothing, has no input, and stops when the current call's signal says so. */
export class LibraryHost extends MemoryHost {
  signal: AbortSignal | undefined;
  /** Keeps an open viewer going, and says whether its stop button has been pressed. */
  pollViewer: (() => boolean) | undefined;

  constructor(readonly texts: Map<string, string>, allowPrograms: boolean) {
    super([], withTexts(allowPrograms ? DENO_SYSTEM : withoutPrograms(DENO_SYSTEM, WITHOUT_LEAVE), texts));
  }

  override checkInterrupt(): void {
    if (this.signal?.aborted || this.pollViewer?.()) throw new CancelledError();
  }
}
