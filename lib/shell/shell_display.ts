/** The program's viewer: when it opens, and how it shares the console with the keyboard. */
import { LamellaError } from "../base/errors.ts";
import { type Host, Interrupted } from "../base/host.ts";
import type { Engine, PictureDisplay } from "../commands/engine.ts";
import { openViewer, WAITING_POLL_MILLISECONDS } from "../viewer/open_viewer.ts";
import type { Viewer } from "../viewer/viewer.ts";
import type { SecondKeyboard } from "./watcher.ts";

/** Old scripts are full of `show`. On a pipe it starts no server unless the run goes on this long, or waits for input. */
const GRACE_MILLISECONDS = 1000;
const NO_DISPLAY = 1252;

export class ShellDisplay implements PictureDisplay, SecondKeyboard {
  #viewer: Viewer | undefined;
  #postponed: { readonly engine: Engine; readonly until: number } | undefined;
  #prompt = "";

  constructor(private readonly mayStartBrowser: boolean) {}

  get pollMilliseconds(): number {
    return this.#viewer ? WAITING_POLL_MILLISECONDS : Infinity;
  }

  open(engine: Engine): void {
    if (Deno.stdin.isTerminal()) this.openNow(engine);
    else if (this.#viewer) this.#viewer.refresh();
    else this.#postponed ??= { engine, until: performance.now() + GRACE_MILLISECONDS };
  }

  /** For a person who is watching: it also starts a browser. */
  openNow(engine: Engine): void {
    this.#start(engine);
    if (this.mayStartBrowser) this.#viewer?.launch();
  }

  refresh(): void {
    this.#viewer?.refresh();
  }

  close(): void {
    this.#viewer?.close();
    this.#viewer = this.#postponed = undefined;
  }

  nextLine(): string | undefined {
    if (this.#postponed) this.#start(this.#postponed.engine);
    return this.#viewer?.whileWaiting(this.#prompt);
  }

  /** The same host, which also keeps the viewer going. */
  attend(host: Host): Host {
    return {
      ...host,
      checkInterrupt: () => {
        host.checkInterrupt();
        if (this.#postponed && performance.now() > this.#postponed.until) this.#start(this.#postponed.engine);
        if (this.#viewer?.whileWorking()) throw new Interrupted();
      },
      readLine: (prompt) => {
        this.#prompt = prompt;
        const line = host.readLine(prompt);
        if (line !== undefined) this.#viewer?.startWork(prompt, line);
        return line;
      },
    };
  }

  /** The address goes to standard error, past any log or redirection, so that what scripts print is undisturbed. */
  #start(engine: Engine): void {
    this.#postponed = undefined;
    engine.output.flush();
    try {
      this.#viewer ??= openViewer(engine);
    } catch (error) {
      if (!(error instanceof LamellaError)) throw error;
      return engine.reporter.warn(NO_DISPLAY, error.message);
    }
    this.#viewer.refresh();
    engine.host.standardError.write(`The viewer is at ${this.#viewer.url}\n`);
  }
}
