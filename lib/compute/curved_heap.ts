/**
 * Going from a curved element's nodes to its quadrature points, and back, is a product with a table of shape functions.
 * The dense kernels of lib/linalg take both products, in a heap that is laid out here. All its matrices are panels.
 */
import { repeat } from "../base/repeat.ts";
import { sharedDoubles } from "../base/shared_arrays.ts";
import { BLOCK, panelRow, STRIP, wholeStrips } from "../linalg/ldl/workspace.ts";
import type { Quadrature } from "./backend.ts";

/** The code that it gives may use `heap` and `updateStrip`. */
export class CurvedHeap {
  /** The first place that is free for other uses. */
  readonly end: number;
  /** The points, padded to whole strips. A table has a line for each in each frame: the position, then the tangents. */
  readonly #points: number;
  readonly #lines: number;
  /** Coordinates go in groups of STRIP. */
  readonly #groups: number;
  /** Where these start: minus the table (at 0) and its transpose, zeros, and what a row has of each kind. */
  readonly #transpose: number;
  readonly #zeros: number;
  readonly #slopes: number;
  readonly #nodes: number;
  readonly #inputs: number;
  readonly #totals: number;

  constructor(readonly quadrature: Quadrature, readonly width: number, readonly dimension: number, derivatives = 0) {
    this.#points = wholeStrips(quadrature.weights.length);
    const lines = this.#lines = this.#points * (quadrature.rank + 1);
    const groups = this.#groups = wholeStrips(dimension) / STRIP;
    this.#transpose = lines * width;
    this.#zeros = this.#transpose + (derivatives > 0 ? lines * wholeStrips(width) : 0);
    this.#slopes = this.#zeros + Math.max(lines, wholeStrips(width)) * STRIP;
    this.#nodes = this.#slopes + derivatives * groups * lines * STRIP;
    this.#inputs = this.#nodes + groups * width * STRIP;
    this.#totals = this.#inputs + groups * lines * STRIP;
    this.end = this.#totals + derivatives * groups * wholeStrips(width) * STRIP;
  }

  /** What the heap must start with before any row. */
  tables(): Float64Array {
    const { width, quadrature: { weights, rank, shapes } } = this;
    const tables = sharedDoubles(this.#inputs);
    for (let point = 0, shape = 0; point < weights.length; point++) {
      for (let line = point; line < (rank + 1) * this.#points; line += this.#points) {
        for (let node = 0; node < width; node++, shape++) {
          tables[panelRow(line, width * STRIP) + node * STRIP] = -shapes[shape];
          if (this.#zeros === this.#transpose) continue;
          tables[this.#transpose + panelRow(node, this.#lines * STRIP) + line * STRIP] = -shapes[shape];
        }
      }
    }
    return tables;
  }

  /** Finds the position and tangents at every point of a `row`. */
  interpolate(slots: string, positions: string): string {
    const { width, dimension } = this;
    const nodesOf = (group: number): number => this.#nodes + group * width * STRIP;
    const take = (axis: number): string =>
      `heap[${nodesOf(axis >> 2) + axis % STRIP} + node * ${STRIP}] = ${positions}[at + ${axis}];`;
    const product = (group: number): string =>
      this.#product(this.#inputs + group * this.#lines * STRIP, 0, nodesOf(group), this.#lines, width);
    return `for (let node = 0; node < ${width}; node++) {
const at = ${slots}[row * ${width} + node] * ${dimension}; ${repeat(dimension, take)} }
${repeat(this.#groups, product)}`;
  }

  /** One coordinate of the position or of a tangent at a `point`. */
  input(index: number): string {
    const [frame, axis] = [Math.floor(index / this.dimension), index % this.dimension];
    const start = this.#inputs + ((axis >> 2) * this.#lines + frame * this.#points + axis % STRIP) * STRIP;
    return `heap[${start} + (point >> 2) * ${BLOCK} + (point & 3) | 0]`;
  }

  /** Where a derivative by such an input goes. */
  slope(derivative: number, index: number): string {
    const [frame, axis] = [Math.floor(index / this.dimension), index % this.dimension];
    const line = (derivative * this.#groups + (axis >> 2)) * this.#lines + frame * this.#points;
    return `heap[${this.#slopes + line * STRIP + axis % STRIP} + point * ${STRIP} | 0]`;
  }

  /** Turns a derivative's slopes at all points into those by the nodes. */
  chain(derivative: number): string {
    const rows = wholeStrips(this.width);
    return repeat(this.#groups, (own) => {
      const group = derivative * this.#groups + own;
      const slopes = this.#slopes + group * this.#lines * STRIP;
      return this.#product(this.#totals + group * rows * STRIP, this.#transpose, slopes, rows, this.#lines);
    });
  }

  /** The derivative by one coordinate of a `node`. */
  total(derivative: number, axis: number): string {
    const group = derivative * this.#groups + (axis >> 2);
    const start = this.#totals + (group * wholeStrips(this.width) + axis % STRIP) * STRIP;
    return `heap[${start} + (node >> 2) * ${BLOCK} + (node & 3) | 0]`;
  }

  #product(target: number, table: number, factors: number, rows: number, columns: number): string {
    return `updateStrip(${[target, BLOCK, this.#zeros, table, factors, rows / STRIP, columns, columns * STRIP]});`;
  }
}
