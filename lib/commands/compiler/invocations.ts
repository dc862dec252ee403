/** Compiles the statements that start with the name of a command. */
import type { Expression, Word } from "../../syntax/expression_tree.ts";
import { printGenerator } from "../../syntax/print_expression.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { ElementCommand, Invocation } from "../../syntax/statement_tree.ts";
import { ELEMENT_TYPE_NAMES } from "../../syntax/vocabulary.ts";
import type { CommandWord, ElementWord, SelectionWord } from "../engine.ts";
import { printHistogram } from "../runtime/histogram.ts";
import { meaningOf, unknownName } from "../runtime/names.ts";
import type { Routine } from "../runtime/symbols.ts";
import { runToggle } from "../runtime/toggles.ts";
import { compileAssignment } from "./assignments.ts";
import { routineCallJs, routineRunJs, wordCallJs } from "./calls.ts";
import { compileNumber, type Compiler, compileTest, repeatStatement } from "./context.ts";
import { generatorLoop, holdingIds, type Source, sourceOf, withElement } from "./generators.ts";
import { usableSymbol } from "./names.ts";
import { compilePrint } from "./print.ts";
import type { ElementBinding } from "./scope.ts";

const LETTER_WITH_COUNT = /^([a-zA-Z])(\d+)$/;

/** Runs `statement` once, or as often as the node's one argument says. */
function repeated(compiler: Compiler, node: Invocation, statement: string, vetJs?: string): string {
  const [count, surplus] = node.arguments;
  if (surplus) throw errorAt(surplus, `${node.written} takes only a count. Is a semicolon missing?`);
  if (node.state !== undefined) throw errorAt(node, `${node.written} is not a toggle.`);
  return count ? repeatStatement(compiler, count, statement, vetJs) : statement;
}

/** What a command without arguments changes is recalculated when it ends. */
function compileRoutine(compiler: Compiler, routine: Routine, node: Invocation): string {
  if (routine.heading) return `${routineCallJs(compiler, routine, node)};`;
  const [{ machineJs }, waiting] = [compiler, compiler.unit.freshName()];
  const call = `{ const ${waiting} = ${machineJs}.enterCommand();
    try { ${routineRunJs(compiler, routine, [])}; ${machineJs}.settle(); }
    finally { ${machineJs}.leaveCommand(${waiting}); } }`;
  return repeated(compiler, node, call);
}

function compileWord(compiler: Compiler, word: CommandWord, node: Invocation): string {
  const before = `${compiler.machineJs}.${node.name.length === 1 ? "beforeLetter" : "beforeCommand"}();`;
  if (!word.repeats) return `${before} ${wordCallJs(compiler, word, node)};`;
  const vetJs = word.vetCount && compiler.unit.constant((count: number): number => {
    word.vetCount!(compiler.engine, count);
    return count;
  });
  return repeated(compiler, node, `${before} ${wordCallJs(compiler, word, { ...node, arguments: [] })};`, vetJs);
}

/** A redefined letter goes back to its standard meaning, wherever it is used, once the redefinition is undone. */
function compileRedefinedLetter(compiler: Compiler, routine: Routine, node: Invocation): string {
  const standard = compileInvocation(compiler, { ...node, quoted: true });
  const redefined = compileRoutine(compiler, routine, node);
  return `if (${compiler.unit.constant(routine)}.body) { ${redefined} } else { ${standard} }`;
}

function notACommand({ engine, scope }: Compiler, node: Word): Error {
  const { words } = engine;
  if (words.find("elements", node.name)) return errorAt(node, `${node.written} needs elements, such as edges.`);
  const meaning = scope.find(node.name) ? "a local name" : meaningOf(engine, node.name);
  return meaning ? errorAt(node, `${node.written} is ${meaning}, and not a command.`) : unknownName(engine, node);
}

/** The old spellings: `set scale 0.1` for an assignment, and `g5` for `g 5`. */
function compileOldSpelling(compiler: Compiler, node: Invocation): string | undefined {
  const { at, name, written, arguments: [target, value] } = node;
  if (name === "set" && value) {
    return compileAssignment(compiler, { kind: "assignment", at, target, operator: ":=", value });
  }
  const [, letter, count] = LETTER_WITH_COUNT.exec(written) ?? [];
  if (!letter || target || !(letter === "g" || compiler.engine.words.find("command", letter)?.repeats)) {
    return undefined;
  }
  const times: Expression = { kind: "number", at, value: Number(count) };
  return compileInvocation(compiler, { ...node, name: letter, written: letter, arguments: [times] });
}

