/** Resolves a bare name that is used as a value or assigned to. */
import { finite } from "../../base/finite.ts";
import type { Variable } from "../../model/variable.ts";
import type { Word } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { LanguageWord } from "../engine.ts";
import { scriptArrayAccess } from "../runtime/array_operations.ts";
import { findSymbol, findWall, isMeasure, meaningOf, unknownName } from "../runtime/names.ts";
import type { UserSymbol } from "../runtime/symbols.ts";
import { findAttribute, missingElement } from "./attributes.ts";
import type { Compiler } from "./context.ts";
import { type Cell, cellOf, type Slots, slotsOf } from "./places.ts";
import type { ElementBinding, LocalBinding } from "./scope.ts";
import { numberCode } from "./unit.ts";

const NOT_PERMANENT = 2601;

/** The user's symbol of that name. A permanent command may not use one that a load would forget. */
export function usableSymbol(compiler: Compiler, word: Word): UserSymbol | undefined {
  const symbol = findSymbol(compiler.engine, word.name);
  if (symbol && compiler.purpose.permanent && !symbol.permanent) {
    throw errorAt(word, `A permanent command cannot use ${word.written}, which is not permanent.`, NOT_PERMANENT);
  }
  return symbol;
}

function localPlace(binding: ElementBinding | LocalBinding): Cell | Slots {
  if ("kind" in binding) return cellOf({ type: "element", ...binding });
  const { js, rank } = binding;
  const type = binding.type ??= "real";
  if (rank) return slotsOf(scriptArrayAccess(type, rank), js);
  const store = (value: string): string => `${js} = ${value};`;
  return type === "string"
    ? { kind: "cell", code: { type, js: `(${js} || "")` }, store }
    : { kind: "cell", code: numberCode(js), store };
}

function variableCell({ unit, machineJs }: Compiler, variable: Variable): Cell {
  const js = unit.constant(variable);
  if (variable.onAssign !== undefined) unit.meshChanges++;
  return {
    kind: "cell",
    code: numberCode(`${js}.value`),
    store: (value) =>
      `${js}.value = ${value};
if (${js}.isParameter && ${js} !== ${machineJs}.inertVariable) ${machineJs}.afterAssignment(${js});`,
  };
}

function symbolPlace(compiler: Compiler, symbol: UserSymbol, word: Word): Cell | Slots {
  const { unit } = compiler;
  switch (symbol.kind) {
    case "number":
      return variableCell(compiler, symbol.variable);
    case "string": {
      const js = `${unit.constant(symbol.variable)}.value`;
      return { kind: "cell", code: { type: "string", js }, store: (value) => `${js} = ${value};` };
    }
    case "array":
      return slotsOf(scriptArrayAccess(symbol.array.type, symbol.array.sizes.length), unit.constant(symbol.array));
    case "routine":
      throw errorAt(word, `${word.written} is ${meaningOf(compiler.engine, word.name)}, and not a variable.`);
  }
}

function builtInPlace(compiler: Compiler, entry: LanguageWord): Cell | Slots | undefined {
  const { unit, engineJs } = compiler;
  const js = unit.constant(entry);
  switch (entry.kind) {
    case "variable": {
      const checked = (value: string): string => entry.type === "number" ? unit.call(finite, value) : value;
      const store = entry.set && ((value: string): string => `${js}.set(${engineJs}, ${checked(value)});`);
      return { kind: "cell", code: { type: entry.type, js: `${js}.get(${engineJs})` }, store };
    }
    case "toggle":
      return cellOf(numberCode(`(+${js}.get(${engineJs}))`));
    case "array":
      return slotsOf(entry, "0");
    case "command":
      if (!entry.returns || entry.takes.length > 0) return undefined;
      unit.meshChanges++;
      return cellOf({ type: entry.returns, js: `${js}.run(${engineJs})` });
  }
}

/** In order: a local, a user's global, an attribute of an element in hand, a wall's number, or a built-in value. */
function findPlace(compiler: Compiler, word: Word): Cell | Slots | undefined {
  const { engine, scope } = compiler;
  const local = scope.find(word.name);
  if (local) return localPlace(local);
  const symbol = usableSymbol(compiler, word);
  if (symbol) return symbolPlace(compiler, symbol, word);
  for (const element of scope.elements) {
    const attribute = findAttribute(compiler, element, word.name);
    if (attribute) return attribute;
  }
  const wall = findWall(engine, word.name);
  if (wall) return cellOf(numberCode(`${wall.id}`));
  const places = engine.words.entries(word.name).flatMap((entry) => builtInPlace(compiler, entry) ?? []);
  return places.find((place) => place.kind === "slots" || place.store) ?? places.at(0);
}

/** The place that a name stands for. */
export function requirePlace(compiler: Compiler, word: Word): Cell | Slots {
  const { engine } = compiler;
  const place = findPlace(compiler, word);
  if (place) return place;
  const meaning = meaningOf(engine, word.name);
  if (!meaning) throw unknownName(engine, word);
  if (isMeasure(engine, word.name)) {
    throw errorAt(word, `For the value of ${word.written}, write ${word.written}.value.`);
  }
  if (meaning === "an extra attribute" || engine.words.find("attribute", word.name)) throw missingElement(word);
  throw errorAt(word, `${word.written} is ${meaning}, and has no value.`);
}
