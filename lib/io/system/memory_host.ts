import type { Host, System } from "../../base/host.ts";
import { TextCollector } from "../../base/output_stream.ts";
import { DENO_SYSTEM } from "./deno_system.ts";

/** What `MemoryHost.exit` throws, since an embedded engine must not end its process. */
export class ExitRequest extends Error {
  override name = "ExitRequest";

  constructor(readonly status: number) {
    super(`The script asked to exit with status ${status}.`);
  }
}

/** A host that prints nothing: it keeps the output, and answers prompts from a list without showing them. */
export class MemoryHost implements Host {
  readonly standardOutput: TextCollector = new TextCollector();
  readonly standardError: TextCollector = new TextCollector();

  constructor(
    /** The lines of standard input that are still unread. */
    readonly inputLines: string[] = [],
    readonly system: System = DENO_SYSTEM,
  ) {}

  /** Standard output since the last call. */
  takeOutput(): string {
    return this.standardOutput.take();
  }

  /** Standard error since the last call. */
  takeErrors(): string {
    return this.standardError.take();
  }

  readLine(_prompt: string): string | undefined {
    return this.inputLines.shift();
  }

  checkInterrupt(): void {}

  exit(status: number): never {
    throw new ExitRequest(status);
  }
}
