/** Makers of word-table entries. They type each `run` from its `takes`, and spare the tables repetition. */
import type { Settings } from "../model/settings.ts";
import type { ArgumentType, CommandWord, ElementWord, Engine, ToggleWord, VariableWord, WordEntry } from "./engine.ts";
import type { NumberArray } from "./runtime/script_array.ts";

interface ArgumentValues extends Record<ArgumentType, unknown> {
  number: number;
  "number?": number | undefined;
  numbers: number[];
  string: string;
  "string?": string | undefined;
  values: (number | string)[];
  /** In lower case. */
  name: string;
  "name?": string | undefined;
  switch: boolean | undefined;
  array: NumberArray;
  target: (result: NumberArray) => void;
}

type ValuesOf<Takes extends readonly ArgumentType[]> = { [Place in keyof Takes]: ArgumentValues[Takes[Place]] };
type FieldsOfType<State, Type> = { [Field in keyof State]: State[Field] extends Type ? Field : never }[keyof State];

interface CommandEntry<Takes extends readonly ArgumentType[]> extends Omit<CommandWord, "kind" | "takes" | "run"> {
  readonly takes?: Takes;
  run(engine: Engine, ...values: ValuesOf<Takes>): unknown;
}

/** What an entry whose value lives in a field has besides. */
interface FieldEntry extends WordEntry {
  /** A change calls for a recalculation. */
  readonly recalculates?: boolean;
  readonly transient?: boolean;
}

/** The help of a word that docs/compatibility.md lists as without effect. */
export function withoutEffect(purpose: string, where: string = "Evolver"): string {
  return `In ${where}, ${purpose}. Lamella keeps its value, which changes nothing.`;
}

/** A command, or with `returns` a function. */
export function command<const Takes extends readonly ArgumentType[] = []>(entry: CommandEntry<Takes>): CommandWord {
  return { kind: "command", takes: [], ...entry, run: entry.run as unknown as CommandWord["run"] };
}

/** A command that takes a generator. */
export function elementCommand(entry: Omit<ElementWord, "kind">): ElementWord {
  return { kind: "elements", ...entry };
}

/** A toggle. */
export function toggle(entry: Omit<ToggleWord, "kind">): ToggleWord {
  return { kind: "toggle", ...entry };
}

/** A numeric internal variable. */
export function variable(entry: Omit<VariableWord<number>, "kind" | "type">): VariableWord {
  return { kind: "variable", type: "number", ...entry };
}

/** An internal variable that holds a string. */
export function stringVariable(entry: Omit<VariableWord<string>, "kind" | "type">): VariableWord {
  return { kind: "variable", type: "string", ...entry };
}

/** A tally in `Engine.counters`. With `report`, a line such as "Edges refined: 3" follows the command. */
export function counter(entry: WordEntry & { readonly report?: string }): VariableWord {
  return variable({ ...entry, get: ({ counters }) => counters.get(entry.name) });
}

/** Makers of toggles and variables whose values are fields of one object. */
export interface FieldWords<State> {
  toggle(field: FieldsOfType<State, boolean | -1>, entry: FieldEntry & Pick<ToggleWord, "label">): ToggleWord;
  variable(field: FieldsOfType<State, number>, entry: FieldEntry & { readonly readOnly?: boolean }): VariableWord;
}

/** The makers for the object that `locate` finds. */
export function fieldWords<State>(locate: (engine: Engine) => State): FieldWords<State> {
  const setter = (field: keyof State, { recalculates }: FieldEntry) => (engine: Engine, value: unknown): void => {
    locate(engine)[field] = value as State[keyof State];
    if (recalculates) engine.needsRecalculation = true;
  };
  return {
    toggle: (field, entry) =>
      toggle({ ...entry, get: (engine) => locate(engine)[field] as boolean, set: setter(field, entry) }),
    variable: (field, entry) =>
      variable({
        ...entry,
        get: (engine) => locate(engine)[field] as number,
        set: entry.readOnly ? undefined : setter(field, entry),
      }),
  };
}

/** The makers for a class that is kept with `Engine.stateOf`. */
export function stateWords<State>(type: new () => State): FieldWords<State> {
  return fieldWords((engine) => engine.stateOf(type));
}

/** The makers for the settings that the numerical layers obey. */
export const setting: FieldWords<Settings> = fieldWords((engine) => engine.surface.settings);
