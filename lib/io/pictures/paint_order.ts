/**
 * The order in which to paint triangles. Sorting by depth alone goes wrong where large triangles meet small ones, so
 * each pixel of a depth buffer says which triangle must come after which, and the sort is topological.
 */
import { opacityOf } from "./colors.ts";
import type { DepthBuffer } from "./depth_buffer.ts";
import { tripleAt } from "./space.ts";

/** From the farthest to the nearest, by their middles. Clear ones are left out. */
export function backToFront(points: Float64Array, corners: Int32Array, colors: Uint32Array): Int32Array {
  const depthOf = (corner: number): number => points[3 * corners[corner] + 2];
  const depths = new Float64Array(colors.length).map((_, i) =>
    depthOf(3 * i) + depthOf(3 * i + 1) + depthOf(3 * i + 2)
  );
  return Int32Array.from(colors.keys()).filter((triangle) => opacityOf(colors[triangle]) > 0)
    .sort((first, second) => depths[first] - depths[second]);
}

/** A triangle may be too small to cover the centre of any pixel, so its corners are tried too. */
function isVisible(buffer: DepthBuffer, corners: Int32Array, triangle: number): boolean {
  let visible = false;
  buffer.scan(triangle, (_, pixel, depth) => visible ||= depth >= buffer.depths[pixel]);
  return visible || [0, 1, 2].every((i) => buffer.sees(...tripleAt(buffer.points, corners[3 * triangle + i])));
}

/** For each triangle, those that it covers somewhere. */
function coveredBy(buffer: DepthBuffer, triangles: Int32Array): Map<number, number[]> {
  const covered = new Map<number, number[]>();
  const lastMet = new Map<number, number>();
  let previous = -1;
  const note = (triangle: number, pixel: number, depth: number): void => {
    const other = buffer.nearest[pixel];
    if (other === previous || other < 0 || other === triangle) return;
    previous = other;
    if (lastMet.get(other) === triangle) return;
    lastMet.set(other, triangle);
    const [near, far] = depth > buffer.depths[pixel] ? [triangle, other] : [other, triangle];
    if (!covered.has(near)) covered.set(near, []);
    covered.get(near)!.push(far);
  };
  for (const triangle of triangles) {
    previous = -1;
    buffer.scan(triangle, note);
  }
  return covered;
}

/** The triangles that can be seen, each after those that it covers. A cycle is broken where it is met. */
export function paintOrder(buffer: DepthBuffer, corners: Int32Array, colors: Uint32Array): number[] {
  const visible = backToFront(buffer.points, corners, colors).filter((triangle) =>
    isVisible(buffer, corners, triangle)
  );
  const covered = coveredBy(buffer, visible);
  const isMet = new Uint8Array(colors.length);
  const order: number[] = [];
  const path: number[] = [];
  const meet = (triangle: number): void => {
    if (!isMet[triangle]) path.push(triangle);
    isMet[triangle] = 1;
  };
  for (const start of visible) {
    meet(start);
    while (path.length > 0) {
      const behind = covered.get(path.at(-1)!)?.pop();
      if (behind === undefined) order.push(path.pop()!);
      else meet(behind);
    }
  }
  return order;
}
