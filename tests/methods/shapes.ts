/** The elements of small, uneven surfaces, as the lower part of a datafile. */

const wobble = (seed: number) => Math.sin(12.9898 * seed * seed + 4.1);
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const numbered = (lines: string[]) => lines.map((line, i) => `${i + 1} ${line}\n`).join("");

/** Moves each coordinate by up to `size`, the same way every time. */
export const roughened = (points: number[][], size: number) =>
  points.map((point, i) => point.map((x, axis) => x + size * wobble(1 + 5 * i + axis)));

/** Loops list their corners, counted from 0. `marks` gives the rest of a vertex's line. */
export function film(points: number[][], loops: number[][], marks = (_vertex: number) => "") {
  const edges = new Map<string, number>();
  const edgeBetween = (tail: number, head: number) => {
    if (edges.has(`${head} ${tail}`)) return -edges.get(`${head} ${tail}`)!;
    if (!edges.has(`${tail} ${head}`)) edges.set(`${tail} ${head}`, edges.size + 1);
    return edges.get(`${tail} ${head}`);
  };
  const faces = loops.map((loop) =>
    loop.map((at, i) => edgeBetween(at + 1, loop[(i + 1) % loop.length] + 1)).join(" ")
  );
  return `vertices\n${numbered(points.map((point, i) => `${point.join(" ")} ${marks(i)}`))}` +
    `edges\n${numbered([...edges.keys()])}faces\n${numbered(faces)}`;
}

/** A closed curve, or with `edgeCount` an open one. `edgeMarks` ends each edge's line. */
export function curve(points: number[][], { edgeCount = points.length, edgeMarks = "" } = {}) {
  const edges = range(edgeCount).map((i) => `${i + 1} ${(i + 1) % points.length + 1} ${edgeMarks}`);
  return `string\nspace_dimension ${points[0].length}\n` +
    `vertices\n${numbered(points.map((point) => point.join(" ")))}edges\n${numbered(edges)}`;
}

export const OCTAHEDRON_POINTS = [[0, 0, 1], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, -1]];
export const OCTAHEDRON_LOOPS = range(4).flatMap((i) => [[0, 1 + i, 1 + (i + 1) % 4], [5, 1 + (i + 1) % 4, 1 + i]]);

/** An uneven octahedron, with each of its points changed by `place`. */
export const ball = (place = (point: number[]) => point) =>
  film(roughened(OCTAHEDRON_POINTS, 0.15).map(place), OCTAHEDRON_LOOPS);

/** Two bodies, side by side. */
export const TWO_BALLS = film(
  roughened([...OCTAHEDRON_POINTS, ...OCTAHEDRON_POINTS.map(([x, y, z]) => [x + 2.5, y, z])], 0.15),
  [...OCTAHEDRON_LOOPS, ...OCTAHEDRON_LOOPS.map((loop) => loop.map((corner) => corner + 6))],
) + "bodies\n1 1 2 3 4 5 6 7 8\n2 9 10 11 12 13 14 15 16\n";

/** Points on a trefoil knot, at equal steps of its parameter. */
export const trefoilPoints = (count: number) =>
  range(count).map((i) => 2 * Math.PI * i / count).map((t) => {
    const radius = 2 + Math.cos(3 * t);
    return [radius * Math.cos(2 * t), radius * Math.sin(2 * t), Math.sin(3 * t)];
  });

/** The squares of a grid, each cut in two. Where `wraps`, the last row and column join the first. */
export function gridLoops(size: number, wraps = false) {
  const at = (i: number, j: number) => i % size * size + j % size;
  const cells = range(wraps ? size : size - 1);
  return cells.flatMap((i) =>
    cells.flatMap((j) => [[at(i, j), at(i + 1, j), at(i + 1, j + 1)], [at(i, j), at(i + 1, j + 1), at(i, j + 1)]])
  );
}

export const gridPoints = (size: number, place: (i: number, j: number) => number[]) =>
  range(size).flatMap((i) => range(size).map((j) => place(i, j)));

const DOME_POINTS = roughened(gridPoints(4, (i, j) => [i / 2, j / 2, -((i - 1.5) ** 2 + (j - 1.5) ** 2) / 6]), 0.06);

/** An open sheet. Its first four vertices lie near x = 0. `rimMarks` ends the lines of the vertices round it. */
export const dome = (rimMarks = (_vertex: number) => "", place = (point: number[]) => point) =>
  film(DOME_POINTS.map(place), gridLoops(4), (vertex) => [5, 6, 9, 10].includes(vertex) ? "" : rimMarks(vertex));

const turns = range(7).map((i) => 2 * Math.PI * i / 7);
export const SPACE_POINTS = roughened(turns.map((t) => [Math.cos(t), Math.sin(t), 0.4 * Math.sin(2 * t)]), 0.12);
export const PLANE_POINTS = SPACE_POINTS.map(([x, y]) => [x / 2, y / 2]);

export const onSphere = (radius: number) => (point: number[]) => point.map((x) => radius * x / Math.hypot(...point));

/** A wavy sheet across a torus, which every star sees through some wrap. */
export const TORUS_SHEET = (() => {
  const points = roughened(gridPoints(3, (i, j) => [i / 3, j / 3, 0.5]), 0.06);
  const wrap = (from: number, to: number) => from - to === 2 ? "+" : to - from === 2 ? "-" : "*";
  const wraps = (tail: number, head: number) =>
    `${wrap(Math.floor(tail / 3), Math.floor(head / 3))} ${wrap(tail % 3, head % 3)} *`;
  const elements = film(points, gridLoops(3, true))
    .replace(/^\d+ (\d+) (\d+)$/gm, (line, tail, head) => `${line} ${wraps(tail - 1, head - 1)}`);
  return `torus\nperiods\n1 0 0\n0 1 0\n0 0 1\n${elements}`;
})();
