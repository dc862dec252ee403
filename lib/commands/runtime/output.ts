import type { Host } from "../../base/host.ts";
import type { OutputStream } from "../../base/output_stream.ts";

const BUFFER_LENGTH = 1 << 14;

/** Where commands write: the host's two streams, or whatever they are redirected to. */
export class Output {
  /** Suppresses messages, and leaves explicit output. */
  quiet = false;
  /** Takes a copy of all that reaches the standard streams, for `logfile`. */
  log: OutputStream | undefined;
  /** Likewise, for the viewer. */
  listener: ((text: string, isError: boolean) => void) | undefined;
  #redirected: OutputStream | undefined;
  #redirectedErrors: OutputStream | undefined;
  readonly #openStreams = new Set<OutputStream>();
  #pending = "";

  constructor(private readonly host: Pick<Host, "standardOutput" | "standardError">) {}

  /** What a command says of its own accord. It shows at once, unless `quiet` is on. */
  message(text: string): void {
    if (this.quiet) return;
    this.write(text);
    this.flush();
  }

  /** What the user asked to see, with `print` or `list`. It may wait in a buffer until `flush`. */
  write(text: string): void {
    if (this.#redirected) return this.#redirected.write(text);
    this.#pending += text;
    if (this.#pending.length > BUFFER_LENGTH) this.flush();
  }

  /** Shows a line of a command file as it is read. Redirection does not apply. */
  echo(text: string): void {
    if (!this.quiet) this.#pending += text;
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    (this.#redirected ?? this.host.standardOutput).writeBytes(bytes);
  }

  /** Writes to standard error, which only `>>2` redirects. */
  writeError(text: string): void {
    if (this.#redirectedErrors) return this.#redirectedErrors.write(text);
    this.flush();
    this.log?.write(text);
    this.listener?.(text, true);
    this.host.standardError.write(text);
  }

  /** Shows what is waiting for standard output. */
  flush(): void {
    if (this.#pending === "") return;
    const text = this.#pending;
    this.#pending = "";
    this.log?.write(text);
    this.listener?.(text, false);
    this.host.standardOutput.write(text);
  }

  /** Sends ordinary or error output to `stream` until the returned function is called, which also closes it. */
  redirect(stream: OutputStream, errors: boolean): () => void {
    const [earlier, earlierErrors] = [this.#redirected, this.#redirectedErrors];
    this.flush();
    if (errors) this.#redirectedErrors = stream;
    else this.#redirected = stream;
    this.#openStreams.add(stream);
    return () => {
      [this.#redirected, this.#redirectedErrors] = [earlier, earlierErrors];
      if (this.#openStreams.delete(stream)) stream.close();
    };
  }

  /** Finishes all output, for an exit from the middle of a command. */
  close(): void {
    this.flush();
    this.log?.flush();
    for (const stream of this.#openStreams) stream.close();
    this.#openStreams.clear();
  }
}
