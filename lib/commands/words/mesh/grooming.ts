/** Words that make the mesh finer or more even, and keep its topology. */
import { countReport } from "../../../io/reports/tables.ts";
import { Averager, averageVertices, type AveragingMode } from "../../../topology/average.ts";
import { swapEdge } from "../../../topology/edge_swap.ts";
import { equiangulate, equiangulateEdge } from "../../../topology/equiangulate.ts";
import { requireLocalChanges, requireModel } from "../../../topology/preconditions.ts";
import { refine, requireRoomToRefine } from "../../../topology/refine.ts";
import { equiangulateSimplices } from "../../../topology/simplex/flip.ts";
import { refineEdge } from "../../../topology/split_edge.ts";
import { refineFacet } from "../../../topology/split_facet.ts";
import type { Engine, LanguageWord } from "../../engine.ts";
import { command, setting } from "../../entries.ts";
import { FILM_ONLY, finishPass, meshCommand } from "./operations.ts";

function refineAll(engine: Engine): void {
  refine(engine.surface);
  engine.output.message(countReport(engine.surface.mesh));
  engine.recalculate();
}

function equiangulateAll(engine: Engine): void {
  const { surface, solver } = engine;
  const isSimplex = surface.mesh.representation === "simplex";
  requireModel(surface, "u", "soapfilm", "simplex");
  if (!isSimplex) requireLocalChanges(surface, "u");
  const count = isSimplex ? equiangulateSimplices(surface) : equiangulate(surface, solver);
  finishPass(engine, "Edges switched in equiangulation", "equi_count", count);
}

/** The command for all vertices at once, and the one for a generator. */
function averagingWords(mode: AveragingMode, name: string, generatorName: string, help: string): LanguageWord[] {
  return [
    command({
      name,
      help,
      repeats: true,
      run(engine): void {
        averageVertices(engine.surface, mode, engine.solver);
        engine.output.message("Vertex averaging done.\n");
        engine.recalculate();
      },
    }),
    meshCommand({ name: generatorName, help: `As ${name}, for the vertices of a generator, one after another.` }, {
      vertex: {
        models: ["string", "soapfilm"],
        start({ surface, solver }) {
          const averager = new Averager(surface, mode, (facet) => solver.facetArea(facet));
          return (vertex) => averager.average(vertex);
        },
      },
    }),
  ];
}

export const GROOMING_WORDS: readonly LanguageWord[] = [
  command({
    name: "r",
    help: "Halves every edge that is not marked no_refine, and cuts every facet along the new vertices.",
    repeats: true,
    vetCount: ({ surface }, count) => requireRoomToRefine(surface.mesh, Math.floor(count)),
    run: refineAll,
  }),
  meshCommand({ name: "refine", help: "Halves edges, or puts a vertex in the middle of facets, ignoring no_refine." }, {
    edge: { counter: "edge_refine_count", start: ({ surface }) => (edge) => refineEdge(surface, edge) > 0 },
    facet: { counter: "facet_refine_count", start: ({ surface }) => (facet) => refineFacet(surface, facet) },
  }),
  command({
    name: "u",
    help: "Swaps each edge whose two opposite angles sum to more than a half turn. Repeat it until nothing changes.",
    repeats: true,
    run: equiangulateAll,
  }),
  meshCommand({ name: "equiangulate", help: "As u, for the edges of a generator." }, {
    edge: {
      ...FILM_ONLY,
      counter: "equi_count",
      start: ({ surface, solver }) => (edge) => equiangulateEdge(surface, edge, solver),
    },
  }),
  meshCommand({ name: "edgeswap", help: "Replaces edges by the other diagonals of their pairs of triangles." }, {
    edge: { ...FILM_ONLY, counter: "edgeswap_count", start: ({ surface }) => (edge) => swapEdge(surface, edge) },
  }),
  setting.toggle("forceEdgeswap", {
    name: "force_edgeswap",
    label: "force_edgeswap",
    help: "Lets a swap make a loop, or two facets with the same corners.",
  }),
  ...averagingWords(
    "volume",
    "V",
    "vertex_average",
    "Slides each vertex along the surface towards its neighbours' mean.",
  ),
  ...averagingWords("raw", "rawv", "raw_vertex_average", "As V, but vertices may leave the surface, changing volumes."),
  ...averagingWords(
    "rawest",
    "rawestv",
    "rawest_vertex_average",
    "As rawv, but across constraints and triple lines too.",
  ),
];
