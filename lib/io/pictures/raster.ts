/** Draws a figure in pixels, with no graphics hardware. */
import { channelOf, opacityOf, WHITE } from "./colors.ts";
import { DepthBuffer, gridSize, Ramp } from "./depth_buffer.ts";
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

class Canvas {
  readonly rgb: Uint8ClampedArray;
  readonly #light = new Ramp();
  #litTriangle = -1;

  constructor(private readonly buffer: DepthBuffer, private readonly shading: Shading, background: PackedColor) {
    const { nearest } = buffer;
    this.rgb = new Uint8ClampedArray(3 * nearest.length);
    for (let pixel = 0; pixel < nearest.length; pixel++) {
      if (nearest[pixel] < 0) this.#blend(pixel, background, 1, 1);
      else this.#paintTriangle(nearest[pixel], pixel);
    }
  }

  /** The stroke takes its place in the depth buffer, so that only what is nearer tints it. */
  stroke(stroke: Stroke): void {
    const { depths } = this.buffer;
    const reach = stroke.width / 2 + 0.5;
    scanStroke(stroke, reach, this.buffer, (pixel, distance, depth) => {
      this.#blend(pixel, stroke.color, 1, Math.min(1, stroke.width, reach - distance));
      depths[pixel] = Math.max(depths[pixel], depth + 2 * stroke.width);
    });
  }

  /** These must come from back to front. */
  translucent(triangles: Int32Array): void {
    const paintIfNearer = (triangle: number, pixel: number, depth: number): void => {
      if (depth > this.buffer.depths[pixel]) this.#paintTriangle(triangle, pixel);
    };
    for (const triangle of triangles) this.buffer.scan(triangle, paintIfNearer);
  }

  #paintTriangle(triangle: number, pixel: number): void {
    const { buffer, shading: { colors, light } } = this;
    if (triangle !== this.#litTriangle) {
      buffer.fit(this.#light, triangle, light[3 * triangle], light[3 * triangle + 1], light[3 * triangle + 2]);
      this.#litTriangle = triangle;
    }
    const row = Math.floor(pixel / buffer.width);
    this.#blend(pixel, colors[triangle], this.#light.at(pixel - row * buffer.width, row), 1);
  }

  #blend(pixel: number, color: PackedColor, light: number, coverage: number): void {
    const share = coverage * opacityOf(color);
    for (let channel = 0, at = 3 * pixel; channel < 3; channel++, at++) {
      this.rgb[at] += share * (light * channelOf(color, channel) - this.rgb[at]);
    }
  }
}

function averagedDown(samples: Uint8ClampedArray, width: number, height: number, factor: number): Image {
  const rgb = new Uint8ClampedArray(3 * width * height);
  const sums = new Uint16Array(3 * width);
  for (let row = 0, at = 0; row < height; row++) {
    sums.fill(0);
    for (let line = 0; line < factor; line++) {
      for (let column = 0; column < sums.length; column += 3) {
        for (let sample = 0; sample < 3 * factor; sample++) sums[column + sample % 3] += samples[at++];
      }
    }
    for (let i = 0; i < sums.length; i++) rgb[row * sums.length + i] = sums[i] / factor ** 2;
  }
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
  for (const stroke of strokes) canvas.stroke(stroke);
  const translucent = shading.colors.map((color) => opacityOf(color) < 1 ? color : 0);
  canvas.translucent(backToFront(buffer.points, figure.scene.triangles.corners, translucent));
  for (const stroke of letterings.flatMap(strokesOfText)) canvas.stroke(stroke);
  return averagedDown(canvas.rgb, width, height, factor);
}
