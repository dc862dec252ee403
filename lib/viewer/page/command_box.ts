/** The transcript, the command box and the stop button. */
import type { Printed } from "../protocol.ts";
import type { Send } from "./connection.ts";
import { byId, element } from "./dom.ts";

const KEPT_CHARACTERS = 60_000;

export class CommandBox {
  readonly #input = byId<HTMLInputElement>("command");
  readonly #stop = byId<HTMLButtonElement>("stop");
  readonly #transcript = byId("transcript");
  readonly #history: string[] = [];
  #recalled = 0;
  #characters = 0;

  constructor(send: Send) {
    this.#stop.onclick = () => send({ kind: "stop" });
    this.#input.onkeydown = (event) => {
      if (event.key === "Escape") send({ kind: "stop" });
      if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
      event.preventDefault();
      this.#recall(event.key === "ArrowUp" ? -1 : 1);
    };
    byId("commands").onsubmit = (event) => {
      event.preventDefault();
      const text = this.#input.value;
      send({ kind: "command", text });
      if (text !== "" && text !== this.#history.at(-1)) this.#history.push(text);
      this.#recall(Infinity);
      this.#transcript.scrollTop = this.#transcript.scrollHeight;
    };
  }

  /** Without a prompt, the engine is working. */
  showStatus(prompt: string | undefined): void {
    this.#setState(prompt === undefined ? "working" : "waiting", prompt ?? "Working");
  }

  showClosed(): void {
    this.#setState("closed", "Lamella has closed this viewer.");
    this.#input.hidden = true;
  }

  /** It scrolls with the text, unless the reader has scrolled back. */
  print(pieces: readonly Printed[]): void {
    const log = this.#transcript;
    const isAtEnd = log.scrollTop + log.clientHeight >= log.scrollHeight - log.clientHeight / 4;
    for (const { text, isError } of pieces) {
      log.append(Object.assign(element("span", text), { className: isError ? "error" : "" }));
      this.#characters += text.length;
    }
    while (this.#characters > KEPT_CHARACTERS) this.#characters -= log.removeChild(log.firstChild!).textContent!.length;
    if (isAtEnd) log.scrollTop = log.scrollHeight;
  }

  #setState(state: string, label: string): void {
    Object.assign(byId("status"), { textContent: label }).dataset.state = state;
    this.#stop.disabled = state !== "working";
  }

  #recall(offset: number): void {
    this.#recalled = Math.max(0, Math.min(this.#history.length, this.#recalled + offset));
    this.#input.value = this.#history[this.#recalled] ?? "";
  }
}
