import { LamellaError } from "../base/errors.ts";
import { finite } from "../base/finite.ts";
import type { Host, System } from "../base/host.ts";
import { MAX_COMMAND_FILE_DEPTH } from "../base/limits.ts";
import type { Reporter } from "../base/reporter.ts";
import { loadDatafile } from "../io/load/load_datafile.ts";
import { emptySurface, Preamble } from "../io/workspace.ts";
import type { Surface } from "../model/surface.ts";
import { Solver } from "../solve/solver.ts";
import { readCommand } from "../syntax/command_reader.ts";
import { linesOfText, type LineSource } from "../syntax/line_source.ts";
import { parseExpression } from "../syntax/parse.ts";
import { Agenda } from "./agenda.ts";
import { CommandLoop } from "./command_loop.ts";
import { WordIndex } from "./dictionary.ts";
import type { Dictionary, Engine, Follower, PictureDisplay } from "./engine.ts";
import type { EngineOptions, Job } from "./options.ts";
import { openCommandFile } from "./runtime/command_files.ts";
import { Counters } from "./runtime/counters.ts";
import { Input } from "./runtime/input.ts";
import { Machine } from "./runtime/machine.ts";
import { allNames } from "./runtime/names.ts";
import { Output } from "./runtime/output.ts";
import { LoadRequest } from "./runtime/signals.ts";
import { Switches } from "./runtime/switches.ts";
import { Symbols } from "./runtime/symbols.ts";
import { ScriptInterpreter } from "./script_interpreter.ts";
import { ScriptReporter } from "./script_reporter.ts";
import { WORD_TABLES } from "./word_tables.ts";
import { PictureSettings } from "./words/pictures/settings.ts";

/** Everything that a load replaces. */
interface Loaded {
  readonly preamble: Preamble;
  readonly symbols: Symbols;
  readonly counters: Counters;
  readonly states: Map<unknown, unknown>;
  readonly surface: Surface;
  solver?: Solver;
}

/** One running program: a surface, the commands defined for it, and its input and output. It is synchronous. */
export class ScriptEngine implements Engine {
  readonly words: Dictionary = new WordIndex(WORD_TABLES);
  readonly output: Output;
  readonly input: Input;
  readonly reporter: Reporter;
  readonly interpreter: ScriptInterpreter;
  /** With the option `resumable`. */
  readonly agenda: Agenda | undefined;
  hasStaleValues = false;
  display?: PictureDisplay;
  follower?: Follower;
  readonly #loop: CommandLoop;
  #loaded: Loaded;
  #needsRecalculation = false;
  #untouched: ScriptEngine | undefined;

