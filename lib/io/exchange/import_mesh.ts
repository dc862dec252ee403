/** Reads a mesh file as the datafile that describes it. */
import { LamellaError } from "../../base/errors.ts";
import type { InputStream } from "../../base/host.ts";
import { joinBytes } from "../../base/join_bytes.ts";
import { LineReader } from "../../base/line_reader.ts";
import type { Reporter } from "../../base/reporter.ts";
import type { ElementReading } from "../load/elements/element_reading.ts";
import { addFilm } from "./add_film.ts";
import { Film } from "./film.ts";
import type { ReadableFormat } from "./readable_formats.ts";
import { readObj } from "./readers/obj.ts";
import { readOff } from "./readers/off.ts";
import { readPly } from "./readers/ply.ts";
import type { Polygons } from "./readers/polygons.ts";
import { readStl } from "./readers/stl.ts";

type MeshReader = (file: string, bytes: Uint8Array) => Polygons;

const READERS: Readonly<Record<ReadableFormat, MeshReader>> = {
  stl: readStl,
  obj: readObj,
  ply: readPly,
  off: readOff,
};

/** A datafile to be read. That of a mesh file has only a top section for its text, and makes its elements itself. */
export interface OpenDatafile {
  readonly text: LineReader;
  addElements?(reading: ElementReading): void;
}

const CHUNK_LENGTH = 1 << 20;

function readAll(input: InputStream): Uint8Array {
  const [buffer, chunks] = [new Uint8Array(CHUNK_LENGTH), [] as Uint8Array[]];
  try {
    for (let count = input.read(buffer); count > 0; count = input.read(buffer)) chunks.push(buffer.slice(0, count));
  } finally {
    input.close();
  }
  return joinBytes(chunks);
}

/** Reads and closes `input`. */
export function importMesh(format: ReadableFormat, path: string, input: InputStream, reporter: Reporter): OpenDatafile {
  const film = new Film(READERS[format](path, readAll(input)));
  if (film.edgeCount === 0) throw new LamellaError(`${path} has no faces or lines.`);
  if (film.droppedCount > 0) {
    reporter.print(`Left out ${film.droppedCount} collapsed or repeated triangles of ${path}.\n`);
  }
  return {
    text: LineReader.fromText(`${film.triangleCount > 0 ? "soapfilm" : "string"}\nspace_dimension 3\n`),
    addElements: (reading) => addFilm(reading, film),
  };
}
