/** Runs one input as the program would, with no way out to the machine, and judges what happens. */
import type { LamellaError } from "../../lib/base/errors.ts";
import { type Host, Interrupted, type System } from "../../lib/base/host.ts";
import { SinkStream } from "../../lib/base/output_stream.ts";
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { ExitRequest } from "../../lib/io/system/memory_host.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";
import { withoutPrograms } from "../../lib/io/system/without_programs.ts";
import { brokenLinks } from "../../lib/topology/check_links.ts";
import { bytesOfText, fileNameOf, type Finding, type Input } from "./input.ts";

const DUMP_NAME = "again.dmp";
const RELOAD = `load "${DUMP_NAME}"`;
const ORDINARY_COMMANDS = ["g", "r", "u", "V", "hessian", "v", `dump "${DUMP_NAME}"`, RELOAD];
/** A script may loop for ever. It is interrupted, as by a user, when one line has had this much. */
const PATIENCE = { polls: 300, milliseconds: 250 };
const NAMING_A_FILE = /^(?:Cannot open datafile |\w*\.\w+[:, ])/;
/** Beyond these one honest step can take as long as a hang, so the trial ends. */
const MOST_EDGES = 3000;
const HIGHEST_ORDER = 5;

function sealedSystem(files: Record<string, Uint8Array>): System {
  const memory = new MemorySystem(files);
  return withoutPrograms({
    findFile: (name) => memory.bytesOf(name) && name,
    openInput: (path) => memory.openInput(path),
    openOutput: (path, mode) => memory.openOutput(path, mode),
  }, "in the fuzzer");
}

/** A message without its numbers and quotations. */
function gist(message: string): string {
  return message.replace(/"[^"]*"|'[^']*'|-?\d[\d.e+-]*/g, "_").slice(0, 90);
}

/** The innermost of our source files in a stack trace. */
function originOf({ stack }: Error): string {
  return /lib\/([\w/]+\.ts):/.exec(stack ?? "")?.[1] ?? "";
}

/** Ends a trial from inside the engine. */
class Verdict extends Error {
  override name = "Verdict";

  constructor(readonly finding?: Finding) {
    super();
  }
}

class Trial implements Host {
  readonly standardOutput = new SinkStream({ write(): void {} });
  readonly standardError = this.standardOutput;
  readonly system: System;
  readonly #engine: ScriptEngine;
  readonly #lines: string[];
  #line = "load";
  #polls = 0;
  #lineStart = performance.now();

  constructor(private readonly input: Input) {
    this.system = sealedSystem({ [fileNameOf(input)]: bytesOfText(input.file) });
    this.#lines = [...input.commands.split("\n"), ...ORDINARY_COMMANDS];
    this.#engine = new ScriptEngine(this, { threads: 1, mustLoad: true, onError: (error) => this.#judgeError(error) });
  }

  run(): Finding | undefined {
    try {
      this.#engine.run({ datafile: fileNameOf(this.input) });
    } catch (thrown) {
      if (thrown instanceof Verdict) return thrown.finding;
      if (!(thrown instanceof ExitRequest)) return this.#crash(thrown);
    } finally {
      this.#engine.close();
    }
  }

  readLine(prompt: string): string | undefined {
    if (prompt.startsWith("Enter command")) this.#judgeSurface();
    this.#polls = 0;
    this.#lineStart = performance.now();
    const line = this.#lines.shift();
    this.#line = line ?? this.#line;
    return line;
  }

  checkInterrupt(): void {
    const { edges, order } = this.#engine.surface.mesh;
    if (edges.count > MOST_EDGES || order > HIGHEST_ORDER) throw new Verdict();
    if (++this.#polls > PATIENCE.polls || performance.now() > this.#lineStart + PATIENCE.milliseconds) {
      this.#polls = 0;
      this.#lineStart = performance.now();
      throw new Interrupted();
    }
  }

  exit(status: number): never {
    throw new ExitRequest(status);
  }

  #crash(thrown: unknown): Finding {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    return this.#finding(`${error.name} in ${originOf(error)}: ${gist(error.message)}`, error.stack ?? "");
  }

  #finding(signature: string, detail: string): Finding {
    return { signature, detail: `After: ${this.#line.slice(0, 200)}\n${detail}` };
  }

  #judgeError(error: LamellaError): void {
    const { message, place, cause } = error;
    if (cause !== undefined) throw new Verdict(this.#crash(cause));
    if (this.#line === RELOAD && place?.file === DUMP_NAME) {
      const detail = `${message}\n${place.lineText.slice(0, 200)}`;
      throw new Verdict(this.#finding(`A dump does not load: ${originOf(error)}: ${gist(message)}`, detail));
    }
    // An error that concerns a whole file, or a byte of a binary one, has the file's name for its place.
    if (!place && !NAMING_A_FILE.test(message)) {
      throw new Verdict(this.#finding(`An error has no place: ${originOf(error)}`, error.stack ?? ""));
    }
  }

  #judgeSurface(): void {
    const { mesh } = this.#engine.surface;
    const { vertices, dimension } = mesh;
    const command = /[a-z_]\w*/i.exec(this.#line)?.[0];
    const [broken] = brokenLinks(mesh);
    if (broken) throw new Verdict(this.#finding(`Broken links after ${command}`, broken));
    const isLost = (id: number): boolean =>
      !vertices.x.subarray(id * dimension, (id + 1) * dimension).every(Number.isFinite);
    const lost = vertices.ids().find(isLost);
    if (lost) throw new Verdict(this.#finding(`Coordinates are not finite after ${command}`, `Vertex ${lost}`));
  }
}

/** Loads the input's file, types its commands and then some ordinary ones, and returns the first thing wrong. */
export function runTrial(input: Input): Finding | undefined {
  return new Trial(input).run();
}
