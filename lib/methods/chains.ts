/** Consecutive edges of a curve, as patches. */
import { perElement, type Scalar } from "../formula/graph.ts";
import { minus, type Vector } from "../formula/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { sidesOf } from "./cell_method.ts";
import { markedBy } from "./element_data.ts";
import type { MethodScope, Patch } from "./method.ts";
import { insistOn, methodError } from "./requirements.ts";
import { ONLY_SHAPE, RowGroups } from "./row_groups.ts";

/** Whether a signed edge is part of the curve. */
export type EdgeTest = (edge: number) => boolean;

const EVERY_EDGE: EdgeTest = () => true;

/** A vertex, with the vectors from it along its first two edges. */
export interface Bend {
  readonly centre: Vector;
  readonly first: Vector;
  readonly second: Vector;
  /** 1 if the first of all the vertex's edges leaves it, and −1 if that edge arrives. */
  readonly direction: Scalar;
}

/** Three edges in a row, all in the direction of the middle one. */
export interface Stretch {
  readonly before: Vector;
  readonly middle: Vector;
  readonly after: Vector;
}

/** The edges at which an attribute that the method cannot do without is not 0. */
export function markedEdges(scope: MethodScope, name: string): EdgeTest {
  const isMarked = markedBy(scope, "edge", name);
  if (!isMarked) throw methodError(scope, `needs the edge attribute ${name}`);
  return isMarked;
}

/** The next edge of the curve out of the same vertex, or 0. */
function nextOnCurve(mesh: Mesh, edge: number, isOnCurve: EdgeTest): number {
  for (let other = mesh.nextAtTail(edge); other !== edge; other = mesh.nextAtTail(other)) {
    if (isOnCurve(other)) return other;
  }
  return 0;
}

/** The ends of a curve have no value. */
export function bendPatches(
  scope: MethodScope,
  vertices: Int32Array,
  formula: (bend: Bend) => Scalar,
  isOnCurve: EdgeTest = EVERY_EDGE,
): Patch[] {
  insistOn(scope, { representations: ["string", "soapfilm"], highestOrder: 1 });
  const { mesh } = scope.surface;
  const rows = new RowGroups(scope.surface);
  for (let i = 0; i < vertices.length; i++) {
    const start = mesh.vertices.edge[vertices[i]];
    const first = start && (isOnCurve(start) ? start : nextOnCurve(mesh, start, isOnCurve));
    const second = first && nextOnCurve(mesh, first, isOnCurve);
    if (second === 0) continue;
    rows.begin(vertices[i]);
    rows.follow(first);
    rows.follow(second);
    rows.finish(vertices[i], ONLY_SHAPE);
  }
  const direction = perElement("first edge's direction", (vertex) => Math.sign(mesh.vertices.edge[vertex]));
  return rows.patches((points) => {
    const [first, second] = sidesOf(points);
    return formula({ centre: points[0], first, second, direction });
  });
}

/** The first and last edges of a curve have no value. */
export function stretchPatches(
  scope: MethodScope,
  edges: Int32Array,
  formula: (stretch: Stretch) => Scalar,
  isOnCurve: EdgeTest = EVERY_EDGE,
): Patch[] {
  insistOn(scope, { representations: ["string", "soapfilm"], highestOrder: 1 });
  const { mesh } = scope.surface;
  const rows = new RowGroups(scope.surface);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const backwards = nextOnCurve(mesh, edge, isOnCurve);
    const onwards = nextOnCurve(mesh, -edge, isOnCurve);
    if (!isOnCurve(edge) || backwards === 0 || onwards === 0) continue;
    rows.begin(mesh.tail(edge));
    rows.follow(edge);
    rows.follow(backwards);
    rows.follow(onwards, 1);
    rows.finish(edge, ONLY_SHAPE);
  }
  return rows.patches(([tail, head, previous, next]) =>
    formula({ before: minus(tail, previous), middle: minus(head, tail), after: minus(next, head) })
  );
}
