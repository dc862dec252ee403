/** Runs commands so that what is left of them can be written down at almost any moment, for a checkpoint. */
import { MAX_CALL_DEPTH } from "../base/limits.ts";
import type { Expression } from "../syntax/expression_tree.ts";
import { printStatement } from "../syntax/print_statement.ts";
import { errorAt, type Located } from "../syntax/source_text.ts";
import type { Block, For, Invocation, Repeat, Statement, While } from "../syntax/statement_tree.ts";
import type { Engine } from "./engine.ts";
import { sameLineNote } from "./notes/note_lines.ts";
import type { Machine } from "./runtime/machine.ts";
import type { Routine } from "./runtime/symbols.ts";

/** The end of a named command, where its changes are recalculated. */
const SETTLE = "settle";
type Item = Statement | typeof SETTLE;

/** One line of input that is being run. */
interface Frame {
  /** How many command files were open when it was read. */
  readonly depth: number;
  /** The last is the next to run. */
  readonly pending: Item[];
  running?: Statement;
}

const STEPPING = ["g", "go"];
/** These come to the same end from anywhere along their way. */
const RESTARTABLE = ["relax", "relax_to"];
const READING = ["read", "exec"];
/** A statement with none of these is compiled and run whole, which is much quicker for loops of small commands. */
const SLOW = [...STEPPING, ...RESTARTABLE, ...READING, "hessian", "hessian_seek", "saddle"];

/** Whether a statement, or any inside it that runs with it, passes a test. */
function contains(statement: Statement | undefined, test: (part: Statement) => boolean): boolean {
  if (!statement) return false;
  return test(statement) || partsOf(statement).some((part) => contains(part, test));
}

function partsOf(statement: Statement): readonly (Statement | undefined)[] {
  if (statement.kind === "block") return statement.statements;
  if (statement.kind === "if") return [statement.whenTrue, statement.whenFalse];
  if (statement.kind === "for") return [statement.start, statement.step, statement.body];
  return statement.kind !== "command" && statement.kind !== "procedure" && "body" in statement ? [statement.body] : [];
}

function isOneOf(statement: Statement | undefined, names: readonly string[]): statement is Invocation {
  return statement?.kind === "invocation" && names.includes(statement.name);
}

function blockOf({ at }: Located, statements: readonly Statement[]): Block {
  return { kind: "block", at, statements };
}

function literal({ at }: Located, value: number): Expression {
  return { kind: "number", at, value };
}

/** Commands in the order of running, with a line's end wherever a recalculation is due. */
function linesOf(items: readonly Item[]): string[] {
  const lines: string[][] = [[]];
  for (const item of items) {
    if (item === SETTLE) lines.push([]);
    else lines.at(-1)!.push(printStatement(item));
  }
  if (lines.at(-1)!.length === 0) lines.pop();
  return lines.flatMap((line) => [sameLineNote(), `{ ${line.join("; ")} }`]);
}

/** Opens blocks, loops and named commands one turn at a time, and hands the plain commands in them to the compiler. */
export class Agenda {
  readonly #frames: Frame[] = [];

  constructor(
    private readonly engine: Engine & { readonly interpreter: { run(statement: Statement): void } },
    private readonly machine: Machine,
  ) {}

  run(line: Statement): void {
    const frame: Frame = { depth: this.engine.input.depth, pending: [line] };
    this.#frames.push(frame);
    try {
      while (frame.pending.length > 0) this.#takeNext(frame);
    } finally {
      this.#frames.pop();
    }
  }

  /** All that is still to run, the open command files included. Undefined inside a command that cannot be resumed. */
  remainingCommands(): string | undefined {
    const { input } = this.engine;
    const pieces: string[][] = [];
    let depth = input.depth;
    for (const frame of this.#frames.toReversed()) {
      const rest = frame === this.#frames.at(-1) ? this.#restOf(frame.running) : isOneOf(frame.running, READING) && [];
      if (!rest) return undefined;
      while (depth > frame.depth) pieces.push(input.unreadLines(depth--));
      pieces.push(linesOf([...rest, ...frame.pending.toReversed()]));
    }
    while (depth > 0) pieces.push(input.unreadLines(depth--));
    return this.#frames.length > 0 ? pieces.flat().join("\n") : undefined;
  }

