/** The scene that the present settings ask for. */
import { LamellaError } from "../../../base/errors.ts";
import { LineReader } from "../../../base/line_reader.ts";
import { buildScene } from "../../../io/pictures/build_scene.ts";
import { packColor, paletteColor } from "../../../io/pictures/colors.ts";
import type { PackedColor, Scene, SceneOptions } from "../../../io/pictures/scene.ts";
import { cornersOfFacet } from "../../../mesh/adjacency.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import type { Engine } from "../../engine.ts";
import { isPictureToggleOn, pictureSetting, PictureSettings } from "./settings.ts";
import { edgeTest, isFacetShown, Selections } from "./show.ts";

/** A colour map has a line for each body: red, green, blue and perhaps opacity, each from 0 to 1. */
export function readColorMap({ system }: Engine, name: string): PackedColor[] {
  const path = system.findFile(name);
  if (!path) throw new LamellaError(`Cannot find the colour map "${name}". Set colorfile to its name.`);
  const reader = new LineReader(system.openInput(path));
  try {
    const colors: PackedColor[] = [];
    for (let lineText = reader.readLine(); lineText !== undefined; lineText = reader.readLine()) {
      if (lineText.trim() === "") continue;
      const [red, green, blue, opacity = 1] = lineText.trim().split(/\s+/).map(Number);
      if (Number.isNaN(red + green + blue + opacity)) {
        const place = { file: path, line: reader.lineNumber, column: 1, lineText };
        throw new LamellaError("Expected red, green and blue, each from 0 to 1.", { place });
      }
      colors.push(packColor(red, green, blue, opacity));
    }
    return colors;
  } finally {
    reader.close();
  }
}

function liesOnWalls(mesh: Mesh, facet: number): boolean {
  return cornersOfFacet(mesh, facet).every((vertex) => mesh.vertices.hits[vertex] !== 0);
}

/** The cells of the string model are drawn only after `show facets where`. */
function facetTest(engine: Engine): SceneOptions["showsFacet"] {
  const { mesh } = engine.surface;
  const { hidesWallFacets, hidesBoundaryFacets } = engine.stateOf(PictureSettings);
  const [inner, outer] = [isPictureToggleOn(engine, "show_inner"), isPictureToggleOn(engine, "show_outer")];
  if (!engine.stateOf(Selections).chosen.facet) {
    if (mesh.representation === "string") return () => false;
    if (inner && outer && !hidesWallFacets && !hidesBoundaryFacets) return undefined;
  }
  return (facet) =>
    (mesh.bodyOf(facet) && mesh.bodyOf(-facet) ? inner : outer) && isFacetShown(engine, facet) &&
    !(hidesBoundaryFacets && (mesh.facets.boundary[facet] || mesh.facets.constraints[facet])) &&
    !(hidesWallFacets && liesOnWalls(mesh, facet));
}

/** What pictures show now. */
export function sceneOf(engine: Engine, overrides: Partial<SceneOptions> = {}): Scene {
  const settings = engine.stateOf(PictureSettings);
  const isOn = (name: string): boolean => isPictureToggleOn(engine, name);
  return buildScene(engine.surface, engine.preamble.view, {
    showsFacet: facetTest(engine),
    showsEdge: edgeTest(engine),
    grid: settings.showsGrid,
    torusDisplay: settings.torusDisplay,
    clips: isOn("clip_view"),
    slices: isOn("slice_view"),
    outlinesCuts: !engine.stateOf(Selections).chosen.edge,
    rgbColors: isOn("rgb_colors"),
    facetColors: isOn("facet_colors"),
    bodyColors: isOn("colormap") ? readColorMap(engine, settings.strings.get("colorfile") ?? "") : undefined,
    circularArcs: isOn("circular_arc_draw"),
    boxColor: isOn("show_bounding_box") ? paletteColor(pictureSetting(engine, "bounding_box_color")) : undefined,
    ...overrides,
  });
}
