/** The figure that the present settings ask for. */
import { project, screenMatrix } from "../../../io/pictures/camera.ts";
import { paletteColor } from "../../../io/pictures/colors.ts";
import { type Figure, type Frame, frameRound, WINDOW, withinWindow } from "../../../io/pictures/figure.ts";
import { labelsOf } from "../../../io/pictures/labels.ts";
import { boundsOf } from "../../../io/pictures/space.ts";
import { RIGHT, shift, TOWARDS, UP } from "../../../io/pictures/view_moves.ts";
import { edgeValence } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import type { Engine } from "../../engine.ts";
import { sceneOf } from "./current_scene.ts";
import { isPictureToggleOn, pictureSetting, PictureSettings } from "./settings.ts";

/** `postscript` follows Evolver's defaults and shows the window. `export` is in colour and shows everything. */
export type FigureKind = "postscript" | "export";

/** The height of a label for each unit of `ps_labelsize`, as a part of the picture's size. */
const LABEL_HEIGHT = 0.008;
/** An exported picture is taken to fill this much of a window, for the widths of its lines. */
const FILLED_PART = 0.7;
/** Strings that break at crossings are heavier in an exported picture, so that the breaks show. */
const KNOT_WEIGHT = 3;

/** As a part of the picture's size. */
function edgeWidths(engine: Engine): (edge: number) => number {
  const { mesh } = engine.surface;
  const { edges } = mesh;
  const own = edges.attributes.get("ps_linewidth");
  const [string, bare, fixed, wall, triple, grid] = [
    "string",
    "bareedge",
    "fixededge",
    "conedge",
    "tripleedge",
    "gridedge",
  ]
    .map((kind) => pictureSetting(engine, `ps_${kind}width`));
  return (edge) => {
    if (own && edge !== 0) return own.values[edge * own.width];
    if (mesh.representation === "string") return string;
    if (edge === 0) return grid;
    const valence = edgeValence(mesh, edge);
    if (valence === 0) return bare;
    if (edges.hasFlag(edge, Flag.FIXED)) return fixed;
    return edges.constraints[edge] || edges.boundary[edge] ? wall : valence === 2 ? grid : triple;
  };
}

/** Captions have their places in the window, so a picture with captions takes in all of it. */
function frameOf(engine: Engine, kind: FigureKind, content: Frame): Frame {
  if (isPictureToggleOn(engine, "full_bounding_box")) return WINDOW;
  const cropped = withinWindow(content);
  if (kind === "export" && cropped !== content) return content;
  return engine.stateOf(PictureSettings).captions.size > 0 ? WINDOW : cropped;
}

/** The present view of what is shown. */
export function figureOf(engine: Engine, kind: FigureKind): Figure {
  const { surface: { mesh }, preamble: { view } } = engine;
  const settings = engine.stateOf(PictureSettings);
  const isExport = kind === "export";
  const isOn = (name: string): boolean => isPictureToggleOn(engine, name);
  const isOnOrUnset = (name: string): boolean => isOn(name) || (isExport && pictureSetting(engine, name) !== 0);
  const scene = sceneOf(engine, {
    grid: isOn("ps_gridflag") || isOn("ps_labelflag") || (isExport && settings.showsGrid),
  });
  const screen = project(scene.points, screenMatrix(view, mesh.dimension));
  const frame = frameOf(engine, kind, frameRound(scene, screen));
  const size = isExport && frame !== WINDOW ? Math.max(frame.width, frame.height) / FILLED_PART : WINDOW.width;
  const crossings = mesh.representation === "string" && mesh.dimension > 2 && isOnOrUnset("ps_crossingflag");
  const widthOf = edgeWidths(engine);
  const weight = isExport && crossings && !settings.numbers.has("ps_stringwidth") ? KNOT_WEIGHT : 1;
  const background = pictureSetting(engine, "background");
  return {
    scene,
    screen,
    frame,
    captions: [...settings.captions.values()],
    labels: isOn("ps_labelflag") ? labelsOf(mesh, scene, screen, settings.labelsOriginals) : [],
    style: {
      brightness: isOn("shading") && mesh.dimension > 2 ? pictureSetting(engine, "brightness") : undefined,
      smooth: isOn("interp_normals"),
      backcull: isOn("backcull"),
      opaque: !isExport,
      monochrome: !isOnOrUnset("ps_colorflag"),
      crossings,
      background: background >= 0 ? paletteColor(background) : undefined,
      lineWidth: (edge) => size * weight * widthOf(edge),
      labelHeight: size * LABEL_HEIGHT * pictureSetting(engine, "ps_labelsize"),
    },
  };
}

/** Moves the middle of what is shown to the middle of the window. */
export function centreView(engine: Engine): void {
  const { preamble: { view }, surface: { mesh: { dimension } } } = engine;
  const scene = sceneOf(engine);
  const bounds = boundsOf(scene, project(scene.points, screenMatrix(view, dimension)));
  for (const axis of [RIGHT, UP, TOWARDS] as const) {
    if (bounds) shift(view, dimension, axis, -(bounds.low[axis] + bounds.high[axis]) / 2);
  }
}
