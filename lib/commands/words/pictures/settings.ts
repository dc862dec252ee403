/** The toggles and variables that say how pictures look. Datafiles set them as they load, and scripts read them. */
import type { Caption } from "../../../io/pictures/figure.ts";
import type { TorusDisplay } from "../../../io/pictures/scene.ts";
import { sizeOfSurface } from "../../../model/geometry.ts";
import type { Engine, LanguageWord, ToggleWord } from "../../engine.ts";
import { command, stringVariable, toggle, variable, withoutEffect } from "../../entries.ts";
import { runToggle, SILENT } from "../../runtime/toggles.ts";

/** The values that the user has given, by the word's main name. A word that is missing has its default. */
export class PictureSettings {
  torusDisplay: TorusDisplay = "raw_cells";
  /** Until it is, opening a picture of a torus asks for it. */
  isTorusDisplayChosen = false;
  /** The graphics commands `w` and `B`. */
  hidesWallFacets = false;
  hidesBoundaryFacets = false;
  readonly numbers = new Map<string, number>();
  readonly strings = new Map<string, string>();
  /** From `display_text`, by id. */
  readonly captions = new Map<number, Caption>();
  /** Labels are the datafile's numbers, and not ids. */
  labelsOriginals = false;

  /** The way of showing a torus outlasts a load. */
  inherit({ torusDisplay, isTorusDisplayChosen }: PictureSettings): void {
    Object.assign(this, { torusDisplay, isTorusDisplayChosen });
  }

  /** `show_all_edges` starts on, as in Evolver, but counts only once the user has set it. */
  get showsGrid(): boolean {
    return this.numbers.get("show_all_edges") === 1;
  }
}

const UNSET = -1;
const THICKNESS_FOR_EACH_UNIT_OF_SIZE = 0.001;

function numberOf(engine: Engine, name: string): number | undefined {
  return engine.stateOf(PictureSettings).numbers.get(name);
}

/** Sets one of these toggles or variables, by its main name. */
export function setPictureSetting(engine: Engine, name: string, value: number): void {
  engine.stateOf(PictureSettings).numbers.set(name, value);
}

/** The value of one of these toggles or variables. A toggle that has not been chosen gives -1. */
export function pictureSetting(engine: Engine, name: string): number {
  const { words } = engine;
  return Number((words.find("toggle", name) ?? words.find("variable", name))!.get(engine));
}

export function isPictureToggleOn(engine: Engine, name: string): boolean {
  return pictureSetting(engine, name) === 1;
}

function pictureToggle(names: string, initial: number, help: string, label?: ToggleWord["label"]): ToggleWord {
  const [name, ...synonyms] = names.split(" ");
  return toggle({
    name,
    synonyms,
    help,
    label: label ?? name,
    get(engine): boolean | -1 {
      const value = numberOf(engine, name) ?? initial;
      return value === UNSET ? UNSET : value !== 0;
    },
    set: (engine, on) => setPictureSetting(engine, name, Number(on)),
  });
}

function pictureVariable(name: string, initial: number, help: string): LanguageWord {
  return variable({
    name,
    help,
    get: (engine) => numberOf(engine, name) ?? initial,
    set: (engine, value) => setPictureSetting(engine, name, value),
  });
}

function pictureString(name: string, help: string): LanguageWord {
  return stringVariable({
    name,
    help,
    get: (engine) => engine.stateOf(PictureSettings).strings.get(name) ?? "",
    set: (engine, value) => void engine.stateOf(PictureSettings).strings.set(name, value),
  });
}

function torusDisplay(name: TorusDisplay, synonyms: string[], help: string): LanguageWord {
  return toggle({
    name,
    synonyms,
    help,
    label: SILENT,
    transient: name === "raw_cells",
    get: (engine) => engine.stateOf(PictureSettings).torusDisplay === name,
    set(engine, on): void {
      const settings = engine.stateOf(PictureSettings);
      settings.isTorusDisplayChosen ||= on;
      if (on || name === "raw_cells" || settings.torusDisplay === name) settings.torusDisplay = on ? name : "raw_cells";
    },
  });
}

const AUTODISPLAY: ToggleWord = {
  ...pictureToggle("autodisplay", 0, "An open picture follows each change.", "Autodisplay"),
  transient: true,
};

