/** Words that save and load surfaces, keep logs, and run other programs. */
import { LamellaError } from "../../base/errors.ts";
import { type OutputStream, SinkStream } from "../../base/output_stream.ts";
import { defaultDumpName, dumpToFile } from "../../io/dump/dump.ts";
import { addDatafile } from "../../io/load/load_datafile.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, stringVariable } from "../entries.ts";

function dump(engine: Engine, name: string | undefined): void {
  const path = name || defaultDumpName(engine);
  engine.output.message(`Dumping to ${path}.\n`);
  dumpToFile(engine, path);
}

/** A log is written through, so that it is complete however the program ends. */
function openLog({ system }: Engine, name: string): OutputStream {
  const file = system.openOutput(name, "append");
  return new SinkStream({ write: (bytes) => file.writeBytes(bytes), close: () => file.close() });
}

/** `swap` installs a log, or none, and returns the one before. */
function logCommand(
  name: string,
  help: string,
  swap: (engine: Engine, log: OutputStream | undefined) => OutputStream | undefined,
): LanguageWord {
  const label = name[0].toUpperCase() + name.slice(1);
  return command({
    name,
    help,
    takes: ["string?", "switch"],
    run(engine, file, on): void {
      if (file === undefined && on !== false) throw new LamellaError(`${name} needs a file's name, or off.`);
      engine.output.flush();
      const earlier = swap(engine, file === undefined ? undefined : openLog(engine, file));
      earlier?.close();
      engine.output.message(file === undefined ? `${label} OFF. (was ${earlier ? "on" : "off"})\n` : `${label} ON.\n`);
    },
  });
}

function runProgram({ output, system }: Engine, program?: string): void {
  output.flush();
  system.runProgram(program);
}

export const FILE_WORDS: readonly LanguageWord[] = [
  command({
    name: "dump",
    help: 'dump ["file"] saves everything as a datafile, by default under the datafile\'s name with ".dmp" added.',
    takes: ["string?"],
    run: dump,
  }),
  command({
    name: "d",
    help: "Asks for a file's name, and dumps to it.",
    run: (engine) => dump(engine, engine.ask(`Enter name of dump file (${defaultDumpName(engine)}): `).trim()),
  }),
  command({
    name: "load",
    help: 'load "file" ends the running command, and starts afresh with that datafile. If it fails, the surface stays.',
    takes: ["string"],
    run: (engine, name) => engine.load(name),
  }),
  command({
    name: "permload",
    help: 'permload "file" is like load, but the running command goes on. Only names assigned with ::= survive.',
    takes: ["string"],
    run: (engine, name) => engine.loadAndContinue(name),
  }),
  command({
    name: "addload",
    help: 'addload "file" adds a datafile\'s declarations and elements to the surface, without running its commands.',
    takes: ["string"],
    run: (engine, name) => addDatafile(engine, name, false),
  }),
  command({
    name: "replace_load",
    help: 'replace_load "file" is like addload, but removes the elements first. Variables and commands stay.',
    takes: ["string"],
    run: (engine, name) => addDatafile(engine, name, true),
  }),
  stringVariable({
    name: "datafilename",
    help: "The name of the datafile, as it was given.",
    transient: true,
    get: ({ preamble }) => preamble.fileName,
    set: ({ preamble }, name) => preamble.fileName = name,
  }),
  logCommand(
    "logfile",
    'logfile "file" appends all input and output to a file, until logfile off.',
    ({ output }, log) => {
      const earlier = output.log;
      output.log = log;
      return earlier;
    },
  ),
  logCommand(
    "keylogfile",
    'keylogfile "file" appends all that is typed to a file, until keylogfile off.',
    ({ input }, log) => {
      const earlier = input.keyLog;
      input.keyLog = log;
      return earlier;
    },
  ),
  command({
    name: "F",
    help: "Starts or stops appending each command that parses to a file, whose name it asks for.",
    run(engine): void {
      const { input, output } = engine;
      const earlier = input.commandLog;
      earlier?.close();
      input.commandLog = undefined;
      const name = earlier ? "" : engine.ask("Name of log file: ").trim();
      if (name === "") output.message("Command logging OFF.\n");
      else input.commandLog = openLog(engine, name);
    },
  }),
  command({
    name: "history",
    help: "Lists the earlier commands. !! repeats the last, !3 the third, and !re the latest that starts with re.",
    run: ({ input, output }) => output.message(input.history.map((text, i) => `${i + 1}) ${text}\n`).join("")),
  }),
  command({
    name: "system",
    help: 'system "command" runs a shell command, and waits for it.',
    takes: ["string"],
    run: runProgram,
  }),
  command({ name: "shell", help: "Starts a shell, and waits until it exits.", run: runProgram }),
  command({
    name: "chdir",
    help: 'chdir "folder" changes the folder that files are read from and written to.',
    takes: ["string"],
    run: ({ system }, folder) => system.changeDirectory(folder),
  }),
];
