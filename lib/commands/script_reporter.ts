import type { Place } from "../base/errors.ts";
import type { Reporter } from "../base/reporter.ts";
import type { Engine } from "./engine.ts";
import { formatWarning } from "./messages.ts";
import type { Machine } from "./runtime/machine.ts";
import { Switches } from "./runtime/switches.ts";

const EXIT_STATUSES = 256;
const KEPT_WARNINGS_LENGTH = 10_000;

/** Ends the program as `-x` and `-w` do, with the number of the error or warning. */
export function exitWithCode(engine: Engine, code: number): never {
  return engine.exit(code % EXIT_STATUSES || 1);
}

/** Passes on what the numerical layers say, as the user's toggles and options direct. */
export class ScriptReporter implements Reporter {
  constructor(private readonly engine: Engine, private readonly machine: Machine) {}

  print(text: string): void {
    this.engine.output.message(text);
  }

  warn(code: number, message: string, place?: Place): void {
    const { engine } = this;
    const switches = engine.stateOf(Switches);
    if (switches.suppressedWarnings.has(code)) return;
    const text = formatWarning(code, message, place);
    engine.output.writeError(text);
    if (switches.warningMessages.length < KEPT_WARNINGS_LENGTH) switches.warningMessages += text;
    if (engine.options.exitOnWarning) exitWithCode(engine, code);
    if (switches.breakAfterWarning || switches.breakOnWarning) this.machine.breakPending = true;
  }

  explain(message: string): void {
    if (this.engine.stateOf(Switches).verbose) this.print(`${message}\n`);
  }

  checkInterrupt(): void {
    this.machine.poll();
  }
}