/** Torus display, shading, colours, line widths and titles. */
export const PICTURE_SETTING_WORDS: readonly LanguageWord[] = [
  torusDisplay("raw_cells", [], "A torus is drawn with each facet where its first vertex is."),
  torusDisplay("connected", ["connected_cells"], "A torus is drawn with each body in one piece."),
  torusDisplay("clipped", ["clipped_cells"], "A torus is drawn cut to one cell."),
  AUTODISPLAY,
  command({
    name: "D",
    help: "Switches autodisplay on or off.",
    repeats: true,
    run: (engine) => runToggle(engine, AUTODISPLAY, !AUTODISPLAY.get(engine)),
  }),
  pictureToggle("backcull", 0, "Facets that face away are not drawn."),
  pictureToggle("circular_arc_draw", 0, "Quadratic edges are drawn as arcs of circles.", "Circular arc drawing"),
  pictureToggle("clip_view", 0, "Pictures are cut by the planes in clip_coeff."),
  pictureToggle("slice_view", 0, "Pictures show only the section by the plane in slice_coeff."),
  pictureToggle("colormap", 0, "Bodies take their colours from the file named by colorfile.", SILENT),
  pictureToggle("facet_colors", 1, "Facets are drawn in their colours, and not white.", "Facet colors"),
  pictureToggle("rgb_colors", 0, "Colours come from the extra attributes ergb, frgb and fbrgb.", "RGB colors"),
  pictureToggle("shading", 1, "Facets are darker the more they turn from the light.", "Facet shading"),
  pictureToggle("interp_normals", 0, "Shading is smoothed across facets.", SILENT),
  pictureToggle("rotate_lights", 0, withoutEffect("turns the lights with the surface")),
  pictureToggle("smooth_graph", 0, withoutEffect("draws curved elements in finer pieces"), "smooth graph"),
  pictureToggle("thicken", 0, "The two sides of a facet are drawn a little apart.", SILENT),
  pictureToggle("view_4d", 0, withoutEffect("sends the fourth coordinate to Geomview"), "4D graphics "),
  pictureToggle("visibility_test", 0, withoutEffect("leaves hidden facets out of flat pictures"), "visibility test"),
  pictureToggle("show_all_edges", 1, "Every edge is drawn, whatever show_expr says."),
  pictureToggle("show_bounding_box", 0, "The box round the surface is drawn."),
  pictureToggle("show_inner", 1, "Facets between two bodies are drawn.", "show inner"),
  pictureToggle("show_outer", 1, "Facets on fewer than two bodies are drawn.", "show outer"),
  pictureToggle("full_bounding_box", 0, "A PostScript picture's box is the whole window."),
  pictureToggle("ps_colorflag pscolorflag", UNSET, "PostScript pictures are in colour."),
  pictureToggle("ps_cmykflag", 0, "PostScript colours are CMYK, and not RGB."),
  pictureToggle("ps_gridflag gridflag", UNSET, "PostScript pictures show every edge of the facets that they show."),
  pictureToggle("ps_labelflag labelflag", UNSET, "PostScript pictures show the ids of elements."),
  pictureToggle(
    "ps_crossingflag crossingflag",
    UNSET,
    "PostScript strings break where they pass behind.",
    "crossingflag",
  ),
  pictureVariable("ps_labelsize", 3, "The size of labels in PostScript pictures."),
  pictureVariable("ps_stringwidth", 0.002, "The width of strings, as a part of a PostScript picture's."),
  pictureVariable("ps_fixededgewidth", 0.002, "The width of fixed edges, as a part of a PostScript picture's."),
  pictureVariable("ps_tripleedgewidth", 0.0015, "The width of triple edges, as a part of a PostScript picture's."),
  pictureVariable("ps_conedgewidth", 0.002, "The width of edges on walls, as a part of a PostScript picture's."),
  pictureVariable("ps_bareedgewidth", 0.0025, "The width of bare edges, as a part of a PostScript picture's."),
  pictureVariable("ps_gridedgewidth", 0.001, "The width of ordinary edges, as a part of a PostScript picture's."),
  pictureVariable("background", -1, "The colour behind the surface."),
  pictureVariable("bounding_box_color", 1, "The colour of the box round the surface."),
  pictureVariable("brightness", 0.65, "The middle level of grey in shading."),
  pictureVariable("string_curve_tolerance", 2, withoutEffect("limits the angle between the pieces of a curved edge")),
  pictureVariable("window_aspect_ratio", 0, withoutEffect("sets the window's height over its width")),
  pictureVariable("pickvnum", 0, "The id of the vertex that was last picked in a picture."),
  pictureVariable("pickenum", 0, "The id of the edge that was last picked in a picture."),
  pictureVariable("pickfnum", 0, "The id of the facet that was last picked in a picture."),
  variable({
    name: "thickness",
    help: "How far apart thicken draws the sides of a facet. By default, a thousandth of the surface's size.",
    transient: true,
    get: (engine) => numberOf(engine, "thickness") ?? THICKNESS_FOR_EACH_UNIT_OF_SIZE * sizeOfSurface(engine.surface),
    set: (engine, value) => setPictureSetting(engine, "thickness", value),
  }),
  pictureString("colorfile", "The file of colours for colormap."),
  pictureString("console_title", withoutEffect("names the console's window")),
  pictureString("graphics_title", "The title of the first picture window."),
  pictureString("graphics_title2", withoutEffect("names the second picture window")),
  pictureString("graphics_title3", withoutEffect("names the third picture window")),
];
