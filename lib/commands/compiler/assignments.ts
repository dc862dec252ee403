/** Compiles assignments of values. */
import { Variable } from "../../model/variable.ts";
import type { BinaryOperator, Expression, Name } from "../../syntax/expression_tree.ts";
import { printExpression } from "../../syntax/print_expression.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { Assignment } from "../../syntax/statement_tree.ts";
import { writeSlice } from "../runtime/array_operations.ts";
import { findSymbol, meaningOf } from "../runtime/names.ts";
import { type Compiler, expectType } from "./context.ts";
import { arithmeticJs } from "./expressions.ts";
import { type Cell, entryOf, remainingRank, sliceJs, type Slots } from "./places.ts";
import { type Reference, resolve } from "./references.ts";
import { type Code, numberCode } from "./unit.ts";

/** What a store needs to know of its statement. */
export type Store = Pick<Assignment, "target" | "operator" | "value">;

const READ_ONLY = 2378;

function readOnlyError(target: Expression): Error {
  return errorAt(target, `${printExpression(target)} is read-only.`, READ_ONLY);
}

/** The operator that `+=` and its like apply, or undefined for a plain assignment. */
function operatorOf({ operator }: Store): BinaryOperator | undefined {
  return operator.startsWith(":") ? undefined : operator[0] as BinaryOperator;
}

function storeInCell(compiler: Compiler, { code, store }: Cell, value: Code, node: Store): string {
  if (!store) throw readOnlyError(node.target);
  const operator = operatorOf(node);
  if (!operator) return store(expectType(value, code.type, node.value).js);
  // The right side comes first, since a function in it may change the target.
  const operand = compiler.unit.variable();
  const result = arithmeticJs(compiler, operator, expectType(code, "number", node.target).js, operand);
  return `${operand} = ${expectType(value, "number", node.value).js}; ${store(result)}`;
}

function storeInArray(compiler: Compiler, slots: Slots, value: Code, node: Store): string {
  const { unit, engineJs } = compiler;
  if (!slots.access.set) throw readOnlyError(node.target);
  const array = value.type === "number" ? undefined : expectType(value, "array", node.value);
  const rank = remainingRank(slots);
  if (array && array.rank !== rank) {
    throw errorAt(node.value, `The array on the left has ${rank} indices, and this has ${array.rank}.`);
  }
  return `${unit.call(writeSlice, engineJs, sliceJs(compiler, slots), value.js, unit.constant(operatorOf(node)))};`;
}

/** A statement that stores a compiled value in what a path leads to. */
export function compileStore(compiler: Compiler, target: Reference, value: Code, node: Store): string {
  if (target.kind === "elements") throw errorAt(node.target, "Elements cannot be assigned to. Use set.");
  if (target.kind === "cell") return storeInCell(compiler, target, value, node);
  if (remainingRank(target) > 0) return storeInArray(compiler, target, value, node);
  const { prepare, cell } = entryOf(compiler, target);
  // Evolver rounds what it adds to an entry of an integer array, or takes from it, and not the result.
  const roundsFirst = target.access.type === "integer" && target.access.rank && /^[-+]/.test(node.operator);
  const operand = roundsFirst ? numberCode(`Math.floor(${expectType(value, "number", node.value).js})`) : value;
  return `${prepare}; ${storeInCell(compiler, cell, operand, node)}`;
}

/** Makes a global number or string. A number that a script made can turn into a string, as in Evolver. */
export function declareGlobal(compiler: Compiler, word: Name, type: "number" | "string", permanent: boolean): void {
  const { surface, symbols } = compiler.engine;
  const { name, written } = word;
  if (compiler.purpose.permanent && !permanent) {
    throw errorAt(word, "A permanent command can make only permanent variables. Use ::= here.");
  }
  if (name.length === 1) throw errorAt(word, "A single letter is a command, so a variable needs a longer name.");
  if (type === "string") {
    surface.variables.delete(name);
    symbols.named.set(name, { kind: type, variable: { name: written, value: "" }, permanent });
  } else if (permanent) symbols.named.set(name, { kind: type, variable: new Variable(written), permanent });
  else surface.ensureVariable(written);
}

/** The first assignment to a name settles what it holds. */
function declareIfNew(compiler: Compiler, target: Name, value: Code, { operator }: Assignment): void {
  const { engine, scope } = compiler;
  const isString = value.type === "string";
  const local = scope.find(target.name);
  if (local) {
    if (!("kind" in local)) local.type ??= isString ? "string" : "real";
    return;
  }
  const symbol = findSymbol(engine, target.name);
  if (symbol && operator === "::=" && !symbol.permanent) {
    throw errorAt(target, `${target.written} already exists and is not permanent.`);
  }
  const changesType = isString && symbol?.kind === "number" && !symbol.variable.isParameter;
  const isFree = !meaningOf(engine, target.name) && !engine.words.find("variable", target.name)?.set;
  if (!operator.startsWith(":") || !(isFree || changesType)) return;
  if (value.type === "array") {
    throw errorAt(target, `An array needs a define first, as in define ${target.written} real[3].`);
  }
  declareGlobal(compiler, target, isString ? "string" : "number", operator === "::=");
}

/** `target := value` and its relatives. */
export function compileAssignment(compiler: Compiler, node: Assignment): string {
  const { target } = node;
  const value = compiler.expression(node.value);
  if (target.kind === "name") declareIfNew(compiler, target, value, node);
  return compileStore(compiler, resolve(compiler, target), value, node);
}
