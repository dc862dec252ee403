/** Refining curved elements: each piece takes the shape that its parent had there. */
import { loopOf } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { SpanningTable } from "../mesh/tables.ts";
import { nodeWeights, type Point } from "../model/basis_change.ts";
import { basisOf, nodesOfElements, triangleNodePlaces } from "../model/element_nodes.ts";
import { wrapOfEdge, wrappedPosition } from "../model/geometry.ts";
import type { Basis } from "../model/shape_functions.ts";
import type { Surface } from "../model/surface.ts";
import { transformPoint } from "../model/symmetry.ts";
import { chordMiddle, positionOf } from "./measure.ts";
import { moveVertex, straighten, vertexInside } from "./offspring.ts";
import { halveEdge } from "./split_edge.ts";
import { plus, type Vector } from "./vectors.ts";
import { composeWraps } from "./wraps.ts";

const TAIL_HALF: readonly Point[] = [[1, 0], [0.5, 0.5]];
const HEAD_HALF: readonly Point[] = [[0.5, 0.5], [0, 1]];

/** Every coordinate is 0, ½ or 1, so each makes one digit in base 3. */
function keyOf(corners: readonly Point[]): number {
  let key = 1;
  for (const corner of corners) for (const coordinate of corner) key = 3 * key + 2 * coordinate;
  return key;
}

/** The control points of some elements, as they were before refining. */
class Snapshot {
  private readonly width: number;
  private readonly points: Float64Array;
  private readonly basis: Basis;
  private readonly restrictions = new Map<number, number[][]>();

  constructor(private readonly surface: Surface, kind: "edge" | "facet", elements: Int32Array) {
    const { dimension } = surface.mesh;
    const { width, vertices, wraps } = nodesOfElements(surface, kind, elements);
    this.width = width;
    this.points = new Float64Array(vertices.length * dimension);
    this.basis = basisOf(surface, kind);
    vertices.forEach((vertex, at) => wrappedPosition(surface, vertex, wraps?.[at] ?? 0, this.points, at * dimension));
  }

  /** One control point of a part of an element, as seen from the place that `wrap` reaches. */
  nodeOfPart(element: number, corners: readonly Point[], node: number, wrap: number): Vector {
    const { mesh: { dimension }, symmetry } = this.surface;
    const key = keyOf(corners);
    if (!this.restrictions.has(key)) {
      this.restrictions.set(key, nodeWeights(this.basis, { ...this.basis, rank: corners.length - 1 }, corners));
    }
    const weights = this.restrictions.get(key)![node];
    const point = new Array<number>(dimension).fill(0);
    for (let source = 0, at = element * this.width * dimension; source < this.width; source++) {
      for (let axis = 0; axis < dimension; axis++) point[axis] += weights[source] * this.points[at++];
    }
    if (wrap === 0) return point;
    const image = new Float64Array(dimension);
    transformPoint(symmetry!.matrix(symmetry!.inverse(wrap)), dimension, point, 0, image, 0);
    return [...image];
  }
}

/** Remembers the shapes of the edges and facets that are about to be refined. */
export class ParentShapes {
  private readonly edgeShapes: Snapshot;
  private readonly facetShapes: Snapshot;
  private readonly edgePlaces: readonly number[];
  private readonly facetPlaces: readonly number[];

  constructor(
    private readonly surface: Surface,
    private readonly edges: Int32Array,
    private readonly facets: Int32Array,
  ) {
    this.edgeShapes = new Snapshot(surface, "edge", surface.isLagrange ? edges : new Int32Array(0));
    this.facetShapes = new Snapshot(surface, "facet", facets);
    this.edgePlaces = Array.from({ length: surface.mesh.order - 1 }, (_, node) => node + 1);
    this.facetPlaces = triangleNodePlaces(surface.mesh.order).inner;
  }

