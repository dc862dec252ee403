import type { Triple } from "../geometry/triples.ts";
import { opacityOf } from "./colors.ts";
import type { Figure, Frame } from "./figure.ts";

/** In pixels: how far behind the nearest triangle a point can be and still be seen. */
const DEPTH_TOLERANCE = 1.5;

/** A function of the pixel's centre: constant + perX·x + perY·y. */
export class Ramp {
  constant = 0;
  perX = 0;
  perY = 0;

  at(x: number, y: number): number {
    return this.constant + this.perX * x + this.perY * y;
  }
}

/** A run of a triangle's pixels in one row. */
export interface Span {
  triangle: number;
  start: number;
  end: number;
  startDepth: number;
  slope: number;
}

/** Rounded as the buffer stores it, so that a triangle compares equal with itself. */
export function depthAt(span: Span, pixel: number): number {
  return Math.fround(span.startDepth + span.slope * (pixel - span.start));
}

/** A grid of pixels over a figure's frame, each with its nearest opaque triangle. Rows run from the top. */
export class DepthBuffer {
  /** Pixels for each unit of the window. */
  readonly scale: number;
  /** The figure's points in pixels. The centre of a pixel has whole coordinates. */
  readonly points: Float64Array;
  /** Greater is nearer. */
  readonly depths: Float32Array;
  /** -1 where there is none. */
  readonly nearest: Int32Array;
  readonly #corners: Int32Array;
  readonly #frame: Frame;
  readonly #ramp = new Ramp();
  readonly #span: Span = { triangle: 0, start: 0, end: 0, startDepth: NaN, slope: NaN };

  constructor({ scene, screen, frame }: Figure, colors: Uint32Array, readonly width: number, readonly height: number) {
    this.scale = Math.min(width / frame.width, height / frame.height);
    this.#frame = frame;
    this.#corners = scene.triangles.corners;
    this.points = new Float64Array(screen.length);
    for (let at = 0; at < screen.length; at += 3) {
      this.points.set(this.toPixels([screen[at], screen[at + 1], screen[at + 2]]), at);
    }
    const depths = this.depths = new Float32Array(width * height).fill(-Infinity);
    const nearest = this.nearest = new Int32Array(width * height).fill(-1);
    const keepNearest = (span: Span): void => {
      for (let pixel = span.start; pixel < span.end; pixel++) {
        const depth = depthAt(span, pixel);
        if (depth <= depths[pixel]) continue;
        depths[pixel] = depth;
        nearest[pixel] = span.triangle;
      }
    };
    colors.forEach((color, triangle) => opacityOf(color) === 1 && this.scan(triangle, keepNearest));
  }

  toPixels([x, y, z]: Triple): Triple {
    const { left, bottom, height } = this.#frame;
    return [(x - left) * this.scale - 0.5, (bottom + height - y) * this.scale - 0.5, z * this.scale];
  }

  /** Sets `ramp` to the function that has these values at a triangle's corners. */
  fit(ramp: Ramp, triangle: number, first: number, second: number, third: number): void {
    const { points } = this;
    const a = 3 * this.#corners[3 * triangle];
    const b = 3 * this.#corners[3 * triangle + 1];
    const c = 3 * this.#corners[3 * triangle + 2];
    const [bx, by] = [points[b] - points[a], points[b + 1] - points[a + 1]];
    const [cx, cy] = [points[c] - points[a], points[c + 1] - points[a + 1]];
    const area = bx * cy - by * cx || Infinity;
    ramp.perX = ((second - first) * cy - (third - first) * by) / area;
    ramp.perY = ((third - first) * bx - (second - first) * cx) / area;
    ramp.constant = first - ramp.perX * points[a] - ramp.perY * points[a + 1];
  }

  /** Visits the pixels whose centres a triangle covers. Triangles that share a side share no pixel. */
  scan(triangle: number, visit: (span: Span) => void): void {
    const { points, width } = this;
    const span = this.#span;
    const a = 3 * this.#corners[3 * triangle];
    const b = 3 * this.#corners[3 * triangle + 1];
    const c = 3 * this.#corners[3 * triangle + 2];
    const depth = this.#depthRamp(triangle);
    const top = Math.max(0, Math.ceil(Math.min(points[a + 1], points[b + 1], points[c + 1])));
    const end = Math.min(this.height, Math.max(points[a + 1], points[b + 1], points[c + 1]));
    for (let y = top; y < end; y++) {
      const first = this.#crossing(a, b, y);
      const second = this.#crossing(b, c, y);
      const from = Number.isNaN(first) ? this.#crossing(c, a, y) : first;
      const to = Number.isNaN(second) ? this.#crossing(c, a, y) : second;
      const column = Math.max(0, Math.ceil(Math.min(from, to)));
      const limit = Math.min(width, Math.ceil(Math.max(from, to)));
      if (!(column < limit)) continue;
      span.triangle = triangle;
      span.start = y * width + column | 0;
      span.end = y * width + limit | 0;
      span.startDepth = depth.at(column, y);
      span.slope = depth.perX;
      visit(span);
    }
  }

  /** Whether a point, in pixels, is in the frame and not behind the triangles round it. */
  sees(x: number, y: number, depth: number): boolean {
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.floor(x) + (corner & 1);
      const row = Math.floor(y) + (corner >> 1);
      if (!(column >= 0 && column < this.width && row >= 0 && row < this.height)) continue;
      const pixel = row * this.width + column;
      if (this.depths[pixel] <= depth + DEPTH_TOLERANCE) return true;
      // Both sides of a steep valley are nearer than its floor, but their planes pass through it.
      if (Math.abs(this.#depthRamp(this.nearest[pixel]).at(x, y) - depth) <= DEPTH_TOLERANCE) return true;
    }
    return false;
  }

  #depthRamp(triangle: number): Ramp {
    const { points } = this;
    const corners = this.#corners;
    const at = 3 * triangle;
    const first = points[3 * corners[at] + 2];
    this.fit(this.#ramp, triangle, first, points[3 * corners[at + 1] + 2], points[3 * corners[at + 2] + 2]);
    return this.#ramp;
  }

  /** Where a side meets a row, by the same arithmetic from either end. NaN if it does not. */
  #crossing(from: number, to: number, y: number): number {
    const { points } = this;
    const upper = points[from + 1] < points[to + 1] ? from : to;
    const lower = from + to - upper;
    if (y < points[upper + 1] || y >= points[lower + 1]) return NaN;
    const fraction = (y - points[upper + 1]) / (points[lower + 1] - points[upper + 1]);
    return points[upper] + fraction * (points[lower] - points[upper]);
  }
}

/** The columns and rows of a grid over a frame, with `longerSide` pixels along its longer side. */
export function gridSize({ width, height }: Frame, longerSide: number): [columns: number, rows: number] {
  const scale = longerSide / Math.max(width, height);
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))];
}
