/**
 * The order in which to paint triangles. Sorting by depth alone goes wrong where large triangles meet small ones, so
 * each pixel of a depth buffer says which triangle must come after which, and the sort is topological.
 */
import { tripleAt } from "../geometry/triples.ts";
import { opacityOf } from "./colors.ts";
import { depthAt, type DepthBuffer, type Span } from "./depth_buffer.ts";

/** From the farthest to the nearest, by their middles. Clear ones are left out. */
export function backToFront(points: Float64Array, corners: Int32Array, colors: Uint32Array): Int32Array {
  const depthOf = (corner: number): number => points[3 * corners[corner] + 2];
  const depths = new Float64Array(colors.length).map((_, i) =>
    depthOf(3 * i) + depthOf(3 * i + 1) + depthOf(3 * i + 2)
  );
  return new Int32Array(colors.length).map((_, triangle) => triangle).filter((triangle) =>
    opacityOf(colors[triangle]) > 0
  )
    .sort((first, second) => depths[first] - depths[second]);
}

/** A triangle may be too small to cover the centre of any pixel, so its corners are tried too. */
function isVisible(buffer: DepthBuffer, corners: Int32Array, triangle: number): boolean {
  let visible = false;
  buffer.scan(triangle, (span) => {
    for (let pixel = span.start; pixel < span.end && !visible; pixel++) {
      visible = depthAt(span, pixel) >= buffer.depths[pixel];
    }
  });
  return visible || [0, 1, 2].every((i) => buffer.sees(...tripleAt(buffer.points, corners[3 * triangle + i])));
}

/** For each triangle, those that it covers somewhere. */
function coveredBy(buffer: DepthBuffer, triangles: Int32Array, count: number): Map<number, number[]> {
  const { nearest, depths } = buffer;
  const covered = new Map<number, number[]>();
  const lastMet = new Int32Array(count).fill(-1);
  const note = (span: Span): void => {
    const { triangle } = span;
    for (let pixel = span.start; pixel < span.end; pixel++) {
      const other = nearest[pixel];
      if (other < 0 || other === triangle || lastMet[other] === triangle) continue;
      lastMet[other] = triangle;
      const [near, far] = depthAt(span, pixel) > depths[pixel] ? [triangle, other] : [other, triangle];
      if (!covered.has(near)) covered.set(near, []);
      covered.get(near)!.push(far);
    }
  };
  for (const triangle of triangles) buffer.scan(triangle, note);
  return covered;
}

/** The triangles that can be seen, each after those that it covers. A cycle is broken where it is met. */
export function paintOrder(buffer: DepthBuffer, corners: Int32Array, colors: Uint32Array): number[] {
  const visible = backToFront(buffer.points, corners, colors).filter((triangle) =>
    isVisible(buffer, corners, triangle)
  );
  const covered = coveredBy(buffer, visible, colors.length);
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
