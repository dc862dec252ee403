import type { OutputStream } from "../../base/output_stream.ts";
import { inLagrangeBasis } from "../../topology/element_order.ts";
import { writeWhole } from "../system/write_whole.ts";
import type { Workspace } from "../workspace.ts";
import { ByteWriter } from "./byte_writer.ts";
import { ElementWriter } from "./element_writer.ts";
import { readSectionText } from "./script_text.ts";
import { forReadSection, onOneLine, topSectionText } from "./top_text.ts";

/** The datafile's name with ".dmp" added, unless it ends so already. */
export function defaultDumpName({ preamble: { fileName } }: Workspace): string {
  return fileName.endsWith(".dmp") ? fileName : `${fileName || "lamella"}.dmp`;
}

/** Saves everything as a datafile. An earlier file of that name is replaced only once the new one is complete. */
export function dumpToFile(workspace: Workspace, path: string): void {
  writeWhole(workspace.system, path, (file) => writeDump(workspace, path, file, false));
}

/**
 * As `dumpToFile`, for a run that is cut short. The file also keeps the ids and all that the solver remembers, so that
 * the run goes on to the same bits. Its `read` section ends with `commands`.
 */
export function dumpToResume(workspace: Workspace, path: string, commands: string = ""): void {
  workspace.solver.iteration.revealPositions();
  writeWhole(workspace.system, path, (file) => {
    writeDump(workspace, path, file, true);
    file.write(commands);
  });
}

/** The first line gives `title` as the file's name. */
function writeDump(workspace: Workspace, title: string, stream: OutputStream, isResumable: boolean): void {
  const { vertices, edges, facets, bodies, representation } = workspace.surface.mesh;
  const script = workspace.interpreter.snapshot();
  const out = new ByteWriter((bytes) => stream.writeBytes(bytes));
  const lines = new ElementWriter(workspace, out, false);
  out.text(`// ${onOneLine(title)}: Dump of structure.\n\n${topSectionText(workspace, script, isResumable)}`);
  out.text("\nvertices        /*  coordinates  */    \n");
  // The `bezier_basis on` of the read section converts these points again.
  inLagrangeBasis(workspace.surface, () => vertices.ids().forEach((id) => lines.vertex(id)));
  out.text("\nedges  \n");
  edges.ids().forEach((id) => lines.edge(id));
  out.text(`\nfaces    /* ${representation === "simplex" ? "vertex set" : "edge loop"} */      \n`);
  facets.ids().forEach((id) => lines.facet(id));
  out.text("\nbodies  /* facets */\n");
  bodies.ids().forEach((id) => lines.body(id));
  out.text(`\nread\n${readSectionText(workspace, forReadSection(workspace, script))}`);
  for (const line of workspace.interpreter.notes(isResumable)) stream.write(line);
}