  #restOf(running: Statement | undefined): Statement[] | undefined {
    if (!running) return [];
    if (isOneOf(running, RESTARTABLE) && !this.#routineOf(running)) return [running];
    const { stepsLeft } = this.engine.solver.iteration;
    if (!isOneOf(running, STEPPING) || this.#routineOf(running) || stepsLeft === 0) return undefined;
    return [{ ...running, arguments: [literal(running, stepsLeft)] }];
  }

  #takeNext(frame: Frame): void {
    this.machine.poll();
    const item = frame.pending.pop()!;
    if (item === SETTLE) return this.machine.settle();
    if (frame.pending.length > MAX_CALL_DEPTH) throw errorAt(item, "Calls are nested too deeply.");
    frame.running = item;
    const parts = this.#open(item);
    if (parts) parts.toReversed().forEach((part) => frame.pending.push(part));
    else this.engine.interpreter.run(item);
    frame.running = undefined;
  }

  /** What a compound statement comes to now. Undefined if it has to run whole. */
  #open(statement: Statement): readonly Item[] | undefined {
    if (!contains(statement, (part) => isOneOf(part, SLOW) || this.#routineOf(part) !== undefined)) return undefined;
    if (contains(statement, ({ kind }) => kind === "return")) return undefined;
    switch (statement.kind) {
      case "block":
        return statement.statements.some(({ kind }) => kind === "local") ? undefined : statement.statements;
      case "if":
        return [this.#numberOf(statement.condition) ? statement.whenTrue : statement.whenFalse ?? []].flat();
      case "repeat":
      case "while":
      case "do":
      case "for":
        return contains(statement, ({ kind }) => kind === "break" || kind === "continue")
          ? undefined
          : this.#nextTurn(statement);
      case "invocation":
        return this.#openCall(statement);
      default:
        return undefined;
    }
  }

  #nextTurn(loop: Repeat | While | For): Item[] {
    if (loop.kind === "repeat") {
      const count = Math.trunc(this.#numberOf(loop.count));
      return count >= 1 ? [loop.body, { ...loop, count: literal(loop, count - 1) }] : [];
    }
    if (loop.kind === "do") return [loop.body, { ...loop, kind: "while" }];
    if (loop.kind === "for" && loop.start) return [loop.start, { ...loop, start: undefined }];
    if (loop.condition && !this.#numberOf(loop.condition)) return [];
    return loop.kind === "for" && loop.step ? [loop.body, loop.step, loop] : [loop.body, loop];
  }

  #openCall(call: Invocation): Item[] | undefined {
    const body = this.#routineOf(call)?.body;
    if (!body || contains(body, ({ kind }) => kind === "return")) return undefined;
    const [count] = call.arguments;
    if (!count) return [body, SETTLE];
    return [{ kind: "repeat", at: call.at, count, body: blockOf(call, [{ ...call, arguments: [] }]) }];
  }

  /** The user's command that a statement calls, unless it takes arguments. */
  #routineOf(statement: Statement): Routine | undefined {
    if (statement.kind !== "invocation" || statement.quoted) return undefined;
    const { named, letters } = this.engine.symbols;
    const symbol = named.get(statement.name);
    const routine = symbol?.kind === "routine" ? symbol.routine : letters.get(statement.name);
    return routine?.body && !routine.heading ? routine : undefined;
  }

  #numberOf(expression: Expression): number {
    const value = this.engine.interpreter.evaluate(expression);
    if (typeof value !== "number") throw errorAt(expression, "A number is needed here.");
    return value;
  }
}