  constructor(readonly host: Host, readonly options: EngineOptions = {}) {
    const machine = new Machine(this);
    this.output = new Output(host);
    this.input = new Input(host, this.output);
    this.input.quietLoad = options.quietLoad ?? false;
    this.reporter = new ScriptReporter(this, machine);
    this.interpreter = new ScriptInterpreter(this, machine);
    if (options.resumable) this.agenda = new Agenda(this, machine);
    this.#loop = new CommandLoop(this, machine, {
      run: (statement) => (this.agenda ?? this.interpreter).run(statement),
      load: (datafile) => this.#load(datafile),
    });
    this.#loaded = this.#emptyState(undefined);
  }

  get needsRecalculation(): boolean {
    return this.#needsRecalculation;
  }

  set needsRecalculation(needs: boolean) {
    this.#needsRecalculation = needs;
    this.hasStaleValues ||= needs;
  }

  get system(): System {
    return this.host.system;
  }

  get surface(): Surface {
    return this.#loaded.surface;
  }

  get preamble(): Preamble {
    return this.#loaded.preamble;
  }

  get symbols(): Symbols {
    return this.#loaded.symbols;
  }

  get counters(): Counters {
    return this.#loaded.counters;
  }

  get solver(): Solver {
    return this.#loaded.solver ??= new Solver(this.surface, this.options);
  }

  /** Runs a job as the program does, and then standard input to its end. Errors are reported, and not thrown. */
  run({ datafile, commandFile, commands }: Job = {}): void {
    this.#loop.runMain(() => {
      // The last source to be pushed is the first to be read, and a command file may give the datafile's name.
      if (commandFile === undefined) datafile ??= this.#loop.askForDatafile();
      if (commands) this.input.push(linesOfText("option -r", commands), false, true);
      if (commandFile !== undefined) this.input.push(openCommandFile(this.system, commandFile), true, true);
      if (commandFile !== undefined || datafile !== undefined) this.#loop.loadOrAsk(datafile);
    });
    this.#finishOutput();
  }

  /** Runs commands, `load` included. An error abandons the rest of them and is thrown. */
  execute(text: string): void {
    const { input } = this;
    const { depth } = input;
    this.surface.mesh.releaseIds();
    input.push(linesOfText("commands", text), false, true);
    try {
      this.#loop.runWithLoads(depth);
    } finally {
      input.closeDownTo(depth);
      this.output.flush();
    }
  }

  /** Every name that a command could use now. */
  completions(): string[] {
    return allNames(this);
  }

  /** Stops the worker threads. */
  close(): void {
    this.#loaded.solver?.close();
    this.#loaded.solver = undefined;
  }

  stateOf<State>(type: new () => State): State {
    const { states } = this.#loaded;
    if (!states.has(type)) states.set(type, new type());
    return states.get(type) as State;
  }

  untouched(): Engine {
    return this.#untouched ??= new ScriptEngine(this.host);
  }

  recalculate(): void {
    this.output.flush();
    this.needsRecalculation = this.hasStaleValues = false;
    this.solver.recalculate();
    this.follower?.update();
  }

  ask(prompt: string): string {
    return this.input.reply(prompt) ?? "";
  }

  askNumber(prompt: string): number | undefined {
    const reply = this.ask(prompt);
    return /^\s*(?:$|\/\/)/.test(reply) ? undefined : finite(this.evaluateText(reply));
  }

  evaluateText(text: string): number {
    const line = { file: "reply", line: 1, column: 1, lineText: text };
    const source = readCommand(line, () => undefined, this.preamble.macros);
    const value = this.interpreter.evaluate(parseExpression(source, this.interpreter.vocabulary));
    if (typeof value !== "number") throw new LamellaError("A number is needed here.", { place: line });
    return value;
  }

  runLines(lines: LineSource, echoed: boolean): void {
    this.#loop.runLines(lines, echoed);
  }

  runSubprompt(name: string): void {
    this.#loop.runSubprompt(name);
  }

  quit(): void {
    this.#loop.quit();
  }

  exit(status: number): never {
    this.#finishOutput();
    return this.host.exit(status);
  }

  load(name: string): never {
    this.input.closeForLoad();
    throw new LoadRequest(name);
  }

  loadAndContinue(name: string): void {
    const { depth } = this.input;
    if (depth >= MAX_COMMAND_FILE_DEPTH) {
      throw new LamellaError(`Loads are nested over ${MAX_COMMAND_FILE_DEPTH} deep.`);
    }
    this.#load(name);
    this.#loop.runDownTo(depth);
  }

  #finishOutput(): void {
    this.output.close();
    this.follower?.close();
    this.follower = undefined;
    this.input.keyLog?.flush();
    this.input.commandLog?.flush();
  }

  #emptyState(earlier: Symbols | undefined): Loaded {
    const { allQuantities = false, breakAfterWarning = false, debug = false, memdebug = false } = this.options;
    const surface = emptySurface(this.reporter);
    surface.settings.everythingQuantities = allQuantities;
    for (const method of this.options.methods ?? []) surface.ownMethods.set(method.name.toLowerCase(), method);
    const states = new Map([[Switches, Object.assign(new Switches(), { breakAfterWarning, debug, memdebug })]]);
    return { surface, preamble: new Preamble(), symbols: new Symbols(earlier), counters: new Counters(), states };
  }

  /** Loads a datafile and makes its read section the next input. A failure leaves the earlier surface. */
  #load(name: string): void {
    const earlier = this.#loaded;
    this.output.flush();
    const pictures = this.stateOf(PictureSettings);
    this.#loaded = this.#emptyState(earlier.symbols);
    this.stateOf(PictureSettings).inherit(pictures);
    try {
      const { keepOriginals, parameters } = this.options;
      const isFirst = earlier.preamble.fileName === "";
      const commands = loadDatafile(this, name, { keepOriginals, parameters: isFirst ? parameters : undefined });
      if (commands) this.input.pushReadSection(commands);
    } catch (error) {
      this.close();
      this.#loaded = earlier;
      throw error;
    }
    earlier.solver?.close();
    this.needsRecalculation = this.output.quiet = false;
  }
}
