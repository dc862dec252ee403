/** The open pages. Each gets frames only as fast as it draws them, and one that comes late is brought up to date. */
import type { Frame, FrameArrays, FrameHeader, Notice, Printed } from "../protocol.ts";
import type { Letter } from "../server_link.ts";
import { parseRequest } from "./requests.ts";

interface Page {
  readonly socket: WebSocket;
  isReady: boolean;
  shown?: Frame;
}

const KEPT_PIECES = 200;
/** Long enough for a page to be reloaded. */
const ABANDONED_AFTER_MILLISECONDS = 2000;

function send({ socket }: Page, message: Notice | FrameHeader | ArrayBufferView): void {
  if (socket.readyState !== WebSocket.OPEN) return;
  socket.send(ArrayBuffer.isView(message) ? message : JSON.stringify(message));
}

export class Audience {
  readonly #pages = new Set<Page>();
  #frame: Frame | undefined;
  /** The view, if a page has moved it since the frame was made. */
  #matrix: readonly number[] | undefined;
  #status: Notice = { kind: "status" };
  #transcript: readonly Printed[] = [];
  #abandonment: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly toEngine: (letter: Letter) => void) {}

  get isEmpty(): boolean {
    return this.#pages.size === 0;
  }

  admit(socket: WebSocket): void {
    const page: Page = { socket, isReady: false };
    this.#pages.add(page);
    clearTimeout(this.#abandonment);
    socket.addEventListener("message", ({ data }) => this.#hear(page, data));
    socket.addEventListener("close", () => this.#dismiss(page));
    send(page, this.#status);
    send(page, { kind: "output", pieces: this.#transcript });
  }

  show(frame: Frame): void {
    this.#frame = frame;
    this.#matrix = undefined;
    for (const page of this.#pages) this.#offerFrame(page);
  }

  tell(notice: Notice): void {
    if (notice.kind === "status") this.#status = notice;
    if (notice.kind === "output") this.#transcript = [...this.#transcript, ...notice.pieces].slice(-KEPT_PIECES);
    for (const page of this.#pages) send(page, notice);
  }

  #hear(page: Page, data: unknown): void {
    const request = parseRequest(data);
    if (typeof request === "string") return send(page, { kind: "output", pieces: [{ text: request, isError: true }] });
    if (request.kind === "view") this.#matrix = request.matrix;
    if (request.kind === "ready") {
      page.isReady = true;
      if (this.#offerFrame(page)) return;
    }
    this.toEngine(request);
  }

  /** Returns whether it was sent. */
  #offerFrame(page: Page): boolean {
    if (!page.isReady || !this.#frame || page.shown === this.#frame) return false;
    page.isReady = false;
    const { arrays, look, ...rest } = page.shown = this.#frame;
    const arrayNames = Object.keys(arrays) as (keyof FrameArrays)[];
    for (const name of arrayNames) send(page, arrays[name]);
    send(page, { ...rest, look: { ...look, matrix: this.#matrix ?? look.matrix }, arrayNames });
    return true;
  }

  #dismiss(page: Page): void {
    this.#pages.delete(page);
    if (!this.isEmpty) return;
    this.#abandonment = setTimeout(() => this.toEngine({ kind: "abandoned" }), ABANDONED_AFTER_MILLISECONDS);
  }
}
