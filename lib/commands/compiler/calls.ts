/** Calls of built-in and users' functions, and the arguments of commands. */
import { LamellaError } from "../../base/errors.ts";
import { finite } from "../../base/finite.ts";
import type { Call, Expression, Word } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { ArgumentType, CommandWord } from "../engine.ts";
import { sliceLength, writeSlice } from "../runtime/array_operations.ts";
import { isElement } from "../runtime/element_parts.ts";
import { entryCount } from "../runtime/script_array.ts";
import { meaningOf, unknownName } from "../runtime/names.ts";
import type { Routine } from "../runtime/symbols.ts";
import { compileNumber, type Compiler, compileString, expectType } from "./context.ts";
import { usableSymbol } from "./names.ts";
import { remainingRank, sliceJs, slotsOf } from "./places.ts";
import { resolve, tableJs } from "./references.ts";
import { type Code, heapOnly, numberCode, truthCode, withoutYields } from "./unit.ts";

/** A word with its arguments. */
export type Application = Word & { readonly arguments: readonly Expression[]; readonly state?: boolean };

const WRONG_ARGUMENTS = 2629;
const ARGUMENT_NAMES: Readonly<Record<string, string>> = {
  number: "a number",
  string: "a string",
  name: "a name",
  array: "an array",
  target: "an array for the result",
};

function compileValue(compiler: Compiler, node: Expression): string {
  const code = compiler.expression(node);
  return code.type === "string" ? code.js : expectType(code, "number", node).js;
}

function compileTarget(compiler: Compiler, node: Expression): string {
  const target = resolve(compiler, node);
  if (target.kind !== "slots" || remainingRank(target) === 0 || !target.access.set) {
    throw errorAt(node, "An array that can take the result is needed here.");
  }
  return `(result) => ${compiler.unit.call(writeSlice, compiler.engineJs, sliceJs(compiler, target), "result")}`;
}

function compileArgument(compiler: Compiler, type: string, node: Expression): string {
  if (type === "number") return compileNumber(compiler, node);
  if (type === "string") return compileString(compiler, node);
  if (type === "target") return compileTarget(compiler, node);
  if (type === "array") return expectType(compiler.expression(node), "array", node).js;
  if (node.kind !== "name") throw errorAt(node, "A name is needed here.");
  return compiler.unit.constant(node.name);
}

/** Checks the arguments against what the word takes, and compiles them. */
function compileArguments(compiler: Compiler, takes: readonly ArgumentType[], node: Application): string[] {
  const left = [...node.arguments];
  const compiled = takes.map((type) => {
    if (type === "switch") return `${node.state}`;
    if (type === "numbers") return `[${left.splice(0).map((each) => compileNumber(compiler, each))}]`;
    if (type === "values") return `[${left.splice(0).map((each) => compileValue(compiler, each))}]`;
    const argument = left.shift();
    if (argument) return compileArgument(compiler, type.replace("?", ""), argument);
    if (type.endsWith("?")) return "undefined";
    const which = node.arguments.length > 0 ? ` as argument ${node.arguments.length + 1}` : "";
    throw errorAt(node, `${node.written} needs ${ARGUMENT_NAMES[type]}${which}.`, WRONG_ARGUMENTS);
  });
  if (left.length > 0) {
    throw errorAt(left[0], `This is more than ${node.written} takes. Is a semicolon missing?`, WRONG_ARGUMENTS);
  }
  if (node.state !== undefined && !takes.includes("switch")) throw errorAt(node, `${node.written} is not a toggle.`);
  return compiled;
}

/** A function may be given any number, but what a command is given ends up in the surface. */
function finiteArgument(value: number | number[] | undefined): typeof value {
  if (typeof value === "number") finite(value);
  else value?.forEach(finite);
  return value;
}

