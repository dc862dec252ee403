/** Finds the points of a mesh file that are the same point. */

/** Points are the same if they differ by at most this part of the mesh's size, along every axis. */
const TOLERANCE = 1e-7;
/** The side of a cell of the grid, in tolerances. Few points are near a wall, so few look into a second cell. */
const CELL = 64;

function sizeOf(coordinates: readonly number[]): number {
  const [low, high] = [coordinates.slice(0, 3), coordinates.slice(0, 3)];
  for (let i = 0; i < coordinates.length; i++) {
    if (coordinates[i] < low[i % 3]) low[i % 3] = coordinates[i];
    if (coordinates[i] > high[i % 3]) high[i % 3] = coordinates[i];
  }
  return Math.max(...high.map((value, axis) => value - low[axis]));
}

/** For each point, the first point that lies at the same place. */
export function weld(coordinates: readonly number[]): Int32Array {
  const count = coordinates.length / 3;
  const tolerance = TOLERANCE * sizeOf(coordinates) || TOLERANCE;
  const mask = 2 ** Math.ceil(Math.log2(count + 1)) - 1;
  const latest = new Int32Array(mask + 1).fill(-1);
  const earlier = new Int32Array(count);
  const cellOf = (point: number, axis: number, nudge: number): number =>
    Math.round((coordinates[3 * point + axis] - coordinates[axis] + nudge) / (CELL * tolerance));
  const bucketOf = (i: number, j: number, k: number): number =>
    (Math.imul(i, 0x9e3779b1) ^ Math.imul(j, 0x85ebca6b) >>> 3 ^ Math.imul(k, 0xc2b2ae35) >>> 7) & mask;
  const isNear = (point: number, other: number, axis: number): boolean =>
    Math.abs(coordinates[3 * point + axis] - coordinates[3 * other + axis]) <= tolerance;

  function matchOf(point: number): number | undefined {
    for (let i = cellOf(point, 0, -tolerance), lastI = cellOf(point, 0, tolerance); i <= lastI; i++) {
      for (let j = cellOf(point, 1, -tolerance), lastJ = cellOf(point, 1, tolerance); j <= lastJ; j++) {
        for (let k = cellOf(point, 2, -tolerance), lastK = cellOf(point, 2, tolerance); k <= lastK; k++) {
          for (let other = latest[bucketOf(i, j, k)]; other >= 0; other = earlier[other]) {
            if (isNear(point, other, 0) && isNear(point, other, 1) && isNear(point, other, 2)) return other;
          }
        }
      }
    }
    return undefined;
  }

  return new Int32Array(count).map((_, point) => {
    const match = matchOf(point);
    if (match !== undefined) return match;
    const bucket = bucketOf(cellOf(point, 0, 0), cellOf(point, 1, 0), cellOf(point, 2, 0));
    earlier[point] = latest[bucket];
    return latest[bucket] = point;
  });
}
