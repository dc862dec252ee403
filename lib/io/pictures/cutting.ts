/** Cuts scenes by planes. */
import type { Triple } from "../geometry/triples.ts";
import { BLACK, faded, opacityOf, WHITE } from "./colors.ts";
import type { PackedColor, Scene } from "./scene.ts";
import { SceneBuilder } from "./scene_builder.ts";

/** The half-space normal·x ≤ offset. */
export interface Plane {
  readonly normal: Triple;
  readonly offset: number;
}

/** Two indices of points make one key. */
const POINT_LIMIT = 2 ** 26;
/** A point lies on a plane if its height is this small beside the terms that give it. */
const ROUNDING = 1e-10;

/** Adds to a scene the parts of triangles and lines that lie behind some planes. */
export class Cutter {
  /** For each plane, the points at which it has cut segments. */
  readonly #crossings: Map<number, number>[];

  constructor(
    readonly builder: SceneBuilder,
    private readonly planes: readonly Plane[],
    /** A line is drawn where a triangle is cut. */
    private readonly outlines: boolean,
  ) {
    this.#crossings = planes.map(() => new Map());
  }

  /** Positive on the side that is cut away. */
  height(plane: number, point: number): number {
    const { normal, offset } = this.planes[plane];
    const { positions } = this.builder;
    const x = normal[0] * positions[3 * point];
    const y = normal[1] * positions[3 * point + 1];
    const z = normal[2] * positions[3 * point + 2];
    const height = x + y + z - offset;
    return Math.abs(height) > ROUNDING * (Math.abs(x) + Math.abs(y) + Math.abs(z) + Math.abs(offset)) ? height : 0;
  }

  /** The point at which a plane crosses a segment. */
  crossing(plane: number, from: number, to: number): number {
    const [start, end] = [this.height(plane, from), this.height(plane, to)];
    if (start === 0 || end === 0) return start === 0 ? from : to;
    const key = Math.min(from, to) * POINT_LIMIT + Math.max(from, to);
    const known = this.#crossings[plane].get(key);
    if (known !== undefined) return known;
    const { positions, vertices } = this.builder;
    const fraction = start / (start - end);
    const along = (axis: number): number =>
      positions[3 * from + axis] + fraction * (positions[3 * to + axis] - positions[3 * from + axis]);
    const point = this.builder.point(along(0), along(1), along(2), vertices[fraction < 0.5 ? from : to]);
    this.#crossings[plane].set(key, point);
    return point;
  }

  /** In the builder's present paint. */
  triangle(first: number, second: number, third: number): void {
    let polygon: number[] | undefined;
    for (let plane = 0; plane < this.planes.length; plane++) {
      if (Math.max(this.height(plane, first), this.height(plane, second), this.height(plane, third)) <= 0) continue;
      polygon = this.#cut(plane, polygon ?? [first, second, third]);
      if (polygon.length < 3) return;
    }
    if (!polygon) return this.builder.triangle(first, second, third);
    for (let i = 2; i < polygon.length; i++) this.builder.triangle(polygon[0], polygon[i - 1], polygon[i]);
    if (this.outlines) this.#outline(polygon);
  }

  line(from: number, to: number, edge: number, color: PackedColor): void {
    for (let plane = 0; plane < this.planes.length; plane++) {
      const [start, end] = [this.height(plane, from), this.height(plane, to)];
      if (start <= 0 && end <= 0) continue;
      if (start >= 0 && end >= 0) return;
      if (start > 0) from = this.crossing(plane, from, to);
      else to = this.crossing(plane, from, to);
    }
    this.builder.line(from, to, edge, color);
  }

  #cut(plane: number, polygon: readonly number[]): number[] {
    const kept: number[] = [];
    polygon.forEach((point, i) => {
      const next = polygon[(i + 1) % polygon.length];
      const height = this.height(plane, point);
      if (height <= 0) kept.push(point);
      if (height * this.height(plane, next) < 0) kept.push(this.crossing(plane, point, next));
    });
    return kept;
  }

  #outline(polygon: readonly number[]): void {
    polygon.forEach((point, i) => {
      const next = polygon[(i + 1) % polygon.length];
      const isCut = this.planes.some((_, plane) => this.height(plane, point) === 0 && this.height(plane, next) === 0);
      if (isCut) this.builder.line(point, next, 0, BLACK);
    });
  }
}

/** The part of a scene that is behind every plane. */
export function clipScene(scene: Scene, planes: readonly Plane[], outlines: boolean): Scene {
  const { triangles: { corners, count }, lines } = scene;
  const cutter = new Cutter(SceneBuilder.on(scene.points, count), planes, outlines);
  for (let triangle = 0; triangle < count; triangle++) {
    cutter.builder.paintLike(scene, triangle);
    cutter.triangle(corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]);
  }
  lines.edges.forEach((edge, i) => cutter.line(lines.ends[2 * i], lines.ends[2 * i + 1], edge, lines.colors[i]));
  return cutter.builder.finish();
}

/** The lines in which a plane meets the triangles, in their colours. White would not show, and becomes black. */
export function sliceScene({ points, triangles }: Scene, plane: Plane): Scene {
  const cutter = new Cutter(SceneBuilder.on(points), [plane], false);
  for (let triangle = 0; triangle < triangles.count; triangle++) {
    let start = -1;
    for (let side = 0; side < 3; side++) {
      const from = triangles.corners[3 * triangle + side];
      const to = triangles.corners[3 * triangle + (side + 1) % 3];
      if (cutter.height(0, from) > 0 === cutter.height(0, to) > 0) continue;
      const point = cutter.crossing(0, from, to);
      if (start >= 0 && start !== point) {
        const color = triangles.frontColors[triangle] || triangles.backColors[triangle];
        cutter.builder.line(start, point, 0, color === faded(WHITE, opacityOf(color)) ? BLACK : color);
      }
      start = point;
    }
  }
  return cutter.builder.finish();
}
