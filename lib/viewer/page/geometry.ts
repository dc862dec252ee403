/** Turns a frame into buffers for the graphics card. Colours belong to triangles, so no two share a corner. */
// @ts-types="@types/three"
import { BufferAttribute, BufferGeometry, InstancedBufferAttribute, InstancedBufferGeometry } from "three";
import type { Frame } from "../protocol.ts";
import { type ColorScale, levelOf } from "./color_scale.ts";
import { cornerNormals } from "./normals.ts";

const NO_LEVEL = -1;
const RECTANGLE = [0, -1, 0, 1, -1, 0, 1, 1, 0, 0, -1, 0, 1, 1, 0, 0, 1, 0];

function gatherPoints(positions: Float32Array, points: Int32Array): Float32Array {
  const gathered = new Float32Array(3 * points.length);
  for (let i = 0; i < points.length; i++) {
    for (let axis = 0; axis < 3; axis++) gathered[3 * i + axis] = positions[3 * points[i] + axis];
  }
  return gathered;
}

/** Each packed colour several times over, as bytes. */
function repeatColors(colors: Uint32Array, times: number): Uint8Array {
  const repeated = new Uint32Array(times * colors.length);
  for (let i = 0, at = 0; i < colors.length; i++) {
    for (let time = 0; time < times; time++) repeated[at++] = colors[i];
  }
  return new Uint8Array(repeated.buffer);
}

/** For the front and the back of each corner. */
function cornerLevels({ arrays: { corners, values }, legend }: Frame, scale: ColorScale | undefined): Float32Array {
  const levels = new Float32Array(2 * corners.length).fill(NO_LEVEL);
  if (!scale || legend?.element === "edge") return levels;
  const byPoint = legend?.element === "vertex";
  for (let at = 0; at < levels.length; at++) {
    levels[at] = levelOf(scale, values[byPoint ? corners[at >> 1] : 2 * Math.floor(at / 6) + (at & 1)]);
  }
  return levels;
}

export function facetGeometry(frame: Frame, scale: ColorScale | undefined): BufferGeometry {
  const { arrays, look } = frame;
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(gatherPoints(arrays.positions, arrays.corners), 3))
    .setAttribute("normal", new BufferAttribute(cornerNormals(arrays, look.toggles.interp_normals ?? false), 4, true))
    .setAttribute("front", new BufferAttribute(repeatColors(arrays.frontColors, 3), 4, true))
    .setAttribute("back", new BufferAttribute(repeatColors(arrays.backColors, 3), 4, true))
    .setAttribute("levels", new BufferAttribute(cornerLevels(frame, scale), 2));
}

/** Some lines, with two points and two levels for each. */
export interface LineSet {
  readonly ends: Int32Array;
  readonly colors: Uint32Array;
  readonly levels: Float32Array;
}

/** The bold lines, or the others. Vertices' values colour lines only where there are no facets to show them. */
export function linesOf({ arrays, legend, look }: Frame, scale: ColorScale | undefined, bold: boolean): LineSet {
  const { boldLines, values } = arrays;
  const weight = Number(bold);
  const count = boldLines.reduce((total, each) => total + Number(each === weight), 0);
  const [ends, colors, levels] = [new Int32Array(2 * count), new Uint32Array(count), new Float32Array(2 * count)];
  const byPoint = legend?.element === "vertex" && (arrays.corners.length === 0 || (look.isPlanar && bold));
  const isPainted = scale && (byPoint || legend?.element === "edge");
  for (let line = 0, at = 0; line < boldLines.length; line++) {
    if (boldLines[line] !== weight) continue;
    colors[at >> 1] = arrays.lineColors[line];
    for (let end = 0; end < 2; end++, at++) {
      ends[at] = arrays.ends[2 * line + end];
      levels[at] = isPainted ? levelOf(scale, values[byPoint ? ends[at] : line]) : NO_LEVEL;
    }
  }
  return { ends, colors, levels };
}

export function gridGeometry(positions: Float32Array, { ends, colors, levels }: LineSet): BufferGeometry {
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(gatherPoints(positions, ends), 3))
    .setAttribute("ink", new BufferAttribute(repeatColors(colors, 2), 4, true))
    .setAttribute("level", new BufferAttribute(levels, 1));
}

export function boldGeometry(positions: Float32Array, { ends, colors, levels }: LineSet): BufferGeometry {
  const endPoints = (end: number): InstancedBufferAttribute =>
    new InstancedBufferAttribute(gatherPoints(positions, ends.filter((_, i) => i % 2 === end)), 3);
  return Object.assign(new InstancedBufferGeometry(), { instanceCount: colors.length })
    .setAttribute("position", new BufferAttribute(Float32Array.from(RECTANGLE), 3))
    .setAttribute("tail", endPoints(0))
    .setAttribute("head", endPoints(1))
    .setAttribute("ink", new InstancedBufferAttribute(repeatColors(colors, 1), 4, true))
    .setAttribute("levels", new InstancedBufferAttribute(levels, 2));
}
