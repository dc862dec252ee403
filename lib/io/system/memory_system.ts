import type { InputStream, System, WriteMode } from "../../base/host.ts";
import { joinBytes } from "../../base/join_bytes.ts";
import { type OutputStream, SinkStream } from "../../base/output_stream.ts";
import { streamOfBytes } from "../../base/text_decoding.ts";
import { DENO_SYSTEM } from "./deno_system.ts";

/** Keeps every file that is written in memory, and reads from there before it looks at the machine. */
export class MemorySystem implements System {
  readonly #files = new Map<string, Uint8Array[]>();
  readonly openPipe: System["openPipe"] = DENO_SYSTEM.openPipe;
  readonly runProgram: System["runProgram"] = DENO_SYSTEM.runProgram;
  readonly changeDirectory: System["changeDirectory"] = DENO_SYSTEM.changeDirectory;
  readonly loadLibrary: System["loadLibrary"] = DENO_SYSTEM.loadLibrary;

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) {
      this.#files.set(name, [typeof content === "string" ? new TextEncoder().encode(content) : content]);
    }
  }

  /** The content of a file in memory. */
  bytesOf(name: string): Uint8Array | undefined {
    const pieces = this.#files.get(name);
    return pieces && joinBytes(pieces);
  }

  textOf(name: string): string | undefined {
    const bytes = this.bytesOf(name);
    return bytes && new TextDecoder().decode(bytes);
  }

  findFile(name: string): string | undefined {
    return this.#files.has(name) ? name : DENO_SYSTEM.findFile(name);
  }

  openInput(path: string): InputStream {
    const bytes = this.bytesOf(path);
    return bytes ? streamOfBytes(bytes) : DENO_SYSTEM.openInput(path);
  }

  openOutput(path: string, mode: WriteMode): OutputStream {
    const pieces = (mode === "append" && this.#files.get(path)) || [];
    const publish = (): void => void this.#files.set(path, pieces);
    if (mode !== "atomic") publish();
    return new SinkStream({ write: (bytes) => void pieces.push(bytes.slice()), close: publish, abandon(): void {} });
  }
}
