/** A figure as marks on a page, which PostScript and SVG then spell out. */
import { type Triple, tripleAt } from "../geometry/triples.ts";
import { lit } from "./colors.ts";
import { DepthBuffer, gridSize } from "./depth_buffer.ts";
import type { Figure } from "./figure.ts";
import { paintOrder } from "./paint_order.ts";
import type { PackedColor } from "./scene.ts";
import { shade } from "./shading.ts";
import { type Stroke, visibleStrokes } from "./strokes.ts";

/** What is hidden is decided on a grid with this many pixels along its longer side. */
const RESOLUTION = 2000;

/** Text at a place on the page. */
export interface Lettering {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  readonly text: string;
  /** A label is centred on a patch of this colour. A caption has none, and starts at its place. */
  readonly patch?: PackedColor;
}

/** In order of painting. The origin is the top left corner, and y runs down. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly triangles: Iterable<{ readonly corners: readonly Triple[]; readonly color: PackedColor }>;
  readonly strokes: readonly Stroke[];
  readonly letterings: readonly Lettering[];
}

/** The labels that can be seen, and the captions, in a buffer's pixels. */
export function letteringsOf({ labels, captions, style }: Figure, buffer: DepthBuffer): Lettering[] {
  const { width, height, scale } = buffer;
  return [
    ...labels.flatMap(({ at, text, color }) => {
      const [x, y, depth] = buffer.toPixels(at);
      return buffer.sees(x, y, depth) ? { x, y, height: style.labelHeight * scale, text, patch: color } : [];
    }),
    ...captions.map((each) => ({ ...each, x: each.x * width, y: (1 - each.y) * height, height: each.height * height })),
  ];
}

/** Leaves out what is hidden, and puts the rest in order. */
export function drawingOf(figure: Figure): Drawing {
  const { corners } = figure.scene.triangles;
  const { colors, light } = shade(figure, false);
  const buffer = new DepthBuffer(figure, colors, ...gridSize(figure.frame, RESOLUTION));
  return {
    width: buffer.width,
    height: buffer.height,
    triangles: paintOrder(buffer, corners, colors).values().map((triangle) => ({
      corners: [0, 1, 2].map((i) => tripleAt(buffer.points, corners[3 * triangle + i])),
      color: lit(colors[triangle], light[3 * triangle]),
    })),
    strokes: visibleStrokes(figure, buffer),
    letterings: letteringsOf(figure, buffer),
  };
}

/** A coordinate on the page, with all the digits that can matter. */
export function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}

/** A point's place on the page, as "x y". */
export function placeText([x, y]: Triple): string {
  return `${rounded(x)} ${rounded(y)}`;
}
