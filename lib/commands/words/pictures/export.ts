/** `export`: pictures and meshes, in the format that a file's extension names. */
import { LamellaError } from "../../../base/errors.ts";
import { MESH_WRITERS, type MeshWriter } from "../../../io/exchange/mesh_writers.ts";
import { fileMeshOf } from "../../../io/exchange/writers/file_mesh.ts";
import { writePng } from "../../../io/pictures/png.ts";
import { rasterize } from "../../../io/pictures/raster.ts";
import type { Scene } from "../../../io/pictures/scene.ts";
import { writeSvg } from "../../../io/pictures/svg.ts";
import { writeWhole } from "../../../io/system/write_whole.ts";
import type { Engine } from "../../engine.ts";
import { figureOf } from "./current_figure.ts";
import { sceneOf } from "./current_scene.ts";

const PIXELS = { least: 16, usual: 1600, most: 8000 };

function extensionOf(path: string): string {
  return /\.\w+$/.exec(path)?.[0] ?? "";
}

function meshWriterFor(path: string, otherFormats: readonly string[]): MeshWriter {
  const writer = MESH_WRITERS.get(extensionOf(path).toLowerCase());
  if (writer) return writer;
  const known = [...otherFormats, ...MESH_WRITERS.keys()].join(", ");
  throw new LamellaError(`Cannot tell the format of "${path}". Its name must end in one of ${known}.`);
}

function exportScene({ system, surface }: Engine, path: string, scene: Scene, writer: MeshWriter): void {
  const shape = fileMeshOf(scene);
  if (shape.cellCount === 0) throw new LamellaError(`No facet or edge is shown, so ${path} was not written.`);
  writeWhole(system, path, (out) => writer(out, shape, surface.mesh));
}

/** Writes what is shown. `pixels` is the longer side of a PNG picture. */
export function exportFile(engine: Engine, path: string, pixels: number = PIXELS.usual): void {
  const { system, preamble } = engine;
  if (!(pixels >= PIXELS.least && pixels <= PIXELS.most)) {
    throw new LamellaError(`A picture's size must be from ${PIXELS.least} to ${PIXELS.most} pixels, and is ${pixels}.`);
  }
  switch (extensionOf(path).toLowerCase()) {
    case ".png":
      return writeWhole(system, path, (out) => writePng(out, rasterize(figureOf(engine, "export"), pixels)));
    case ".svg":
      return writeWhole(system, path, (out) => writeSvg(out, figureOf(engine, "export"), preamble.fileName));
    default: {
      const writer = meshWriterFor(path, [".png", ".svg"]);
      exportScene(engine, path, sceneOf(engine, { grid: false, boxColor: undefined }), writer);
    }
  }
}

/** Writes each body in one piece to a file of its own, whose name has the body's id. Returns the names. */
export function exportBodies(engine: Engine, path: string): string[] {
  const { bodies } = engine.surface.mesh;
  const writer = meshWriterFor(path, []);
  const ids = Array.from(bodies.ids()).filter((body) => bodies.facet[body] !== 0);
  if (ids.length === 0) throw new LamellaError("The surface has no bodies to export.");
  const extension = extensionOf(path);
  return ids.map((body) => {
    const name = `${path.slice(0, -extension.length)}_${body}${extension}`;
    const scene = sceneOf(engine, { bodies: [body], showsFacet: () => true, showsEdge: () => false, grid: false });
    exportScene(engine, name, scene, writer);
    return name;
  });
}
