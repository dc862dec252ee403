/** Turns a command line into a job. What only some options need is imported here, so that other runs start sooner. */
import type { System } from "../base/host.ts";
import type { EngineOptions, Job } from "../commands/options.ts";
import type { RandomFoam } from "../io/foam/foam_options.ts";
import { withTexts } from "../io/system/with_texts.ts";
import type { CommandLine } from "./options.ts";
import type { Records } from "./supervisor.ts";

const FOAM_NAME = "foam.fe";

/** All that a run starts from. */
export interface Preparation {
  readonly job: Job;
  readonly system: System;
  readonly options: EngineOptions;
  readonly records: Records;
  /** The checkpoint that it goes on from. */
  readonly resumedFrom?: string;
}

async function systemFor({ safe, foam }: CommandLine, machine: System): Promise<System> {
  const system = safe ? (await import("../io/system/confined.ts")).confined(machine) : machine;
  if (!foam) return system;
  const { foamDatafile } = await import("../io/foam/foam_datafile.ts");
  return withTexts(system, new Map([[FOAM_NAME, foamDatafile(foam as RandomFoam)]]));
}

async function withCheckpoints(plain: Preparation, datafile: string, seconds: number): Promise<Preparation> {
  const { CheckpointFile } = await import("./batch/checkpoint_file.ts");
  const { commandFile, commands } = plain.job;
  const isPiped = commandFile === undefined && commands === undefined && !Deno.stdin.isTerminal();
  const job = { datafile, commandFile, commands: isPiped ? await new Response(Deno.stdin.readable).text() : commands };
  const file = new CheckpointFile(plain.system, job, plain.options);
  const records = { ...plain.records, checkpoints: { file, seconds } };
  const options = { ...plain.options, resumable: true };
  const resumption = file.resumption();
  if (!resumption) return { ...plain, job, options, records };
  // The dump has the parameters' values, and its element numbers are the ids that the commands know.
  const resumedOptions = { ...options, parameters: undefined, keepOriginals: true };
  return { ...resumption, options: resumedOptions, records, resumedFrom: file.path };
}

export async function prepare(line: CommandLine, machine: System): Promise<Preparation> {
  const { commandFile, commands, json, checkpoint, timeout, engine } = line;
  const mustLoad = [engine.parameters, json, checkpoint, timeout].some((option) => option !== undefined);
  const options = { ...engine, mustLoad };
  const datafile = line.foam ? FOAM_NAME : line.datafile;
  if (line.safe && json !== undefined) (await import("../io/system/confined.ts")).requireNoDiversion(json);
  const report = json === undefined ? undefined : new (await import("./batch/json_report.ts")).JsonReport(json);
  const system = await systemFor(line, machine);
  const plain = { job: { datafile, commandFile, commands }, system, options, records: { report } };
  return checkpoint && datafile !== undefined ? await withCheckpoints(plain, datafile, checkpoint) : plain;
}