  /** Halves the edge at `index` in the list. */
  halveEdge(index: number): void {
    const { surface, edgeShapes } = this;
    const { mesh } = surface;
    const edge = this.edges[index];
    if (!surface.isLagrange) return void halveEdge(surface, edge);
    const position = edgeShapes.nodeOfPart(index, HEAD_HALF, 0, 0);
    const middle = vertexInside(surface, mesh.edges, edge, position, [mesh.head(edge), mesh.tail(edge)]);
    const half = halveEdge(surface, edge, middle);
    this.placeNodes(mesh.edges, edge, middle, (place) => edgeShapes.nodeOfPart(index, TAIL_HALF, place, 0));
    this.placeNodes(mesh.edges, half, middle, (place) => edgeShapes.nodeOfPart(index, HEAD_HALF, place, 0));
  }

  /** Shapes what the facet at `index` was cut into. `loop` was its halved loop, and `cuts` are the new sides. */
  shapePieces(index: number, halvedSides: number, loop: Int32Array, cuts: readonly number[]): void {
    const { surface, facetShapes } = this;
    const { mesh } = surface;
    const { edge, facet, next, previous, nextOnEdge } = mesh.facetEdges;
    const points = halvedLoopPoints(halvedSides);
    const wraps = [0];
    for (let side = 1; side < points.length; side++) {
      wraps.push(composeWraps(surface, wraps[side - 1], wrapOfEdge(surface, edge[loop[side - 1]])));
    }
    const placeOfTail = (use: number): number => {
      if (cuts.includes(use)) return (loop.indexOf(previous[use]) + 1) % points.length;
      const place = loop.subarray(0, points.length).indexOf(use);
      return place >= 0 ? place : loop.indexOf(next[nextOnEdge[use]]);
    };
    const shape = (table: SpanningTable, id: number, uses: readonly number[]): void => {
      const places = uses.map(placeOfTail);
      const corners = places.map((place) => points[place]);
      const guide = mesh.tail(edge[uses[0]]);
      this.placeNodes(table, id, guide, (node) => facetShapes.nodeOfPart(index, corners, node, wraps[places[0]]));
    };
    for (const cut of cuts) shape(mesh.edges, Math.abs(edge[cut]), edge[cut] > 0 ? [cut, next[cut]] : [next[cut], cut]);
    if (mesh.facets.nodeCount === 0 || cuts.length === 0) return;
    for (const piece of [this.facets[index], ...cuts.map((cut) => facet[cut])]) {
      shape(mesh.facets, piece, loopOf(mesh, piece));
    }
  }

  /** Moves an element's inner control points, making those that it lacks. */
  private placeNodes(
    table: SpanningTable,
    id: number,
    guide: number,
    positionAt: (node: number) => Vector,
  ): void {
    const { surface } = this;
    const isEdge = table.kind === "edge";
    (isEdge ? this.edgePlaces : this.facetPlaces).forEach((place, node) => {
      const slot = id * table.nodeCount + node;
      if (!surface.isLagrange) return bendQuadratic(surface, id, positionAt(place));
      if (table.nodes[slot]) return moveVertex(surface, table.nodes[slot], positionAt(place));
      const vertex = table.nodes[slot] = vertexInside(surface, table, id, positionAt(place), [guide]);
      surface.mesh.vertices.flags[vertex] |= isEdge ? Flag.MID_EDGE : Flag.MID_FACET;
    });
  }
}

/** On a wall, the edge's bulge is added to a midpoint that has already been put on the wall. */
function bendQuadratic(surface: Surface, edge: number, midpoint: Vector): void {
  straighten(surface, edge);
  const node = surface.mesh.edges.nodes[edge];
  moveVertex(surface, node, plus(positionOf(surface, node), plus(midpoint, chordMiddle(surface, edge), -1)));
}

/** The corners and new midpoints of a triangle, in the order of its loop. */
function halvedLoopPoints(halvedSides: number): Point[] {
  return [0, 1, 2].flatMap((side) => {
    const corner = [0, 1, 2].map((k) => k === side ? 1 : 0);
    const middle = [0, 1, 2].map((k) => k === (side + 2) % 3 ? 0 : 0.5);
    return halvedSides >> side & 1 ? [corner, middle] : [corner];
  });
}
