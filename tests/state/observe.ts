/** All that can be seen of an engine, as a flat record, found without the help of the dump's writer. */
import { LamellaError } from "../../lib/base/errors.ts";
import type { Access } from "../../lib/commands/engine.ts";
import { PARTS } from "../../lib/commands/runtime/element_parts.ts";
import type { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { PictureSettings } from "../../lib/commands/words/pictures/settings.ts";
import { Selections } from "../../lib/commands/words/pictures/show.ts";
import type { ElementKind } from "../../lib/mesh/element_table.ts";
import { printProcedure } from "../../lib/syntax/print_statement.ts";
import { SESSION_WORDS } from "./changes.ts";

export type Observation = Map<string, unknown>;

const CLOCKS = ["random", "clock", "cpu_counter", "memory_arena", "memory_used", "date_and_time", "warning_messages"];

function flatten(into: Observation, path: string, value: unknown) {
  if (typeof value !== "object" || value === null) {
    if (typeof value !== "function" && value !== undefined) into.set(path, value);
  } else if ("text" in value && !("height" in value)) into.set(path, value.text);
  else {
    const entries = value instanceof Map || value instanceof Set ? value.entries() : Object.entries(value);
    for (const [key, entry] of entries) flatten(into, `${path}.${key}`, entry);
  }
}

function read(evolver: ScriptEngine, access: Access, owner: number) {
  try {
    const count = (access.sizes?.(evolver, owner) ?? []).reduce((total, size) => total * size, 1);
    return Array.from({ length: count }, (_, offset) => access.get(evolver, owner, offset));
  } catch (error) {
    if (error instanceof LamellaError) return "refused";
    throw error;
  }
}

function elementsOf(evolver: ScriptEngine, kind: ElementKind) {
  const { surface } = evolver;
  const { mesh } = surface;
  const table = mesh.table(kind);
  const words = evolver.words.all.filter((word) => word.kind === "attribute")
    .filter(({ name, of }) => of[kind] && !/^[xp]\d+$|^[xyzw]$|method_list/.test(name))
    .filter(({ of }) => table.count > 0 && read(evolver, of[kind]!, table.ids()[0]) !== "refused");
  const methodsOf = (id: number) =>
    mesh.methodLists.get(mesh.table(kind as "edge").methods?.[id] ?? 0)
      .filter((each) => surface.instance(each).method.element === kind)
      .map((each) => `${surface.instance(each).name} ${Math.sign(each)}`).sort();
  return Array.from(table.ids(), (id) => ({
    ...Object.fromEntries(words.map((word) => [word.name, read(evolver, word.of[kind]!, id)])),
    ...Object.fromEntries(Object.entries(PARTS[kind]).map(([part, { list }]) => [`${part}_parts`, list(surface, id)])),
    methods: methodsOf(id),
    extra: new Map(
      [...table.attributes].map(([key, { values, width }]) => [key, values.slice(id * width, (id + 1) * width)]),
    ),
  }));
}

/** It draws a random number, and so changes the engine. */
export function observe(evolver: ScriptEngine): Observation {
  const { surface, preamble, words, interpreter } = evolver;
  const seen: Observation = new Map();
  for (const word of words.all) {
    if (SESSION_WORDS.includes(word.name) || CLOCKS.includes(word.name)) continue;
    if (word.kind === "array") flatten(seen, `array.${word.name}`, read(evolver, word, 0));
    if (word.kind === "toggle" || word.kind === "variable") {
      seen.set(`${word.set ? "setting" : "reading"}.${word.name}`, word.get(evolver));
    }
  }
  const { settings, variables, constraints, boundaries, quantities, instances, metric, mobility } = surface;
  const script = interpreter.snapshot();
  const { captions, hidesWallFacets, hidesBoundaryFacets, showsGrid } = evolver.stateOf(PictureSettings);
  const named = <Item extends { name: string }>(items: readonly Item[]) => new Map(items.map((one) => [one.name, one]));
  flatten(seen, "surface", {
    settings,
    variables,
    constraints,
    boundaries,
    quantities: named(
      [...quantities.values()].map((one) => ({ ...one, instances: one.instances.map(({ name }) => name) })),
    ),
    instances: named([...instances.values()].map((one) => ({ ...one, id: undefined, method: one.method.name }))),
    metric,
    mobility,
    random: surface.random.next(),
  });
  flatten(seen, "script", {
    strings: script.strings,
    arrays: named(script.arrays),
    commands: named(script.commands),
    procedures: new Map(script.procedures.map((each) => [each.name, printProcedure(each)])),
    functions: [...evolver.symbols.attributeFunctions.keys()].sort(),
    permanent: new Set([...evolver.symbols.named].filter(([, { permanent }]) => permanent).map(([name]) => name)),
    warnings: new Set(script.suppressedWarnings),
  });
  flatten(seen, "picture", {
    captions,
    hidesWallFacets,
    hidesBoundaryFacets,
    showsGrid,
    selections: evolver.stateOf(Selections).chosen,
    keepOriginals: preamble.keepOriginals,
  });
  for (const { kind } of surface.mesh.tables) flatten(seen, kind, elementsOf(evolver, kind));
  return seen;
}

/** A line for each entry in which two observations differ, unless `excuses` it. */
export function differences(
  first: Observation,
  second: Observation,
  excuses = (_path: string, _first: unknown, _second: unknown) => false,
) {
  return [...new Set([...first.keys(), ...second.keys()])].flatMap((path) => {
    const [one, other] = [first.get(path), second.get(path)];
    return one === other || Object.is(one, other) || excuses(path, one, other)
      ? []
      : [`${path}: ${one} became ${other}`];
  });
}
