/** The numbers of elements, placed on a scene. */
import type { GeometricKind, Mesh } from "../../mesh/mesh.ts";
import { minus, normalOf, plus, type Triple, tripleAt } from "../geometry/triples.ts";
import { packColor } from "./colors.ts";
import type { Label } from "./figure.ts";
import type { Scene } from "./scene.ts";

/** An edge's label is this far along it, to show which end is its head. */
const TOWARDS_HEAD = 0.6;

/** For each run of pieces with the same id, the id and the range of indices. */
function* runsOf(ids: Int32Array): Generator<[id: number, start: number, end: number]> {
  for (let start = 0, end = 1; start < ids.length; end++) {
    if (ids[end] === ids[start]) continue;
    if (ids[start] !== 0) yield [ids[start], start, end];
    start = end;
  }
}

function centroidOf(screen: Float64Array, points: Int32Array): Triple {
  return points.reduce<Triple>((sum, point) => plus(sum, tripleAt(screen, point), 1 / points.length), [0, 0, 0]);
}

/** Of a facet's triangles, the nearest to its middle. The middle itself lies behind a facet that bulges. */
function middlePiece(screen: Float64Array, corners: Int32Array, start: number, end: number): number {
  const middle = centroidOf(screen, corners.subarray(3 * start, 3 * end));
  const distances = Array.from(
    { length: end - start },
    (_, i) => Math.hypot(...minus(centroidOf(screen, corners.subarray(3 * (start + i), 3 * (start + i + 1))), middle)),
  );
  return start + distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance)));
}

/** Ids, or with `originals` the datafile's numbers. A facet that shows its back has a minus sign. */
export function labelsOf(mesh: Mesh, scene: Scene, screen: Float64Array, originals: boolean): Label[] {
  const { points, lines, triangles } = scene;
  const tints = { vertex: packColor(1, 1, 0.75), edge: packColor(0.8, 0.92, 1), facet: packColor(1, 1, 1) };
  const labels: Label[] = [];
  const add = (kind: GeometricKind, id: number, at: Triple): void => {
    const number = originals ? mesh.table(kind).original[Math.abs(id)] : Math.abs(id);
    if (number > 0) labels.push({ at, text: String(Math.sign(id) * number), color: tints[kind] });
  };
  for (const [facet, start, end] of runsOf(triangles.facets)) {
    const piece = middlePiece(screen, triangles.corners, start, end);
    const showsBack = normalOf(screen, triangles.corners, piece)[2] < 0;
    add("facet", showsBack ? -facet : facet, centroidOf(screen, triangles.corners.subarray(3 * piece, 3 * piece + 3)));
  }
  for (const [edge, start, end] of runsOf(lines.edges)) {
    const along = start + TOWARDS_HEAD * (end - start);
    const [from, to] = [0, 1].map((i) => tripleAt(screen, lines.ends[2 * Math.floor(along) + i]));
    add("edge", edge, plus(from, minus(to, from), along % 1));
  }
  // A vertex's own point comes before those that only lie near it.
  const used = Int32Array.from(new Set([...triangles.corners, ...lines.ends])).sort();
  for (const [vertex, [point]] of Map.groupBy(used, (point) => points.vertices[point])) {
    if (vertex !== 0) add("vertex", vertex, tripleAt(screen, point));
  }
  return labels;
}
