/** What any dump notes of settings, variables and pictures. */
import type { Caption } from "../../io/pictures/figure.ts";
import { Settings } from "../../model/settings.ts";
import type { Engine, ToggleWord, VariableWord } from "../engine.ts";
import { findSymbol } from "../runtime/names.ts";
import { PictureSettings } from "../words/pictures/settings.ts";
import { assignFields, fieldsNote, insist, type Note, note, recordOf } from "./note.ts";

/** Evolver has these words, but stops at a command that sets one. */
const REFUSED_BY_EVOLVER = ["metis_factor", "hessian_diff", "scrollbuffersize", "squared_gradient"];

/** Whether a dump gives a setting in a note, and not as a command. */
export function isNotedSetting({ name, added }: ToggleWord | VariableWord): boolean {
  return added || REFUSED_BY_EVOLVER.includes(name);
}

function notedSettings({ words }: Engine): (ToggleWord | VariableWord)[] {
  return words.all.filter((word) => word.kind === "toggle" || word.kind === "variable")
    .filter((word) => isNotedSetting(word) && word.set);
}

const WORDS = note<Record<string, number>>({
  name: "words",
  save(engine): Record<string, number> | undefined {
    const untouched = engine.untouched();
    const changed = notedSettings(engine).filter((word) => word.get(engine) !== word.get(untouched));
    return recordOf(changed.map((word) => [word.name, Number(word.get(engine))]));
  },
  restore(engine, values): void {
    for (const word of notedSettings(engine).filter(({ name }) => name in values)) {
      if (word.kind === "toggle") word.set(engine, Boolean(values[word.name]));
      else word.set!(engine, Number(values[word.name]));
    }
  },
});

const RANDOM = note<string>({
  name: "random",
  save: ({ surface: { random } }) => random.hasAdvanced ? String(random.state) : undefined,
  restore: ({ surface }, state) => void (surface.random.state = BigInt(state)),
});

/** Every variable and array of numbers, by lower-case name. */
function numberSymbols({ surface, symbols }: Engine): [string, { values: ArrayLike<unknown>; noDump: boolean }][] {
  const all = new Map([...surface.variables].map(([key, variable]) => [key, { kind: "number", variable } as const]));
  return [...all, ...symbols.named].flatMap(([key, symbol]): ReturnType<typeof numberSymbols> => {
    if (symbol.kind === "number") return [[key, { values: [symbol.variable.value], noDump: symbol.variable.noDump }]];
    return symbol.kind === "array" && symbol.array.type !== "string" ? [[key, symbol.array]] : [];
  });
}

/** The language has no way to write infinity or NaN. */
const NOT_FINITE = note<Record<string, Float64Array>>({
  name: "not_finite",
  save: (engine) =>
    recordOf(
      numberSymbols(engine).map(([key, { values }]) => [key, values as Float64Array] as const)
        .filter(([, values]) => !values.every(Number.isFinite))
        .map(([key, values]) => [key, Float64Array.from(values)]),
    ),
  restore(engine, content): void {
    for (const [name, values] of Object.entries(content)) {
      const symbol = findSymbol(engine, name);
      insist(values instanceof Float64Array);
      if (symbol?.kind === "number" && values.length === 1) symbol.variable.value = values[0];
      else {
        insist(symbol?.kind === "array" && symbol.array.values instanceof Float64Array);
        symbol.array.values.set(values);
      }
    }
  },
});

const NO_DUMP = note<string[]>({
  name: "no_dump",
  save({ surface, symbols }): string[] | undefined {
    const arrays = [...symbols.named.values()].flatMap((symbol) => symbol.kind === "array" ? [symbol.array] : []);
    const names = [...surface.variables.values(), ...arrays].filter(({ noDump }) => noDump).map(({ name }) => name);
    return names.length > 0 ? names : undefined;
  },
  restore(engine, names): void {
    for (const symbol of names.map((name) => findSymbol(engine, name))) {
      if (symbol?.kind === "number") symbol.variable.noDump = true;
      else if (symbol?.kind === "array") symbol.array.noDump = true;
    }
  },
});

/** The top section cannot declare a permanent variable, but its formulas may need one. */
const PERMANENT = note<string[]>({
  name: "permanent",
  save({ symbols }): string[] | undefined {
    const values = [...symbols.named].filter(([, { kind, permanent }]) => permanent && kind !== "routine");
    return values.length > 0 ? values.map(([key]) => key) : undefined;
  },
  restore(engine, keys): void {
    for (const key of keys) {
      const symbol = findSymbol(engine, key);
      insist(symbol?.kind === "number" || symbol?.kind === "string");
      engine.symbols.named.set(key, { ...symbol, permanent: true });
      engine.surface.variables.delete(key);
    }
  },
});

/** A quantity that is not fixed keeps the target that `fix` would hold it to. */
const IDLE_TARGETS = note<Record<string, object>>({
  name: "idle_targets",
  save: ({ surface: { quantities } }) =>
    recordOf(
      [...quantities].filter(([, { role, target, pressure }]) => role !== "fixed" && (target !== 0 || pressure !== 0))
        .map(([key, { target, pressure }]) => [key, { target, pressure }]),
    ),
  restore({ surface: { quantities } }, content): void {
    for (const [key, quantity] of quantities) {
      const { target, pressure } = { ...quantity, ...content[key] };
      if (quantity.role !== "fixed") assignFields(quantity, { target, pressure });
    }
  },
});

const CAPTIONS = note<Record<string, Caption>>({
  name: "captions",
  save: (engine) => recordOf([...engine.stateOf(PictureSettings).captions].map(([id, each]) => [String(id), each])),
  restore(engine, content): void {
    for (const [id, { x, y, height, text }] of Object.entries(content)) {
      insist([x, y, height].every(Number.isFinite) && height > 0 && height <= 1 && typeof text === "string");
      engine.stateOf(PictureSettings).captions.set(Number(id), { x, y, height, text });
    }
  },
});

export const SCRIPT_NOTES: readonly Note[] = [
  WORDS,
  RANDOM,
  NOT_FINITE,
  NO_DUMP,
  PERMANENT,
  IDLE_TARGETS,
  CAPTIONS,
  fieldsNote("settings", ({ surface }) => surface.settings, () => new Settings(), ["normalChangeLimit"]),
  fieldsNote("pictures", (engine) => engine.stateOf(PictureSettings), () => new PictureSettings(), [
    "hidesWallFacets",
    "hidesBoundaryFacets",
    "labelsOriginals",
  ]),
];
