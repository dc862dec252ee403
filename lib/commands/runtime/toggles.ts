import type { Engine, ToggleWord } from "../engine.ts";

/** The usual end of a toggle's message: "ON. (was off)". */
export function change(on: boolean, was: boolean | -1, separator: string = " "): string {
  return `${on ? "ON" : "OFF"}.${separator}(was ${was === -1 ? "unset" : was ? "on" : "off"})`;
}

/** The label of a toggle whose message has a second space before ON. */
export function spacedLabel(name: string): ToggleWord["label"] {
  return (on, wasOn) => `${name} ${on ? " " : ""}${change(on, wasOn)}`;
}

/** The label of a toggle that says nothing. */
export const SILENT: ToggleWord["label"] = () => "";

/** Sets a toggle and says so. One that changes the energy recalculates at once. */
export function runToggle(engine: Engine, toggle: ToggleWord, on: boolean): void {
  const was = toggle.get(engine);
  const wasWaiting = engine.needsRecalculation;
  engine.needsRecalculation = false;
  toggle.set(engine, on);
  if (engine.needsRecalculation) engine.recalculate();
  else engine.needsRecalculation = wasWaiting;
  const { label } = toggle;
  const message = typeof label === "string" ? `${label} ${change(on, was)}` : label(on, was === true, engine);
  if (message !== "") engine.output.message(`${message}\n`);
}
