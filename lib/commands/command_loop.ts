import { LamellaError, type Place } from "../base/errors.ts";
import { namingExhaustion, placed } from "../base/exhaustion.ts";
import { Interrupted } from "../base/host.ts";
import { MAX_COMMAND_FILE_DEPTH } from "../base/limits.ts";
import { readCommand } from "../syntax/command_reader.ts";
import { linesOfText, type LineSource } from "../syntax/line_source.ts";
import { parseCommands } from "../syntax/parse.ts";
import type { Statement } from "../syntax/statement_tree.ts";
import type { Engine } from "./engine.ts";
import { expandHistory } from "./history.ts";
import { formatError } from "./messages.ts";
import { isNoteLine } from "./notes/note_lines.ts";
import { obeyNote } from "./notes/notes.ts";
import { Debugger } from "./runtime/debugger.ts";
import { STANDARD_INPUT } from "./runtime/input.ts";
import type { Machine } from "./runtime/machine.ts";
import { BreakRequest, LeavePrompt, LoadRequest } from "./runtime/signals.ts";
import { Switches } from "./runtime/switches.ts";
import { exitWithCode } from "./script_reporter.ts";
import { reportCounts } from "./words/counters.ts";

/** What the loop needs besides the engine. */
export interface LoopHooks {
  run(statement: Statement): void;
  /** Loads a datafile, and makes its read section the next input. */
  load(datafile: string): void;
}

const MAIN_PROMPT = "Enter command: ";
const MORE_PROMPT = "more> ";
const DATAFILE_PROMPT = "Enter new datafile name (none to continue, q to quit): ";
const QUIT_REPLY = /^(?:q|quit|bye|exit)(?:\s+(-?\d+))?$/i;
/** The names of the errors that JavaScript throws for a fault of ours. */
const FAULT_NAME = /^(?:Type|Range|Reference|Syntax)?Error$/;

/** A fault of ours is reported like any error, so that the user keeps the surface. Anything else is passed on. */
function asLamellaError(thrown: unknown): LamellaError {
  thrown = namingExhaustion(thrown);
  if (thrown instanceof LamellaError) return thrown;
  if (!(thrown instanceof Error) || !FAULT_NAME.test(thrown.name)) throw thrown;
  return new LamellaError(`A fault in Lamella stopped this command: ${thrown.message}`, { fault: thrown });
}

/** Reads commands, runs them, and recovers from what they throw. */
export class CommandLoop {
  #subprompts = 0;
  #nestedSources = 0;
  /** A checkpoint may have cut a line in two, and ids are reused only between lines. */
  #followsNote = false;

  constructor(private readonly engine: Engine, private readonly machine: Machine, private readonly hooks: LoopHooks) {}

