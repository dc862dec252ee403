import type { Surface } from "../../model/surface.ts";
import type { Triple } from "../geometry/triples.ts";
import type { View } from "../view/view.ts";
import { withCopies } from "./copies.ts";
import { clipScene, type Plane, sliceScene } from "./cutting.ts";
import type { PackedColor, Scene, SceneOptions } from "./scene.ts";
import { SceneBuilder } from "./scene_builder.ts";
import { boundsOf } from "./space.ts";
import { type Cell, clipToCell, cornersOfCell, displayCell } from "./torus_cell.ts";
import { traceElements } from "./trace_elements.ts";

/** The planes in an array of coefficients, leaving out those that are all zero. */
function planesOf(coefficients: Float64Array, dimension: number): Plane[] {
  return Array.from({ length: Math.floor(coefficients.length / (dimension + 1)) }, (_, plane) => {
    const row = coefficients.subarray(plane * (dimension + 1));
    return { normal: [0, 1, 2].map((axis) => axis < dimension ? row[axis] : 0) as Triple, offset: row[dimension] };
  }).filter(({ normal }) => normal.some((value) => value !== 0));
}

function boxRound(scene: Scene): Cell {
  const { low, high } = boundsOf(scene) ?? { low: [0, 0, 0], high: [0, 0, 0] };
  const sides = [0, 1, 2].map((axis) => low.map((value, i) => i === axis ? high[i] - value : 0) as Triple);
  return { origin: low, sides: sides.filter((side, axis) => side[axis] > 0) };
}

function withBox(scene: Scene, box: Cell, color: PackedColor): Scene {
  const builder = SceneBuilder.on(scene.points);
  const { ends, edges, colors } = scene.lines;
  edges.forEach((edge, line) => builder.line(ends[2 * line], ends[2 * line + 1], edge, colors[line]));
  const corners = cornersOfCell(box).map((corner) => builder.point(...corner, 0));
  corners.forEach((corner, index) => {
    for (let bit = 1; bit <= index; bit *= 2) {
      if (index & bit) builder.line(corners[index - bit], corner, 0, color);
    }
  });
  return { ...builder.finish(), triangles: scene.triangles };
}

/** What a picture of the surface shows. The torus is dealt with first, then the copies, and then the planes. */
export function buildScene(surface: Surface, view: View, options: SceneOptions): Scene {
  const { mesh, torus } = surface;
  const outlines = options.outlinesCuts && mesh.representation !== "string";
  let scene = traceElements(surface, options);
  if (options.bodies) return scene;
  if (torus && options.torusDisplay === "clipped") scene = clipToCell(scene, torus, displayCell(torus, view), outlines);
  if (view.transformsShown && view.transforms.length > 0) scene = withCopies(scene, mesh, view.transforms);
  const box = options.boxColor === undefined ? undefined : torus ? displayCell(torus, view) : boxRound(scene);
  const [slice] = planesOf(view.sliceCoefficients, mesh.dimension);
  if (options.slices && slice) scene = sliceScene(scene, slice);
  else if (options.clips) {
    const planes = planesOf(view.clipCoefficients, mesh.dimension);
    scene = clipScene(scene, planes.length === 0 && slice ? [slice] : planes, outlines);
  }
  return box ? withBox(scene, box, options.boxColor!) : scene;
}
