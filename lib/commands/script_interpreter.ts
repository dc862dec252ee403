import type { Interpreter, ScriptSnapshot, Value } from "../io/interpreter.ts";
import type { ElementKind } from "../mesh/element_table.ts";
import type { GeometricKind } from "../mesh/mesh.ts";
import type { VariableDeclaration } from "../syntax/declaration_tree.ts";
import type { Call, Expression, Name, Word } from "../syntax/expression_tree.ts";
import { placeOf } from "../syntax/source_text.ts";
import type { AttributeDeclaration, ProcedureDefinition, Statement } from "../syntax/statement_tree.ts";
import type { Vocabulary } from "../syntax/vocabulary.ts";
import { ScriptCompiler } from "./compiler/compiler.ts";
import { compileNumber, type Compiler, expectType } from "./compiler/context.ts";
import { withElement } from "./compiler/generators.ts";
import { defineAttributeFunction } from "./compiler/storage.ts";
import type { Engine } from "./engine.ts";
import { allNoteLines } from "./notes/notes.ts";
import type { Machine } from "./runtime/machine.ts";
import { findSymbol, meaningOf, requireFreeName, vocabularyOf } from "./runtime/names.ts";
import type { ArrayValue } from "./runtime/script_array.ts";
import { Switches } from "./runtime/switches.ts";
import type { Runnable } from "./runtime/symbols.ts";
import { takeSnapshot } from "./snapshot.ts";
import { MATHEMATICS_WORDS } from "./words/mathematics.ts";

const KEYWORD_AS_NAME = 2328;

function nested(array: ArrayValue, axis: number = 0, offset: number = 0): Value {
  if (axis === array.sizes.length) return array.values[offset];
  const length = array.sizes[axis];
  return Array.from({ length }, (_, i) => nested(array, axis + 1, offset * length + i));
}

/** The command language, as loading and dumping use it. */
export class ScriptInterpreter implements Interpreter {
  readonly vocabulary: Vocabulary;

  constructor(private readonly engine: Engine, private readonly machine: Machine) {
    this.vocabulary = vocabularyOf(engine);
  }

  /** Compiles a statement and runs it. */
  run(statement: Statement): void {
    const compiler = this.#compiler();
    const js = compiler.statement(statement);
    compiler.finish(statement, [], js)();
  }

  evaluate(expression: Expression): Value {
    const plain = this.#plainValue(expression);
    if (plain !== undefined) return plain;
    const compiler = this.#compiler();
    const code = compiler.expression(expression);
    if (code.type === "element") expectType(code, "number", expression);
    const value: unknown = compiler.finish(expression, [], `return ${code.js};`)();
    return code.type === "array" ? nested(value as ArrayValue) : value as Value;
  }

  compileReader(expression: Expression, kind: ElementKind | undefined): (element: number) => number {
    return this.#compileFunction(this.#compiler(), expression, kind, []) as (element: number) => number;
  }

  compileCallee(call: Call, kind: GeometricKind | undefined): (values: readonly number[], element: number) => number {
    const compiler = this.#compiler();
    const parameters = call.arguments.map(() => compiler.unit.freshName());
    // These names hold a space, so they can hide none of the user's.
    const names = parameters.map((js): Name => ({ kind: "name", at: call.at, name: ` ${js}`, written: call.written }));
    names.forEach(({ name }, i) => compiler.scope.declare(name, { js: parameters[i], type: "real" }));
    const run = this.#compileFunction(compiler, { ...call, arguments: names }, kind, parameters);
    return (values, element) => run(element, ...values) as number;
  }

  /** As in Evolver, a datafile that takes a keyword for a name gets only a warning, unless formulas need it. */
  checkNewName(word: Word): void {
    const { engine } = this;
    const symbol = engine.symbols.named.get(word.name);
    // A dump declares the permanent numbers that its formulas use, and they may be here already.
    if (symbol?.kind === "number" && symbol.permanent && engine.surface.mesh.vertices.count === 0) {
      engine.symbols.named.delete(word.name);
    }
    const isNeeded = MATHEMATICS_WORDS.some(({ name }) => name === word.name);
    if (isNeeded || meaningOf(engine, word.name) !== "a keyword") return requireFreeName(engine, word);
    const message = `${word.written} is a keyword, which this name will hide.`;
    engine.reporter.warn(KEYWORD_AS_NAME, message, placeOf(word));
  }

  defineVariable(declaration: VariableDeclaration): void {
    this.run({ kind: "define", at: declaration.at, declaration, text: "" });
  }

  defineString(word: Word, value: string): void {
    const symbol = findSymbol(this.engine, word.name);
    if (symbol?.kind === "string") return void (symbol.variable.value = value);
    this.checkNewName(word);
    this.engine.symbols.named.set(word.name.toLowerCase(), { kind: "string", variable: { name: word.written, value } });
  }

  defineProcedure(definition: ProcedureDefinition): void {
    this.#compiler().statement(definition);
  }

  defineAttributeFunction(declaration: AttributeDeclaration): void {
    defineAttributeFunction(this.#compiler(), declaration);
  }

  suppressWarning(code: number, suppressed: boolean): void {
    this.engine.stateOf(Switches).suppressedWarnings[suppressed ? "add" : "delete"](code);
  }

  snapshot(): ScriptSnapshot {
    return takeSnapshot(this.engine);
  }

  notes(isResumable: boolean): Iterable<string> {
    return allNoteLines(this.engine, isResumable);
  }

  #compiler(): Compiler {
    return new ScriptCompiler(this.engine, this.machine);
  }

  /** Most values in a datafile are a signed number or parameter, which is not worth compiling. */
  #plainValue(expression: Expression): number | string | undefined {
    if (expression.kind === "number" || expression.kind === "string") return expression.value;
    if (expression.kind === "name") return this.engine.surface.variable(expression.name)?.value;
    const operand = expression.kind === "unary" && expression.operator === "-" && this.#plainValue(expression.operand);
    return typeof operand === "number" ? -operand : undefined;
  }

  /** A function of an element's id and then of `parameters`. */
  #compileFunction(
    compiler: Compiler,
    node: Expression,
    kind: ElementKind | undefined,
    parameters: string[],
  ): Runnable {
    const js = compiler.unit.freshName();
    const compile = (): string => compileNumber(compiler, node);
    const value = kind ? withElement(compiler, "self", { element: { kind, js } }, compile) : compile();
    return compiler.finish(node, [js, ...parameters], `return ${value};`);
  }
}
