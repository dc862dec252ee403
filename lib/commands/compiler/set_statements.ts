/** Compiles `set` and `unset`. */
import type { Expression, Name } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { SetAttribute } from "../../syntax/statement_tree.ts";
import { CONSTANTS, ELEMENT_TYPE_NAMES } from "../../syntax/vocabulary.ts";
import { changeMeasure, WALL_CHANGES } from "../runtime/memberships.ts";
import { isMeasure, MEASURE_KEYWORDS, unknownName } from "../runtime/names.ts";
import { compileAssignment, compileStore } from "./assignments.ts";
import { geometricKind, measureName, requireAttribute } from "./attributes.ts";
import { compileNumber, type Compiler } from "./context.ts";
import { generatorLoop } from "./generators.ts";
import type { Slots } from "./places.ts";
import { findField, resolve } from "./references.ts";
import type { ElementBinding } from "./scope.ts";

function attributeName({ attribute }: SetAttribute): Name {
  return { kind: "name", ...attribute };
}

function requireValue({ kind, attribute, value }: SetAttribute): Expression {
  if (!value) throw errorAt(attribute, `${kind} ${attribute.written} needs a value.`);
  return value;
}

/** Sets a flag, or unsets anything. */
function compileValueless({ unit, engineJs }: Compiler, { access, owner }: Slots, node: SetAttribute): string {
  const js = unit.constant(access);
  const { kind, attribute } = node;
  if (kind === "unset" && node.value) throw errorAt(node.value, `unset ${attribute.written} takes no value.`);
  if (kind === "unset" && access.unset) return `${js}.unset(${engineJs}, ${owner});`;
  if (kind === "unset") throw errorAt(attribute, `${attribute.written} cannot be unset.`);
  if (!access.set) throw errorAt(attribute, `${attribute.written} is read-only.`);
  if (!access.isFlag) requireValue(node);
  return `${js}.set(${engineJs}, ${owner}, 0, 1);`;
}

function compileChange(compiler: Compiler, slots: Slots, node: SetAttribute): string {
  const { value } = node;
  if (node.kind === "unset" || !value) return compileValueless(compiler, slots, node);
  const target = node.indices.reduce<Expression>(
    (object, index) => ({ kind: "index", at: object.at, object, index }),
    attributeName(node),
  );
  const place = node.indices.length > 0 ? resolve(compiler, target) : slots;
  return compileStore(compiler, place, compiler.expression(value), { target, operator: ":=", value });
}

function compileForElement(compiler: Compiler, element: ElementBinding, node: SetAttribute): string {
  const { engine, engineJs, unit } = compiler;
  const { attribute } = node;
  const apply = (change: (...values: never[]) => void, argument: string): string => {
    const kind = unit.constant(geometricKind(element, attribute));
    const call = unit.call(change, `${engineJs}.surface`, kind, element.js, argument, `${node.kind === "set"}`);
    return `${call}; ${engineJs}.needsRecalculation = true;`;
  };
  const wallChange = WALL_CHANGES.get(attribute.name);
  if (wallChange) return apply(wallChange, compileNumber(compiler, requireValue(node)));
  if (MEASURE_KEYWORDS.has(attribute.name)) {
    return apply(changeMeasure, unit.constant(measureName(compiler, requireValue(node))));
  }
  if (isMeasure(engine, attribute.name) && !node.value) return apply(changeMeasure, unit.constant(attribute.name));
  if (node.kind === "unset" && element.kind === "facet" && ELEMENT_TYPE_NAMES.get(attribute.name) === "body") {
    return ["frontbody", "backbody"]
      .map((name) => compileForElement(compiler, element, { ...node, attribute: { ...attribute, name } })).join(" ");
  }
  return compileChange(compiler, requireAttribute(compiler, element, attribute), node);
}

/** `set background red` and `set scale step` are old spellings of an assignment. */
function compileVariableSetting(compiler: Compiler, node: SetAttribute): string | undefined {
  const { at, generator: { elements: target }, attribute } = node;
  if (target.kind !== "name" || node.value || !compiler.engine.words.find("variable", target.name)) return undefined;
  const constant = CONSTANTS.get(attribute.name);
  const value: Expression = constant === undefined ? attributeName(node) : { kind: "number", at, value: constant };
  return compileAssignment(compiler, { kind: "assignment", at, target, operator: ":=", value });
}

/** `set` or `unset` of an attribute of elements, or of a field of a quantity, an instance or a variable. */
export function compileSet(compiler: Compiler, node: SetAttribute): string {
  const field = findField(compiler, node.generator.elements, node.attribute);
  if (field) return compileChange(compiler, field, node);
  const setting = compileVariableSetting(compiler, node);
  if (setting) return setting;
  // In `set facet colr red`, a misspelt attribute parses as the loop's alias, and its value as the attribute.
  const { alias } = node.generator;
  if (alias && !node.value && compiler.engine.interpreter.vocabulary("variable", node.attribute.name)) {
    throw unknownName(compiler.engine, alias);
  }
  const loop = generatorLoop(compiler, node.generator, (element) => compileForElement(compiler, element, node));
  // Evolver recalculates after these even if no element matched, and so forgets the conjugate gradient's history.
  const alwaysRecalculates = node.kind === "unset" ? !/^(target|volume)$/.test(node.attribute.name) : !node.value;
  return alwaysRecalculates ? `${loop} ${compiler.engineJs}.needsRecalculation = true;` : loop;
}
