/** A scene as it is to be drawn on a page. Lengths are in the window's units, with y up and z towards the eye. */
import type { Triple } from "../geometry/triples.ts";
import { WINDOW_RADIUS } from "./camera.ts";
import type { PackedColor, Scene } from "./scene.ts";
import { boundsOf } from "./space.ts";

/** The rectangle that a picture covers. */
export interface Frame {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

/** A line of text. Its start and its height are fractions of the frame. */
export interface Caption {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  readonly text: string;
}

/** An element's number, to be written at a place if that can be seen. */
export interface Label {
  readonly at: Triple;
  readonly text: string;
  readonly color: PackedColor;
}

/** How a figure looks. */
export interface Style {
  /** The middle level of light; absent for no shading. */
  readonly brightness?: number;
  /** Shading is blended across facets, where the format can do so. */
  readonly smooth: boolean;
  readonly backcull: boolean;
  /** Opacity is ignored. */
  readonly opaque: boolean;
  /** Facets are white and edges black. */
  readonly monochrome: boolean;
  /** A line breaks where it passes behind another. */
  readonly crossings: boolean;
  readonly background?: PackedColor;
  /** For an edge's id, or 0 for any other line. */
  lineWidth(edge: number): number;
  readonly labelHeight: number;
}

export interface Figure {
  readonly scene: Scene;
  /** The scene's points in the window. */
  readonly screen: Float64Array;
  readonly frame: Frame;
  readonly style: Style;
  readonly captions: readonly Caption[];
  readonly labels: readonly Label[];
}

/** Of the longer side. */
const MARGIN = 0.025;

export const WINDOW: Frame = {
  left: -WINDOW_RADIUS,
  bottom: -WINDOW_RADIUS,
  width: 2 * WINDOW_RADIUS,
  height: 2 * WINDOW_RADIUS,
};

/** The frame round everything, with a margin. */
export function frameRound(scene: Scene, screen: Float64Array): Frame {
  const { low, high } = boundsOf(scene, screen) ?? { low: [0, 0], high: [0, 0] };
  const [width, height] = [high[0] - low[0], high[1] - low[1]];
  const margin = MARGIN * Math.max(width, height);
  if (!(margin > 0 && Number.isFinite(margin))) return WINDOW;
  return { left: low[0] - margin, bottom: low[1] - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The part of a frame that is in the window: the frame itself if all is, and the whole window if none is. */
export function withinWindow(frame: Frame): Frame {
  const reaches = [frame.left, frame.bottom, frame.left + frame.width, frame.bottom + frame.height];
  if (reaches.every((reach) => Math.abs(reach) <= WINDOW_RADIUS)) return frame;
  const [left, bottom] = [Math.max(frame.left, -WINDOW_RADIUS), Math.max(frame.bottom, -WINDOW_RADIUS)];
  const width = Math.min(frame.left + frame.width, WINDOW_RADIUS) - left;
  const height = Math.min(frame.bottom + frame.height, WINDOW_RADIUS) - bottom;
  return width > 0 && height > 0 ? { left, bottom, width, height } : WINDOW;
}
