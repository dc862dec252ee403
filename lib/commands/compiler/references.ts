/** Resolves a name with its dots and indices, such as `ff.edge[2].length` or `rim.target`. */
import type { ElementKind } from "../../mesh/element_table.ts";
import type { Expression, Index, Member, Word } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { ELEMENT_TYPE_NAMES } from "../../syntax/vocabulary.ts";
import { CONVERTED_FIELDS, convertedNamed } from "../runtime/converted_fields.ts";
import { elementAt, partAt, PARTS } from "../runtime/element_parts.ts";
import { type Fields, INSTANCE_FIELDS, QUANTITY_FIELDS, VARIABLE_FIELDS } from "../runtime/fields.ts";
import { measureNamed } from "../runtime/memberships.ts";
import { isConverted, isMeasure } from "../runtime/names.ts";
import { constraintNormal, constraintSense, requireAttribute } from "./attributes.ts";
import { compileNumber, type Compiler, expectType } from "./context.ts";
import { requirePlace, usableSymbol } from "./names.ts";
import { type Cell, cellOf, readSlots, remainingRank, type Slots, slotsOf } from "./places.ts";
import type { ElementBinding } from "./scope.ts";
import type { Code } from "./unit.ts";

/** All the elements of a kind, or those that belong to one element. */
export interface Elements {
  readonly kind: "elements";
  readonly elementKind: ElementKind;
  readonly owner?: ElementBinding;
}

/** What a path can lead to. */
export type Reference = Cell | Slots | Elements;

const TABLE_NAMES = { vertex: "vertices", edge: "edges", facet: "facets", body: "bodies", facetedge: "facetEdges" };

/** JavaScript for the table of one kind of element. */
export function tableJs({ engineJs }: Compiler, kind: ElementKind): string {
  return `${engineJs}.surface.mesh.${TABLE_NAMES[kind]}`;
}

function elementOf(compiler: Compiler, node: Expression): ElementBinding {
  return expectType(compiler.expression(node), "element", node);
}

/** The field of a quantity, a method instance or a variable, if `owner` names one. */
export function findField(compiler: Compiler, owner: Expression, field: Word): Slots | undefined {
  const { engine, engineJs, unit } = compiler;
  if (owner.kind !== "name" || compiler.scope.find(owner.name)) return undefined;
  const select = (fields: Fields<never>, js: string): Slots => {
    const access = fields.get(field.name);
    if (access) return slotsOf(access, js);
    throw errorAt(field, `${owner.written} has no ${field.written}. It has ${[...fields.keys()].join(", ")}.`);
  };
  const symbol = usableSymbol(compiler, owner);
  if (symbol?.kind === "number") return select(VARIABLE_FIELDS, unit.constant(symbol.variable));
  if (!isMeasure(engine, owner.name)) return undefined;
  if (isConverted(engine, owner.name)) {
    return select(CONVERTED_FIELDS, unit.call(convertedNamed, engineJs, unit.constant(owner.name)));
  }
  const fields = engine.surface.quantities.has(owner.name) ? QUANTITY_FIELDS : INSTANCE_FIELDS;
  return select(fields, unit.call(measureNamed, `${engineJs}.surface`, unit.constant(owner.name)));
}

function resolveMember(compiler: Compiler, node: Member): Reference {
  const { object } = node;
  // `total name` is an old spelling of `name.value`.
  const isTotal = object.kind === "name" && object.name === "total" && isMeasure(compiler.engine, node.name);
  const field = isTotal
    ? findField(compiler, { ...node, kind: "name" }, { ...node, name: "value" })
    : findField(compiler, object, node);
  if (field) return field;
  if (object.kind === "index" && object.object.kind === "name" && object.object.name === "is_constraint") {
    return constraintSense(compiler, object.index, node);
  }
  if (node.name === "normal" && object.kind === "index" && "name" in object.object) {
    const vertex = object.object.kind === "member"
      ? elementOf(compiler, object.object.object)
      : compiler.scope.elements[0];
    if (object.object.name === "constraint" && vertex) return constraintNormal(compiler, vertex, object.index);
  }
  const owner = elementOf(compiler, object);
  const elementKind = ELEMENT_TYPE_NAMES.get(node.name);
  if (!elementKind) return requireAttribute(compiler, owner, node);
  if (!PARTS[owner.kind][elementKind]) throw errorAt(node, `One ${owner.kind} has no ${node.written} to generate.`);
  return { kind: "elements", elementKind, owner };
}

function indexedElement(compiler: Compiler, { elementKind: kind, owner }: Elements, index: string): Cell {
  const { unit, engineJs } = compiler;
  if (!owner) return cellOf({ type: "element", kind, js: unit.call(elementAt, tableJs(compiler, kind), index) });
  const [surface, id, place] = [`${engineJs}.surface`, unit.variable(), unit.variable()];
  const { quickly } = PARTS[owner.kind][kind] ?? {};
  const shortcut = quickly ? `${unit.call(quickly, surface, id, place)} || ` : "";
  const film = owner.kind === "facet" && kind === "vertex" && /^[123]$/.test(index) && compiler.scope.useFilm(true);
  const corner = film
    ? `${film} !== undefined && ${id} > 0 ? ${film}.corners[3 * ${id} + ${Number(index) - 1}] : `
    : "";
  const search = unit.call(partAt, surface, unit.constant([owner.kind, kind]), id, place);
  return cellOf({
    type: "element",
    kind,
    js: `(${id} = ${owner.js}, ${place} = ${index}, ${corner}${shortcut}${search})`,
  });
}

/** With an index, `x` is the whole vector of coordinates and not the first of them. */
function asVector(node: Expression): Expression {
  const isFirstCoordinate = (node.kind === "name" || node.kind === "member") && node.name.toLowerCase() === "x";
  return isFirstCoordinate ? { ...node, name: "__x" } : node;
}

function resolveIndex(compiler: Compiler, node: Index): Reference {
  const object = resolve(compiler, asVector(node.object));
  const index = compileNumber(compiler, node.index);
  if (object.kind === "elements") return indexedElement(compiler, object, index);
  if (node.index.kind === "number" && node.index.value < 1) throw errorAt(node.index, "Indices start at 1.");
  if (object.kind === "slots" && remainingRank(object) > 0) return { ...object, indices: [...object.indices, index] };
  const isArray = object.kind === "slots" && object.indices.length > 0;
  throw errorAt(node.index, isArray ? "This is one index too many." : "Only an array or elements can have an index.");
}

/** What an expression refers to. One that is no path is just a value. */
export function resolve(compiler: Compiler, node: Expression): Reference {
  if (node.kind === "member") return resolveMember(compiler, node);
  if (node.kind === "index") return resolveIndex(compiler, node);
  if (node.kind !== "name") return cellOf(compiler.expression(node));
  const elementKind = ELEMENT_TYPE_NAMES.get(node.name);
  return elementKind ? { kind: "elements", elementKind } : requirePlace(compiler, node);
}

/** The value of a path. */
export function compileReference(compiler: Compiler, node: Expression): Code {
  const reference = resolve(compiler, node);
  if (reference.kind === "elements") {
    throw errorAt(node, "These are many elements. Pick one with an index, such as [1].");
  }
  return reference.kind === "cell" ? reference.code : readSlots(compiler, reference);
}
