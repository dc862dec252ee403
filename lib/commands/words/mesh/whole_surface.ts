/** Words that rebuild, cut down or share out the whole surface. */
import { sprintf } from "../../../base/c_format.ts";
import { Flag } from "../../../mesh/flags.ts";
import { evaluateConstant } from "../../../model/user_formula.ts";
import { detorus } from "../../../topology/detorus/detorus.ts";
import { doubleTorus } from "../../../topology/double_torus.ts";
import { partitionBodies, partitionElements } from "../../../topology/partition.ts";
import { rebody } from "../../../topology/rebody.ts";
import { renumberAll, reorderStorage } from "../../../topology/renumber.ts";
import { simplicesToEdges } from "../../../topology/simplex/to_edges.ts";
import { zoom } from "../../../topology/zoom.ts";
import type { Engine, LanguageWord } from "../../engine.ts";
import { command, setting } from "../../entries.ts";
import { FormerTorus } from "../measurements.ts";
import { PictureSettings } from "../pictures/settings.ts";

const DEFAULT_ZOOM_RADIUS = 99999;

function runRebody(engine: Engine): void {
  const { created, merged, divided } = rebody(engine.surface);
  const { bodies } = engine.surface.mesh;
  const fixed = bodies.ids().filter((body) => bodies.hasFlag(body, Flag.FIXED));
  for (const body of divided) bodies.setFlag(body, Flag.FIXED, false);
  engine.recalculate();
  // As in Evolver, even a body that is left whole takes its present volume for its target.
  for (const body of fixed) {
    bodies.target[body] = bodies.volume[body];
    bodies.setFlag(body, Flag.FIXED, true);
  }
  engine.output.message(`New bodies: ${created}\nMerged bodies: ${merged}\n`);
}

function runDetorus(engine: Engine): void {
  const { view } = engine.preamble;
  engine.stateOf(FormerTorus).torus ??= engine.surface.torus;
  detorus(engine.surface, {
    mode: engine.stateOf(PictureSettings).torusDisplay,
    periods: view.displayPeriods && Float64Array.from(view.displayPeriods, evaluateConstant),
    origin: view.displayOrigin,
    placements: view.transformsShown ? view.transforms : [],
  });
  view.transformsShown = false;
  view.displayPeriods = view.displayOrigin = undefined;
  engine.recalculate();
}

function runDoubling(engine: Engine, given?: number): void {
  if (!engine.surface.torus) return engine.output.message("Torus model not in effect.\n");
  const period = given ?? engine.askNumber("Duplicate which period(1,2,3)? ");
  if (period === undefined) return;
  doubleTorus(engine.surface, period - 1);
  engine.recalculate();
}

function runZoom(engine: Engine, vertex?: number, radius?: number): void {
  const { preamble } = engine;
  vertex ??= preamble.zoomVertex ?? 1;
  radius ??= preamble.zoomRadius ?? DEFAULT_ZOOM_RADIUS;
  zoom(engine.surface, vertex, radius);
  preamble.zoomVertex = vertex;
  preamble.zoomRadius = radius;
  engine.recalculate();
}

function askZoom(engine: Engine): void {
  const { zoomVertex = 1, zoomRadius = DEFAULT_ZOOM_RADIUS } = engine.preamble;
  const vertex = engine.askNumber(`Enter zoom vertex number (${zoomVertex}): `);
  runZoom(engine, vertex, engine.askNumber(sprintf("Enter cut-off radius (%f): ", zoomRadius)));
}

function convertSimplices(engine: Engine): void {
  if (engine.surface.mesh.representation !== "simplex") {
    return engine.output.message("Surface is not in simplex representation.\n");
  }
  simplicesToEdges(engine.surface);
  engine.recalculate();
}

export const WHOLE_SURFACE_WORDS: readonly LanguageWord[] = [
  command({
    name: "rebody",
    help: "Makes each connected region a body of its own. The targets of divided bodies become their volumes.",
    run: runRebody,
  }),
  command({
    name: "renumber_all",
    help: "Numbers the elements of each kind 1, 2, ... in generator order. Do not use it in a loop over them.",
    run: ({ surface }) => renumberAll(surface.mesh),
  }),
  command({
    name: "reorder_storage",
    help: "Sorts the generators by the attributes vertex_order_key, edge_order_key, facet_order_key, " +
      "body_order_key and facetedge_order_key.",
    run: ({ surface }) => reorderStorage(surface.mesh),
  }),
  command({
    name: "free_discards",
    help: "Lets the ids of removed elements be used again now. Do not use it in a loop over elements.",
    run: ({ surface }) => surface.mesh.releaseIds(),
  }),
  command({
    name: "simplex_to_fe",
    help: "Turns simplices of dimension 1 or 2 into strings or a soap film.",
    run: convertSimplices,
  }),
  command({
    name: "y",
    help: "Doubles a torus along the period with the given number.",
    takes: ["number?"],
    run: runDoubling,
  }),
  command({
    name: "detorus",
    help: "Replaces the surface by what is shown of it: a torus raw, connected or clipped, and each view transform.",
    run: runDetorus,
  }),
  setting.toggle("detorusSticky", {
    name: "detorus_sticky",
    label: "detorus_sticky",
    help: "detorus merges the vertices, edges and facets that coincide.",
  }),
  setting.variable("detorusEpsilon", {
    name: "detorus_epsilon",
    help: "How near vertices must be for detorus to merge them.",
  }),
  command({
    name: "zoom",
    help: "zoom vertex radius keeps only what is within the radius of the vertex, and fixes the new border.",
    takes: ["number?", "number?"],
    run: runZoom,
  }),
  command({ name: "Z", help: "As zoom, asking for the vertex and the radius.", repeats: true, run: askZoom }),
  command({
    name: "metis",
    synonyms: ["kmetis"],
    help: "Shares the facets among n parts with short borders, numbered from 0 in the attribute fpart. " +
      "In the string model it shares the edges, in epart.",
    takes: ["number"],
    run: ({ surface }, parts) => partitionElements(surface.mesh, parts),
  }),
  command({
    name: "body_metis",
    help: "Shares the bodies among n parts with short borders, numbered from 0 in the attribute bpart.",
    takes: ["number"],
    run: ({ surface }, parts) => partitionBodies(surface.mesh, parts),
  }),
];
