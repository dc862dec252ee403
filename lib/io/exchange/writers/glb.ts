/** Binary glTF 2.0. */
import type { OutputStream } from "../../../base/output_stream.ts";
import { opacityOf, rgbOf } from "../../pictures/colors.ts";
import { ImageMap } from "../../pictures/element_points.ts";
import { bytesOf } from "./records.ts";
import type { FileMesh } from "./file_mesh.ts";

const MAGIC = { file: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 };
const COMPONENT = { float: 5126, index: 5125 };
const TARGET = { attributes: 34962, indices: 34963 };
const MODE = { 2: 1, 3: 4 };
const HEADERS_LENGTH = 28;
/** glTF has y up, and surfaces have z up. */
const Z_UP = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

function linearLight(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

type Arrays = [places: Float32Array, tints: Float32Array, indices: Int32Array];

/** Colours belong to points in glTF, so a point is repeated for each colour that meets there. */
function coloredPoints({ positions, cells, colors, width }: FileMesh): Arrays {
  const known = new ImageMap<number>();
  const [places, tints]: number[][] = [[], []];
  const indices = cells.map((point, corner) => {
    const color = colors[Math.floor(corner / width)];
    const index = known.get(point, color);
    if (index !== undefined) return index;
    places.push(positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]);
    tints.push(...rgbOf(color).map(linearLight), opacityOf(color));
    return known.set(point, color, places.length / 3 - 1);
  });
  return [Float32Array.from(places), Float32Array.from(tints), indices];
}

function byteLengthOf(arrays: readonly ArrayBufferView[]): number {
  return arrays.reduce((sum, array) => sum + array.byteLength, 0);
}

/** The JSON chunk: one mesh with one two-sided material. */
function descriptionOf(shape: FileMesh, arrays: Arrays): string {
  const [places, , indices] = arrays;
  const count = places.length / 3;
  const extreme = (pick: (a: number, b: number) => number): number[] =>
    [0, 1, 2].map((axis) => places.reduce((best, value, i) => i % 3 === axis ? pick(best, value) : best, places[axis]));
  return JSON.stringify({
    asset: { version: "2.0", generator: "Lamella" },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0, rotation: Z_UP }],
    meshes: [{
      primitives: [{ attributes: { POSITION: 0, COLOR_0: 1 }, indices: 2, material: 0, mode: MODE[shape.width] }],
    }],
    materials: [{
      doubleSided: true,
      alphaMode: shape.colors.some((color) => opacityOf(color) < 1) ? "BLEND" : "OPAQUE",
      pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.6 },
    }],
    accessors: [
      {
        bufferView: 0,
        componentType: COMPONENT.float,
        type: "VEC3",
        count,
        min: extreme(Math.min),
        max: extreme(Math.max),
      },
      { bufferView: 1, componentType: COMPONENT.float, type: "VEC4", count },
      { bufferView: 2, componentType: COMPONENT.index, type: "SCALAR", count: indices.length },
    ],
    bufferViews: arrays.map((array, i) => ({
      buffer: 0,
      byteOffset: byteLengthOf(arrays.slice(0, i)),
      byteLength: array.byteLength,
      target: array === indices ? TARGET.indices : TARGET.attributes,
    })),
    buffers: [{ byteLength: byteLengthOf(arrays) }],
  });
}

export function writeGlb(out: OutputStream, shape: FileMesh): void {
  const arrays = coloredPoints(shape);
  const description = descriptionOf(shape, arrays);
  const json = description.padEnd(4 * Math.ceil(description.length / 4));
  const total = HEADERS_LENGTH + json.length + byteLengthOf(arrays);
  out.writeBytes(bytesOf(Uint32Array.of(MAGIC.file, 2, total, json.length, MAGIC.json)));
  out.write(json);
  out.writeBytes(bytesOf(Uint32Array.of(byteLengthOf(arrays), MAGIC.binary)));
  for (const array of arrays) out.writeBytes(bytesOf(array));
}
