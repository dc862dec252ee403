import type { Engine, ToggleWord } from "../engine.ts";

/** The line that a toggle prints. */
export function toggleMessage({ label }: ToggleWord, on: boolean, was: boolean | -1): string {
  if (typeof label !== "string") return label(on, was === true);
  return `${label} ${on ? "ON" : "OFF"}. (was ${was === -1 ? "unset" : was ? "on" : "off"})`;
}

/** Sets a toggle and says so. One that changes the energy recalculates at once. */
export function runToggle(engine: Engine, toggle: ToggleWord, on: boolean): void {
  const was = toggle.get(engine);
  const wasWaiting = engine.needsRecalculation;
  engine.needsRecalculation = false;
  toggle.set(engine, on);
  if (engine.needsRecalculation) engine.recalculate();
  else engine.needsRecalculation = wasWaiting;
  const message = toggleMessage(toggle, on, was);
  if (message !== "") engine.output.message(`${message}\n`);
}
