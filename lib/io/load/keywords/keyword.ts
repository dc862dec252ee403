import type { Settings } from "../../../model/settings.ts";
import type { Field } from "../../../syntax/declaration_tree.ts";
import { integerOf, numberOf, stringOf, valuesOf } from "../constants.ts";
import type { TopSection } from "../top_section.ts";

/** A keyword of a datafile's top section. */
export interface Keyword {
  /** In lower case; any after the first are synonyms. */
  readonly names: readonly string[];
  readonly help: string;
  readonly apply: Action;
}

export type Action = (top: TopSection, field: Field) => void;

type SettingOf<Type> = { [Name in keyof Settings]: Settings[Name] extends Type ? Name : never }[keyof Settings];

/** `names` are separated by spaces. */
export function keyword(names: string, help: string, apply: Action): Keyword {
  return { names: names.split(" "), help, apply };
}

/** The action of a keyword that stands alone. */
export function bare(apply: Action): Action {
  return (top, field) => {
    valuesOf(field, 0);
    apply(top, field);
  };
}

/** The action of a keyword with one number, which may be left out if there is a `fallback`. */
export function withNumber(apply: (top: TopSection, value: number, field: Field) => void, fallback?: number): Action {
  return (top, field) => {
    const isLeftOut = fallback !== undefined && field.values.length === 0;
    apply(top, isLeftOut ? fallback : numberOf(top.workspace.interpreter, valuesOf(field, 1)[0]), field);
  };
}

export function withInteger(
  least: number,
  most: number,
  apply: (top: TopSection, value: number, field: Field) => void,
): Action {
  return (top, field) => apply(top, integerOf(top.workspace.interpreter, valuesOf(field, 1)[0], least, most), field);
}

export function withString(apply: (top: TopSection, value: string, field: Field) => void): Action {
  return (top, field) => apply(top, stringOf(top.workspace.interpreter, valuesOf(field, 1)[0]), field);
}

export function turnsOn(...toggles: SettingOf<boolean>[]): Action {
  return bare(({ workspace: { surface: { settings } } }) => toggles.forEach((toggle) => settings[toggle] = true));
}

/** Assigns a setting, and turns on the toggle that goes with it. */
export function assigns(setting: SettingOf<number>, toggle?: SettingOf<boolean>, fallback?: number): Action {
  return withNumber(({ workspace: { surface: { settings } } }, value) => {
    settings[setting] = value;
    if (toggle) settings[toggle] = true;
  }, fallback);
}
