/** Carries lines of text from a worker to a thread that never returns to its event loop, and so sees no messages. */

/** A power of two, so that the counts may overflow. */
const CAPACITY = 1 << 18;
/** In bytes of UTF-8. */
export const LONGEST_LETTER = CAPACITY - 1;
/** The counts of the bytes that have ever been written, and read. */
const [WRITTEN, READ] = [0, 1];
const HEADER_LENGTH = 2 * Int32Array.BYTES_PER_ELEMENT;
const RETRY_MILLISECONDS = 10;
const NO_LETTERS: readonly string[] = [];

/** A ring of bytes with one writer and one reader, which wrap the same memory. */
export class Mailbox {
  readonly #counts: Int32Array;
  readonly #ring: Uint8Array;
  #lastDelivery: Promise<void> = Promise.resolve();

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(HEADER_LENGTH + CAPACITY)) {
    this.#counts = new Int32Array(memory, 0, 2);
    this.#ring = new Uint8Array(memory, HEADER_LENGTH);
  }

  /** Delivers a line, after the earlier ones and as soon as there is room. */
  post(line: string): Promise<void> {
    return this.#lastDelivery = this.#lastDelivery.then(() => this.#write(new TextEncoder().encode(`${line}\n`)));
  }

  /** All the lines that are waiting. If there are none, the call costs two loads from memory. */
  take(): readonly string[] {
    const [written, read] = [Atomics.load(this.#counts, WRITTEN), this.#counts[READ]];
    if (written === read) return NO_LETTERS;
    const bytes = new Uint8Array((written - read) | 0).map((_, i) => this.#ring[(read + i) & (CAPACITY - 1)]);
    Atomics.store(this.#counts, READ, written);
    return new TextDecoder().decode(bytes).split("\n").slice(0, -1);
  }

  /** Blocks until a line is waiting, or the time is up. */
  wait(milliseconds: number): void {
    Atomics.wait(this.#counts, WRITTEN, this.#counts[READ], milliseconds);
  }

  async #write(bytes: Uint8Array): Promise<void> {
    const written = this.#counts[WRITTEN];
    while (((written - Atomics.load(this.#counts, READ)) | 0) + bytes.length > CAPACITY) {
      await new Promise((retry) => setTimeout(retry, RETRY_MILLISECONDS));
    }
    bytes.forEach((byte, i) => this.#ring[(written + i) & (CAPACITY - 1)] = byte);
    Atomics.store(this.#counts, WRITTEN, written + bytes.length);
    Atomics.notify(this.#counts, WRITTEN);
  }
}
