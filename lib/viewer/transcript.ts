import type { Printed } from "./protocol.ts";

/** A script can print faster than a page can show it, so only the end of each batch is sent. */
const LONGEST_PIECE = 16_000;
const MOST_PIECES = 50;

/** What the engine has printed since the page last heard. */
export class Transcript {
  #pieces: Printed[] = [];

  add(text: string, isError: boolean): void {
    const earlier = this.#pieces.at(-1)?.isError === isError ? this.#pieces.pop()!.text : "";
    const joined = earlier + text;
    this.#pieces.push({ text: joined.length > 2 * LONGEST_PIECE ? joined.slice(-LONGEST_PIECE) : joined, isError });
    if (this.#pieces.length > MOST_PIECES) this.#pieces.shift();
  }

  take(): readonly Printed[] {
    return this.#pieces.splice(0);
  }
}
