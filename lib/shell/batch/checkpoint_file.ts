/** A checkpoint is a dump whose `read` section ends with the rest of the job, so it is also a datafile of its own. */
import { basename, resolve } from "@std/path";
import { LamellaError } from "../../base/errors.ts";
import type { InputStream, System } from "../../base/host.ts";
import { streamOfBytes } from "../../base/text_decoding.ts";
import type { EngineOptions, Job } from "../../commands/options.ts";
import type { ScriptEngine } from "../../commands/script_engine.ts";
import { dumpToResume } from "../../io/dump/dump.ts";
import { onOneLine } from "../../io/dump/top_text.ts";
import { requireDatafile } from "../../io/load/load_datafile.ts";
import { requireFile } from "../../io/load/side_files.ts";
import { attempt } from "../../io/system/files.ts";
import { fingerprint } from "../../io/system/fingerprint.ts";

const REST_HEADING = "\n// The rest of the job on the datafile: ";

/** How to go on from a checkpoint. */
export interface Resumption {
  readonly job: Job;
  /** In which the datafile's first reading gives the dump, so that `datafilename` stays what it was. */
  readonly system: System;
}

function servingOnce(system: System, name: string, text: string): System {
  let served = false;
  return {
    ...system,
    findFile: (wanted) => !served && wanted === name ? name : system.findFile(wanted),
    openInput(path: string): InputStream {
      if (served || path !== name) return system.openInput(path);
      served = true;
      return streamOfBytes(new TextEncoder().encode(text));
    },
  };
}

export class CheckpointFile {
  /** In the folder where the job started. It is named after the job, so that many can share a folder. */
  readonly path: string;

  constructor(private readonly system: System, job: Job & { datafile: string }, { parameters }: EngineOptions) {
    const files = [requireDatafile(system, job.datafile)];
    if (job.commandFile !== undefined) files.push(requireFile(system, job.commandFile, "command file"));
    const mark = fingerprint(system, files, [job.commands, parameters]);
    this.path = resolve(`${basename(job.datafile, ".fe")}.${mark}.checkpoint.dmp`);
  }

  /** Undefined if no earlier run of the job has left a checkpoint. */
  resumption(): Resumption | undefined {
    if (!this.#exists()) return undefined;
    const text = attempt(`read ${this.path}`, () => Deno.readTextFileSync(this.path));
    const heading = text.indexOf(REST_HEADING);
    const rest = text.indexOf("\n", heading + 1);
    if (heading < 0 || rest < 0) throw new LamellaError(`${this.path} is damaged. Remove it to start the job again.`);
    const datafile = text.slice(heading + REST_HEADING.length, rest);
    const system = servingOnce(this.system, datafile, text.slice(0, heading + 1));
    return { job: { datafile, commands: text.slice(rest + 1) }, system };
  }

  /** Returns false, and keeps the last checkpoint, inside a command that cannot be resumed. */
  save(engine: ScriptEngine): boolean {
    const commands = engine.agenda?.remainingCommands();
    if (commands === undefined) return false;
    dumpToResume(engine, this.path, `${REST_HEADING}${onOneLine(engine.preamble.fileName)}\n${commands}\n`);
    return true;
  }

  remove(): void {
    if (this.#exists()) attempt(`remove ${this.path}`, () => Deno.removeSync(this.path));
  }

  #exists(): boolean {
    return this.system.findFile(this.path) !== undefined;
  }
}
