/** Evolver's palette, and colours packed into one integer. */
import type { PackedColor } from "./scene.ts";

/** Red, green and blue, each from 0 to 1. */
export type Rgb = readonly [red: number, green: number, blue: number];

export const CLEAR: PackedColor = 0;
export const BLACK: PackedColor = 0xff000000;
export const WHITE: PackedColor = 0xffffffff;

const PALETTE: readonly PackedColor[] = [
  packColor(0, 0, 0),
  packColor(0, 0, 1),
  packColor(0, 1, 0),
  packColor(0, 1, 1),
  packColor(1, 0, 0),
  packColor(1, 0, 1),
  packColor(1, 0.5, 0),
  packColor(0.6, 0.6, 0.6),
  packColor(0.3, 0.3, 0.3),
  packColor(0.3, 0.8, 1),
  packColor(0.5, 1, 0.5),
  packColor(0.5, 1, 1),
  packColor(1, 0.5, 0.5),
  packColor(1, 0.5, 1),
  packColor(1, 1, 0),
  packColor(1, 1, 1),
];

function byteOf(fraction: number): number {
  return Math.round(255 * Math.min(1, Math.max(0, fraction)));
}

export function packColor(red: number, green: number, blue: number, opacity: number = 1): PackedColor {
  return (byteOf(red) | byteOf(green) << 8 | byteOf(blue) << 16 | byteOf(opacity) << 24) >>> 0;
}

/** The colour with this number. Negative numbers are clear, and the palette repeats after white. */
export function paletteColor(index: number): PackedColor {
  return index < 0 ? CLEAR : PALETTE[index & 15];
}

/** Channel 0, 1, 2 or 3 (red, green, blue or opacity), from 0 to 255. */
export function channelOf(color: PackedColor, channel: number): number {
  return color >>> 8 * channel & 0xff;
}

export function rgbOf(color: PackedColor): Rgb {
  return [channelOf(color, 0) / 255, channelOf(color, 1) / 255, channelOf(color, 2) / 255];
}

/** From 0 to 1. */
export function opacityOf(color: PackedColor): number {
  return (color >>> 24) / 255;
}

/** The colour with its opacity multiplied by `factor`. */
export function faded(color: PackedColor, factor: number): PackedColor {
  return (color & 0xffffff | byteOf(opacityOf(color) * factor) << 24) >>> 0;
}

/** The colour with red, green and blue multiplied by `light`. */
export function lit(color: PackedColor, light: number): PackedColor {
  const [red, green, blue] = rgbOf(color);
  return packColor(red * light, green * light, blue * light, opacityOf(color));
}

/** The number of the palette's nearest colour. */
export function nearestPaletteIndex(color: PackedColor): number {
  if (opacityOf(color) === 0) return -1;
  const exact = PALETTE.indexOf(color);
  if (exact >= 0) return exact;
  const rgb = rgbOf(color);
  const distances = PALETTE.map((entry) => Math.hypot(...rgbOf(entry).map((value, i) => value - rgb[i])));
  return distances.indexOf(Math.min(...distances));
}
