import type { OutputStream } from "../../base/output_stream.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { writeGlb } from "./writers/glb.ts";
import { writeObj, writeOff, writePly, writeStl } from "./writers/plain_formats.ts";
import type { FileMesh } from "./writers/file_mesh.ts";
import { writeVtu } from "./writers/vtu.ts";

/** Writes a file. The mesh that it came from has the attributes of its elements. */
export type MeshWriter = (out: OutputStream, shape: FileMesh, mesh: Mesh) => void;

/** The mesh files that `export` writes, by extension. */
export const MESH_WRITERS: ReadonlyMap<string, MeshWriter> = new Map([
  [".stl", writeStl],
  [".obj", writeObj],
  [".ply", writePly],
  [".off", writeOff],
  [".glb", writeGlb],
  [".vtu", writeVtu],
]);
