/** The viewer of a library's `Evolver`. It runs from the event loop between calls, and from the host during them. */
import { LamellaError } from "../base/errors.ts";
import { formatError } from "../commands/messages.ts";
import type { ScriptEngine } from "../commands/script_engine.ts";
import { openViewer, WAITING_POLL_MILLISECONDS } from "../viewer/open_viewer.ts";
import type { Viewer } from "../viewer/viewer.ts";
import { CancelledError, type LibraryHost } from "./library_host.ts";

/** An open viewer. It keeps the process running until it is closed. */
export interface View {
  /** The page's address, with its token. */
  readonly url: string;
  /** Resolves when the viewer closes, which it also does when its last page has been closed. */
  readonly closed: Promise<void>;
  /** Stops the server. */
  close(): void;
}

const PROMPT = "Enter command: ";

export class LibraryView implements View {
  readonly #closing = Promise.withResolvers<void>();
  readonly closed: Promise<void> = this.#closing.promise;
  readonly #viewer: Viewer;
  readonly #timer: ReturnType<typeof setInterval>;
  #isOpen = true;

  /** `run` runs a command from the page. */
  constructor(
    private readonly engine: ScriptEngine,
    private readonly host: LibraryHost,
    private readonly run: (commands: string) => void,
  ) {
    this.#viewer = openViewer(engine, () => this.close());
    host.pollViewer = () => this.#viewer.whileWorking();
    const refresh = (): void => this.#viewer.refresh();
    engine.display = { open: refresh, refresh, close: () => this.close() };
    this.#timer = setInterval(() => this.#takeCommand(), WAITING_POLL_MILLISECONDS);
  }

  get url(): string {
    return this.#viewer.url;
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  launch(): void {
    this.#viewer.launch();
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.host.pollViewer = this.engine.display = undefined;
    clearInterval(this.#timer);
    this.#viewer.close();
    this.#closing.resolve();
  }

  /** No caller is there to catch a command's failure, so the page is told. */
  #takeCommand(): void {
    const command = this.#viewer.whileWaiting(PROMPT);
    if (command === undefined) return;
    this.#viewer.startWork(PROMPT, command);
    try {
      this.run(command);
    } catch (error) {
      const known = error instanceof LamellaError ? error : new LamellaError((error as Error).message);
      this.engine.output.listener?.(error instanceof CancelledError ? "Interrupted.\n" : formatError(known), true);
    }
  }
}
