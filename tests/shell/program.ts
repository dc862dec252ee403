/** Runs the real program, and talks to it as a person or a wrapper would. */
const ROOT = new URL("../../", import.meta.url).pathname;
export const PROGRAM = [Deno.execPath(), "run", "-A", "--config", `${ROOT}deno.json`, `${ROOT}cli.ts`];

/** Only a program that has hung takes this long. */
const PATIENCE_MILLISECONDS = 60_000;

export const PROMPT = "Enter command: ";
export const DATAFILE_PROMPT = "Enter new datafile name (none to continue, q to quit): ";

/** Whether `script`, which lends a pseudo-terminal, is here. */
export const HAS_TERMINAL = Deno.build.os !== "windows" &&
  new Deno.Command("sh", { args: ["-c", "command -v script"] }).outputSync().success;

interface Launch {
  files?: Record<string, string>;
  env?: Record<string, string>;
  terminal?: boolean;
  /** In milliseconds, for a run that many tests share. */
  patience?: number;
  /** That of an earlier run, which removes it. */
  folder?: string;
}

function onTerminal(command: string[]) {
  if (Deno.build.os === "darwin") return ["script", "-q", "/dev/null", ...command];
  return ["script", "-qefc", `exec ${command.map((word) => `'${word}'`).join(" ")}`, "/dev/null"];
}

/** One run, in a scratch folder that also holds its history, with the samples on EVOLVERPATH. */
export class Program implements AsyncDisposable {
  readonly folder: string;
  readonly #ownsFolder: boolean;
  output = "";
  errors = "";
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #drained: Promise<unknown>;
  readonly #watchdog: ReturnType<typeof setTimeout>;
  #seen = 0;
  #ended = false;
  #wake = () => {};

  constructor(args: string[], { files = {}, env = {}, terminal = false, folder, patience }: Launch = {}) {
    this.#watchdog = setTimeout(() => this.#kill(), patience ?? PATIENCE_MILLISECONDS);
    this.folder = folder ?? Deno.makeTempDirSync();
    this.#ownsFolder = folder === undefined;
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${this.folder}/${name}`, text);
    const [name, ...rest] = terminal ? onTerminal([...PROGRAM, ...args]) : [...PROGRAM, ...args];
    this.#child = new Deno.Command(name, {
      args: rest,
      cwd: this.folder,
      env: { EVOLVERPATH: `${ROOT}fe`, LAMELLA_HISTORY: "history", TERM: "xterm", NO_COLOR: "", ...env },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    this.#input = this.#child.stdin.getWriter();
    this.#drained = Promise.all([this.#collect("stdout", "output"), this.#collect("stderr", "errors")]).then(() => {
      this.#ended = true;
      this.#wake();
    });
  }

  async send(text: string) {
    await this.#input.write(new TextEncoder().encode(text));
  }

  /** Waits for `text`, and returns what came between the last such wait and it. */
  async expect(text: string) {
    while (!this.output.includes(text, this.#seen)) {
      if (this.#ended) throw new Error(`No "${text}" came in:\n${this.output.slice(this.#seen)}\n${this.errors}`);
      await new Promise<void>((resolve) => this.#wake = resolve);
    }
    const before = this.output.slice(this.#seen, this.output.indexOf(text, this.#seen));
    this.#seen += before.length + text.length;
    return before;
  }

  /** Sends a line, and returns what it printed before the next prompt. */
  async ask(line: string, prompt = PROMPT) {
    await this.send(`${line}\n`);
    return await this.expect(prompt);
  }

  signal(signal: Deno.Signal) {
    this.#child.kill(signal);
  }

  /** Sends the last of the input, and returns the exit status. */
  async finish(input = "") {
    await this.send(input).then(() => this.#input.close()).catch(() => {});
    return await this.status();
  }

  async status() {
    await this.#drained;
    return (await this.#child.status).code;
  }

  read(name: string) {
    return Deno.readTextFileSync(`${this.folder}/${name}`);
  }

  async [Symbol.asyncDispose]() {
    clearTimeout(this.#watchdog);
    this.#kill();
    await this.finish();
    if (this.#ownsFolder) Deno.removeSync(this.folder, { recursive: true });
  }

  #kill() {
    if (!this.#ended) this.#child.kill("SIGKILL");
  }

  async #collect(stream: "stdout" | "stderr", field: "output" | "errors") {
    for await (const text of this.#child[stream].pipeThrough(new TextDecoderStream())) {
      this[field] += text;
      this.#wake();
    }
  }
}
