import type { InputStream, System } from "../../base/host.ts";
import { loadOnDemand } from "../../base/on_demand.ts";
import type { Reporter } from "../../base/reporter.ts";
import type * as Import from "./import_mesh.ts";

const FORMATS: readonly Import.MeshFormat[] = ["stl", "obj", "ply", "off"];

/** A datafile's text. If the path names a mesh file, that is a datafile which is made from it. */
export function openAsDatafile(system: System, path: string, reporter: Reporter): InputStream {
  const format = FORMATS.find((extension) => path.toLowerCase().endsWith(`.${extension}`));
  if (!format) return system.openInput(path);
  const { importMesh } = loadOnDemand<typeof Import>(new URL("./import_mesh.ts", import.meta.url));
  return importMesh(format, path, system.openInput(path), reporter);
}