/** JavaScript that runs a built-in command or function. */
export function wordCallJs(compiler: Compiler, word: CommandWord, node: Application): string {
  if (!word.keepsMesh) compiler.unit.meshChanges++;
  const values = compileArguments(compiler, word.takes, node).map((js, place) =>
    word.returns || !word.takes[place].startsWith("number") ? js : compiler.unit.call(finiteArgument, js)
  );
  return `${compiler.unit.constant(word)}.run(${[compiler.engineJs, ...values].join(", ")})`;
}

/** JavaScript that runs a user's routine on compiled arguments. */
export function routineRunJs({ unit }: Compiler, routine: Routine, values: readonly string[]): string {
  unit.meshChanges++;
  return `(${heapOnly("yield")} ${unit.constant(routine)}.run${heapOnly("OnHeap")}(${values.join(", ")}))`;
}

/** JavaScript that runs a user's procedure or function. */
export function routineCallJs(compiler: Compiler, routine: Routine, node: Application): string {
  const takes = routine.heading?.parameters.map(({ type }) => type === "string" ? type : "number") ?? [];
  return routineRunJs(compiler, routine, compileArguments(compiler, takes, node));
}

/** The size of a string or an array. An attribute needs no element. */
function compileSizeof(compiler: Compiler, node: Expression): Code {
  const { engine, engineJs, unit } = compiler;
  const table = node.kind === "name" && engine.surface.mesh.tables.find((each) => each.attribute(node.name));
  if (table) {
    const attribute = `${tableJs(compiler, table.kind)}.attribute(${unit.constant(node.name)})`;
    return numberCode(unit.call(entryCount, `${attribute}.sizes`));
  }
  const [builtIn] = Object.values(node.kind === "name" && engine.words.find("attribute", node.name)?.of || {});
  const reference = builtIn?.rank && compiler.scope.elements.length === 0
    ? slotsOf(builtIn, "0")
    : resolve(compiler, node);
  if (reference.kind === "slots" && remainingRank(reference) > 0) {
    return numberCode(unit.call(sliceLength, engineJs, sliceJs(compiler, reference)));
  }
  return numberCode(`${compileString(compiler, node)}.length`);
}

function succeeds(attempt: () => number): boolean {
  try {
    return attempt() !== 0;
  } catch (error) {
    if (error instanceof LamellaError) return false;
    throw error;
  }
}

function compileValidElement(compiler: Compiler, node: Expression): Code {
  const { unit } = compiler;
  const whole = node.kind === "index" && resolve(compiler, node.object);
  if (whole && whole.kind === "elements" && !whole.owner) {
    return truthCode(unit.call(isElement, tableJs(compiler, whole.elementKind), compileNumber(compiler, node.index)));
  }
  const { kind, js } = expectType(compiler.expression(node), "element", node);
  return truthCode(unit.call(succeeds, `() => +${unit.call(isElement, tableJs(compiler, kind), withoutYields(js))}`));
}

/** The functions whose argument is not a value. */
const SPECIAL_FORMS: ReadonlyMap<string, (compiler: Compiler, argument: Expression) => Code> = new Map([
  ["sizeof", compileSizeof],
  ["valid_element", compileValidElement],
]);

/** `name(arguments)` as a value. */
export function compileCall(compiler: Compiler, node: Call): Code {
  const { engine } = compiler;
  const symbol = usableSymbol(compiler, node);
  const resultType = symbol?.kind === "routine" ? symbol.routine.heading?.resultType : undefined;
  if (symbol?.kind === "routine" && resultType) {
    return { type: resultType === "string" ? "string" : "number", js: routineCallJs(compiler, symbol.routine, node) };
  }
  const special = SPECIAL_FORMS.get(node.name);
  if (special && node.arguments.length !== 1) throw errorAt(node, `${node.written} takes one argument.`);
  if (special) return special(compiler, node.arguments[0]);
  const word = symbol ? undefined : engine.words.find("command", node.name);
  if (word?.returns) return { type: word.returns, js: wordCallJs(compiler, word, node) };
  if (!meaningOf(engine, node.name)) throw unknownName(engine, node);
  throw errorAt(node, `${node.written} is not a function, so it gives no value.`);
}
