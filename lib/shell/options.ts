/** The command line. Evolver's forms, such as `-ffile` and `-a-`, fit no general parser. */
import { LamellaError } from "../base/errors.ts";
import type { EngineOptions } from "../commands/options.ts";
import type { RandomFoam } from "../io/foam/foam_options.ts";
import type { Shard, SweepAxis } from "../library/sweep/grid.ts";
import { axisValue, numberValue, parameterValue, secondsValue, shardValue } from "./option_values.ts";

/** What `--sweep` and its companions ask for. */
export interface SweepRequest {
  readonly grid: Record<string, SweepAxis>;
  readonly report: string[];
  csv?: string;
  shard?: Shard;
}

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
  engine: EngineOptions;
  view?: boolean;
  safe?: boolean;
  check?: boolean;
  json?: string;
  /** In seconds. */
  timeout?: number;
  /** The seconds between checkpoints. */
  checkpoint?: number;
  sweep?: SweepRequest;
}

interface Option {
  readonly names: readonly string[];
  /** The name of its value, which is attached or is the next argument. */
  readonly value?: string;
  readonly help: string;
  readonly apply: (line: CommandLine, value: string) => void;
}

const MOST_THREADS = 256;

function engineOption(name: string, setting: EngineOptions, help: string): Option {
  return { names: [name], help, apply: (line) => Object.assign(line.engine, setting) };
}

function foamOption(name: string, value: string, field: keyof RandomFoam, help: string): Option {
  const apply = (line: CommandLine, text: string): void => {
    line.foam = { ...line.foam, [field]: numberValue(name, text) };
  };
  return { names: [name], value, help, apply };
}

function sweepOption(
  name: string,
  value: string,
  help: string,
  apply: (sweep: SweepRequest, text: string) => void,
): Option {
  return { names: [name], value, help, apply: (line, text) => apply(line.sweep ??= { grid: {}, report: [] }, text) };
}

const BATCH_OPTIONS: readonly Option[] = [
  {
    names: ["--set"],
    value: "NAME=VALUE",
    help: "Load with this value for one of the datafile's parameters. Repeatable.",
    apply: ({ engine }, text) =>
      Object.assign(engine, { parameters: { ...engine.parameters, ...parameterValue("--set", text) } }),
  },
  { names: ["--check"], help: "Only load the datafile and check its mesh.", apply: (line) => line.check = true },
  {
    names: ["--safe"],
    help: "Start no programs, load no libraries, write only in this folder.",
    apply: (line) => line.safe = true,
  },
  {
    names: ["--json"],
    value: "FILE",
    help: "At the end, write the status, counts, energy, bodies and quantities.",
    apply: (line, file) => line.json = file,
  },
  {
    names: ["--timeout"],
    value: "SECONDS",
    help: "After this long, dump and exit with status 124. In a sweep, fail the point.",
    apply: (line, text) => line.timeout = secondsValue("--timeout", text),
  },
  {
    names: ["--checkpoint"],
    value: "SECONDS",
    help: "Save the job this often. The same command resumes it after a kill.",
    apply: (line, text) => line.checkpoint = secondsValue("--checkpoint", text),
  },
  sweepOption(
    "--sweep",
    "NAME=A:B:N",
    "Run at N values from A to B, or at a list A,B,C. Repeat it for a grid.",
    ({ grid }, text) => {
      const [name, axis] = axisValue("--sweep", text);
      if (Object.hasOwn(grid, name)) throw new LamellaError(`The parameter ${name} is given values twice.`);
      grid[name] = axis;
    },
  ),
  sweepOption(
    "--report",
    "EXPRESSION",
    "A column of the sweep. Repeatable. The default is total_energy.",
    ({ report }, text) => report.push(text),
  ),
  sweepOption(
    "--csv",
    "FILE",
    "The sweep's results. The default is DATAFILE.sweep.csv.",
    (sweep, file) => sweep.csv = file,
  ),
  sweepOption(
    "--shard",
    "I/N",
    "Run part I of N of the sweep, counted from 1.",
    (sweep, text) => sweep.shard = shardValue("--shard", text),
  ),
];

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
  { names: ["--view"], help: "Show the surface in a browser as it evolves.", apply: (line) => line.view = true },
  { names: ["--gpu"], help: "Compute on the GPU, or fail if there is none.", apply: (line) => line.gpu = true },
  { names: ["--no-gpu"], help: "Never use the GPU.", apply: (line) => line.gpu = false },
  foamOption("--foam", "N", "cells", "Start with a periodic random foam of N cells, in place of a datafile."),
  foamOption("--dim", "2|3", "dimension", "The foam's dimension. The default is 3."),
  foamOption("--spread", "S", "spread", "The standard deviation of the logarithm of its volumes. The default is 0."),
  foamOption("--seed", "K", "seed", "Which random foam. The default is 1."),
  ...BATCH_OPTIONS,
  engineOption("-a", { autoConvert: true }, "Convert to named quantities where Evolver does. This is the default."),
  engineOption("-a-", { autoConvert: false }, "Convert to named quantities only when told to."),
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
  if (line.action === "run") refuseBatchConflicts(line);
  return line;
}

function refuseBatchConflicts(
  { sweep, check, checkpoint, json, foam, gpu, view, datafile, commands, commandFile }: CommandLine,
): void {
  if (sweep && Object.keys(sweep.grid).length === 0) {
    throw new LamellaError("--report, --csv and --shard need --sweep.");
  }
  if (sweep && (check || checkpoint || json !== undefined || foam || gpu || view)) {
    throw new LamellaError("--sweep cannot be used with --check, --checkpoint, --json, --foam, --gpu or --view.");
  }
  if (check && (checkpoint || commands !== undefined || commandFile !== undefined)) {
    throw new LamellaError("--check runs no commands, so it cannot be used with -f, -r or --checkpoint.");
  }
  if ((sweep || check || checkpoint) && datafile === undefined && !foam) {
    throw new LamellaError(`${sweep ? "--sweep" : check ? "--check" : "--checkpoint"} needs a datafile.`);
  }
}

function takeOption(line: CommandLine, argument: string, unread: string[]): void {
  const [, longName = "", attached] = /^(--\w+)=(.*)$/s.exec(argument) ?? [];
  if (optionNamed(longName)?.value) return optionNamed(longName)?.apply(line, attached);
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
  const rows = OPTIONS.map(({ names, value = "", help }) => `  ${`${names.join(", ")} ${value}`.padEnd(22)}${help}\n`);
  return `Usage: lamella [options] [datafile]
       lamella script.ts [arguments]

Evolves a surface toward least energy, from Surface Evolver datafiles and commands.
The datafile is looked for here, along EVOLVERPATH and among the samples; ".fe" may be left off.

${rows.join("")}
Example: lamella cube -r "gogo; quit 0"
At the prompt, "help" lists the commands.
`;
}
