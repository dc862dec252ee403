import { triangulatePolygon } from "../geometry/polygon.ts";
import type { Polygons } from "./readers/polygons.ts";
import { weld } from "./weld.ts";

/** The side that follows this one round its triangle. */
export function nextSide(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

/**
 * The polygons of a mesh file as triangles that share vertices and edges. Everything is counted from 0, and side
 * 3t + i of triangle t runs from its corner i to the next. Lines count only if there are no triangles.
 */
export class Film {
  readonly positions: number[] = [];
  readonly corners: Int32Array;
  /** Tail and head, for each edge. */
  readonly ends: Int32Array;
  readonly edgeOfSide: Int32Array;
  edgeCount = 0;
  triangleCount = 0;
  /** Triangles that had no area after welding, or that repeated another. */
  droppedCount = 0;
  /** Linked lists, which end in -1: the sides along each edge, and the edges in each bucket of a hash table. */
  readonly latestSide: Int32Array;
  readonly earlierSide: Int32Array;
  readonly #latestEdge: Int32Array;
  readonly #earlierEdge: Int32Array;

  constructor(polygons: Polygons) {
    const { corners, sizes } = polygons;
    const leastSize = sizes.some((size) => size > 2) ? 3 : 2;
    const mostSides = sizes.reduce((sum, size) => sum + Math.max(1, 3 * (size - 2)), 0);
    this.corners = new Int32Array(mostSides);
    this.ends = new Int32Array(2 * mostSides);
    this.edgeOfSide = new Int32Array(mostSides);
    this.latestSide = new Int32Array(mostSides).fill(-1);
    this.earlierSide = new Int32Array(mostSides);
    this.#latestEdge = new Int32Array(2 ** Math.ceil(Math.log2(mostSides + 1))).fill(-1);
    this.#earlierEdge = new Int32Array(mostSides);

    const vertexOf = this.#addVertices(polygons, leastSize);
    const vertexAt = (corner: number): number => vertexOf[corners[corner]];
    for (let i = 0, start = 0; i < sizes.length; start += sizes[i++]) {
      if (sizes[i] < leastSize) continue;
      if (sizes[i] === 3) this.#addTriangle(vertexAt(start), vertexAt(start + 1), vertexAt(start + 2));
      else this.#addLoop(corners.slice(start, start + sizes[i]).map((point) => vertexOf[point]));
    }
  }

  sidesAlong(edge: number): number[] {
    const sides: number[] = [];
    for (let side = this.latestSide[edge]; side >= 0; side = this.earlierSide[side]) sides.push(side);
    return sides;
  }

  /** How many sides run along an edge. */
  valenceOf(edge: number): number {
    let count = 0;
    for (let side = this.latestSide[edge]; side >= 0; side = this.earlierSide[side]) count++;
    return count;
  }

  /** Whether a side runs from its edge's tail to its head. */
  runsForwards(side: number): boolean {
    return this.corners[side] === this.ends[2 * this.edgeOfSide[side]];
  }

  /** Makes a vertex for each place that a polygon with any extent uses. Returns the vertex of each point, or -1. */
  #addVertices({ coordinates, corners, sizes }: Polygons, leastSize: number): Int32Array {
    const welded = weld(coordinates);
    const isUsed = new Uint8Array(welded.length);
    for (let i = 0, start = 0; i < sizes.length; start += sizes[i++]) {
      if (sizes[i] < leastSize) continue;
      const first = welded[corners[start]];
      for (let corner = start + 1; corner < start + sizes[i]; corner++) {
        const point = welded[corners[corner]];
        if (point !== first) isUsed[point] = isUsed[first] = 1;
      }
    }
    const vertexOf = new Int32Array(welded.length).fill(-1);
    for (let point = 0; point < welded.length; point++) {
      if (!isUsed[point]) vertexOf[point] = vertexOf[welded[point]];
      else {
        vertexOf[point] = this.positions.length / 3;
        this.positions.push(coordinates[3 * point], coordinates[3 * point + 1], coordinates[3 * point + 2]);
      }
    }
    return vertexOf;
  }

  #addLoop(loop: readonly number[]): void {
    if (loop.length > 2) triangulatePolygon(this.positions, loop, (a, b, c) => this.#addTriangle(a, b, c));
    else if (loop[0] !== loop[1]) this.#edgeBetween(loop[0], loop[1]);
  }

  #addTriangle(a: number, b: number, c: number): void {
    if (a === b || b === c || c === a || this.#hasTriangle(this.#edgeBetween(a, b), c)) {
      this.droppedCount++;
      return;
    }
    const first = 3 * this.triangleCount++;
    this.#addSide(first, a, b);
    this.#addSide(first + 1, b, c);
    this.#addSide(first + 2, c, a);
  }

  #hasTriangle(edge: number, opposite: number): boolean {
    for (let side = this.latestSide[edge]; side >= 0; side = this.earlierSide[side]) {
      if (this.corners[nextSide(nextSide(side))] === opposite) return true;
    }
    return false;
  }

  #addSide(side: number, from: number, to: number): void {
    const edge = this.edgeOfSide[side] = this.#edgeBetween(from, to);
    this.corners[side] = from;
    this.earlierSide[side] = this.latestSide[edge];
    this.latestSide[edge] = side;
  }

  /** Makes the edge if there is none. The hash keeps neighbours close in memory, and spreads the spokes of a fan. */
  #edgeBetween(tail: number, head: number): number {
    const { ends } = this;
    const bucket = (4 * Math.min(tail, head) + Math.max(tail, head)) & (this.#latestEdge.length - 1);
    for (let edge = this.#latestEdge[bucket]; edge >= 0; edge = this.#earlierEdge[edge]) {
      const first = ends[2 * edge];
      if ((first === tail || first === head) && first + ends[2 * edge + 1] === tail + head) return edge;
    }
    const edge = this.edgeCount++;
    ends[2 * edge] = tail;
    ends[2 * edge + 1] = head;
    this.#earlierEdge[edge] = this.#latestEdge[bucket];
    return this.#latestEdge[bucket] = edge;
  }
}