  /** Does `first`, then takes commands at the main prompt until standard input ends. */
  runMain(first: () => void): void {
    const { engine } = this;
    for (let next: (() => void) | undefined = first;;) {
      try {
        next?.();
        while (this.#step(MAIN_PROMPT, () => engine.surface.mesh.releaseIds()) || this.#closeInnermost());
        return;
      } catch (thrown) {
        next = thrown instanceof LoadRequest ? () => this.loadOrAsk(thrown.datafile) : void this.#recover(thrown, 0);
      }
    }
  }

  /** Runs everything down to a depth of the input, loading datafiles on request. An error is thrown. */
  runWithLoads(depth: number): void {
    for (;;) {
      try {
        return this.runDownTo(depth);
      } catch (thrown) {
        if (!(thrown instanceof LoadRequest)) throw thrown;
        this.hooks.load(thrown.datafile);
      }
    }
  }

  /** Runs the lines of a file or a string from inside a command, whose own changes go on waiting. */
  runLines(lines: LineSource, echoed: boolean): void {
    const { engine } = this;
    const { input, needsRecalculation } = engine;
    const { depth } = input;
    input.push(lines, echoed);
    if (depth >= MAX_COMMAND_FILE_DEPTH) {
      throw new LamellaError(`Command files are nested over ${MAX_COMMAND_FILE_DEPTH} deep.`);
    }
    engine.needsRecalculation = false;
    this.#nestedSources++;
    try {
      this.runDownTo(depth);
    } finally {
      this.#nestedSources--;
      engine.needsRecalculation ||= needsRecalculation;
    }
  }

  /** Runs the open command files until only `depth` are left. */
  runDownTo(depth: number): void {
    const releaseIds = (): void => {
      if (this.machine.elementLoops === 0) this.engine.surface.mesh.releaseIdsIfMany();
    };
    while (this.engine.input.depth > depth) {
      if (!this.#step(MAIN_PROMPT, releaseIds)) this.#closeInnermost();
    }
  }

  /** Takes commands from standard input at a prompt of its own, until the user leaves it. */
  runSubprompt(name: string): void {
    const { engine } = this;
    const { depth } = engine.input;
    const prompt = ++this.#subprompts > 1 ? `${name}(${this.#subprompts}): ` : `${name}: `;
    engine.input.pushStandardInput();
    try {
      while (this.#stepInSubprompt(prompt, depth + 1));
    } finally {
      this.#subprompts--;
      engine.input.closeDownTo(depth);
    }
  }

  /** What `q` does. As in Evolver, in a file opened with `read` it exits without asking. */
  quit(): void {
    if (this.#subprompts > 0) throw new LeavePrompt();
    if (this.#nestedSources > 0) this.engine.exit(0);
    const datafile = this.askForDatafile();
    if (datafile !== undefined) this.engine.load(datafile);
  }

  /** The name of a datafile, or undefined to go on with the present surface. The reply may end the program. */
  askForDatafile(): string | undefined {
    const line = this.engine.input.lineOfInnermost(DATAFILE_PROMPT)?.lineText ?? "";
    const reply = line.replace(/\s\/\/.*|^\/\/.*/, "").trim();
    const quit = QUIT_REPLY.exec(reply);
    if (quit) this.engine.exit(Number(quit[1] ?? 0));
    return reply.replace(/^"(.*)"$/, "$1") || undefined;
  }

  /** After a load that fails, the next line of input is taken as another name, as in Evolver. */
  loadOrAsk(first: string | undefined): void {
    for (let datafile = first ?? this.askForDatafile(); datafile !== undefined; datafile = this.askForDatafile()) {
      try {
        return this.hooks.load(datafile);
      } catch (thrown) {
        this.#recover(thrown, 0);
        if (this.engine.options.mustLoad && this.engine.preamble.fileName === "") this.engine.exit(1);
      }
    }
  }

  #stepInSubprompt(prompt: string, depth: number): boolean {
    try {
      if (!this.#step(prompt)) this.engine.exit(0);
    } catch (thrown) {
      if (thrown instanceof LeavePrompt) return false;
      this.#recover(thrown, depth);
    }
    return true;
  }

  #closeInnermost(): boolean {
    const { input } = this.engine;
    if (input.depth === 0) return false;
    input.closeDownTo(input.depth - 1);
    return true;
  }

  /** Runs the next command of the innermost source. Returns false at its end. */
  #step(prompt: string, beforeNewLine?: () => void): boolean {
    const first = this.engine.input.lineOfInnermost(prompt);
    if (!first) return false;
    try {
      this.#runCommandFrom(first, beforeNewLine);
    } catch (thrown) {
      throw placed(thrown, first);
    }
    return true;
  }

  #runCommandFrom(first: Place, beforeNewLine?: () => void): void {
    const { input, output, preamble, interpreter } = this.engine;
    let more = (): Place | undefined => input.lineOfInnermost(MORE_PROMPT);
    if (isNoteLine(first.lineText)) {
      obeyNote(this.engine, first, more);
      this.#followsNote = true;
      return;
    }
    const again = expandHistory(input.history, first);
    if (again !== undefined) {
      output.echo(`${again}\n`);
      const lines = linesOfText(first.file, again);
      more = () => lines.nextLine(MORE_PROMPT);
      first = more() ?? first;
    }
    const source = readCommand(first, more, preamble.macros);
    if (source.text.trim() === "") return;
    if (!this.#followsNote) beforeNewLine?.();
    this.#followsNote = false;
    if (source.text.trim() === "n") this.#stepIfPaused();
    const commands = parseCommands(source, interpreter.vocabulary);
    if (first.file === STANDARD_INPUT) input.history.push(source.written.trim());
    input.commandLog?.write(`${source.written}\n`);
    if (first.file === STANDARD_INPUT) this.engine.counters.whereCount = 0;
    this.hooks.run(commands);
    this.#finishLine();
    this.engine.follower?.update();
    if (this.machine.breakPending) this.machine.beforeCommand();
  }

  /** At a breakpoint, `n` goes on to the next line. */
  #stepIfPaused(): void {
    const debugging = this.engine.stateOf(Debugger);
    if (!debugging.paused) return;
    debugging.stepping = true;
    throw new LeavePrompt();
  }

  #finishLine(): void {
    this.machine.settle();
    reportCounts(this.engine);
  }

  /** Reports what stopped a command, and abandons the command files beyond `depth`. */
  #recover(thrown: unknown, depth: number): void {
    const { engine } = this;
    const { output } = engine;
    if (thrown instanceof Interrupted) output.writeError(`${thrown.message}\n`);
    else if (!(thrown instanceof BreakRequest)) this.#report(asLamellaError(thrown), thrown);
    output.quiet = false;
    engine.input.closeDownTo(depth);
    engine.stateOf(Debugger).stepping = false;
    try {
      this.#finishLine();
    } catch (second) {
      engine.needsRecalculation = false;
      this.#recover(thrown instanceof LamellaError && thrown.place ? placed(second, thrown.place) : second, depth);
    }
    this.machine.breakPending = false;
  }

  #report(error: LamellaError, thrown: unknown): void {
    const { engine } = this;
    const switches = engine.stateOf(Switches);
    engine.output.writeError(formatError(error));
    if (switches.debug && thrown instanceof Error) engine.output.writeError(`${thrown.stack}\n`);
    switches.lastError = error.code;
    engine.options.onError?.(error);
    if (engine.options.exitOnError || engine.options.exitOnWarning) exitWithCode(engine, error.code);
  }
}
