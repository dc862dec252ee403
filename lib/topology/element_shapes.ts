import { nodeWeights, wholeSimplex } from "../model/basis_change.ts";
import { basisOf, type Neighbourhoods, nodesOfElements } from "../model/element_nodes.ts";
import { wrappedPosition } from "../model/geometry.ts";
import { type Basis, cornerNodes, nodeIndices } from "../model/shape_functions.ts";
import type { Surface } from "../model/surface.ts";

/** The shapes of some edges or facets as they are now, and the control points that give them in another basis. */
export class ElementShapes {
  /** Of each new node: its barycentric coordinates times the new order. */
  readonly indices: readonly number[][];
  /** The new nodes that are on no side of the element. */
  readonly innerNodes: readonly number[];
  readonly #nodes: Neighbourhoods;
  readonly #corners: readonly number[];
  readonly #weights: readonly number[][];
  readonly #positions: Float64Array;
  readonly #dimension: number;

  /** With `isStraight`, only the elements' corners count. */
  constructor(
    surface: Surface,
    readonly kind: "edge" | "facet",
    readonly elements: Int32Array,
    target: Omit<Basis, "rank">,
    isStraight = false,
  ) {
    const present = basisOf(surface, kind);
    const { rank } = present;
    const { width, vertices, wraps } = this.#nodes = nodesOfElements(surface, kind, elements);
    const dimension = this.#dimension = surface.mesh.dimension;
    const corners = this.#corners = cornerNodes(rank, present.order);
    const sources = isStraight ? corners : Array.from({ length: width }, (_, node) => node);
    this.indices = nodeIndices(rank, target.order);
    this.innerNodes = [...this.indices.keys()].filter((node) => !this.indices[node].includes(0));
    this.#weights = nodeWeights(
      isStraight ? { ...present, order: 1 } : present,
      { ...target, rank },
      wholeSimplex(rank),
    );
    this.#positions = new Float64Array(elements.length * sources.length * dimension);
    for (let row = 0, offset = 0; row < elements.length; row++) {
      for (const node of sources) {
        const at = row * width + node;
        wrappedPosition(surface, vertices[at], wraps?.[at] ?? 0, this.#positions, offset);
        offset += dimension;
      }
    }
  }

  /** The vertices at the corners of the element in one row. */
  cornersOf(row: number): number[] {
    const { vertices, width } = this.#nodes;
    return this.#corners.map((corner) => vertices[row * width + corner]);
  }

  /** Where a new node is, as seen from the element's first corner. */
  positionOf(row: number, node: number): Float64Array {
    const dimension = this.#dimension;
    const weights = this.#weights[node];
    const position = new Float64Array(dimension);
    for (let source = 0, at = row * weights.length * dimension; source < weights.length; source++) {
      for (let axis = 0; axis < dimension; axis++) position[axis] += weights[source] * this.#positions[at++];
    }
    return position;
  }
}
