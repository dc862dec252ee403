/** The command line. Evolver's forms, such as `-ffile` and `-a-`, fit no general parser. */
import { LamellaError } from "../base/errors.ts";
import type { EvolverOptions } from "../commands/options.ts";
import type { RandomFoam } from "../io/foam/foam_options.ts";

/** What the command line asks for. */
export interface CommandLine {
  action: "run" | "help" | "version";
  datafile?: string;
  /** In place of a datafile. */
  foam?: Partial<RandomFoam>;
  commandFile?: string;
  commands?: string;
  echo: boolean;
  /** True forces the GPU and false forbids it. */
  gpu?: boolean;
  engine: EvolverOptions;
}

interface Option {
  readonly names: readonly string[];
  /** The name of its value, which is attached or is the next argument. */
  readonly value?: string;
  readonly help: string;
  readonly apply: (line: CommandLine, value: string) => void;
}

const MOST_THREADS = 256;

function engineOption(name: string, setting: EvolverOptions, help: string): Option {
  return { names: [name], help, apply: (line) => Object.assign(line.engine, setting) };
}

function foamOption(name: string, value: string, field: keyof RandomFoam, help: string): Option {
  const apply = (line: CommandLine, text: string): void => {
    if (text.trim() === "" || Number.isNaN(Number(text))) {
      throw new LamellaError(`${name} needs a number, not "${text}".`);
    }
    line.foam = { ...line.foam, [field]: Number(text) };
  };
  return { names: [name], value, help, apply };
}

const OPTIONS: readonly Option[] = [
  {
    names: ["-f"],
    value: "FILE",
    help: "Run the commands in FILE after loading, then prompt.",
    apply: (line, file) => line.commandFile = file,
  },
  {
    names: ["-r"],
    value: "COMMANDS",
    help: "Run COMMANDS after loading and after -f, then prompt.",
    apply: (line, text) => line.commands = line.commands === undefined ? text : `${line.commands}\n${text}`,
  },
  engineOption("-x", { exitOnError: true }, "Exit with a nonzero status at the first error."),
  engineOption("-w", { exitOnWarning: true }, "Exit with a nonzero status at the first warning or error."),
  engineOption("-y", { breakAfterWarning: true }, "Return to the prompt after a warning."),
  engineOption("-i", { keepOriginals: true }, "Keep the datafile's element numbers as ids."),
  engineOption("-q", { allQuantities: true }, "Show every energy and volume as a named quantity."),
  engineOption("-Q", { quietLoad: true }, "Do not echo the commands of files."),
  { names: ["-e"], help: "Echo every line of standard input.", apply: (line) => line.echo = true },
  {
    names: ["-p"],
    value: "N",
    help: "Use N threads. The default is every core once the mesh is large.",
    apply: (line, count) => Object.assign(line.engine, { threads: threadCount(count) }),
  },
  { names: ["--gpu"], help: "Compute on the GPU, or fail if there is none.", apply: (line) => line.gpu = true },
  { names: ["--no-gpu"], help: "Never use the GPU.", apply: (line) => line.gpu = false },
  foamOption("--foam", "N", "cells", "Start with a periodic random foam of N cells, in place of a datafile."),
  foamOption("--dim", "2|3", "dimension", "The foam's dimension. The default is 3."),
  foamOption("--spread", "S", "spread", "The standard deviation of the logarithm of its volumes. The default is 0."),
  foamOption("--seed", "K", "seed", "Which random foam. The default is 1."),
  engineOption("-a", { autoConvert: true }, "Start with auto_convert on, as it is by default."),
  engineOption("-a-", { autoConvert: false }, "Start with auto_convert off."),
  engineOption("-d", { debug: true }, "Start with the debug toggle on."),
  engineOption("-m", { memdebug: true }, "Start with the memdebug toggle on."),
  { names: ["-h", "--help"], help: "Print this help.", apply: (line) => line.action = "help" },
  { names: ["-V", "--version"], help: "Print the version.", apply: (line) => line.action = "version" },
];

function threadCount(text: string): number {
  const count = Number(text);
  if (/^\d+$/.test(text) && count >= 1 && count <= MOST_THREADS) return count;
  throw new LamellaError(`-p needs a number of threads from 1 to ${MOST_THREADS}, not "${text}".`);
}

function optionNamed(name: string): Option | undefined {
  return OPTIONS.find(({ names }) => names.includes(name));
}

/** Reads the arguments. Options may come before or after the datafile, and letters may be joined, as in `-xQ`. */
export function parseCommandLine(args: readonly string[]): CommandLine {
  const line: CommandLine = { action: "run", echo: false, engine: {} };
  const files: string[] = [];
  const unread = [...args];
  for (let argument = unread.shift(); argument !== undefined; argument = unread.shift()) {
    if (argument === "--") files.push(...unread.splice(0));
    else if (argument.startsWith("-")) takeOption(line, argument, unread);
    else files.push(argument);
  }
  if (files.length > 1) throw new LamellaError(`Only one datafile can be given, but there are: ${files.join(", ")}.`);
  if (line.foam && line.foam.cells === undefined) throw new LamellaError("--dim, --spread and --seed need --foam.");
  if (line.foam && files.length > 0) {
    throw new LamellaError(`--foam takes the place of a datafile such as ${files[0]}.`);
  }
  line.datafile = files[0];
  return line;
}

function takeOption(line: CommandLine, argument: string, unread: string[]): void {
  const name = optionNamed(argument) ? argument : argument.slice(0, 2);
  const option = optionNamed(name);
  if (!option) throw new LamellaError(`There is no option ${argument}.`);
  const rest = argument.slice(name.length);
  const value = option.value ? rest || unread.shift() : "";
  if (value === undefined) throw new LamellaError(`${name} must be followed by ${option.value}.`);
  option.apply(line, value);
  if (!option.value && rest !== "") takeOption(line, `-${rest}`, unread);
}

/** The text of `--help`. */
export function usage(): string {
  const rows = OPTIONS.map(({ names, value = "", help }) => `  ${`${names.join(", ")} ${value}`.padEnd(16)}${help}\n`);
  return `Usage: lamella [options] [datafile]

Evolves a surface toward least energy, from Surface Evolver datafiles and commands.
The datafile is looked for here and then along EVOLVERPATH; ".fe" may be left off.

${rows.join("")}
Example: lamella fe/cube.fe -r "gogo; quit 0"
At the prompt, "help" lists the commands.
`;
}
