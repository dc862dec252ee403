import type { System } from "../../base/host.ts";
import { LineReader } from "../../base/line_reader.ts";
import { loadOnDemand } from "../../base/on_demand.ts";
import type { Reporter } from "../../base/reporter.ts";
import type * as Import from "./import_mesh.ts";
import { READABLE_FORMATS } from "./readable_formats.ts";

/** Opens a datafile, or a mesh file as the datafile that describes it. */
export function openAsDatafile(system: System, path: string, reporter: Reporter): Import.OpenDatafile {
  const format = READABLE_FORMATS.find((extension) => path.toLowerCase().endsWith(`.${extension}`));
  if (!format) return { text: new LineReader(system.openInput(path)) };
  const { importMesh } = loadOnDemand<typeof Import>(new URL("./import_mesh.ts", import.meta.url));
  return importMesh(format, path, system.openInput(path), reporter);
}
