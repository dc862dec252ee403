import { LamellaError } from "../../../base/errors.ts";
import { BinarySource } from "./binary_source.ts";
import { type NumberSource, Polygons, readCoordinate } from "./polygons.ts";
import { TextSource } from "./text_source.ts";

const TITLE_LENGTH = 80;
const HEADER_LENGTH = 84;
const RECORD_LENGTH = 50;
const NORMAL_LENGTH = 12;
const COLOUR_LENGTH = 2;

function readPoint(source: NumberSource, polygons: Polygons): number {
  for (let axis = 0; axis < 3; axis++) polygons.coordinates.push(readCoordinate(source, "Float32"));
  return polygons.pointCount - 1;
}

function readBinary(source: BinarySource, length: number): Polygons {
  const polygons = new Polygons();
  const count = source.number("the number of triangles", "Uint32");
  const held = Math.floor((length - HEADER_LENGTH) / RECORD_LENGTH);
  if (held < count) {
    throw source.error(`The file should have ${count} triangles, and ends in number ${held + 1}. Was it cut short?`);
  }
  for (let triangle = 0; triangle < count; triangle++) {
    source.skip(NORMAL_LENGTH);
    polygons.add([readPoint(source, polygons), readPoint(source, polygons), readPoint(source, polygons)]);
    source.skip(COLOUR_LENGTH);
  }
  return polygons;
}

/** What follows the word "facet". The normal is not trusted, and is not read. */
function readFacet(source: TextSource, polygons: Polygons): void {
  while (source.word('"outer loop"').toLowerCase() !== "outer");
  source.expect("loop");
  polygons.add([0, 1, 2].map(() => {
    source.expect("vertex");
    return readPoint(source, polygons);
  }));
  source.expect("endloop");
  source.expect("endfacet");
}

function readText(source: TextSource): Polygons {
  const polygons = new Polygons();
  const expected = '"facet" or "endsolid"';
  do {
    source.expect("solid");
    source.endLine();
    for (let word; (word = source.word(expected).toLowerCase()) !== "endsolid";) {
      if (word !== "facet") throw source.unexpected(expected);
      readFacet(source, polygons);
    }
    source.endLine();
  } while (source.hasMore());
  return polygons;
}

/** A binary file may start with "solid" too. It is known by its length, or else by a zero byte in its count. */
function isBinary(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_LENGTH) return false;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(TITLE_LENGTH, true);
  if (bytes.length === HEADER_LENGTH + RECORD_LENGTH * count) return true;
  const isWideText = bytes[0] >= 0xfe ||
    (bytes[0] + bytes[1] > 0 && bytes[0] * bytes[1] === 0 && bytes[2] + bytes[3] > 0);
  return bytes[HEADER_LENGTH - 1] === 0 && !isWideText;
}

export function readStl(file: string, bytes: Uint8Array): Polygons {
  if (isBinary(bytes)) return readBinary(new BinarySource(file, bytes, TITLE_LENGTH, true), bytes.length);
  if (bytes.length === 0) throw new LamellaError(`${file} is empty.`);
  return readText(new TextSource(file, bytes));
}
