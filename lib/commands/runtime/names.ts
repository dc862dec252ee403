/** What a name means to the present surface. */
import type { LamellaError } from "../../base/errors.ts";
import { didYouMean } from "../../base/suggestions.ts";
import type { Wall } from "../../model/declarations.ts";
import { isConvertedName } from "../../solve/evaluation/converted_quantities.ts";
import type { Word } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { canonicalName, CONSTANTS, ELEMENT_TYPE_NAMES, type Vocabulary } from "../../syntax/vocabulary.ts";
import type { Engine } from "../engine.ts";
import { QUANTITY_FIELDS } from "./fields.ts";
import { WALL_CHANGES } from "./memberships.ts";
import type { UserSymbol } from "./symbols.ts";

const UNKNOWN_NAME = 2381;
const NAME_TAKEN = 2328;

/** The words after `set elements` that take the name of a quantity or an instance. */
export const MEASURE_KEYWORDS: ReadonlySet<string> = new Set(["quantity", "method_instance", "method"]);

/** The user's variable, array or routine of that name. */
export function findSymbol({ symbols, surface }: Engine, name: string): UserSymbol | undefined {
  const symbol = symbols.named.get(name.toLowerCase());
  if (symbol) return symbol;
  const variable = surface.variable(name);
  return variable && { kind: "number", variable };
}

function walls({ surface }: Engine): Wall[] {
  return [...surface.constraints.values(), ...surface.boundaries.values()];
}

/** The constraint or boundary with this lower-case name. */
export function findWall({ surface }: Engine, name: string): Wall | undefined {
  return surface.constraints.named(name) ?? surface.boundaries.named(name);
}

/** Whether a quantity or a method instance has this lower-case name. */
export function isMeasure(engine: Engine, name: string): boolean {
  return engine.surface.quantities.has(name) || engine.surface.instances.has(name) || isConverted(engine, name);
}

/** Whether the name is that of a built-in energy or volume, and the user has not taken it. */
export function isConverted(engine: Engine, name: string): boolean {
  const { surface } = engine;
  return isConvertedName(surface, name) && !surface.quantities.has(name) && !surface.instances.has(name) &&
    !findSymbol(engine, name);
}

function isExtraAttribute({ surface }: Engine, name: string): boolean {
  return surface.mesh.tables.some((table) => table.attributes.has(name));
}

/** Whether the name is one of Evolver's own. The words that Lamella adds are not. */
export function isKeyword({ words }: Engine, name: string): boolean {
  return CONSTANTS.has(name) || ELEMENT_TYPE_NAMES.has(name) || words.entries(name).some((word) => !word.added);
}

/** What a name already stands for, as in "an extra attribute". Undefined if it is free. */
export function meaningOf(engine: Engine, written: string): string | undefined {
  const name = canonicalName(written);
  const symbol = findSymbol(engine, name);
  if (symbol?.kind === "routine") return symbol.routine.heading ? "a procedure or function" : "a command";
  if (symbol) return { number: "a number", string: "a string", array: "an array" }[symbol.kind];
  if (isExtraAttribute(engine, name)) return "an extra attribute";
  if (isMeasure(engine, name)) return "a quantity or method instance";
  if (findWall(engine, name)) return "a constraint or boundary";
  return isKeyword(engine, name) ? "a keyword" : undefined;
}

/** Throws unless the name can be given to something new. */
export function requireFreeName(engine: Engine, word: Word): void {
  const meaning = meaningOf(engine, word.name);
  if (meaning) throw errorAt(word, `${word.written} is already the name of ${meaning}.`, NAME_TAKEN);
}

/** Every name that a command could use now. */
export function allNames(engine: Engine): string[] {
  const { words, symbols, surface } = engine;
  const names = [
    ...words.all.flatMap((word) => [word.name, ...word.synonyms ?? []]),
    ...[symbols.named, surface.variables, surface.quantities, surface.instances, CONSTANTS, ELEMENT_TYPE_NAMES]
      .flatMap((table) => [...table.keys()]),
    ...surface.mesh.tables.flatMap((table) => [...table.attributes.keys()]),
    ...walls(engine).flatMap((wall) => wall.name ?? []),
  ];
  return [...new Set(names)].filter((name) => name.length > 1 && !name.includes(" "));
}

/** The error for a name that means nothing, with the nearest name that does. */
export function unknownName(engine: Engine, word: Word): LamellaError {
  return errorAt(word, `${word.written} is not defined.${didYouMean(word.name, allNames(engine))}`, UNKNOWN_NAME);
}

function isVariable(engine: Engine, name: string): boolean {
  const symbol = findSymbol(engine, name);
  if (symbol) return symbol.kind !== "routine";
  return CONSTANTS.has(name) ||
    engine.words.entries(name).some((word) => !word.added && (word.kind === "variable" || word.kind === "array"));
}

function isAttribute(engine: Engine, name: string): boolean {
  if (findSymbol(engine, name)) return false;
  return engine.words.find("attribute", name) !== undefined || isExtraAttribute(engine, name) ||
    isMeasure(engine, name) ||
    [ELEMENT_TYPE_NAMES, WALL_CHANGES, MEASURE_KEYWORDS, QUANTITY_FIELDS].some((table) => table.has(name));
}

function takesElements(engine: Engine, name: string): boolean {
  const kinds = ["elements", "selection"];
  return engine.words.entries(name).some((word) => kinds.includes(word.kind)) && !findSymbol(engine, name);
}

/** The word classes that the grammar asks about in commands. */
export function vocabularyOf(engine: Engine): Vocabulary {
  return (wordClass, name) => {
    if (wordClass === "variable") return isVariable(engine, name);
    if (wordClass === "attribute") return isAttribute(engine, name);
    return wordClass === "elementCommand" && takesElements(engine, name);
  };
}
