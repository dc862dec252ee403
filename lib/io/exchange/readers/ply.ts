import { BinarySource, latin1 } from "./binary_source.ts";
import { type NumberSource, type NumberType, Polygons, readCoordinate, readCount, readIndex } from "./polygons.ts";
import { TextSource } from "./text_source.ts";

interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** For a list, the type of its length. */
  readonly lengthType?: NumberType;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

const TYPES: readonly (readonly [olderName: string, type: NumberType])[] = [
  ["char", "Int8"],
  ["uchar", "Uint8"],
  ["short", "Int16"],
  ["ushort", "Uint16"],
  ["int", "Int32"],
  ["uint", "Uint32"],
  ["float", "Float32"],
  ["double", "Float64"],
];
const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"];
const AXES = ["x", "y", "z"];
const CORNER_NAMES = new Set(["vertex_indices", "vertex_index", "vertex1", "vertex2"]);
const LONGEST_HEADER = 1 << 20;

function readType(source: TextSource): NumberType {
  const word = source.word("a type").toLowerCase();
  const [, type] = TYPES.find(([older, type]) => word === older || word === type.toLowerCase()) ?? [];
  if (!type) throw source.unexpected("a type, such as float or int");
  return type;
}

function readProperty(source: TextSource): Property {
  const isList = source.peek()?.toLowerCase() === "list";
  if (isList) source.expect("list");
  const lengthType = isList ? readType(source) : undefined;
  return { lengthType, type: readType(source), name: source.word("a name").toLowerCase() };
}

function readElements(source: TextSource): Element[] {
  const elements: Element[] = [];
  for (let word; (word = source.word('"end_header"').toLowerCase()) !== "end_header"; source.endLine()) {
    if (word === "element") {
      const name = source.word("a name").toLowerCase();
      elements.push({ name, count: readCount(source, "a count", "Int32"), properties: [] });
    } else if (word === "property" && elements.length > 0) elements.at(-1)!.properties.push(readProperty(source));
    else if (word !== "comment" && word !== "obj_info") {
      throw source.unexpected('"element", "property" or "end_header"');
    }
  }
  const vertices = elements.find(({ name }) => name === "vertex");
  const missing = ["x", "y"].find((axis) => !vertices?.properties.some(({ name }) => name === axis));
  if (missing) throw source.error(`The header gives the vertices no property ${missing}.`);
  return elements;
}

function readRecord(source: NumberSource, element: Element, pointCount: number, polygons: Polygons): void {
  const [position, corners] = [[0, 0, 0], [] as number[]];
  const isCell = element.name === "face" || element.name === "edge";
  for (const { name, type, lengthType } of element.properties) {
    const axis = element.name === "vertex" ? AXES.indexOf(name) : -1;
    for (let left = lengthType ? readCount(source, "the length of a list", lengthType) : 1; left > 0; left--) {
      if (axis >= 0) position[axis] = readCoordinate(source, type);
      else if (isCell && CORNER_NAMES.has(name)) corners.push(readIndex(source, pointCount, type));
      else source.number(name, type);
    }
  }
  if (element.name === "vertex") polygons.coordinates.push(...position);
  else if (isCell) polygons.add(corners);
}

export function readPly(file: string, bytes: Uint8Array): Polygons {
  const text = new TextSource(file, bytes);
  text.expect("ply");
  while (text.hasMore() && text.peek() === "comment") text.endLine();
  text.expect("format");
  const format = text.word("a format").toLowerCase();
  if (!FORMATS.includes(format)) throw text.unexpected(FORMATS.join(" or "));
  text.endLine();
  const elements = readElements(text);
  const headerLength = (): number =>
    /^[^]*?^end_header[ \t\r]*\n/im.exec(latin1(bytes.subarray(0, LONGEST_HEADER)))?.[0].length ?? bytes.length;
  const source = format === "ascii" ? text : new BinarySource(file, bytes, headerLength(), format.includes("little"));
  const pointCount = elements.find(({ name }) => name === "vertex")!.count;
  const polygons = new Polygons();
  for (const element of elements.filter(({ properties }) => properties.length > 0)) {
    for (let record = 0; record < element.count; record++) {
      source.record(() => readRecord(source, element, pointCount, polygons));
    }
  }
  source.finish();
  return polygons;
}
