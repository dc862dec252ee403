/** Breakpoints. */
import { LamellaError } from "../../base/errors.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, stateWords } from "../entries.ts";
import { Debugger } from "../runtime/debugger.ts";
import { findSymbol } from "../runtime/names.ts";
import { Switches } from "../runtime/switches.ts";
import type { Routine } from "../runtime/symbols.ts";

function routineNamed(engine: Engine, name: string): Routine {
  const symbol = findSymbol(engine, name);
  if (symbol?.kind !== "routine") throw new LamellaError(`${name} is not a command, procedure or function of yours.`);
  return symbol.routine;
}

function setBreakpoint(engine: Engine, name: string, line: number): void {
  const routine = routineNamed(engine, name);
  if (!routine.lines.has(line)) throw new LamellaError(`No statement of ${routine.name} starts on line ${line}.`);
  engine.stateOf(Debugger).add(routine, line);
}

function unsetBreakpoint(engine: Engine, name: string | undefined, line: number | undefined): void {
  const watcher = engine.stateOf(Debugger);
  if (name === undefined) return watcher.clear();
  if (line === undefined || !watcher.remove(routineNamed(engine, name), line)) {
    throw new LamellaError(`${name} has no breakpoint on that line.`);
  }
}

function printCalls(engine: Engine): void {
  const { frames } = engine.stateOf(Debugger);
  const lines = frames.map(({ routine, place }) =>
    `   ${routine.name}${place ? `:${place.line} in ${place.file}` : ""}\n`
  );
  engine.output.write(`${lines.reverse().join("")}   command\n`);
}

/** The words of the script debugger. At its prompt, `n` goes on to the next line. */
export const DEBUGGING_WORDS: readonly LanguageWord[] = [
  command({
    name: "breakpoint",
    synonyms: ["set breakpoint"],
    help:
      "breakpoint name line: pauses the command or procedure at that line of its file. There, n steps and q goes on.",
    takes: ["name", "number"],
    run: setBreakpoint,
  }),
  command({
    name: "unset breakpoint",
    synonyms: ["unset breakpoints"],
    help: "unset breakpoint name line: removes one breakpoint. unset breakpoints removes all.",
    takes: ["name?", "number?"],
    run: unsetBreakpoint,
  }),
  command({ name: "whereami", help: "At a breakpoint, lists the calls that led there.", run: printCalls }),
  stateWords(Switches).toggle("debug", {
    name: "debug",
    label: "Debugging",
    help: "Errors also show where in Lamella they arose, for a report of a fault.",
    transient: true,
  }),
];
