/** The part of a frame that is drawn. */
import { Interrupted } from "../../base/host.ts";
import type { Engine } from "../../commands/engine.ts";
import { sceneOf } from "../../commands/words/pictures/current_scene.ts";
import { isPictureToggleOn } from "../../commands/words/pictures/settings.ts";
import { edgeTest, isFacetShown } from "../../commands/words/pictures/show.ts";
import type { Scene } from "../../io/pictures/scene.ts";
import type { Coloring, Frame, FrameArrays } from "../protocol.ts";
import { colorValues } from "./coloring.ts";

type Picture = Pick<Frame, "arrays" | "legend" | "problem">;

function emptyScene(): Scene {
  const [count, ids, colors] = [0, new Int32Array(0), new Uint32Array(0)];
  return {
    points: { count, positions: new Float64Array(0), vertices: ids },
    triangles: { count, corners: ids, facets: ids, bodies: ids, frontColors: colors, backColors: colors },
    lines: { count, ends: ids, edges: ids, colors },
  };
}

/** A picture that fails must not end the command that is running, so its failure is only shown. */
export function attempt<Result>(work: () => Result, instead: (problem: string) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interrupted || !(error instanceof Error)) throw error;
    return instead(error.message);
  }
}

function boldLinesOf(engine: Engine, { lines: { count, edges } }: Scene): Uint8Array {
  const isChosen = edgeTest(engine);
  const bold = new Uint8Array(count);
  for (let line = 0; line < count; line++) bold[line] = Number(edges[line] === 0 || isChosen(edges[line]));
  return bold;
}

/** Copies, each with a buffer of its own to give away. */
function arraysOf(engine: Engine, scene: Scene, values: Float32Array): FrameArrays {
  const { points, triangles, lines } = scene;
  return {
    positions: new Float32Array(points.positions.subarray(0, 3 * points.count)),
    pointVertices: points.vertices.slice(0, points.count),
    corners: triangles.corners.slice(0, 3 * triangles.count),
    facets: triangles.facets.slice(0, triangles.count),
    frontColors: triangles.frontColors.slice(0, triangles.count),
    backColors: triangles.backColors.slice(0, triangles.count),
    ends: lines.ends.slice(0, 2 * lines.count),
    edges: lines.edges.slice(0, lines.count),
    lineColors: lines.colors.slice(0, lines.count),
    boldLines: boldLinesOf(engine, scene),
    values,
  };
}

/** To colour edges is to ask for all of them, and likewise the cells of the string model. */
function sceneFor(engine: Engine, { element }: Partial<Coloring> = {}): Scene {
  const fillsCells = engine.surface.mesh.representation === "string" && (element === "facet" || element === "body");
  return sceneOf(engine, {
    grid: element === "edge" || isPictureToggleOn(engine, "show_all_edges"),
    ...(fillsCells && { showsFacet: (facet: number) => isFacetShown(engine, facet) }),
  });
}

function drawn(engine: Engine, coloring: Coloring | undefined): Picture {
  const scene = sceneFor(engine, coloring);
  const colored = coloring && attempt(
    () => colorValues(engine, scene, coloring),
    (problem) => ({ values: new Float32Array(0), legend: { ...coloring, low: 0, high: 0, problem } }),
  );
  return { arrays: arraysOf(engine, scene, colored?.values ?? new Float32Array(0)), legend: colored?.legend };
}

/** The surface as it is now, even between two steps of one command. */
export function pictureOf(engine: Engine, coloring: Coloring | undefined): Picture {
  engine.solver.iteration.revealPositions();
  return attempt(
    () => drawn(engine, coloring),
    (problem) => ({ arrays: arraysOf(engine, emptyScene(), new Float32Array(0)), problem }),
  );
}
