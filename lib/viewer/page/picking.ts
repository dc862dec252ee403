/** Finds the elements under the pointer. All positions here are screen coordinates. */
import type { Frame, FrameArrays, Picked } from "../protocol.ts";

export const NOTHING: Picked = { vertex: 0, edge: 0, facet: 0 };

/** How near the pointer must be, in pixels. */
const REACH = { vertex: 8, edge: 5 };
/** What is within reach may lie this many times as far behind the facet under the pointer, which may be steep. */
const STEEPEST_SLOPE = 4;

interface Probe {
  readonly projected: Float32Array;
  readonly x: number;
  readonly y: number;
}

/** Twice the signed area of the triangle that the pointer makes with two points. */
function areaWith({ projected, x, y }: Probe, first: number, second: number): number {
  return (projected[3 * first] - x) * (projected[3 * second + 1] - y) -
    (projected[3 * first + 1] - y) * (projected[3 * second] - x);
}

function nearestTriangle(probe: Probe, { arrays, look }: Frame): { triangle: number; depth: number } {
  const { corners, frontColors, backColors } = arrays;
  const { projected } = probe;
  const nearest = { triangle: -1, depth: -Infinity };
  for (let triangle = 0; 3 * triangle < corners.length; triangle++) {
    const a = corners[3 * triangle], b = corners[3 * triangle + 1], c = corners[3 * triangle + 2];
    const weightA = areaWith(probe, b, c), weightB = areaWith(probe, c, a), weightC = areaWith(probe, a, b);
    const area = weightA + weightB + weightC;
    if (area === 0 || weightA * area < 0 || weightB * area < 0 || weightC * area < 0) continue;
    const color = area > 0 ? frontColors[triangle] : look.backcull ? 0 : backColors[triangle];
    const depth = (weightA * projected[3 * a + 2] + weightB * projected[3 * b + 2] + weightC * projected[3 * c + 2]) /
      area;
    if (color >>> 24 > 0 && depth > nearest.depth) Object.assign(nearest, { triangle, depth });
  }
  return nearest;
}

/** The nearest line of an edge that is within reach and not behind `farthest`, or −1. */
function nearestLine(
  { projected, x, y }: Probe,
  { ends, edges }: FrameArrays,
  reach: number,
  farthest: number,
): number {
  let nearest = -1;
  for (let line = 0; line < edges.length; line++) {
    const tail = 3 * ends[2 * line], head = 3 * ends[2 * line + 1];
    const dx = projected[head] - projected[tail], dy = projected[head + 1] - projected[tail + 1];
    const px = x - projected[tail], py = y - projected[tail + 1];
    const part = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    const distance = Math.sqrt((px - part * dx) ** 2 + (py - part * dy) ** 2);
    const depth = projected[tail + 2] + part * (projected[head + 2] - projected[tail + 2]);
    if (edges[line] !== 0 && distance < reach && depth >= farthest) [nearest, reach] = [line, distance];
  }
  return nearest;
}

/** The facet under the pointer, and the edge and vertex near it. `pixel` is the width of one. */
export function pick(frame: Frame, projected: Float32Array, { x, y }: { x: number; y: number }, pixel: number): Picked {
  const { corners, facets, ends, edges, pointVertices } = frame.arrays;
  const probe = { projected, x, y };
  const { triangle, depth } = nearestTriangle(probe, frame);
  const reach = REACH.edge * pixel;
  const line = nearestLine(probe, frame.arrays, reach, depth - STEEPEST_SLOPE * reach);
  const distanceOf = (point: number): number => Math.hypot(projected[3 * point] - x, projected[3 * point + 1] - y);
  const [point] = [
    ...(triangle < 0 ? [] : corners.subarray(3 * triangle, 3 * triangle + 3)),
    ...(line < 0 ? [] : ends.subarray(2 * line, 2 * line + 2)),
  ].filter((each) => distanceOf(each) < REACH.vertex * pixel).sort((a, b) => distanceOf(a) - distanceOf(b));
  return {
    vertex: pointVertices[point] ?? 0,
    edge: Math.abs(edges[line] ?? 0),
    facet: Math.abs(facets[triangle] ?? 0),
  };
}

/** Pairs of points that mark the picked edge, or else outline the picked facet, in every copy. */
export function outlineOf({ corners, facets, ends, edges }: FrameArrays, { edge, facet }: Picked): Int32Array {
  // A side that two pieces of the facet share cancels out.
  const sides = new Map<string, number[]>();
  const addSide = (tail: number, head: number): void =>
    void (sides.delete(`${head} ${tail}`) || sides.set(`${tail} ${head}`, [tail, head]));
  for (let line = 0; edge !== 0 && line < edges.length; line++) {
    if (Math.abs(edges[line]) === edge) sides.set(`${line}`, [ends[2 * line], ends[2 * line + 1]]);
  }
  for (let triangle = 0; edge === 0 && facet !== 0 && triangle < facets.length; triangle++) {
    if (Math.abs(facets[triangle]) !== facet) continue;
    for (let i = 0; i < 3; i++) addSide(corners[3 * triangle + i], corners[3 * triangle + (i + 1) % 3]);
  }
  return Int32Array.from([...sides.values()].flat());
}