/** A command, toggle, procedure or letter, with its arguments. */
export function compileInvocation(compiler: Compiler, node: Invocation): string {
  const { engine: { words, symbols }, engineJs, unit } = compiler;
  const letter = node.quoted ? undefined : symbols.letters.get(node.name);
  if (letter?.body) return compileRedefinedLetter(compiler, letter, node);
  const symbol = usableSymbol(compiler, node);
  if (symbol?.kind === "routine") return compileRoutine(compiler, symbol.routine, node);
  if (node.name === "print") return compilePrint(compiler, node);
  const [toggle, word] = [words.find("toggle", node.name), words.find("command", node.name)];
  if (toggle && node.arguments.length === 0 && (!word || node.state !== undefined)) {
    unit.meshChanges++;
    return `${unit.call(runToggle, engineJs, unit.constant(toggle), `${node.state ?? true}`)};`;
  }
  if (word) return compileWord(compiler, word, node);
  if (toggle) throw errorAt(node.arguments[0], `${node.written} takes only on or off. Is a semicolon missing?`);
  const old = compileOldSpelling(compiler, node);
  if (old === undefined) throw notACommand(compiler, node);
  return old;
}

function checkedSource(compiler: Compiler, word: ElementWord | SelectionWord, node: ElementCommand): Source {
  const source = sourceOf(compiler, node.generator);
  if (word.kinds.includes(source.kind)) return source;
  throw errorAt(node.generator, `${node.written} applies to ${word.kinds.join(" or ")} elements, not ${source.kind}.`);
}

function compileVisit(compiler: Compiler, word: ElementWord, node: ElementCommand): string {
  const { unit, engineJs } = compiler;
  const source = checkedSource(compiler, word, node);
  const visitor = unit.freshName();
  const visit = ({ js }: ElementBinding): string => {
    unit.meshChanges++;
    return `${visitor}.each(${js});`;
  };
  const loop = generatorLoop(compiler, node.generator, visit, source);
  return `{ const ${visitor} = ${unit.constant(word)}.start(${engineJs}, ${unit.constant(source.kind)});
    try ${loop} finally { ${visitor}.finish?.(); } }`;
}

/** The condition outlives the command, so it is a function of its own and can use no locals. */
function compileSelection(compiler: Compiler, word: SelectionWord, node: ElementCommand): string {
  const { generator } = node;
  const { alias, condition } = generator;
  const { kind, listJs } = checkedSource(compiler, word, node);
  if (listJs) throw errorAt(generator, `${node.written} takes a whole type of element. Use where to choose some.`);
  const inner = compiler.separate({});
  const element = { kind, js: inner.unit.freshName() };
  const test = condition && withElement(inner, alias?.name, { element }, () => compileTest(inner, condition));
  const selection = test && {
    text: printGenerator(generator),
    includes: inner.finish(node, [element.js], `return ${test};`) as unknown as (id: number) => boolean,
  };
  return `${compiler.unit.call(() => word.select(compiler.engine, kind, selection || undefined))};`;
}

function compileHistogram(compiler: Compiler, { name, generator }: ElementCommand, value: Expression): string {
  const { unit, engineJs } = compiler;
  const values = unit.freshName();
  const loop = generatorLoop(compiler, generator, () => `${values}.push(${compileNumber(compiler, value)});`);
  const print = unit.call(printHistogram, `${engineJs}.output`, values, `${name === "loghistogram"}`);
  return `{ const ${values} = []; ${holdingIds(compiler, loop)} ${print}; }`;
}

/** Whether what looks like a generator is only a name, as in `fix radius` or `list topinfo`. */
function isPlainName({ scope }: Compiler, { generator: { elements, alias, condition } }: ElementCommand): boolean {
  return elements.kind === "name" && !alias && !condition && !ELEMENT_TYPE_NAMES.has(elements.name) &&
    !scope.find(elements.name);
}

/** A command that is followed by a generator. */
export function compileElementCommand(compiler: Compiler, node: ElementCommand): string {
  const { words } = compiler.engine;
  if (node.value) return compileHistogram(compiler, node, node.value);
  if (isPlainName(compiler, node) && words.find("command", node.name)) {
    const values = [node.generator.elements];
    return compileInvocation(compiler, { ...node, kind: "invocation", arguments: values, parenthesized: false });
  }
  const [visit, selection] = [words.find("elements", node.name), words.find("selection", node.name)];
  if (visit) return compileVisit(compiler, visit, node);
  if (selection) return compileSelection(compiler, selection, node);
  throw errorAt(node, `${node.written} does not take elements.`);
}
