/** Measures of scenes and of PNG files, worked out apart from the code that makes them. */
import { inflateSync } from "node:zlib";
import { dot, minus, normalOf, tripleAt } from "../../../lib/io/geometry/triples.ts";
import type { Scene } from "../../../lib/io/pictures/scene.ts";

function sum(count: number, term: (index: number) => number) {
  return Array.from({ length: count }, (_, index) => term(index)).reduce((total, value) => total + value, 0);
}

export function areaOf({ points: { positions }, triangles: { corners, count } }: Scene) {
  return sum(count, (triangle) => Math.hypot(...normalOf(positions, corners, triangle)) / 2);
}

export function volumeOf({ points: { positions }, triangles: { corners, count } }: Scene) {
  return sum(count, (i) => dot(normalOf(positions, corners, i), tripleAt(positions, corners[3 * i])) / 6);
}

export function lengthOf({ points: { positions }, lines: { ends, count } }: Scene) {
  return sum(
    count,
    (i) => Math.hypot(...minus(tripleAt(positions, ends[2 * i]), tripleAt(positions, ends[2 * i + 1]))),
  );
}

/** Reads an RGB picture whose rows are differences from the row above, or plain. `at` takes fractions from the top left. */
export function decodePng(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const rows = inflateSync(bytes.subarray(41, 41 + view.getUint32(33)));
  const length = 3 * width + 1;
  for (let at = length; at < rows.length; at++) {
    if (at % length > 0 && rows[at - at % length] === 2) rows[at] += rows[at - length];
  }
  const at = (x: number, y: number) => {
    const start = Math.floor(y * height) * length + 1 + 3 * Math.floor(x * width);
    return [...rows.subarray(start, start + 3)];
  };
  return { width, height, at };
}
