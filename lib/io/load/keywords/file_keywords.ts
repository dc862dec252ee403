/** Keywords about the file itself. */
import { MAX_ELEMENTS } from "../../../base/limits.ts";
import { EVOLVER_VERSION } from "../../../base/version.ts";
import type { ElementKind } from "../../../mesh/element_table.ts";
import { errorAt } from "../../../syntax/source_text.ts";
import { requireFile } from "../side_files.ts";
import { type Action, bare, type Keyword, keyword, withInteger, withNumber, withString } from "./keyword.ts";

/** A prediction is only a hint, so a wild one must not exhaust memory. */
const LARGEST_PREDICTION = MAX_ELEMENTS / 10;

function predicts(kind: ElementKind): Action {
  return withNumber((top, count) => top.predicted.set(kind, Math.min(Math.floor(count), LARGEST_PREDICTION)));
}

function suppresses(suppressed: boolean): Action {
  return withNumber(({ workspace }, code) => workspace.interpreter.suppressWarning(code, suppressed));
}

export const FILE_KEYWORDS: readonly Keyword[] = [
  keyword(
    "evolver_version",
    'evolver_version "2.70": the earliest version that can read the file.',
    withString(({ workspace }, version, field) => {
      if (parseFloat(version) > parseFloat(EVOLVER_VERSION)) {
        throw errorAt(field, `This file needs Evolver ${version}, and Lamella reads up to ${EVOLVER_VERSION}.`, 2097);
      }
      workspace.preamble.version = version;
    }),
  ),
  keyword(
    "keep_originals",
    "The file's element numbers are kept as ids.",
    bare(({ workspace, adding }) => workspace.preamble.keepOriginals ||= !adding),
  ),
  keyword(
    "keep_macros",
    "The file's macros stay defined for commands.",
    bare(({ workspace }) => workspace.preamble.keepMacros = true),
  ),
  keyword(
    "load_library",
    'load_library "file": formulas may name the functions of this shared library or TypeScript module.',
    withString(({ workspace: { preamble, system } }, name) => {
      preamble.libraries.set(name, system.loadLibrary(requireFile(system, name, "library")));
    }),
  ),
  keyword("suppress_warning", "suppress_warning n: hides the warning of that number.", suppresses(true)),
  keyword("unsuppress_warning", "unsuppress_warning n: shows that warning again.", suppresses(false)),
  keyword("vertices_predicted", "vertices_predicted n: makes room for n vertices.", predicts("vertex")),
  keyword("edges_predicted", "edges_predicted n: makes room for n edges.", predicts("edge")),
  keyword("facets_predicted", "facets_predicted n: makes room for n facets.", predicts("facet")),
  keyword("facetedges_predicted", "facetedges_predicted n: makes room for n facet-edges.", predicts("facetedge")),
  keyword("bodies_predicted", "bodies_predicted n: makes room for n bodies.", predicts("body")),
  keyword(
    "quantities_predicted method_instances_predicted",
    "A count that dumps carry. Quantities and method instances need no room made for them.",
    withNumber(() => {}),
  ),
  keyword(
    "merit_factor",
    "merit_factor [value]: the i command also prints area^3/volume^2.",
    withNumber(({ workspace }, factor) => workspace.preamble.meritFactor = factor, 0),
  ),
  keyword(
    "zoom_vertex",
    "zoom_vertex n: the vertex that Z zooms in on.",
    withInteger(0, MAX_ELEMENTS, ({ workspace }, vertex) => workspace.preamble.zoomVertex = vertex),
  ),
  keyword(
    "zoom_radius",
    "zoom_radius value: the radius that Z keeps.",
    withNumber(({ workspace }, radius) => workspace.preamble.zoomRadius = radius),
  ),
];
