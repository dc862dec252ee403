import { triangulatePolygon } from "../pictures/polygon.ts";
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
  readonly corners: number[] = [];
  /** Tail and head, for each edge. */
  readonly ends: number[] = [];
  readonly edgeOfSide: number[] = [];
  /** Triangles that had no area after welding, or that repeated another. */
  droppedCount = 0;
  /** Linked lists, which end in -1: the sides along each edge, and the edges at each vertex that is their lower end. */
  readonly #latestSide: number[] = [];
  readonly #earlierSide: number[] = [];
  readonly #latestEdge: number[] = [];
  readonly #earlierEdge: number[] = [];

  constructor({ coordinates, corners, sizes }: Polygons) {
    const welded = weld(coordinates);
    const hasFaces = sizes.some((size) => size > 2);
    const vertexOf = new Int32Array(welded.length).fill(-1);
    const loops = function* (): Generator<number[]> {
      for (let i = 0, start = 0; i < sizes.length; start += sizes[i++]) {
        if (sizes[i] >= (hasFaces ? 3 : 2)) yield corners.slice(start, start + sizes[i]).map((point) => welded[point]);
      }
    };
    for (const loop of loops()) {
      if (loop.some((point) => point !== loop[0])) { for (const point of loop) vertexOf[point] = 0; }
    }
    vertexOf.forEach((mark, point) => {
      if (mark < 0) return;
      vertexOf[point] = this.#latestEdge.push(-1) - 1;
      this.positions.push(coordinates[3 * point], coordinates[3 * point + 1], coordinates[3 * point + 2]);
    });
    for (const loop of loops()) this.#addLoop(loop.map((point) => vertexOf[point]));
  }

  get edgeCount(): number {
    return this.ends.length / 2;
  }

  get triangleCount(): number {
    return this.corners.length / 3;
  }

  sidesAlong(edge: number): number[] {
    const sides: number[] = [];
    for (let side = this.#latestSide[edge]; side >= 0; side = this.#earlierSide[side]) sides.push(side);
    return sides;
  }

  /** Whether a side runs from its edge's tail to its head. */
  runsForwards(side: number): boolean {
    return this.corners[side] === this.ends[2 * this.edgeOfSide[side]];
  }

  #addLoop(loop: readonly number[]): void {
    if (loop.length === 3) this.#addTriangle(loop[0], loop[1], loop[2]);
    else if (loop.length > 3) triangulatePolygon(this.positions, loop, (a, b, c) => this.#addTriangle(a, b, c));
    else if (loop[0] !== loop[1]) this.#edgeBetween(loop[0], loop[1]);
  }

  #addTriangle(a: number, b: number, c: number): void {
    const isOpposite = (side: number): boolean => this.corners[nextSide(nextSide(side))] === c;
    if (a === b || b === c || c === a || this.sidesAlong(this.#edgeBetween(a, b)).some(isOpposite)) {
      this.droppedCount++;
      return;
    }
    const first = this.corners.push(a, b, c) - 3;
    for (let side = first; side < first + 3; side++) {
      const edge = this.#edgeBetween(this.corners[side], this.corners[nextSide(side)]);
      this.edgeOfSide.push(edge);
      this.#earlierSide.push(this.#latestSide[edge]);
      this.#latestSide[edge] = side;
    }
  }

  /** Makes the edge if there is none. */
  #edgeBetween(tail: number, head: number): number {
    const lower = Math.min(tail, head);
    for (let edge = this.#latestEdge[lower]; edge >= 0; edge = this.#earlierEdge[edge]) {
      if (this.ends[2 * edge] + this.ends[2 * edge + 1] === tail + head) return edge;
    }
    this.ends.push(tail, head);
    this.#latestSide.push(-1);
    this.#earlierEdge.push(this.#latestEdge[lower]);
    return this.#latestEdge[lower] = this.edgeCount - 1;
  }
}
