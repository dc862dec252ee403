/** Words that delete or divide the elements on one side of a cutoff. */
import { sprintf } from "../../../base/c_format.ts";
import type { Representation } from "../../../mesh/mesh.ts";
import { deleteEdge, deleteFacet } from "../../../topology/delete.ts";
import {
  bends,
  deleteShortEdges,
  deleteSmallFacets,
  divideLongEdges,
  divideSkinnyFacets,
  notch,
  smallestAngle,
} from "../../../topology/groom.ts";
import { requireLocalChanges, requireModel } from "../../../topology/preconditions.ts";
import { deleteShortSimplexEdges } from "../../../topology/simplex/groom.ts";
import type { CommandWord, Engine, LanguageWord, WordEntry } from "../../engine.ts";
import { command, setting } from "../../entries.ts";
import { ANY_MODEL, finishPass, meshCommand } from "./operations.ts";

interface CutoffPass extends WordEntry {
  /** By default, strings and soap films. */
  readonly models?: readonly Representation[];
  /** What the prompt asks for, and the heading of the histogram of `sizes` that a reply of h prints. */
  readonly question: string;
  readonly heading: string;
  sizes(engine: Engine): number[];
  /** How the count is printed, and the tally that keeps it. */
  readonly label: string;
  readonly counter: string;
  /** In the string model, this tally reports the count at the end of the line instead. */
  readonly stringCounter?: string;
  run(engine: Engine, cutoff: number): number;
}

function edgeLengths({ surface, solver }: Engine): number[] {
  return Array.from(surface.mesh.edges.ids(), (edge) => solver.edgeLength(edge));
}

/** Bins run from one power of two to the next. */
function histogram(heading: string, sizes: readonly number[]): string {
  const bins = [...Map.groupBy(sizes, (size) => size > 0 ? 2 ** Math.floor(Math.log2(size)) : 0)];
  const rows = bins.sort(([first], [second]) => first - second)
    .map(([low, members]) => sprintf("%8g - %8g      %6d\n", low, 2 * low, members.length));
  return `${heading.padStart(16)}            number\n${rows.join("")}`;
}

function askCutoff(engine: Engine, pass: CutoffPass): number | undefined {
  for (;;) {
    const reply = engine.ask(`Enter ${pass.question}(h for histogram): `).trim();
    if (reply !== "h") return reply === "" ? undefined : engine.evaluateText(reply);
    engine.output.write(histogram(pass.heading, pass.sizes(engine)));
  }
}

function cutoffCommand(pass: CutoffPass): CommandWord {
  const { name, synonyms, help } = pass;
  return command({
    name,
    synonyms,
    help,
    takes: ["number?"],
    run(engine, given): void {
      requireModel(engine.surface, name, ...pass.models ?? ["string", "soapfilm"]);
      if (engine.surface.mesh.representation !== "simplex") requireLocalChanges(engine.surface, name);
      const cutoff = given ?? askCutoff(engine, pass);
      if (cutoff === undefined) return;
      const count = pass.run(engine, cutoff);
      if (pass.stringCounter && engine.surface.mesh.representation === "string") {
        engine.counters.add(pass.stringCounter, count);
        engine.counters.setReported(pass.counter, count);
        engine.recalculate();
      } else finishPass(engine, pass.label, pass.counter, count);
    },
  });
}

export const CUTOFF_WORDS: readonly LanguageWord[] = [
  cutoffCommand({
    name: "t",
    synonyms: ["edgeweed"],
    help: "Deletes the edges that are shorter than a cutoff.",
    models: ANY_MODEL,
    question: "minimum edge length desired",
    heading: "side length",
    sizes: edgeLengths,
    label: "Deleted edges",
    counter: "edge_delete_count",
    run: ({ surface, solver }, cutoff) =>
      surface.mesh.representation === "simplex"
        ? deleteShortSimplexEdges(surface, cutoff)
        : deleteShortEdges(surface, cutoff, solver),
  }),
  cutoffCommand({
    name: "w",
    synonyms: ["areaweed"],
    help: "Deletes the facets whose area is at most a cutoff.",
    models: ["soapfilm"],
    question: "minimum area desired",
    heading: "area",
    sizes: ({ surface, solver }) => Array.from(surface.mesh.facets.ids(), (facet) => solver.facetArea(facet)),
    label: "Skinny triangles weeded",
    counter: "facet_delete_count",
    run: ({ surface, solver }, cutoff) => deleteSmallFacets(surface, cutoff, solver),
  }),
  cutoffCommand({
    name: "l",
    synonyms: ["edge_divide"],
    help: "Halves, once, the edges that are longer than a cutoff, ignoring no_refine.",
    question: "maximum edge length desired",
    heading: "side length",
    sizes: edgeLengths,
    label: "New edges",
    counter: "edge_refine_count",
    run: ({ surface, solver }, cutoff) => divideLongEdges(surface, cutoff, solver),
  }),
  cutoffCommand({
    name: "K",
    help: "Divides the longest side of each triangle that has an angle of at most a cutoff, in radians.",
    question: "minimum acute angle desired",
    heading: "angle",
    sizes: ({ surface }) => Array.from(surface.mesh.facets.ids(), (facet) => smallestAngle(surface, facet)),
    label: "New edges",
    counter: "facet_refine_count",
    run: ({ surface }, cutoff) => divideSkinnyFacets(surface, cutoff),
  }),
  cutoffCommand({
    name: "n",
    synonyms: ["notch"],
    help: "Refines the facets, or string edges, on both sides of each bend of at least a cutoff, in radians.",
    question: "maximum angle(radians) between normals",
    heading: "angle",
    sizes: ({ surface }) => bends(surface).map(({ angle }) => angle),
    label: "Number of edges notched",
    counter: "notch_count",
    stringCounter: "edge_refine_count",
    run: ({ surface }, cutoff) => notch(surface, cutoff),
  }),
  meshCommand({ name: "delete", help: "Shrinks edges to points, or facets to edges, keeping the surface joined." }, {
    edge: { counter: "edge_delete_count", start: ({ surface }) => (edge) => deleteEdge(surface, edge) },
    facet: { counter: "facet_delete_count", start: ({ surface }) => (facet) => deleteFacet(surface, facet) },
  }),
  setting.toggle("forceDeletion", {
    name: "force_deletion",
    label: "force_deletion",
    help: "Lets a deletion go ahead even if it folds three facets flat at a vertex that cannot be removed.",
  }),
  setting.toggle("starFinagling", {
    name: "star_finagling",
    label: "star_finagling",
    help: "A deletion first refines any edge that it would give the same ends as another.",
  }),
  setting.toggle("kAltitudeMode", {
    name: "k_altitude_mode",
    label: "K altitude mode",
    help: "K divides a side at the foot of the altitude, and not at its middle.",
  }),
];
