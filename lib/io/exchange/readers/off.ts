import { BinarySource, latin1 } from "./binary_source.ts";
import { type NumberSource, Polygons, readCoordinate, readCount, readIndex } from "./polygons.ts";
import { TextSource } from "./text_source.ts";

/** The prefixes say that each vertex has texture coordinates, a colour or a normal after its position. */
const KEYWORD = /^(?:ST)?C?N?OFF$/i;
const BINARY_HEADER = /^OFF BINARY([^\n]*)\n/;

function readFace(source: NumberSource, pointCount: number): number[] {
  const corners: number[] = [];
  const size = readCount(source, "the number of a face's corners", "Int32");
  while (corners.length < size) corners.push(readIndex(source, pointCount, "Int32"));
  return corners;
}

/** `afterFace` passes over a face's colour in a binary file. */
function readLists(source: NumberSource, afterFace?: () => void): Polygons {
  const polygons = new Polygons();
  const [points, faces] = ["vertices", "faces", "edges"].map((what) =>
    readCount(source, `the number of ${what}`, "Int32")
  );
  const readPoint = (): void => {
    for (let axis = 0; axis < 3; axis++) polygons.coordinates.push(readCoordinate(source, "Float32"));
  };
  for (let point = 0; point < points; point++) source.record(readPoint);
  for (let face = 0; face < faces; face++) {
    source.record(() => polygons.add(readFace(source, points)));
    afterFace?.();
  }
  source.finish();
  return polygons;
}

/** Geomview's binary form is big-endian, with a list for each colour. Evolver's is little-endian, with one number. */
function readBinary(file: string, bytes: Uint8Array, [header, remark]: RegExpExecArray): Polygons {
  const isEvolvers = remark.includes("evmovie");
  const source = new BinarySource(file, bytes, header.length, isEvolvers);
  return readLists(source, () => {
    const count = source.number("a colour", "Int32");
    for (let i = 0; !isEvolvers && i < count; i++) source.number("a colour", "Float32");
  });
}

export function readOff(file: string, bytes: Uint8Array): Polygons {
  const binary = BINARY_HEADER.exec(latin1(bytes.subarray(0, 256)));
  if (binary) return readBinary(file, bytes, binary);
  const source = new TextSource(file, bytes);
  const startsWithCounts = source.hasMore() && /^\d+$/.test(source.peek()!);
  if (!startsWithCounts && !KEYWORD.test(source.word('"OFF"'))) throw source.unexpected('"OFF"');
  return readLists(source);
}
