/** Reads a mesh file as the datafile that describes it. */
import { LamellaError } from "../../base/errors.ts";
import type { InputStream } from "../../base/host.ts";
import { type OutputStream, SinkStream } from "../../base/output_stream.ts";
import type { Reporter } from "../../base/reporter.ts";
import { streamOfBytes } from "../../base/text_decoding.ts";
import { Film } from "./film.ts";
import { readObj } from "./readers/obj.ts";
import { readOff } from "./readers/off.ts";
import { readPly } from "./readers/ply.ts";
import { readStl } from "./readers/stl.ts";
import { orientationsOf, regionsOf } from "./regions.ts";
import { writeRows } from "./writers/records.ts";

const READERS = { stl: readStl, obj: readObj, ply: readPly, off: readOff };

/** The extension of a file that can be read. */
export type MeshFormat = keyof typeof READERS;

const CHUNK_LENGTH = 1 << 20;
const FACETS_ON_A_LINE = 16;

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

function readAll(input: InputStream): Uint8Array {
  const [buffer, chunks] = [new Uint8Array(CHUNK_LENGTH), [] as Uint8Array[]];
  try {
    for (let count = input.read(buffer); count > 0; count = input.read(buffer)) chunks.push(buffer.slice(0, count));
  } finally {
    input.close();
  }
  return joined(chunks);
}

/** The edges with one triangle and their vertices, or for strings the vertices with one edge. */
function borderOf(film: Film): { vertices: Set<number>; edges: Set<number> } {
  if (film.triangleCount === 0) {
    const valences = new Int32Array(film.positions.length / 3);
    for (const end of film.ends) valences[end]++;
    return { vertices: new Set(film.ends.filter((end) => valences[end] === 1)), edges: new Set() };
  }
  const edges = film.edgeOfSide.filter((edge) => film.sidesAlong(edge).length === 1);
  return { vertices: new Set(edges.flatMap((edge) => film.ends.slice(2 * edge, 2 * edge + 2))), edges: new Set(edges) };
}

function writeDatafile(out: OutputStream, film: Film): void {
  const border = borderOf(film);
  const regions = regionsOf(film);
  const signs = orientationsOf(film, regions);
  const id = (index: number): string => `${index + 1} `;
  const loops = film.edgeOfSide.map((_, place) => {
    const sign = signs[Math.floor(place / 3)];
    const side = sign > 0 ? place : place + 2 - 2 * (place % 3);
    return sign * (film.runsForwards(side) ? 1 : -1) * (film.edgeOfSide[side] + 1);
  });
  out.write(`${film.triangleCount > 0 ? "soapfilm" : "string"}\nspace_dimension 3\nvertices\n`);
  writeRows(out, film.positions, 3, id, (vertex) => border.vertices.has(vertex) ? " fixed" : "");
  out.write("edges\n");
  writeRows(out, film.ends.map((end) => end + 1), 2, id, (edge) => border.edges.has(edge) ? " fixed" : "");
  out.write("faces\n");
  writeRows(out, loops, 3, id);
  out.write("bodies\n");
  regions.forEach(({ faces, volume }, body) => {
    out.write(id(body));
    faces.forEach((face, i) => {
      const facet = (face & 1 ? 1 : -1) * signs[face >> 1] * ((face >> 1) + 1);
      out.write(`${facet} ${(i + 1) % FACETS_ON_A_LINE === 0 ? "\\\n" : ""}`);
    });
    out.write(`volume ${volume}\n`);
  });
}

/** Reads and closes `input`, and gives the datafile's text. */
export function importMesh(format: MeshFormat, path: string, input: InputStream, reporter: Reporter): InputStream {
  const film = new Film(READERS[format](path, readAll(input)));
  if (film.edgeCount === 0) throw new LamellaError(`${path} has no faces or lines.`);
  if (film.droppedCount > 0) {
    reporter.print(`Left out ${film.droppedCount} collapsed or repeated triangles of ${path}.\n`);
  }
  const chunks: Uint8Array[] = [];
  const text = new SinkStream({ write: (bytes) => void chunks.push(bytes.slice()) }, CHUNK_LENGTH);
  writeDatafile(text, film);
  text.close();
  return streamOfBytes(joined(chunks));
}
