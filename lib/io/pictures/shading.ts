/** The colour that each triangle shows to the eye, and the light that falls on it. */
import { type Triple, unit } from "../geometry/triples.ts";
import { CLEAR, faded, opacityOf, WHITE } from "./colors.ts";
import type { Figure } from "./figure.ts";
import { cornerNormals, unitNormals } from "./normals.ts";

/** Above the viewer's left shoulder. */
const LAMP: Triple = [-0.35, 0.55, 0.76];
/** The share of the light that comes from the eye, so that no side is black. */
const HEADLIGHT = 0.25;

/** How the triangles of a figure appear. */
export interface Shading {
  /** Of the side that faces the eye, unlit. */
  readonly colors: Uint32Array;
  /** The factor on the colour at each corner. */
  readonly light: Float32Array;
}

function lightOn(normals: Float32Array, at: number, side: number, brightness: number, lamp: Triple): number {
  const towardsLamp = side * (normals[at] * lamp[0] + normals[at + 1] * lamp[1] + normals[at + 2] * lamp[2]);
  const exposure = (1 - HEADLIGHT) * Math.max(0, towardsLamp) + HEADLIGHT * Math.abs(normals[at + 2]);
  return brightness + (1 - brightness) * (2 * exposure - 1);
}

/** With `smooth`, the corners of a triangle get different light. */
export function shade({ scene: { triangles }, screen, style }: Figure, smooth: boolean): Shading {
  const flat = unitNormals(screen, triangles.corners);
  const colors = triangles.frontColors.map((front, triangle) => {
    const color = flat[3 * triangle + 2] >= 0 ? front : style.backcull ? CLEAR : triangles.backColors[triangle];
    if (opacityOf(color) === 0) return CLEAR;
    const hue = style.monochrome ? faded(WHITE, opacityOf(color)) : color;
    return style.opaque ? hue | 0xff000000 : hue;
  });
  const light = new Float32Array(3 * triangles.count).fill(1);
  if (style.brightness === undefined) return { colors, light };
  const normals = smooth ? cornerNormals(screen, triangles.corners) : flat;
  const lamp = unit(LAMP);
  for (let corner = 0; corner < light.length; corner++) {
    const first = corner - corner % 3;
    const side = flat[first + 2] >= 0 ? 1 : -1;
    light[corner] = lightOn(normals, smooth ? 3 * corner : first, side, style.brightness, lamp);
  }
  return { colors, light };
}
