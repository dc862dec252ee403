/** Commands that steer the reading and running of other commands. */
import { LamellaError } from "../../base/errors.ts";
import { linesOfText } from "../../syntax/line_source.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, fieldWords, stateWords, stringVariable, variable } from "../entries.ts";
import { openCommandFile } from "../runtime/command_files.ts";
import { findSymbol, meaningOf } from "../runtime/names.ts";
import { BreakRequest } from "../runtime/signals.ts";
import { Switches } from "../runtime/switches.ts";

const ABORTED = 3234;
const switches = stateWords(Switches);

function setNoDump(engine: Engine, name: string, on: boolean = true): void {
  const symbol = findSymbol(engine, name);
  if (symbol?.kind === "number") symbol.variable.noDump = on;
  else if (symbol?.kind === "array") symbol.array.noDump = on;
  else if (symbol?.kind !== "string") throw new LamellaError(`${name} is not one of your variables or arrays.`);
}

function warningSuppression(name: string, help: string, suppressed: boolean): LanguageWord {
  return command({
    name,
    help,
    takes: ["number"],
    run: ({ interpreter }, code) => interpreter.suppressWarning(code, suppressed),
  });
}

/** Input, leaving, warnings and quietness. */
export const SESSION_WORDS: readonly LanguageWord[] = [
  command({
    name: "read",
    help: "read file: runs the commands in a file. An error in it abandons every open command file.",
    takes: ["string"],
    run: (engine, name) => engine.runLines(openCommandFile(engine.system, name), true),
  }),
  command({
    name: "exec",
    help: "exec text: runs the commands in a string.",
    takes: ["string"],
    run: (engine, text) => engine.runLines(linesOfText("exec", text), false),
  }),
  command({
    name: "quit",
    synonyms: ["q", "x", "exit", "bye"],
    help: "quit status: ends the program. With no status, asks for another datafile, or leaves an inner prompt.",
    takes: ["number?"],
    run: (engine, status) => status === undefined ? engine.quit() : engine.exit(Math.trunc(status)),
  }),
  command({
    name: "abort",
    help: "Stops every running command with an error, and returns to the prompt.",
    run(): never {
      throw new LamellaError("Command aborted.", { code: ABORTED });
    },
  }),
  variable({
    name: "breakflag",
    help: "Assigning anything but 0 stops every running command, as Ctrl-C does.",
    transient: true,
    get: () => 0,
    set(_, value): void {
      if (value !== 0) throw new BreakRequest();
    },
  }),
  command({
    name: "pause",
    help: "Waits for a line of input. The reply b stops the running command.",
    run(engine): void {
      engine.output.flush();
      if (engine.host.readLine("Paused; hit RETURN to continue, b to break: ")?.trim() === "b") {
        throw new BreakRequest();
      }
    },
  }),
  command({
    name: "subcommand",
    help: "Takes commands at an inner prompt, in the middle of a script, until q.",
    run: (engine) => engine.runSubprompt("Subcommand"),
  }),
  command({
    name: "is_defined",
    help: 'is_defined("name"): 1 if the name is a keyword or has been defined, else 0.',
    takes: ["string"],
    returns: "number",
    run: (engine, name) => Number(meaningOf(engine, name) !== undefined),
  }),
  command({
    name: "no_dump",
    help: "name.no_dump on|off: a dump sets the variable in its read section, so that replace_load leaves it alone.",
    takes: ["name", "switch"],
    run: setNoDump,
  }),
  command({
    name: "recalc",
    help: "Recalculates the energy, the volumes and the quantities.",
    run: (engine) => engine.recalculate(),
  }),
  switches.toggle("autorecalc", {
    name: "autorecalc",
    label: "Autorecalc",
    help: "Recalculates at the end of each line or command that changed the surface. On by default.",
  }),
  fieldWords(({ output }) => output).toggle("quiet", {
    name: "quiet",
    label: "Quiet",
    help: "Silences all but what print, printf and list are asked for. An error turns it off.",
    transient: true,
  }),
  fieldWords(({ input }) => input).toggle("quietLoad", {
    name: "quietload",
    label: "QuietLoad",
    help: "Command files are not echoed as they are read. A load keeps it.",
    transient: true,
  }),
  switches.toggle("verbose", {
    name: "verbose",
    label: "Verbose",
    help: "Mesh operations say what they do and why not.",
  }),
  switches.toggle("showAllQuantities", {
    name: "show_all_quantities",
    label: "show_all_quantities",
    help: "Listings of quantities include the built-in ones.",
  }),
  switches.toggle("breakAfterWarning", {
    name: "break_after_warning",
    label: "Break after warning",
    help: "A warning returns to the prompt once the step that gave it is over.",
  }),
  switches.toggle("breakOnWarning", {
    name: "break_on_warning",
    label: "Break on warning",
    help: "A warning returns to the prompt as soon as the surface is consistent.",
  }),
  warningSuppression("suppress_warning", "suppress_warning number: that warning is no longer shown.", true),
  warningSuppression("unsuppress_warning", "unsuppress_warning number: that warning is shown again.", false),
  stringVariable({
    name: "warning_messages",
    help: "The warnings since the surface was loaded.",
    get: (engine) => engine.stateOf(Switches).warningMessages,
  }),
  switches.variable("iterationCounter", {
    name: "iteration_counter",
    help: "Inside a repeated command, how many turns are left, counting this one.",
    readOnly: true,
  }),
  switches.variable("lastError", { name: "last_error", help: "The number of the last error.", transient: true }),
];
