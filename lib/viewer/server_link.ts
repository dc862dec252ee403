/** The engine's side of the worker that serves the page. */
import { LamellaError } from "../base/errors.ts";
import { Mailbox } from "./mailbox.ts";
import type { Frame, Notice, PageRequest } from "./protocol.ts";

/** What the engine's thread posts to the worker. */
export type ServerOrder =
  | { readonly kind: "start"; readonly memory: SharedArrayBuffer }
  | { readonly kind: "launch" }
  | { readonly kind: "close" }
  | Frame
  | Notice;

/** The worker's first letter. */
export type Greeting = { readonly url: string } | { readonly problem: string };

/** Its later ones. `abandoned` says that the last page has been closed. */
export type Letter = PageRequest | { readonly kind: "abandoned" };

const START_LIMIT_MILLISECONDS = 30_000;

export class ServerLink {
  /** The page's address, with its token. */
  readonly url: string;
  readonly #mailbox = new Mailbox();
  readonly #worker = new Worker(new URL("./server/server_worker.ts", import.meta.url), { type: "module" });

  /** Returns once the server is listening. */
  constructor() {
    this.send({ kind: "start", memory: this.#mailbox.memory });
    this.#mailbox.wait(START_LIMIT_MILLISECONDS);
    const [text] = this.#mailbox.take();
    const greeting: Greeting = text ? JSON.parse(text) : { problem: "its server did not start" };
    if ("problem" in greeting) {
      this.#worker.terminate();
      throw new LamellaError(`The viewer cannot open: ${greeting.problem}.`);
    }
    this.url = greeting.url;
  }

  /** A frame's arrays are given away, and not copied. */
  send(order: ServerOrder): void {
    const buffers = order.kind === "frame" ? Object.values(order.arrays).map(({ buffer }) => buffer) : [];
    this.#worker.postMessage(order, buffers);
  }

  /** The letters that are waiting. */
  receive(): Letter[] {
    return this.#mailbox.take().map((text) => JSON.parse(text));
  }
}
