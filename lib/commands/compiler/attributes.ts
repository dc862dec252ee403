/** Resolves the name of an attribute of an element. */
import type { GeometricKind } from "../../mesh/mesh.ts";
import type { Expression, Membership, Word } from "../../syntax/expression_tree.ts";
import { errorAt, type Located } from "../../syntax/source_text.ts";
import type { Access, Engine } from "../engine.ts";
import { convertedNamed } from "../runtime/converted_fields.ts";
import { attributeKey, extraAttributeAccess } from "../runtime/extra_attributes.ts";
import {
  constraintAtVertex,
  constraintNumbered,
  contributionTo,
  isOnMeasure,
  WALL_TESTS,
} from "../runtime/memberships.ts";
import { isConverted, isMeasure, meaningOf, unknownName } from "../runtime/names.ts";
import { compileNumber, type Compiler, expectType } from "./context.ts";
import { type Slots, slotsOf } from "./places.ts";
import type { ElementBinding } from "./scope.ts";
import { type Code, numberCode } from "./unit.ts";

const MISSING_ELEMENT = 1896;

/** The owner is a vertex and a constraint's number. */
const CONSTRAINT_NORMAL: Access<[number, number]> = {
  rank: 1,
  sizes: ({ surface }) => [surface.mesh.dimension],
  get({ surface }, [vertex, constraint], axis): number {
    const gradient = constraintAtVertex(surface, vertex, constraint).subarray(1, surface.mesh.dimension + 1);
    return gradient[axis] / (Math.hypot(...gradient) || 1);
  },
};

/** The attribute of that name, if elements of this kind have one. */
export function findAttribute(
  { engine, unit }: Compiler,
  { kind, js }: ElementBinding,
  name: string,
): Slots | undefined {
  const extra = engine.surface.mesh.table(kind).attribute(name);
  if (extra && engine.symbols.attributeFunctions.has(attributeKey(kind, name))) unit.meshChanges++;
  if (extra) return slotsOf(extraAttributeAccess(engine, kind, extra), js);
  if (isMeasure(engine, name) && kind !== "body" && kind !== "facetedge") {
    const get = isConverted(engine, name)
      ? (engine: Engine, id: number): number => convertedNamed(engine, name).valueOn(kind, id)
      : (engine: Engine, id: number): number => contributionTo(engine, kind, id, name);
    return slotsOf({ get }, js);
  }
  const access = engine.words.find("attribute", name)?.of[kind];
  return access && slotsOf(access, js);
}

/** The attribute of that name. */
export function requireAttribute(compiler: Compiler, element: ElementBinding, word: Word): Slots {
  const attribute = findAttribute(compiler, element, word.name);
  if (attribute) return attribute;
  const { engine } = compiler;
  if (!meaningOf(engine, word.name)) throw unknownName(engine, word);
  const refuse = (): never => {
    throw errorAt(
      word,
      `${word.written} is not an attribute of ${element.kind === "edge" ? "an" : "a"} ${element.kind}.`,
    );
  };
  // Evolver accepts another type's extra attribute until it is used, and scripts in circulation rely on that.
  const other = engine.surface.mesh.tables.map((table) => table.attribute(word.name)).find(Boolean) ?? refuse();
  return slotsOf({ rank: other.sizes.length, sizes: refuse, get: refuse, set: refuse }, element.js);
}

/** The error for an attribute that is used outside any loop that could give it an element. */
export function missingElement(word: Word): Error {
  return errorAt(word, `${word.written} is an attribute, and no element that has it is in hand here.`, MISSING_ELEMENT);
}

/** `vertex.constraint[number].normal` */
export function constraintNormal(compiler: Compiler, vertex: ElementBinding, constraint: Expression): Slots {
  if (vertex.kind !== "vertex") throw errorAt(constraint, "Only a vertex has the normal of a constraint.");
  return slotsOf(CONSTRAINT_NORMAL, `[${vertex.js}, ${compileNumber(compiler, constraint)}]`);
}

/** `is_constraint[number].nonnegative`, `.nonpositive` or `.fixed`. */
export function constraintSense(compiler: Compiler, constraint: Expression, field: Word): Slots {
  const sense = field.name === "fixed" ? "equal" : field.name;
  if (!["fixed", "nonnegative", "nonpositive"].includes(field.name)) {
    throw errorAt(field, "After is_constraint comes fixed, nonnegative or nonpositive.");
  }
  const access: Access = { get: ({ surface }, number) => Number(constraintNumbered(surface, number).sense === sense) };
  return slotsOf(access, compileNumber(compiler, constraint));
}

/** The kind of an element that can be on walls and quantities. */
export function geometricKind({ kind }: ElementBinding, node: Located): GeometricKind {
  if (kind === "body" || kind === "facetedge") throw errorAt(node, `This does not apply to a ${kind}.`);
  return kind;
}

/** The lower-case name of the quantity or method instance that a node names. */
export function measureName({ engine }: Compiler, node: Expression): string {
  if (node.kind === "name" && isMeasure(engine, node.name)) return node.name;
  if (node.kind === "name" && !meaningOf(engine, node.name)) throw unknownName(engine, node);
  throw errorAt(node, "The name of a quantity or a method instance is needed here.");
}

/** `on_constraint 2`, `on_quantity rim` and their like. */
export function compileMembership(compiler: Compiler, node: Membership): Code {
  const { unit, engineJs } = compiler;
  const element = node.object
    ? expectType(compiler.expression(node.object), "element", node.object)
    : compiler.scope.elements.at(0);
  if (!element) throw missingElement(node);
  const kind = geometricKind(element, node);
  if (node.name === "value_of_constraint" && kind !== "vertex") throw errorAt(node, "Only a vertex has this value.");
  const test = WALL_TESTS.get(node.name);
  const argument = test ? compileNumber(compiler, node.argument) : unit.constant(measureName(compiler, node.argument));
  return numberCode(unit.call(test ?? isOnMeasure, `${engineJs}.surface`, unit.constant(kind), element.js, argument));
}
