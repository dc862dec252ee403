/** What a dump records of the command language. */
import { formatExact } from "../base/c_format.ts";
import { formatFinite } from "../io/dump/number_text.ts";
import type { ScriptSnapshot } from "../io/interpreter.ts";
import { quoteString } from "../syntax/print_expression.ts";
import { printStatement } from "../syntax/print_statement.ts";
import type { Engine, LanguageWord } from "./engine.ts";
import { isNotedSetting } from "./notes/script_notes.ts";
import { Switches } from "./runtime/switches.ts";
import type { Routine } from "./runtime/symbols.ts";
import { PictureSettings } from "./words/pictures/settings.ts";
import { Selections } from "./words/pictures/show.ts";

type CommandSnapshot = ScriptSnapshot["commands"][number];

/** The command that gives a toggle or variable its present value, if a dump is to have one. */
function settingCommand(word: LanguageWord, engine: Engine): string | undefined {
  if ((word.kind !== "toggle" && word.kind !== "variable") || !word.set || word.transient || isNotedSetting(word)) {
    return undefined;
  }
  const value = word.get(engine);
  // The next line answers its question.
  if (word.name === "deturck" && value) return `deturck on\n${formatExact(engine.surface.settings.deturckWeight)}`;
  if (word.kind === "toggle") return `${word.name} ${value === -1 ? "unset" : value ? "on" : "off"}`;
  return `${word.name} := ${typeof value === "string" ? quoteString(value) : formatFinite(Number(value))}`;
}

/** Settings whose defaults depend on the surface, or that the top section gives only in some states. */
function occasionalSettings(engine: Engine): string[] {
  const { settings } = engine.surface;
  const { numbers, showsGrid } = engine.stateOf(PictureSettings);
  const hasIdlePressure = !settings.idealGas && settings.ambientPressure !== 0;
  return [
    ...hasIdlePressure ? [`ambient_pressure_value := ${formatExact(settings.ambientPressure)}`] : [],
    ...numbers.has("thickness") ? [`thickness := ${formatFinite(numbers.get("thickness")!)}`] : [],
    ...showsGrid ? ["show_all_edges on"] : [],
  ];
}

function changedSettings(engine: Engine): string[] {
  const untouched = engine.untouched();
  const changed = engine.words.all.flatMap((word) => {
    const command = settingCommand(word, engine);
    return command === undefined || command === settingCommand(word, untouched) ? [] : [command];
  });
  // A warning from one of the others must not end the read section.
  changed.sort((first, second) => Number(first.startsWith("break_")) - Number(second.startsWith("break_")));
  const selections = Object.values(engine.stateOf(Selections).chosen).flatMap((each) => each?.text ?? []);
  return [...changed, ...occasionalSettings(engine), ...selections.map((text) => `show_expr ${text}`)];
}

function commandSnapshot({ name, body }: Routine, operator: CommandSnapshot["operator"]): CommandSnapshot {
  const text = body ? printStatement(body) : "";
  return { name, operator, body: body?.kind === "block" ? text : `{${text}}` };
}

export function takeSnapshot(engine: Engine): ScriptSnapshot {
  const { named, letters, attributeFunctions } = engine.symbols;
  const symbols = [...named.values()];
  const permanents = symbols.flatMap((symbol) =>
    symbol.permanent && (symbol.kind === "number" || symbol.kind === "string") ? [symbol.variable] : []
  );
  const strings = symbols.flatMap((symbol) => symbol.kind === "string" && !symbol.permanent ? [symbol.variable] : []);
  const routines = symbols.filter((symbol) => symbol.kind === "routine");
  return {
    strings: new Map(strings.map(({ name, value }) => [name, value])),
    arrays: symbols.flatMap((symbol) => symbol.kind === "array" ? [symbol.array] : []),
    procedures: routines.flatMap(({ routine }) => routine.heading ?? []),
    commands: [
      ...routines.filter(({ routine }) => !routine.heading)
        .map(({ routine, permanent }) => commandSnapshot(routine, permanent ? "::=" : ":=")),
      ...[...letters.values()].filter(({ body }) => body).map((routine) => commandSnapshot(routine, ":::=")),
    ],
    attributeFunctions: [...attributeFunctions.values()].map(({ declaration }) => declaration),
    permanents,
    settings: changedSettings(engine),
    suppressedWarnings: [...engine.stateOf(Switches).suppressedWarnings],
  };
}
