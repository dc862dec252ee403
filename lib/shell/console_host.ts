import type { Host, System } from "../base/host.ts";
import type { OutputStream } from "../base/output_stream.ts";
import { DENO_SYSTEM } from "../io/system/deno_system.ts";
import { type Echo, PlainInput, type Prompter } from "./plain_input.ts";
import { standardStream } from "./standard_streams.ts";
import { type Alarm, type SecondKeyboard, Watcher } from "./watcher.ts";

/** What the console asks of the engine that it serves. */
export interface ConsoleClient {
  /** The words that Tab can complete. */
  words(): readonly string[];
  /** A sentence for the progress line. */
  describeWork(): string;
  /** Saves the surface and exits. */
  terminate(): never;
  readonly alarm?: Alarm;
  readonly keyboard: SecondKeyboard;
}

/** Ctrl-E and Ctrl-U, which set aside what has been typed so far. Ctrl-Y brings it back. */
const CLEAR_LINE = "\x05\x15";

function clearingFirst(keyboard: SecondKeyboard): SecondKeyboard {
  return {
    get pollMilliseconds(): number {
      return keyboard.pollMilliseconds;
    },
    nextLine: () => keyboard.nextLine()?.replace(/^/, CLEAR_LINE),
  };
}

/** The host of the `lamella` program: the process's own streams and signals, with editing if they are a terminal. */
export async function createConsoleHost(client: ConsoleClient, echoAlways: boolean): Promise<Host> {
  const typed = Deno.stdin.isTerminal();
  if (typed && Deno.stdout.isTerminal() && Deno.env.get("TERM") !== "dumb") return await createTerminalHost(client);
  const echo: Echo = echoAlways ? "always" : typed ? "never" : "replies";
  const output = standardStream(Deno.stdout);
  const watcher = new Watcher(client);
  return assemble(output, standardStream(Deno.stderr), DENO_SYSTEM, watcher, new PlainInput(output, watcher, echo));
}

async function createTerminalHost(client: ConsoleClient): Promise<Host> {
  const { highlightProblems, Screen } = await import("./terminal/screen.ts");
  const { LineEditor } = await import("./terminal/line_editor.ts");
  const terminal = standardStream(Deno.stdout);
  const screen = new Screen(terminal, client.describeWork);
  const watcher = new Watcher({
    ...client,
    keyboard: clearingFirst(client.keyboard),
    tick: () => screen.showProgress(),
  });
  const editor = new LineEditor({
    terminal,
    screen,
    words: client.words,
    readKeys(): Uint8Array {
      const keys = watcher.readInput();
      // Ctrl-D is a key like any other here, so the input ends only when the terminal hangs up.
      return keys.length > 0 ? keys : client.terminate();
    },
  });
  const errors = standardStream(Deno.stderr);
  const system: System = {
    ...DENO_SYSTEM,
    runProgram: (command) => {
      screen.eraseProgress();
      return DENO_SYSTEM.runProgram(command);
    },
  };
  const shownErrors = Deno.stderr.isTerminal() ? screen.share(errors, highlightProblems) : errors;
  const host = assemble(screen.share(terminal), shownErrors, system, watcher, {
    readLine: (prompt) => {
      watcher.start();
      return editor.readLine(prompt);
    },
  });
  const exit = (status: number): never => {
    screen.eraseProgress();
    return Deno.exit(status);
  };
  return { ...host, exit };
}

function assemble(output: OutputStream, errors: OutputStream, system: System, watcher: Watcher, input: Prompter): Host {
  return {
    system,
    standardOutput: output,
    standardError: errors,
    readLine: (prompt) => input.readLine(prompt),
    checkInterrupt: () => watcher.poll(),
    exit: (status) => Deno.exit(status),
  };
}
