/**
 * Finds what a film encloses. Each triangle has two faces: 2t looks along its normal and 2t + 1 against it. Faces
 * that look at each other across an edge bound the same region of space.
 */
import { cross, dot, minus, normalOf, type Triple, tripleAt, unit } from "../geometry/triples.ts";
import { type Film, nextSide } from "./film.ts";

/** A bounded region. */
export interface Region {
  /** The faces that look into it. */
  readonly faces: readonly number[];
  readonly volume: number;
}

/** A region counts if its volume is more than this part of the terms that sum to it. */
const ROUNDING = 1e-12;

/** The sides along an edge, in the order of turning about it by the right-hand rule. */
function ringOf(film: Film, edge: number): number[] {
  const sides = film.sidesAlong(edge);
  if (sides.length < 3) return sides;
  const [tail, head] = [0, 1].map((end) => tripleAt(film.positions, film.ends[2 * edge + end]));
  const axis = unit(minus(head, tail));
  const across = (side: number): Triple =>
    cross(axis, minus(tripleAt(film.positions, film.corners[nextSide(nextSide(side))]), tail));
  const zero = across(sides[0]);
  const angleOf = (side: number): number => Math.atan2(dot(cross(zero, across(side)), axis), dot(zero, across(side)));
  return sides.toSorted((first, second) => angleOf(first) - angleOf(second));
}

/** For each face, the least face of its region. */
function labelFaces(film: Film): Int32Array {
  const parents = new Int32Array(2 * film.triangleCount).map((_, face) => face);
  const rootOf = (face: number): number => {
    while (parents[face] !== face) face = parents[face] = parents[parents[face]];
    return face;
  };
  const leadingFace = (side: number): number => 2 * Math.floor(side / 3) + (film.runsForwards(side) ? 0 : 1);
  const join = (side: number, next: number): void => {
    const first = rootOf(leadingFace(side));
    const second = rootOf(leadingFace(next) ^ 1);
    parents[Math.max(first, second)] = Math.min(first, second);
  };
  for (let edge = 0; edge < film.edgeCount; edge++) {
    if (film.valenceOf(edge) === 2) {
      const side = film.latestSide[edge];
      join(side, film.earlierSide[side]);
      join(film.earlierSide[side], side);
    } else ringOf(film, edge).forEach((side, i, ring) => join(side, ring[(i + 1) % ring.length]));
  }
  return parents.map((_, face) => rootOf(face));
}

/** The outside has a negative volume, and an open sheet has the same region on both sides. Neither is listed. */
export function regionsOf(film: Film): Region[] {
  const { positions, corners } = film;
  const labels = labelFaces(film);
  const walls = labels.keys().filter((face) => labels[face] !== labels[face ^ 1]);
  return [...Map.groupBy(walls, (face) => labels[face]).values()].flatMap((faces) => {
    const apex = tripleAt(positions, corners[3 * (faces[0] >> 1)]);
    let [volume, size] = [0, 0];
    for (const face of faces) {
      const normal = normalOf(positions, corners, face >> 1);
      const cone = dot(normal, minus(tripleAt(positions, corners[3 * (face >> 1)]), apex)) / 6;
      volume += face & 1 ? cone : -cone;
      const area = Math.sqrt(dot(normal, normal));
      size += area * Math.sqrt(area);
    }
    return volume > ROUNDING * size ? { faces, volume } : [];
  });
}

/** The triangles that can be reached from one across edges with two sides. Sets their signs to agree with its. */
function orientSheet(film: Film, seed: number, signs: Int8Array): number[] {
  const sheet = [seed];
  signs[seed] = 1;
  for (const triangle of sheet) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const edge = film.edgeOfSide[side];
      if (film.valenceOf(edge) !== 2) continue;
      const other = film.latestSide[edge] === side ? film.earlierSide[side] : film.latestSide[edge];
      const neighbour = Math.floor(other / 3);
      if (signs[neighbour] !== 0) continue;
      signs[neighbour] = film.runsForwards(side) === film.runsForwards(other) ? -signs[triangle] : signs[triangle];
      sheet.push(neighbour);
    }
  }
  return sheet;
}

/** -1 for each triangle that is to be turned over. A sheet faces out of its region, or else as most of it did. */
export function orientationsOf(film: Film, regions: readonly Region[]): Int8Array {
  const outwards = new Int8Array(film.triangleCount);
  for (const { faces } of regions) for (const face of faces) outwards[face >> 1] += face & 1 ? 1 : -1;
  const signs = new Int8Array(film.triangleCount);
  for (let seed = 0; seed < signs.length; seed++) {
    if (signs[seed] !== 0) continue;
    const sheet = orientSheet(film, seed, signs);
    const vote = outwards[seed] || sheet.reduce((sum, triangle) => sum + signs[triangle], 0);
    if (vote < 0) {
      for (const triangle of sheet) signs[triangle] *= -1;
    }
  }
  return signs;
}
