/** Compiles `print`, whose layout depends on what it is given. */
import { formatGeneral } from "../../base/c_format.ts";
import type { Expression } from "../../syntax/expression_tree.ts";
import { printProcedure, printStatement } from "../../syntax/print_statement.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { Invocation } from "../../syntax/statement_tree.ts";
import { formatArray, formatEntry } from "../runtime/array_operations.ts";
import { findSymbol, isKeyword, meaningOf } from "../runtime/names.ts";
import type { Routine } from "../runtime/symbols.ts";
import { type Compiler, expectType } from "./context.ts";
import { resolve } from "./references.ts";

/** A number as `print` shows it. */
export function formatNumber(value: number): string {
  return formatGeneral(value, 15).padStart(20);
}

function formatRoutine({ heading, body }: Routine): string {
  if (heading) return `${printProcedure(heading)}\n`;
  return `${body ? printStatement(body) : "{}"}\n`;
}

function routineNamed({ engine, scope }: Compiler, node: Expression): Routine | undefined {
  if (node.kind !== "name" || scope.find(node.name)) return undefined;
  const symbol = findSymbol(engine, node.name);
  return symbol?.kind === "routine" ? symbol.routine : engine.symbols.letters.get(node.name);
}

function textJs(compiler: Compiler, node: Expression): string {
  const { engine, unit } = compiler;
  const routine = routineNamed(compiler, node);
  if (routine) return unit.call(formatRoutine, unit.constant(routine));
  // Evolver prints `vertex[1].p1` and `vertex[1].extra` as it prints arrays.
  if (node.kind === "member" && node.name === "p1") return textJs(compiler, { ...node, name: "p" });
  const code = compiler.expression(node);
  if (code.type === "string") return code.js;
  if (code.type === "array") return unit.call(formatArray, code.js);
  const { js } = expectType(code, "number", node);
  const extra = node.kind === "member" && !isKeyword(engine, node.name) &&
    meaningOf(engine, node.name) === "an extra attribute" &&
    resolve(compiler, node);
  if (extra && extra.kind === "slots") return unit.call(formatEntry, js, unit.constant(extra.access.type));
  return unit.call(formatNumber, js);
}

/** `print` of a number, a string, an array or a command. */
export function compilePrint(compiler: Compiler, node: Invocation): string {
  const [value, surplus] = node.arguments;
  if (!value) throw errorAt(node, "print needs a value, an array or the name of a command.");
  if (surplus) throw errorAt(surplus, "print takes one value. Is a semicolon missing?");
  return `${compiler.engineJs}.output.write(${textJs(compiler, value)} + "\\n");`;
}
