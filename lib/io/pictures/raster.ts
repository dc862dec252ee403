/** Draws a figure in pixels, with no graphics hardware. */
import { opacityOf, WHITE } from "./colors.ts";
import { depthAt, DepthBuffer, gridSize, Ramp, type Span } from "./depth_buffer.ts";
import { letteringsOf } from "./drawing.ts";
import type { Figure } from "./figure.ts";
import { backToFront } from "./paint_order.ts";
import type { PackedColor } from "./scene.ts";
import { shade, type Shading } from "./shading.ts";
import { strokesOfText } from "./stroke_font.ts";
import { scanStroke, type Stroke, visibleStrokes } from "./strokes.ts";

/** Red, green and blue bytes, in rows from the top. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8ClampedArray;
}

/** An image is drawn up to this many times as large, within `MOST_SAMPLES` a side, and then averaged down. */
const MOST_OVERSAMPLING = 3;
const MOST_SAMPLES = 4000;
const FULL = 256;

/** `over` with its light, laid on `under` in this share. Both shares are out of 256. */
function blended(under: PackedColor, over: PackedColor, light: number, share: number): PackedColor {
  let result = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const lit = Math.max(0, Math.min(255, (over >> shift & 0xff) * light >> 8));
    result |= (lit * share + (under >> shift & 0xff) * (FULL - share) >> 8) << shift;
  }
  return result;
}

class Canvas {
  readonly pixels: Int32Array;
  readonly #light = new Ramp();

  constructor(private readonly buffer: DepthBuffer, private readonly shading: Shading, background: PackedColor) {
    this.pixels = new Int32Array(buffer.depths.length).fill(background);
  }

  /** Paints the parts that nothing opaque hides. Translucent triangles must come from back to front. */
  triangles(triangles: Iterable<number>): void {
    const { buffer, shading: { light } } = this;
    const paint = (span: Span): void => this.#paint(span);
    for (const triangle of triangles) {
      buffer.fit(this.#light, triangle, light[3 * triangle], light[3 * triangle + 1], light[3 * triangle + 2]);
      buffer.scan(triangle, paint);
    }
  }

  /** The stroke takes its place in the depth buffer, so that only what is nearer tints it. */
  stroke(stroke: Stroke): void {
    const { pixels, buffer: { depths } } = this;
    const reach = stroke.width / 2 + 0.5;
    scanStroke(stroke, reach, this.buffer, (pixel, distance, depth) => {
      const coverage = Math.min(1, stroke.width, reach - distance) * opacityOf(stroke.color);
      pixels[pixel] = blended(pixels[pixel], stroke.color, FULL, FULL * coverage | 0);
      depths[pixel] = Math.max(depths[pixel], depth + 2 * stroke.width);
    });
  }

  #paint(span: Span): void {
    const { pixels, buffer: { depths, width } } = this;
    const color = this.shading.colors[span.triangle] | 0;
    const share = FULL * opacityOf(color) | 0;
    const step = FULL * this.#light.perX;
    let light = FULL * this.#light.at(span.start % width, Math.floor(span.start / width));
    for (let pixel = span.start; pixel < span.end; pixel++, light += step) {
      if (depthAt(span, pixel) >= depths[pixel]) pixels[pixel] = blended(pixels[pixel], color, light + 0.5 | 0, share);
    }
  }
}

function averagedDown(samples: Int32Array, width: number, height: number, factor: number): Image {
  const rgb = new Uint8ClampedArray(3 * width * height);
  const averageRow = (row: number): void => {
    for (let column = 0, at = 3 * row * width; column < width; column++) {
      // Red and blue are summed together, in the two halves of one integer.
      let redAndBlue = 0;
      let green = 0;
      for (let line = 0; line < factor; line++) {
        const start = ((row * factor + line) * width + column) * factor;
        for (let sample = start; sample < start + factor; sample++) {
          redAndBlue += samples[sample] & 0xff00ff;
          green += samples[sample] >> 8 & 0xff;
        }
      }
      rgb[at++] = (redAndBlue & 0xffff) / (factor * factor);
      rgb[at++] = green / (factor * factor);
      rgb[at++] = (redAndBlue >> 16) / (factor * factor);
    }
  };
  for (let row = 0; row < height; row++) averageRow(row);
  return { width, height, rgb };
}

/** The image has `longerSide` pixels along its longer side. */
export function rasterize(figure: Figure, longerSide: number): Image {
  const [width, height] = gridSize(figure.frame, longerSide);
  const factor = Math.max(1, Math.min(MOST_OVERSAMPLING, Math.floor(MOST_SAMPLES / longerSide)));
  const shading = shade(figure, figure.style.smooth);
  const buffer = new DepthBuffer(figure, shading.colors, factor * width, factor * height);
  const [strokes, letterings] = [visibleStrokes(figure, buffer), letteringsOf(figure, buffer)];
  const canvas = new Canvas(buffer, shading, figure.style.background ?? WHITE);
  canvas.triangles(shading.colors.keys().filter((triangle) => opacityOf(shading.colors[triangle]) === 1));
  for (const stroke of strokes) canvas.stroke(stroke);
  const translucent = shading.colors.map((color) => opacityOf(color) < 1 ? color : 0);
  canvas.triangles(backToFront(buffer.points, figure.scene.triangles.corners, translucent));
  for (const stroke of letterings.flatMap(strokesOfText)) canvas.stroke(stroke);
  return averagedDown(canvas.pixels, width, height, factor);
}
