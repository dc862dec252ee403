/**
 * An open viewer, on the engine's thread. The engine is synchronous, so whoever runs it calls `whileWorking` wherever
 * it checks for interrupts, and `whileWaiting` every few milliseconds while it is idle.
 */
import type { Engine } from "../commands/engine.ts";
import { PictureSettings } from "../commands/words/pictures/settings.ts";
import { EnergyHistory } from "./frames/energy_history.ts";
import { applyPick } from "./frames/picks.ts";
import { pictureOf } from "./frames/picture.ts";
import { SharedView } from "./frames/shared_view.ts";
import { summaryOf } from "./frames/summary.ts";
import type { Coloring } from "./protocol.ts";
import { type Letter, ServerLink } from "./server_link.ts";
import { Transcript } from "./transcript.ts";

const UPDATE_MILLISECONDS = 50;
/** The most of a working engine's time that goes to making frames. */
const SHARE_OF_TIME = 0.06;

export class Viewer {
  readonly #link = new ServerLink();
  readonly #view: SharedView;
  readonly #history = new EnergyHistory();
  readonly #transcript = new Transcript();
  readonly #commands: string[] = [];
  #coloring: Coloring | undefined;
  /** That at which the engine waits; undefined while it works. */
  #prompt: string | undefined;
  #isFrameWanted = false;
  #hasChanged = true;
  /** The user has asked for this change, so its frame does not wait for its share of time. */
  #isUrgent = true;
  #isStopWanted = false;
  /** A user's function that a frame evaluates checks for interrupts too. */
  #isUpdating = false;
  #nextUpdate = 0;
  #nextFrame = 0;

  /** Starts the server. `onAbandoned` hears when the last page has been closed. */
  constructor(private readonly engine: Engine, private readonly onAbandoned?: () => void) {
    this.#view = new SharedView(engine);
    engine.output.listener = (text, isError) => this.#transcript.add(text, isError);
  }

  /** The page's address, with its token. */
  get url(): string {
    return this.#link.url;
  }

  /** Opens the page in the user's browser, if there is a display and the page is not open already. */
  launch(): void {
    this.#link.send({ kind: "launch" });
  }

  /** Sends the next frame as soon as a page can take it. */
  refresh(): void {
    this.#isUrgent = this.#hasChanged = true;
  }

  /** Notes that the engine has taken a line at its prompt, and may now change anything. */
  startWork(prompt: string, line: string): void {
    this.#transcript.add(`${prompt}${line}\n`, false);
    this.#setPrompt(undefined);
    this.#hasChanged = true;
  }

  /** Call it only where the surface is consistent. Returns true if the page has asked the engine to stop. */
  whileWorking(): boolean {
    if (this.#isUpdating) return false;
    this.#setPrompt(undefined);
    this.#hasChanged = true;
    this.#history.observe(this.engine.surface);
    const now = performance.now();
    if (now < this.#nextUpdate) return false;
    this.#nextUpdate = now + UPDATE_MILLISECONDS;
    const isHeld = this.engine.stateOf(PictureSettings).numbers.get("autodisplay") === 0;
    this.#update(now >= this.#nextFrame && !isHeld);
    return this.#takeStop();
  }

  /** Returns the page's next command, which the caller is to run. */
  whileWaiting(prompt: string): string | undefined {
    // A program that drives the engine may answer the prompt at once, and should not wait for a frame each time.
    const hasPaused = this.#prompt !== undefined;
    this.#history.observe(this.engine.surface);
    this.#update(hasPaused);
    this.#takeStop();
    if (this.#commands.length === 0) this.#setPrompt(prompt);
    return this.#commands.shift();
  }

  close(): void {
    this.engine.output.listener = undefined;
    this.#sendOutput();
    this.#link.send({ kind: "close" });
  }

  #takeStop(): boolean {
    const isWanted = this.#isStopWanted;
    this.#isStopWanted = false;
    return isWanted;
  }

  #setPrompt(prompt: string | undefined): void {
    if (prompt === this.#prompt) return;
    this.#prompt = prompt;
    this.#link.send({ kind: "status", prompt });
  }

  #update(isFrameDue: boolean): void {
    this.#isUpdating = true;
    try {
      for (const letter of this.#link.receive()) this.#obey(letter);
      this.#sendOutput();
      if (this.#isFrameWanted && this.#hasChanged && (isFrameDue || this.#isUrgent)) this.#sendFrame();
    } finally {
      this.#isUpdating = false;
    }
  }

  #obey(letter: Letter): void {
    switch (letter.kind) {
      case "ready":
        this.#isFrameWanted = true;
        return;
      case "abandoned":
        this.#isFrameWanted = false;
        return this.onAbandoned?.();
      case "stop":
        this.#commands.length = 0;
        this.#isStopWanted = true;
        return;
      case "command":
        return void this.#commands.push(letter.text.replace(/\p{Cc}/gu, " "));
      case "view":
        return this.#view.setMatrix(letter.matrix);
      case "pick":
        return this.#link.send({ kind: "picked", elements: applyPick(this.engine, letter) });
      case "toggle":
        this.#view.setToggle(letter.name, letter.on);
        return this.refresh();
      case "plane":
        this.#view.setPlane(letter.plane);
        return this.refresh();
      case "color":
        this.#coloring = letter.expression.trim()
          ? { element: letter.element, expression: letter.expression }
          : undefined;
        return this.refresh();
    }
  }

  #sendOutput(): void {
    const pieces = this.#transcript.take();
    if (pieces.length > 0) this.#link.send({ kind: "output", pieces });
  }

  #sendFrame(): void {
    const start = performance.now();
    this.#isUrgent = this.#hasChanged = false;
    this.#view.chooseDefaults();
    const picture = pictureOf(this.engine, this.#coloring);
    const summary = summaryOf(this.engine, this.#history.points);
    this.#link.send({ kind: "frame", ...picture, look: this.#view.look, summary });
    this.#isFrameWanted = false;
    this.#nextFrame = start + (performance.now() - start) / SHARE_OF_TIME;
  }
}
