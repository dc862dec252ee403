/** The facets round a vertex of a soap film, as patches. */
import type { Scalar } from "../formula/graph.ts";
import type { Vector } from "../formula/vector.ts";
import { edgesAtVertex, facetEdgesOnEdge, vertexValence } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Constraint } from "../model/declarations.ts";
import { sidesOf } from "./cell_method.ts";
import type { MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { RowGroups, type Shape } from "./row_groups.ts";

/** The places of a triangle's two spokes among those of its star, in the order that orients it. */
export type SpokePair = readonly [number, number];

export interface StarGeometry {
  readonly centre: Vector;
  /** From the centre to each neighbour. */
  readonly spokes: readonly Vector[];
  readonly triangles: readonly SpokePair[];
}

export interface Star extends StarGeometry {
  /** The triangles make one full turn round the centre. */
  readonly isClosed: boolean;
  /** Those of the centre's constraints that were asked for. */
  readonly constraints: readonly Constraint[];
  /** Whether each neighbour is fixed or on a boundary, if that was asked for. */
  readonly held: readonly boolean[];
}

/** What tells stars apart, beyond how their triangles are joined. Each one makes for more formulas. */
export interface StarOptions {
  /** Which of a vertex's constraints to list. */
  readonly mirrors?: (constraint: Constraint) => boolean;
  readonly withHeld?: boolean;
  /** Each facet keeps its own orientation. Otherwise a fan takes that of the vertex's first facet. */
  readonly assumeOriented?: boolean;
}

interface StarShape extends Shape {
  /** In a fan each spoke makes a triangle with the next. */
  readonly triangles: "closed fan" | "open fan" | readonly SpokePair[];
  readonly constraints?: readonly Constraint[];
  readonly held?: readonly boolean[];
}

const CLOSED_FAN: StarShape = { key: "closed", triangles: "closed fan" };
const OPEN_FAN: StarShape = { key: "open", triangles: "open fan" };

/** Whether a vertex is fixed or on a parametric boundary, where the surface beyond it is unknown. */
export function isHeld({ vertices }: Mesh, vertex: number): boolean {
  return vertices.hasFlag(vertex, Flag.FIXED) || vertices.boundary[vertex] !== 0;
}

/** The other facet-edge of a triangle that touches the tail of `edge`, whose own facet-edge is `use`. */
function useBesideTail({ facetEdges }: Mesh, edge: number, use: number): number {
  return facetEdges.edge[use] === edge ? facetEdges.previous[use] : facetEdges.next[use];
}

/** The other edge of that triangle out of the tail of `edge`. */
export function spokeBeside(mesh: Mesh, edge: number, use: number): number {
  const { edge: edgeOf } = mesh.facetEdges;
  const other = edgeOf[useBesideTail(mesh, edge, use)];
  return edgeOf[use] === edge ? -other : other;
}

/** Every triangle at a vertex, in its facet's own orientation, given all the edges out of the vertex. */
export function trianglesAmong(mesh: Mesh, spokes: readonly number[]): SpokePair[] {
  return spokes.flatMap((edge, place) =>
    facetEdgesOnEdge(mesh, edge)
      .filter((use) => mesh.facetEdges.edge[use] === edge)
      .map((use): SpokePair => [place, spokes.indexOf(spokeBeside(mesh, edge, use))])
  );
}

/** Finds the spokes of one vertex after another. */
class StarWalk {
  /** Only the first `count` are current. */
  readonly spokes: number[] = [];
  count = 0;

  constructor(readonly mesh: Mesh, readonly assumeOriented: boolean) {}

  /** Undefined for a vertex with no facet. */
  shapeAt(vertex: number): StarShape | undefined {
    const fan = this.#fanAt(vertex);
    return fan && this.count === vertexValence(this.mesh, vertex) ? fan : this.#looseTrianglesAt(vertex);
  }

  #fanAt(vertex: number): StarShape | undefined {
    const { mesh } = this;
    let edge = mesh.vertices.edge[vertex];
    let use = mesh.edges.facetEdge[Math.abs(edge)];
    if (use === 0) return undefined;
    if (mesh.facetEdges.edge[use] !== edge) {
      const beside = useBesideTail(mesh, edge, use);
      edge = spokeBeside(mesh, edge, use);
      use = beside;
    }
    const lastUse = this.#turn(edge, use, true);
    if (lastUse === undefined) return undefined;
    if (lastUse === 0) return CLOSED_FAN;
    // The walk met the border. Going back from there passes every spoke, in the opposite order.
    if (!this.#turn(this.spokes[this.count - 1], lastUse, false)) return undefined;
    this.spokes.length = this.count;
    this.spokes.reverse();
    return OPEN_FAN;
  }

  /** Lists spokes up to the border and gives the facet-edge there, or 0 after a full turn. It fails where films meet. */
  #turn(firstEdge: number, firstUse: number, forwards: boolean): number | undefined {
    const { mesh, spokes } = this;
    const { nextOnEdge, previousOnEdge, edge: edgeOf } = mesh.facetEdges;
    let edge = firstEdge;
    let use = firstUse;
    this.count = 0;
    do {
      if (this.assumeOriented && (edgeOf[use] === edge) !== forwards) return undefined;
      spokes[this.count++] = edge;
      const beside = useBesideTail(mesh, edge, use);
      edge = spokeBeside(mesh, edge, use);
      use = nextOnEdge[beside];
      if (use !== previousOnEdge[beside]) return undefined;
      if (use === beside) {
        spokes[this.count++] = edge;
        return use;
      }
    } while (edge !== firstEdge);
    return 0;
  }

  /** For a vertex whose facets are not one sheet. */
  #looseTrianglesAt(vertex: number): StarShape | undefined {
    const { mesh } = this;
    const spokes = edgesAtVertex(mesh, vertex);
    const triangles = trianglesAmong(mesh, spokes);
    this.spokes.splice(0, Infinity, ...spokes);
    this.count = spokes.length;
    return triangles.length > 0 ? { key: triangles.join(" "), triangles } : undefined;
  }
}

