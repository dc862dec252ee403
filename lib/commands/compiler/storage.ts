/** Compiles `define` and `local`. Names exist from the moment they are compiled; sizes are set when the code runs. */
import { define } from "../../io/load/declare.ts";
import type { VariableDeclaration } from "../../syntax/declaration_tree.ts";
import type { Expression, Name } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { AttributeDeclaration, Definable, Local } from "../../syntax/statement_tree.ts";
import { attributeKey } from "../runtime/extra_attributes.ts";
import { findSymbol, meaningOf, requireFreeName } from "../runtime/names.ts";
import { measureQuantities } from "../runtime/quantity_values.ts";
import { checkedSizes, ScriptArray } from "../runtime/script_array.ts";
import type { AttributeFunction } from "../runtime/symbols.ts";
import { compileAssignment, declareGlobal } from "./assignments.ts";
import { compileNumber, type Compiler } from "./context.ts";
import { withElement } from "./generators.ts";
import { tableJs } from "./references.ts";
import type { LocalBinding } from "./scope.ts";

/** `local a, b` */
export function compileLocal({ scope, unit }: Compiler, { names }: Local): string {
  for (const { name } of names) scope.declare(name, { js: unit.variable() });
  return "";
}

function sizesJs(compiler: Compiler, sizes: readonly Expression[]): string {
  return `[${sizes.map((size) => compileNumber(compiler, size))}]`;
}

function changedShape({ written, at }: VariableDeclaration | AttributeDeclaration): Error {
  return errorAt({ at }, `${written} is already defined with another type or number of indices.`);
}

function defineLocal(compiler: Compiler, local: LocalBinding, node: VariableDeclaration): string {
  const { unit } = compiler;
  const { written, type, sizes } = node;
  if (local.rank && local.rank !== sizes.length) throw changedShape(node);
  const newSizes = sizesJs(compiler, sizes);
  Object.assign(local, { type, rank: sizes.length });
  if (sizes.length === 0) return "";
  const create = (): ScriptArray => new ScriptArray(written, type, sizes.length);
  return `${local.js} = (${local.js} || ${unit.call(create)}).resize(${newSizes});`;
}

function defineGlobalArray(compiler: Compiler, node: VariableDeclaration): string {
  const { engine, unit } = compiler;
  const { name, written, type, sizes } = node;
  const builtIn = engine.words.find("array", name);
  if (builtIn && !builtIn.added) return "";
  const newSizes = sizesJs(compiler, sizes);
  const symbol = findSymbol(engine, name);
  if (symbol?.kind !== "array") requireFreeName(engine, node);
  const array = symbol?.kind === "array" ? symbol.array : new ScriptArray(written, type, sizes.length);
  if (array.type !== type || array.sizes.length !== sizes.length) throw changedShape(node);
  engine.symbols.named.set(name, { kind: "array", array });
  return `${unit.constant(array)}.resize(${newSizes});`;
}

function defineGlobal(compiler: Compiler, node: VariableDeclaration): string {
  if (node.sizes.length > 0) return defineGlobalArray(compiler, node);
  const type = node.type === "string" ? "string" : "number";
  if (findSymbol(compiler.engine, node.name)?.kind !== type) {
    requireFreeName(compiler.engine, node);
    declareGlobal(compiler, { ...node, kind: "name" }, type, false);
  }
  return "";
}

function defineVariable(compiler: Compiler, node: VariableDeclaration): string {
  const local = compiler.scope.find(node.name);
  const storage = local && !("kind" in local) ? defineLocal(compiler, local, node) : defineGlobal(compiler, node);
  if (!node.initial) return storage;
  const target: Name = { ...node, kind: "name" };
  return storage +
    compileAssignment(compiler, { kind: "assignment", at: node.at, target, operator: ":=", value: node.initial });
}

/** Compiles the function of an extra attribute that exists already. */
export function defineAttributeFunction(compiler: Compiler, declaration: AttributeDeclaration): void {
  const { elementType: kind, name, body } = declaration;
  if (!body) return;
  const functions = compiler.engine.symbols.attributeFunctions;
  const key = attributeKey(kind, name);
  const inner = compiler.separate({});
  const element = { kind, js: inner.unit.freshName() };
  const js = withElement(inner, "self", { element }, () => inner.statement(body));
  const code: AttributeFunction = { declaration, run: inner.finish(body, [element.js], js), running: false };
  // Code that was compiled earlier holds the earlier object.
  functions.set(key, Object.assign(functions.get(key) ?? code, code));
}

function defineAttribute(compiler: Compiler, node: AttributeDeclaration): string {
  const { engine, unit } = compiler;
  const { elementType, written: name, type, sizes } = node;
  if (type === "string") throw errorAt(node, "An extra attribute holds numbers: make it real or integer.");
  if (meaningOf(engine, name) !== "an extra attribute") requireFreeName(engine, node);
  const newSizes = unit.call(checkedSizes, sizesJs(compiler, sizes));
  const table = engine.surface.mesh.table(elementType);
  const attribute = table.attribute(name) ?? table.defineAttribute({ name, type, sizes: sizes.map(() => 0) });
  if (attribute.sizes.length !== sizes.length) throw changedShape(node);
  defineAttributeFunction(compiler, node);
  const shape = `{ ...${unit.constant({ name, type })}, sizes: ${newSizes} }`;
  return `${tableJs(compiler, elementType)}.defineAttribute(${shape});`;
}

/** `define`. As in Evolver, a constraint, boundary or quantity is made as soon as it is read. */
export function compileDefine(compiler: Compiler, declaration: Definable): string {
  if (declaration.kind === "variable") return defineVariable(compiler, declaration);
  if (declaration.kind === "attribute") return defineAttribute(compiler, declaration);
  define(compiler.engine, declaration);
  return declaration.kind === "constraint" || declaration.kind === "boundary"
    ? ""
    : `${compiler.unit.call(measureQuantities, compiler.engineJs)};`;
}
