import { LamellaError } from "../../base/errors.ts";
import type { Evolver } from "../../commands/evolver.ts";
import { formatError } from "../../commands/messages.ts";
import { loadDatafile } from "../../io/load/load_datafile.ts";
import { summaryOf } from "../../io/summary.ts";
import { checkMesh } from "../../topology/check.ts";
import { ExitStatus } from "../exit_status.ts";

function faultsOf(evolver: Evolver, datafile: string): LamellaError[] {
  try {
    loadDatafile(evolver, datafile, evolver.options)?.close();
    return checkMesh(evolver.surface).map(({ message }) => new LamellaError(message.trim()));
  } catch (error) {
    if (error instanceof LamellaError) return [error];
    throw error;
  }
}

/** `--check`: loads a datafile without running its `read` section, tests its mesh, and returns the exit status. */
export function checkDatafile(evolver: Evolver, datafile: string): number {
  const { output, options } = evolver;
  const faults = faultsOf(evolver, datafile);
  for (const fault of faults) {
    output.writeError(formatError(fault));
    options.onError?.(fault);
  }
  if (faults.length > 0) return ExitStatus.FAILURE;
  const { counts: { vertices, edges, facets, bodies }, energy } = summaryOf(evolver.surface);
  output.message(
    `${datafile} is sound. Vertices: ${vertices}  Edges: ${edges}  Facets: ${facets}  Bodies: ${bodies}  Energy: ${energy}\n`,
  );
  return ExitStatus.SUCCESS;
}