function starOf(points: readonly Vector[], { triangles, constraints = [], held = [] }: StarShape): Star {
  const spokes = sidesOf(points);
  const isClosed = triangles === "closed fan";
  const fan = spokes.map((_, place): SpokePair => [place, (place + 1) % spokes.length]);
  if (!isClosed) fan.pop();
  return {
    centre: points[0],
    spokes,
    triangles: typeof triangles === "string" ? fan : triangles,
    isClosed,
    constraints,
    held,
  };
}

/** A patch for each valence and kind of star among the vertices. Those with no facet have no value. */
export function starPatches(
  scope: MethodScope,
  vertices: Int32Array,
  options: StarOptions,
  formula: (star: Star) => Scalar,
): Patch[] {
  insistOn(scope, { representations: ["soapfilm"], highestOrder: 1 });
  const { mesh, constraints: declared } = scope.surface;
  for (const id of declared.keys()) scope.watch(() => declared.get(id));
  const walk = new StarWalk(mesh, options.assumeOriented ?? false);
  const rows = new RowGroups<StarShape>(scope.surface);
  for (let i = 0; i < vertices.length; i++) {
    const vertex = vertices[i];
    let shape = walk.shapeAt(vertex);
    if (!shape) continue;
    const list = mesh.vertices.constraints[vertex];
    if (options.mirrors && list !== 0) {
      const constraints = mesh.constraintLists.get(list).map((id) => declared.get(id)!).filter(options.mirrors);
      if (constraints.length > 0) shape = { ...shape, key: `${shape.key} on ${list}`, constraints };
    }
    if (options.withHeld) {
      const held = walk.spokes.slice(0, walk.count).map((edge) => isHeld(mesh, mesh.head(edge)));
      shape = { ...shape, key: `${shape.key} held ${held}`, held };
    }
    rows.begin(vertex);
    for (let place = 0; place < walk.count; place++) rows.follow(walk.spokes[place]);
    rows.finish(vertex, shape);
  }
  return rows.patches((points, shape) => formula(starOf(points, shape)));
}
