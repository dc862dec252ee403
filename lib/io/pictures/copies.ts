/** The copies of a scene that view transforms make. */
import { LamellaError } from "../../base/errors.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { transformPoint } from "../../model/symmetry.ts";
import type { ViewTransform } from "../view/view.ts";
import { paletteColor } from "./colors.ts";
import type { Scene } from "./scene.ts";
import { SceneBuilder } from "./scene_builder.ts";
import { isMirror, spatialPart } from "./space.ts";

const MOST_PARTS = 50_000_000;

function addCopy(builder: SceneBuilder, scene: Scene, mesh: Mesh, transform: ViewTransform, isFirst: boolean): void {
  const { points, triangles: { corners, facets, count }, lines } = scene;
  const matrix = spatialPart(transform.matrix, mesh.dimension);
  const base = builder.pointCount;
  const image = new Float64Array(3);
  for (let point = 0; point < points.count; point++) {
    transformPoint(matrix, 3, points.positions, 3 * point, image, 0);
    builder.point(image[0], image[1], image[2], points.vertices[point]);
  }
  // A mirror image of the front is the front, so its corners must run the other way.
  const [second, third] = isMirror(matrix) !== transform.swapColors ? [2, 1] : [1, 2];
  const { paint } = builder;
  for (let triangle = 0, at = 0; triangle < count; triangle++, at += 3) {
    if (!isFirst && mesh.facets.hasFlag(facets[triangle], Flag.NO_TRANSFORM)) continue;
    builder.paintLike(scene, triangle);
    if (transform.swapColors) paint.facet = -paint.facet;
    if (transform.color !== undefined) paint.front = paint.back = paletteColor(transform.color);
    builder.triangle(base + corners[at], base + corners[at + second], base + corners[at + third]);
  }
  lines.edges.forEach((edge, line) => {
    if (!isFirst && mesh.edges.hasFlag(edge, Flag.NO_TRANSFORM)) return;
    builder.line(base + lines.ends[2 * line], base + lines.ends[2 * line + 1], edge, lines.colors[line]);
  });
}

/** One copy for each transform. Elements marked `no_transform` are only in the first. */
export function withCopies(scene: Scene, mesh: Mesh, transforms: readonly ViewTransform[]): Scene {
  const copies = transforms.length;
  if (copies * (scene.triangles.count + scene.lines.count) > MOST_PARTS) {
    throw new LamellaError(`${copies} copies of this surface are too many to draw. Use fewer view transforms.`);
  }
  const builder = new SceneBuilder(copies * scene.points.count, copies * scene.triangles.count);
  transforms.forEach((transform, copy) => addCopy(builder, scene, mesh, transform, copy === 0));
  return builder.finish();
}
