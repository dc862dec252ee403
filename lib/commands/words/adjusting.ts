/** The letters that go through variables and bodies, asking for new values. */
import { sprintf } from "../../base/c_format.ts";
import { finite } from "../../base/finite.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";
import { BODY_PRESSURE, BODY_TARGET } from "./attributes/bodies.ts";

/** A line of the list that `A` prints. One without `assign` cannot be changed there. */
interface Row {
  readonly name: string;
  readonly text: string;
  readonly assign?: (value: number) => void;
}

function numberRow<Key extends string>(name: string, owner: Record<Key, number>, key: Key, note: string = ""): Row {
  return { name, text: sprintf("%-#21.15g%s", owner[key], note), assign: (value) => void (owner[key] = value) };
}

function rowsOf({ surface, symbols }: Engine): Row[] {
  const numbers = [...surface.variables.values()]
    .map((variable) =>
      numberRow(variable.name, variable, "value", variable.optimizing ? "  optimizing_parameter" : "")
    );
  const others = [...symbols.named.values()].flatMap((symbol): Row[] => {
    if (symbol.kind === "number") return [numberRow(symbol.variable.name, symbol.variable, "value")];
    if (symbol.kind === "string") return [{ name: symbol.variable.name, text: symbol.variable.value }];
    if (symbol.kind === "routine") return [];
    const { name, type, sizes } = symbol.array;
    return [{ name, text: `array ${type}${sizes.map((size) => `[${size}]`).join("")}` }];
  });
  const quantities = surface.declaredQuantities.flatMap((quantity) => [
    numberRow(`${quantity.name}.modulus`, quantity, "modulus"),
    ...quantity.role === "fixed" ? [numberRow(`${quantity.name}.target`, quantity, "target")] : [],
  ]);
  return [...numbers, ...others, ...quantities];
}

function adjustVariables(engine: Engine): void {
  const { output } = engine;
  const rows = rowsOf(engine);
  output.write(
    `Variables: \n${rows.map(({ name, text }, i) => sprintf("%2d. %31s  %s\n", i + 1, name, text)).join("")}`,
  );
  for (;;) {
    const [, number, value] = /^\s*(\S+)\s*(.*)/.exec(engine.ask("Number and new value: ")) ?? [];
    if (number === undefined || !(Number(number) > 0)) return;
    const assign = rows[Number(number) - 1]?.assign;
    if (!assign || value === "") output.write("Give the number of a numeric variable, then its new value.\n");
    else {
      assign(finite(engine.evaluateText(value)));
      engine.recalculate();
    }
  }
}

function adjustBodies(engine: Engine): void {
  const { bodies } = engine.surface.mesh;
  for (const body of bodies.ids()) {
    const hasPressure = bodies.hasFlag(body, Flag.PRESCRIBED_PRESSURE);
    const current = hasPressure
      ? sprintf("pressure %f", bodies.pressure[body])
      : sprintf("target volume %g", bodies.target[body]);
    const value = engine.askNumber(`Body ${body}. Current ${current}.  Enter new: `);
    if (value !== undefined) (hasPressure ? BODY_PRESSURE : BODY_TARGET).set(engine, body, 0, value);
  }
  engine.recalculate();
}

function adoptVolumes(engine: Engine): void {
  const { bodies } = engine.surface.mesh;
  for (const body of bodies.ids()) bodies.target[body] = bodies.volume[body];
  engine.output.message("Target volumes adjusted.\n");
}

/** `A`, `b` and `N`. */
export const ADJUSTING_WORDS: readonly LanguageWord[] = [
  command({
    name: "A",
    help: "Lists the variables, and takes new values for them until an empty line.",
    repeats: true,
    run: adjustVariables,
  }),
  command({
    name: "b",
    help: "Asks for a new target or pressure for each body in turn.",
    repeats: true,
    run: adjustBodies,
  }),
  command({ name: "N", help: "Makes each body's present volume its target.", repeats: true, run: adoptVolumes }),
];
