/** Somewhere to write: a standard stream, a file or a pipe. Text is written as UTF-8. */
export interface OutputStream {
  write(text: string): void;
  /** The stream keeps no reference to `bytes`. */
  writeBytes(bytes: Uint8Array): void;
  /** Passes on whatever is buffered. */
  flush(): void;
  /** Flushes and finishes. */
  close(): void;
  /** Finishes after a failure. An atomic file is dropped; any other stream is closed. */
  abandon(): void;
}

/** The far end of a stream. */
export interface ByteSink {
  /** Takes all of `bytes`, and keeps no reference to them. */
  write(bytes: Uint8Array): void;
  close?(): void;
  /** Defaults to `close`. */
  abandon?(): void;
}

const ENCODER = new TextEncoder();

/** A stream that gathers up to `bufferLength` characters before it passes them to a sink. */
export class SinkStream implements OutputStream {
  #pending = "";

  constructor(private readonly sink: ByteSink, private readonly bufferLength: number = 0) {}

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length > this.bufferLength) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    this.sink.write(bytes);
  }

  flush(): void {
    if (this.#pending === "") return;
    const bytes = ENCODER.encode(this.#pending);
    this.#pending = "";
    this.sink.write(bytes);
  }

  close(): void {
    try {
      this.flush();
    } catch (error) {
      this.abandon();
      throw error;
    }
    this.sink.close?.();
  }

  abandon(): void {
    if (this.sink.abandon) this.sink.abandon();
    else this.close();
  }
}

/** A stream that keeps what is written to it. */
export class TextCollector extends SinkStream {
  readonly #pieces: string[];

  constructor() {
    const pieces: string[] = [];
    const decoder = new TextDecoder();
    super({ write: (bytes) => void pieces.push(decoder.decode(bytes, { stream: true })) });
    this.#pieces = pieces;
  }

  /** Everything written since the last call. */
  take(): string {
    return this.#pieces.splice(0).join("");
  }
}
