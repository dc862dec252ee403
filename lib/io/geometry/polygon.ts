/** Cuts a polygon, which need not be convex, into triangles by clipping ears. */
import { cross, minus, plus, type Triple, tripleAt } from "./triples.ts";

/** The polygon's corners in the coordinate plane that it most nearly lies in, running anticlockwise. */
function flattened(positions: ArrayLike<number>, loop: readonly number[]): { u: number[]; v: number[] } {
  const corners = loop.map((point) => minus(tripleAt(positions, point), tripleAt(positions, loop[0])));
  const normal = corners.reduce<Triple>(
    (sum, corner, i) => plus(sum, cross(corner, corners[(i + 1) % corners.length])),
    [0, 0, 0],
  );
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const sign = normal[axis] < 0 ? -1 : 1;
  return {
    u: corners.map((corner) => corner[(axis + 1) % 3]),
    v: corners.map((corner) => sign * corner[(axis + 2) % 3]),
  };
}

/** Calls `emit` for each triangle, with the loop's orientation. A loop that crosses itself is still covered. */
export function triangulatePolygon(
  positions: ArrayLike<number>,
  loop: readonly number[],
  emit: (first: number, second: number, third: number) => void,
): void {
  if (loop.length < 3) return;
  const { u, v } = flattened(positions, loop);
  const turn = (a: number, b: number, c: number): number =>
    (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
  const left = [...loop.keys()];
  // If any corner lies in an ear, one that is not convex does. So a convex polygon costs no search.
  const hollows = new Set(left.filter((b) => turn(left.at(b - 1)!, b, (b + 1) % left.length) <= 0));
  const isEar = (a: number, b: number, c: number): boolean =>
    turn(a, b, c) > 0 &&
    !hollows.values().some((p) =>
      p !== a && p !== b && p !== c && turn(a, b, p) > 0 && turn(b, c, p) > 0 && turn(c, a, p) >= 0
    );
  for (let at = 0, misses = 0; left.length > 2; at = (at + 1) % left.length) {
    const [a, b, c] = [left.at(at - 1)!, left[at], left[(at + 1) % left.length]];
    if (misses++ < left.length && !isEar(a, b, c)) continue;
    emit(loop[a], loop[b], loop[c]);
    left.splice(at, 1);
    hollows.delete(b);
    misses = 0;
  }
}
