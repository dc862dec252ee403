import type { OutputStream } from "../../base/output_stream.ts";
import { inLagrangeBasis } from "../../topology/element_order.ts";
import type { Workspace } from "../workspace.ts";
import { writeWhole } from "../write_whole.ts";
import { ByteWriter } from "./byte_writer.ts";
import { ElementWriter } from "./element_writer.ts";
import { readSectionText } from "./script_text.ts";
import { topSectionText } from "./top_text.ts";

/** The datafile's name with ".dmp" added, unless it ends so already. */
export function defaultDumpName({ preamble: { fileName } }: Workspace): string {
  return fileName.endsWith(".dmp") ? fileName : `${fileName || "lamella"}.dmp`;
}

/**
 * Saves everything as a datafile, whose `read` section ends with `commands`. An earlier file of that name is replaced
 * only once the new one is complete.
 */
export function dumpToFile(workspace: Workspace, path: string, commands: string = ""): void {
  writeWhole(workspace.system, path, (file) => {
    writeDump(workspace, path, file);
    file.write(commands);
  });
}

/** Writes everything as a datafile, whose first line gives `title` as its name. */
export function writeDump(workspace: Workspace, title: string, stream: OutputStream): void {
  const { vertices, edges, facets, bodies, representation } = workspace.surface.mesh;
  const script = workspace.interpreter.snapshot();
  const out = new ByteWriter((bytes) => stream.writeBytes(bytes));
  const lines = new ElementWriter(workspace, out, false);
  out.text(`// ${title}: Dump of structure.\n\n${topSectionText(workspace, script)}`);
  out.text("\nvertices        /*  coordinates  */    \n");
  // The `bezier_basis on` of the read section converts these points again.
  inLagrangeBasis(workspace.surface, () => vertices.ids().forEach((id) => lines.vertex(id)));
  out.text("\nedges  \n");
  edges.ids().forEach((id) => lines.edge(id));
  out.text(`\nfaces    /* ${representation === "simplex" ? "vertex set" : "edge loop"} */      \n`);
  facets.ids().forEach((id) => lines.facet(id));
  out.text("\nbodies  /* facets */\n");
  bodies.ids().forEach((id) => lines.body(id));
  out.text(`\nread\n${readSectionText(workspace, script)}`);
}
