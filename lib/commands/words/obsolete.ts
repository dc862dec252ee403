/** Words that Evolver 2.70 keeps from its earlier versions. */
import { LamellaError } from "../../base/errors.ts";
import { inverseOrder } from "../../linalg/index_arrays.ts";
import { type Graph, graphOfPattern, nodesLabelled, subgraph } from "../../linalg/ordering/graph.ts";
import { findSeparator } from "../../linalg/ordering/separator.ts";
import { patternOfGroups } from "../../linalg/symmetric_pattern.ts";
import { nodesOfElements } from "../../model/element_nodes.ts";
import type { Surface } from "../../model/surface.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";

const USUAL_LARGEST_PART = 100;

/** Vertices are neighbours if they are on one element, as in the Hessian of area. */
function graphOfVertices(surface: Surface): Graph {
  const { mesh } = surface;
  const kind = mesh.sheetKind;
  const { elements, width, vertices } = nodesOfElements(surface, kind, mesh.table(kind).ids());
  const nodeOf = inverseOrder(mesh.vertices.ids(), new Int32Array(mesh.vertices.idLimit));
  const starts = new Int32Array(elements.length + 1).map((_, element) => element * width);
  return graphOfPattern(patternOfGroups(mesh.vertices.count, starts, vertices.map((vertex) => nodeOf[vertex])));
}

function dissectionText(graph: Graph, largestPart: number, indent: string): string {
  const labels = graph.size > largestPart ? findSeparator(graph) : new Uint8Array(0);
  const sides = [nodesLabelled(labels, 0), nodesLabelled(labels, 1)];
  if (sides.some((side) => side.length === 0)) return `${indent}${graph.size} vertices\n`;
  return `${indent}${graph.size} vertices, cut by ${graph.size - sides[0].length - sides[1].length}\n` +
    sides.map((side) => dissectionText(subgraph(graph, side), largestPart, `${indent}  `)).join("");
}

function printDissection({ surface, output }: Engine, largestPart: number = USUAL_LARGEST_PART): void {
  if (!(largestPart >= 1)) throw new LamellaError("The size of a part must be at least 1.");
  output.message(dissectionText(graphOfVertices(surface), largestPart, ""));
}

function withdrawnLetter(name: string, advice: string): LanguageWord {
  const help = `${name} has no meaning now, unless you give it one with :::=. ${advice}`;
  return command({ name, help, run: ({ output }) => output.message(`${help}\n`) });
}

export const OBSOLETE_WORDS: readonly LanguageWord[] = [
  command({
    name: "ometis",
    help: "ometis n prints the tree of a nested dissection of the vertices into parts of at most n, by default 100.",
    takes: ["number?"],
    run: printDissection,
  }),
  withdrawnLetter("B", "At the graphics prompt it hides facets on walls."),
  withdrawnLetter("R", "To go back to a saved surface, load its dump."),
];
