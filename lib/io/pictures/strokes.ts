/** Finds the parts of a figure's lines that can be seen. They are drawn last, so no facet nibbles at them. */
import { minus, plus, type Triple, tripleAt } from "../geometry/triples.ts";
import { BLACK } from "./colors.ts";
import type { DepthBuffer } from "./depth_buffer.ts";
import type { Figure } from "./figure.ts";
import type { PackedColor } from "./scene.ts";

/** A straight mark with round ends, in a depth buffer's pixels. */
export interface Stroke {
  readonly from: Triple;
  readonly to: Triple;
  readonly width: number;
  readonly color: PackedColor;
}

/** At a crossing, the farther line keeps this many widths clear of the nearer. */
const GAP_IN_WIDTHS = 3;
/** A line must be this many gaps behind another to be broken by it, so that a steep line does not break itself. */
const DEPTH_IN_GAPS = 3;
/** In pixels. A shorter glimpse is the end of a hidden line that touches the surface from behind. */
const SHORTEST_GLIMPSE = 4;

function pointOf({ from, to }: Stroke, fraction: number): Triple {
  return plus(from, minus(to, from), fraction);
}

function lengthOf({ from, to }: Stroke): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** The part of a stroke that is over the buffer, so that a deep zoom costs no more than a whole view. */
function cropped(stroke: Stroke, { width, height }: DepthBuffer): Stroke | undefined {
  let [start, end] = [0, 1];
  for (const [axis, size] of [width, height].entries()) {
    const run = stroke.to[axis] - stroke.from[axis];
    const limits = [(-1 - stroke.from[axis]) / run, (size - stroke.from[axis]) / run];
    start = Math.max(start, Math.min(...limits));
    end = Math.min(end, Math.max(...limits));
  }
  if (start === 0 && end === 1) return stroke;
  return start < end ? { ...stroke, from: pointOf(stroke, start), to: pointOf(stroke, end) } : undefined;
}

/** Visits the pixels within `radius` of a stroke, with their distance from it and the stroke's depth there. */
export function scanStroke(
  { from, to }: Stroke,
  radius: number,
  { width, height }: DepthBuffer,
  visit: (pixel: number, distance: number, depth: number) => void,
): void {
  const [runX, runY, runZ] = minus(to, from);
  const lengthSquared = runX * runX + runY * runY || 1;
  const lastRow = Math.min(height - 1, Math.max(from[1], to[1]) + radius);
  const columnAt = (y: number): number => from[0] + runX * Math.min(1, Math.max(0, (y - from[1]) / (runY || 1e-9)));
  for (let y = Math.max(0, Math.ceil(Math.min(from[1], to[1]) - radius)); y <= lastRow; y++) {
    const [above, below] = [columnAt(y - radius), columnAt(y + radius)];
    const lastColumn = Math.min(width - 1, Math.max(above, below) + radius);
    for (let x = Math.max(0, Math.ceil(Math.min(above, below) - radius)); x <= lastColumn; x++) {
      const along = Math.min(1, Math.max(0, ((x - from[0]) * runX + (y - from[1]) * runY) / lengthSquared));
      const distance = Math.sqrt((x - from[0] - along * runX) ** 2 + (y - from[1] - along * runY) ** 2);
      if (distance <= radius) visit(y * width + x, distance, from[2] + along * runZ);
    }
  }
}

/** For each pixel, the depth behind which a line there is broken. */
function gapsOf(strokes: readonly Stroke[], buffer: DepthBuffer): Float32Array {
  const gaps = new Float32Array(buffer.depths.length).fill(-Infinity);
  for (const stroke of strokes) {
    const gap = GAP_IN_WIDTHS * stroke.width;
    scanStroke(stroke, gap, buffer, (pixel, _, depth) => {
      gaps[pixel] = Math.max(gaps[pixel], depth - DEPTH_IN_GAPS * gap);
    });
  }
  return gaps;
}

function visibleParts(stroke: Stroke, sees: (x: number, y: number, depth: number) => boolean): Stroke[] {
  const steps = Math.max(1, Math.ceil(lengthOf(stroke)));
  const [x, y, z] = stroke.from;
  const [runX, runY, runZ] = minus(stroke.to, stroke.from);
  const parts: Stroke[] = [];
  for (let step = 0, start = 0; step <= steps; step++) {
    const fraction = (step + 0.5) / steps;
    if (step < steps && sees(x + fraction * runX, y + fraction * runY, z + fraction * runZ)) continue;
    if (step - start === steps) return [stroke];
    if (step - start >= SHORTEST_GLIMPSE) {
      parts.push({ ...stroke, from: pointOf(stroke, start / steps), to: pointOf(stroke, step / steps) });
    }
    start = step + 1;
  }
  return parts;
}

/** Thin strokes come first, so that a grid does not cross the special edges. */
export function visibleStrokes({ scene: { lines }, style }: Figure, buffer: DepthBuffer): Stroke[] {
  const strokes = Array.from(lines.edges).flatMap((edge, line) =>
    cropped({
      from: tripleAt(buffer.points, lines.ends[2 * line]),
      to: tripleAt(buffer.points, lines.ends[2 * line + 1]),
      width: style.lineWidth(edge) * buffer.scale,
      color: style.monochrome ? BLACK : lines.colors[line],
    }, buffer) ?? []
  ).filter(({ width }) => width > 0);
  const gaps = style.crossings ? gapsOf(strokes, buffer) : undefined;
  const sees = (x: number, y: number, depth: number): boolean =>
    !(gaps && gaps[Math.round(y) * buffer.width + Math.round(x)] > depth) && buffer.sees(x, y, depth);
  return strokes.flatMap((stroke) => visibleParts(stroke, sees)).sort((a, b) => a.width - b.width);
}
