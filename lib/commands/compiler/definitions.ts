/** Compiles the definitions of commands, procedures and functions. */
import type { Word } from "../../syntax/expression_tree.ts";
import { printStatement } from "../../syntax/print_statement.ts";
import { errorAt, placeOf } from "../../syntax/source_text.ts";
import type {
  Assignment,
  CommandDefinition,
  Invocation,
  ProcedureDefinition,
  Statement,
} from "../../syntax/statement_tree.ts";
import { MOST_PLAIN_CALLS } from "../runtime/call_stack.ts";
import { Debugger } from "../runtime/debugger.ts";
import { findSymbol, requireFreeName } from "../runtime/names.ts";
import { type HeapRunnable, Routine, type Runnable } from "../runtime/symbols.ts";
import { findAttribute } from "./attributes.ts";
import { type Compiler, pollStatement } from "./context.ts";

/** Compiles a routine's body, with the bookkeeping that the debugger needs. Returns what installs it. */
function compileBody(inner: Compiler, routine: Routine, body: Statement, parameters: string[]): () => void {
  const { unit, engine } = inner;
  const watcher = unit.constant(engine.stateOf(Debugger));
  const [self, calls] = [unit.constant(routine), unit.constant(inner.machine.calls)];
  const js = `${pollStatement(inner)}
    const depth = ${watcher}.active ? ${watcher}.enter(${self}) : 0;
    ${calls}.depth++;
    try { ${inner.statement(body)} } finally { ${calls}.depth--; if (depth > 0) ${watcher}.leave(depth); }
    return ${inner.purpose.resultType === "string" ? '""' : 0};`;
  const goDeep =
    `if (${calls}.depth >= ${MOST_PLAIN_CALLS}) return ${calls}.runOnHeap(${self}.runOnHeap(${parameters}));`;
  const lines = new Set(unit.sites.filter((site) => site !== body).map((site) => placeOf(site).line));
  // Most of a script library never runs, so JavaScript sees a routine only when it is first called.
  const run: Runnable = (...values) => (routine.run = inner.finish(body, parameters, goDeep + js))(...values);
  const runOnHeap: HeapRunnable = (...values) =>
    (routine.runOnHeap = inner.finishForHeap(body, parameters, js))(...values);
  return () => Object.assign(routine, { body, lines, run, runOnHeap });
}

/** Compiles with the routine's name known, so that it can call itself. A failure forgets a new name again. */
function withRoutine(
  { engine }: Compiler,
  word: Word,
  { heading, permanent }: { heading?: ProcedureDefinition; permanent?: boolean },
  compile: (routine: Routine) => string,
): string {
  const symbol = findSymbol(engine, word.name);
  const isSameSort = symbol?.kind === "routine" && !symbol.routine.heading === !heading;
  if (!isSameSort) requireFreeName(engine, word);
  const routine = isSameSort ? symbol.routine : new Routine(word.written);
  const earlierHeading = routine.heading;
  routine.heading = heading?.body || !routine.body ? heading : earlierHeading;
  engine.symbols.named.set(word.name, { kind: "routine", routine, permanent: permanent || symbol?.permanent });
  try {
    return compile(routine);
  } catch (error) {
    routine.heading = earlierHeading;
    if (!symbol) engine.symbols.named.delete(word.name);
    throw error;
  }
}

function compileLetterDefinition(compiler: Compiler, { name, body, text, at }: CommandDefinition): string {
  const { engine, unit } = compiler;
  if (name.length > 1) throw errorAt({ at }, ":::= redefines a single letter. For a longer name use :=.");
  const routine = engine.symbols.letters.get(name) ?? new Routine(name);
  const install = body && compileBody(compiler.separate({ routine }), routine, body, []);
  const redefine = (): void => {
    engine.symbols.letters.set(name, Object.assign(routine, { body, text }));
    install?.();
  };
  return `${unit.call(redefine)};`;
}

/** `name := command`, which takes effect when it runs. */
export function compileCommandDefinition(compiler: Compiler, node: CommandDefinition): string {
  const { body, text, operator } = node;
  if (operator === ":::=") return compileLetterDefinition(compiler, node);
  if (!body) throw errorAt(node, `A value or a command is needed after ${operator}.`);
  if (node.name.length === 1) throw errorAt(node, "To redefine a single letter, use :::=.");
  const permanent = operator === "::=";
  return withRoutine(compiler, node, { permanent }, (routine) => {
    const install = compileBody(compiler.separate({ routine, permanent }), routine, body, []);
    return `${compiler.unit.call(install)}; ${compiler.unit.constant(routine)}.text = ${compiler.unit.constant(text)};`;
  });
}

/** A procedure or function, which takes effect as soon as it is compiled. */
export function compileProcedure(compiler: Compiler, node: ProcedureDefinition): string {
  return withRoutine(compiler, node, { heading: node }, (routine) => {
    if (!node.body) return "";
    const resultType = node.resultType && (node.resultType === "string" ? "string" : "number");
    const inner = compiler.separate({ routine, resultType });
    const parameters = node.parameters.map(({ name, type }) => {
      const js = inner.unit.freshName();
      inner.scope.declare(name, { js, type });
      return js;
    });
    compileBody(inner, routine, node.body, parameters)();
    routine.text = node.text;
    return "";
  });
}

function namesCommand(compiler: Compiler, { name }: Word): boolean {
  const { engine, scope } = compiler;
  if (scope.find(name) || scope.elements.some((element) => findAttribute(compiler, element, name))) return false;
  const symbol = findSymbol(engine, name);
  if (symbol) return symbol.kind === "routine" && !symbol.routine.heading?.resultType;
  const entries = engine.words.entries(name);
  return !entries.some((entry) => entry.kind === "variable") &&
    entries.some((entry) => entry.kind === "toggle" || (entry.kind === "command" && !entry.returns));
}

/** The definition that an assignment amounts to when its value is a command's name, as in `step := hessian`. */
export function asCommandDefinition(compiler: Compiler, node: Assignment): CommandDefinition | undefined {
  const { target, operator, value } = node;
  if (target.kind !== "name" || (operator !== ":=" && operator !== "::=")) return undefined;
  if (value.kind !== "call" && (value.kind !== "name" || value.grouped)) return undefined;
  const holdsValue = compiler.scope.find(target.name) ||
    compiler.engine.interpreter.vocabulary("variable", target.name);
  if (holdsValue || !namesCommand(compiler, value)) return undefined;
  const isCall = value.kind === "call";
  const body: Invocation = {
    ...value,
    kind: "invocation",
    arguments: isCall ? value.arguments : [],
    parenthesized: isCall,
  };
  return { ...target, kind: "command", operator, body, text: ` ${printStatement(body)}` };
}
