/** What a dump records of the command language. */
import { formatExact } from "../base/c_format.ts";
import type { ScriptSnapshot } from "../io/interpreter.ts";
import { quoteString } from "../syntax/print_expression.ts";
import { printStatement } from "../syntax/print_statement.ts";
import type { Engine, LanguageWord } from "./engine.ts";
import { Switches } from "./runtime/switches.ts";
import type { Routine } from "./runtime/symbols.ts";
import { Selections } from "./words/show.ts";

type CommandSnapshot = ScriptSnapshot["commands"][number];

/** The command that gives a toggle or variable its present value, if a dump is to have one. */
function settingCommand(word: LanguageWord, engine: Engine): string | undefined {
  if ((word.kind !== "toggle" && word.kind !== "variable") || !word.set || word.transient || word.added) {
    return undefined;
  }
  const value = word.get(engine);
  if (word.kind === "toggle") return `${word.name} ${value === -1 ? "unset" : value ? "on" : "off"}`;
  return `${word.name} := ${typeof value === "string" ? quoteString(value) : formatExact(Number(value))}`;
}

function changedSettings(engine: Engine, untouched: Engine): string[] {
  const changed = engine.words.all.flatMap((word) => {
    const command = settingCommand(word, engine);
    return command === undefined || command === settingCommand(word, untouched) ? [] : [command];
  });
  const selections = Object.values(engine.stateOf(Selections).chosen).flatMap((each) => each?.text ?? []);
  return [...changed, ...selections.map((text) => `show_expr ${text}`)];
}

function commandSnapshot({ name, body }: Routine, operator: CommandSnapshot["operator"]): CommandSnapshot {
  const text = body ? printStatement(body) : "";
  return { name, operator, body: body?.kind === "block" ? text : `{${text}}` };
}

/** `untouched` is a new engine, whose settings are the defaults. */
export function takeSnapshot(engine: Engine, untouched: Engine): ScriptSnapshot {
  const { named, letters, attributeFunctions } = engine.symbols;
  const symbols = [...named.values()];
  const permanentNumbers = symbols.flatMap((symbol) =>
    symbol.kind === "number" ? [`${symbol.variable.name} ::= ${formatExact(symbol.variable.value)}`] : []
  );
  const routines = symbols.filter((symbol) => symbol.kind === "routine");
  return {
    strings: new Map(
      symbols.filter((each) => each.kind === "string").map(({ variable }) => [variable.name, variable.value]),
    ),
    arrays: symbols.flatMap((symbol) => symbol.kind === "array" ? [symbol.array] : []),
    procedures: routines.flatMap(({ routine }) => routine.heading ?? []),
    commands: [
      ...routines.filter(({ routine }) => !routine.heading)
        .map(({ routine, permanent }) => commandSnapshot(routine, permanent ? "::=" : ":=")),
      ...[...letters.values()].filter(({ body }) => body).map((routine) => commandSnapshot(routine, ":::=")),
    ],
    attributeFunctions: [...attributeFunctions.values()].map(({ declaration }) => declaration),
    settings: [...permanentNumbers, ...changedSettings(engine, untouched)],
    suppressedWarnings: [...engine.stateOf(Switches).suppressedWarnings],
  };
}
