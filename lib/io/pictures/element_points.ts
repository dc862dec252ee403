/** The points of a scene that lie on vertices, edges and facets. Neighbours share them, so a closed surface stays so. */
import { nodesOfElements, triangleNodePlaces } from "../../model/element_nodes.ts";
import { MAX_SPACE_DIMENSION, wrapOfEdge, wrappedPosition } from "../../model/geometry.ts";
import { nodeIndices, shapesAt } from "../../model/shape_functions.ts";
import type { Surface } from "../../model/surface.ts";
import { arcPoint } from "./circular_arc.ts";
import type { SceneBuilder } from "./scene_builder.ts";

/** Values for elements as they appear under wraps. */
export class ImageMap<Value> {
  readonly #byWrap = new Map<number, Map<number, Value>>();

  get(id: number, wrap: number): Value | undefined {
    return this.#byWrap.get(wrap)?.get(id);
  }

  set(id: number, wrap: number, value: Value): Value {
    if (!this.#byWrap.has(wrap)) this.#byWrap.set(wrap, new Map());
    this.#byWrap.get(wrap)!.set(id, value);
    return value;
  }
}

/** Makes points on demand. The point of a vertex under no wrap has the vertex's id as its index. */
export class ElementPoints {
  readonly #images = new ImageMap<number>();
  /** The first of the consecutive points inside each curved edge. */
  readonly #insideEdges = new ImageMap<number>();
  readonly #position = new Float64Array(MAX_SPACE_DIMENSION);
  /** For each point inside an edge or a facet, the weights of the element's nodes. */
  readonly #edgeWeights: number[][];
  readonly #facetWeights: number[][];

  constructor(
    private readonly surface: Surface,
    private readonly builder: SceneBuilder,
    /** Along each edge. */
    readonly pieces: number,
    private readonly circularArcs: boolean,
  ) {
    const { dimension, order, vertices: { x, idLimit }, representation } = surface.mesh;
    for (let vertex = 0, at = 0; vertex < idLimit; vertex++, at += dimension) {
      builder.point(x[at] ?? 0, dimension > 1 ? x[at + 1] ?? 0 : 0, dimension > 2 ? x[at + 2] ?? 0 : 0, vertex);
    }
    const weights = (rank: number): number[][] =>
      nodeIndices(rank, pieces).filter((index) => !index.includes(0))
        .map((index) => shapesAt({ rank, order, bezier: surface.isBezier }, index.map((step) => step / pieces)));
    this.#edgeWeights = weights(1);
    this.#facetWeights = representation === "soapfilm" ? weights(2) : [];
  }

  /** The wrap at the head of a signed edge whose tail is under `wrap`. */
  wrapAfter(edge: number, wrap: number): number {
    const { symmetry } = this.surface;
    return symmetry ? symmetry.compose(wrap, wrapOfEdge(this.surface, edge)) : 0;
  }

  ofVertex(vertex: number, wrap: number): number {
    if (wrap === 0) return vertex;
    const known = this.#images.get(vertex, wrap);
    if (known !== undefined) return known;
    const position = this.#position;
    wrappedPosition(this.surface, vertex, wrap, position);
    return this.#images.set(vertex, wrap, this.builder.point(position[0], position[1], position[2], vertex));
  }

  /** From the tail of a signed edge, which is under `wrap`, to its head. */
  alongEdge(edge: number, wrap: number): number[] {
    const headWrap = this.wrapAfter(edge, wrap);
    if (edge < 0) return this.alongEdge(-edge, headWrap).reverse();
    const { mesh } = this.surface;
    const [tail, head] = [this.ofVertex(mesh.tail(edge), wrap), this.ofVertex(mesh.head(edge), headWrap)];
    if (this.pieces === 1) return [tail, head];
    const first = this.#insideEdges.get(edge, wrap) ?? this.#divideEdge(edge, wrap, tail, head);
    const points = [tail];
    for (let step = 1; step < this.pieces; step++) points.push(first + step - 1);
    points.push(head);
    return points;
  }

  /** All the points of a curved facet, in the order of `nodeIndices`. Its first corner is under `wrap`. */
  overFacet(facet: number, wrap: number): Int32Array {
    const { mesh: { facets, facetEdges }, symmetry } = this.surface;
    const { sides, inner } = triangleNodePlaces(this.pieces);
    const points = new Int32Array(3 * this.pieces + inner.length);
    let use = facets.facetEdge[facet];
    let tailWrap = wrap;
    for (const places of sides) {
      this.alongEdge(facetEdges.edge[use], tailWrap).forEach((point, step) => points[places[step]] = point);
      tailWrap = this.wrapAfter(facetEdges.edge[use], tailWrap);
      use = facetEdges.next[use];
    }
    if (inner.length === 0) return points;
    const { vertices, wraps } = nodesOfElements(this.surface, "facet", Int32Array.of(facet));
    const nodes = vertices.map((vertex, i) => this.ofVertex(vertex, symmetry?.compose(wrap, wraps![i]) ?? 0));
    inner.forEach((place, i) => points[place] = this.#blend(nodes, this.#facetWeights[i]));
    return points;
  }

  #divideEdge(edge: number, wrap: number, tail: number, head: number): number {
    const { nodes: controls, nodeCount } = this.surface.mesh.edges;
    const inner = controls.subarray(edge * nodeCount, (edge + 1) * nodeCount);
    const nodes = [tail, ...inner.map((vertex) => this.ofVertex(vertex, wrap)), head];
    const first = this.builder.pointCount;
    this.#edgeWeights.forEach((weights, i) => {
      const onArc = this.circularArcs && nodeCount === 1 &&
        arcPoint(this.builder.positions, nodes, (i + 1) / this.pieces);
      if (onArc) this.builder.point(onArc[0], onArc[1], onArc[2], inner[0]);
      else this.#blend(nodes, weights);
    });
    return this.#insideEdges.set(edge, wrap, first);
  }

  #blend(nodes: ArrayLike<number>, weights: readonly number[]): number {
    const { positions, vertices } = this.builder;
    let [x, y, z, nearest] = [0, 0, 0, 0];
    for (let i = 0; i < nodes.length; i++) {
      x += weights[i] * positions[3 * nodes[i]];
      y += weights[i] * positions[3 * nodes[i] + 1];
      z += weights[i] * positions[3 * nodes[i] + 2];
      if (weights[i] > weights[nearest]) nearest = i;
    }
    return this.builder.point(x, y, z, vertices[nodes[nearest]]);
  }
}
