import { LamellaError } from "../../base/errors.ts";
import { formatError } from "../../commands/messages.ts";
import type { ScriptEngine } from "../../commands/script_engine.ts";
import { loadDatafile } from "../../io/load/load_datafile.ts";
import { summaryOf } from "../../io/reports/summary.ts";
import { checkMesh } from "../../topology/check.ts";
import { ExitStatus } from "../exit_status.ts";

function faultsOf(engine: ScriptEngine, datafile: string): LamellaError[] {
  try {
    loadDatafile(engine, datafile, engine.options)?.close();
    return checkMesh(engine.surface).map(({ message }) => new LamellaError(message.trim()));
  } catch (error) {
    if (error instanceof LamellaError) return [error];
    throw error;
  }
}

/** `--check`: loads a datafile without running its `read` section, tests its mesh, and returns the exit status. */
export function checkDatafile(engine: ScriptEngine, datafile: string): number {
  const { output, options } = engine;
  const faults = faultsOf(engine, datafile);
  for (const fault of faults) {
    output.writeError(formatError(fault));
    options.onError?.(fault);
  }
  if (faults.length > 0) return ExitStatus.FAILURE;
  const { counts: { vertices, edges, facets, bodies }, energy } = summaryOf(engine.surface);
  output.message(
    `${datafile} is sound. Vertices: ${vertices}  Edges: ${edges}  Facets: ${facets}  Bodies: ${bodies}  Energy: ${energy}\n`,
  );
  return ExitStatus.SUCCESS;
}
