import type { ColumnChange } from "./columns.ts";
import { type ElementKind, ElementTable } from "./element_table.ts";

/** What vertices, edges and facets share: they can lie on constraints and boundaries, and carry methods. */
export abstract class GeometricTable extends ElementTable {
  /** The datafile's number for the element or its ancestor; -1 if it has none. */
  original: Int32Array = new Int32Array(0);
  /** A handle in `Mesh.constraintLists`. */
  constraints: Int32Array = new Int32Array(0);
  /** A handle in `Mesh.methodLists`. A negative entry applies the instance with the opposite orientation. */
  methods: Int32Array = new Int32Array(0);
  /** A boundary's number, or 0. */
  boundary: Int32Array = new Int32Array(0);

  constructor(override readonly kind: Extract<ElementKind, "vertex" | "edge" | "facet">) {
    super(kind);
  }

  protected changeOwnColumns(change: ColumnChange): void {
    this.original = change(this.original, 1);
    this.constraints = change(this.constraints, 1);
    this.methods = change(this.methods, 1);
    this.boundary = change(this.boundary, 1);
  }

  /** Copies all but connectivity and position to a new element of the same kind. Both ids are positive. */
  inherit(child: number, parent: number): void {
    this.flags[child] = this.flags[parent];
    this.original[child] = this.original[parent];
    // Zeros are not written, so that a column which nothing uses takes no memory.
    if (this.constraints[parent]) this.constraints[child] = this.constraints[parent];
    if (this.methods[parent]) this.methods[child] = this.methods[parent];
    if (this.boundary[parent]) this.boundary[child] = this.boundary[parent];
    this.copyAttributes(child, parent);
  }
}

/** Every vector column has `dimension` entries for each vertex. */
export class VertexTable extends GeometricTable {
  x: Float64Array = new Float64Array(0);
  /** Boundary parameters. */
  parameters: Float64Array = new Float64Array(0);
  /** Of the last gradient step. */
  force: Float64Array = new Float64Array(0);
  /** Of the last gradient step; for a vertex on a boundary, the rates of its parameters. */
  velocity: Float64Array = new Float64Array(0);
  /** Of the last gradient step, at vertices on one-sided constraints: the velocity before any projection. */
  rawVelocity: Float64Array = new Float64Array(0);
  /** Positions before the last gradient step. */
  oldX: Float64Array = new Float64Array(0);
  /** Bit i is set if the vertex rests on the i-th constraint of its list. It matters for one-sided constraints. */
  hits: Int32Array = new Int32Array(0);
  /** The first edge out of the vertex, signed so that this is its tail. 0 for control points and simplex vertices. */
  edge: Int32Array = new Int32Array(0);

  constructor(readonly dimension: number) {
    super("vertex");
  }

  protected override changeOwnColumns(change: ColumnChange): void {
    super.changeOwnColumns(change);
    this.x = change(this.x, this.dimension);
    this.parameters = change(this.parameters, this.dimension);
    this.force = change(this.force, this.dimension);
    this.velocity = change(this.velocity, this.dimension);
    this.rawVelocity = change(this.rawVelocity, this.dimension);
    this.oldX = change(this.oldX, this.dimension);
    this.hits = change(this.hits, 1);
    this.edge = change(this.edge, 1);
  }
}

/** What edges and facets share: tension, and the extra vertices of curved elements and simplices. */
export abstract class SpanningTable extends GeometricTable {
  tension: Float64Array = new Float64Array(0);
  /**
   * `nodeCount` vertex ids for each element.
   * - A curved edge: its inner control points, from tail to head.
   * - A Lagrange triangle: its inner control points, in rows parallel to its first edge.
   * - A simplex: all of its vertices, in the datafile's order.
   */
  nodes: Int32Array = new Int32Array(0);
  nodeCount = 0;

  protected override changeOwnColumns(change: ColumnChange): void {
    super.changeOwnColumns(change);
    this.tension = change(this.tension, 1);
    this.nodes = change(this.nodes, this.nodeCount);
  }

  /** Replaces `nodes` by zeros, `count` for each element. */
  resetNodes(count: number): void {
    this.nodeCount = count;
    this.nodes = new Int32Array(this.capacity * count);
    this.version++;
  }

  override inherit(child: number, parent: number): void {
    super.inherit(child, parent);
    if (this.tension[child] !== this.tension[parent]) this.tension[child] = this.tension[parent];
  }
}

export class EdgeTable extends SpanningTable {
  /** The tail at `2 * id` and the head at `2 * id + 1`; see `endSlot`. */
  ends: Int32Array = new Int32Array(0);
  /** For each end, the next signed edge out of that vertex. The list is circular. */
  nextAtEnd: Int32Array = new Int32Array(0);
  /** The first facet-edge of the ring round the edge, or 0. */
  facetEdge: Int32Array = new Int32Array(0);
  /** The symmetry that takes the head's stored position to its place as seen from the tail. */
  wrap: Int32Array = new Int32Array(0);
  color: Int32Array = new Int32Array(0);

  constructor() {
    super("edge");
  }

  protected override changeOwnColumns(change: ColumnChange): void {
    super.changeOwnColumns(change);
    this.ends = change(this.ends, 2);
    this.nextAtEnd = change(this.nextAtEnd, 2);
    this.facetEdge = change(this.facetEdge, 1);
    this.wrap = change(this.wrap, 1);
    this.color = change(this.color, 1);
  }

  override inherit(child: number, parent: number): void {
    super.inherit(child, parent);
    if (this.color[parent]) this.color[child] = this.color[parent];
  }
}

export class FacetTable extends SpanningTable {
  /** The first facet-edge of the loop. For an open string facet, the start of the chain. */
  facetEdge: Int32Array = new Int32Array(0);
  /** The front body at `2 * id` and the back body at `2 * id + 1`; see `endSlot`. */
  bodies: Int32Array = new Int32Array(0);
  /** For each side, the neighbours in that body's circular list of signed facets. */
  nextInBody: Int32Array = new Int32Array(0);
  previousInBody: Int32Array = new Int32Array(0);
  frontColor: Int32Array = new Int32Array(0);
  backColor: Int32Array = new Int32Array(0);
  phase: Int32Array = new Int32Array(0);

  constructor() {
    super("facet");
  }

  protected override changeOwnColumns(change: ColumnChange): void {
    super.changeOwnColumns(change);
    this.facetEdge = change(this.facetEdge, 1);
    this.bodies = change(this.bodies, 2);
    this.nextInBody = change(this.nextInBody, 2);
    this.previousInBody = change(this.previousInBody, 2);
    this.frontColor = change(this.frontColor, 1);
    this.backColor = change(this.backColor, 1);
    this.phase = change(this.phase, 1);
  }

  /** Bodies are connectivity, and are not copied. */
  override inherit(child: number, parent: number): void {
    super.inherit(child, parent);
    this.frontColor[child] = this.frontColor[parent];
    this.backColor[child] = this.backColor[parent];
    if (this.phase[parent]) this.phase[child] = this.phase[parent];
  }
}

export class BodyTable extends ElementTable {
  original: Int32Array = new Int32Array(0);
  /** The first signed facet of the body's list, or 0. */
  facet: Int32Array = new Int32Array(0);
  /** As of the last recalculation, `volconst` included. */
  volume: Float64Array = new Float64Array(0);
  target: Float64Array = new Float64Array(0);
  volconst: Float64Array = new Float64Array(0);
  /** Prescribed, or the Lagrange multiplier of a fixed volume. */
  pressure: Float64Array = new Float64Array(0);
  density: Float64Array = new Float64Array(0);
  phase: Int32Array = new Int32Array(0);

  constructor() {
    super("body");
  }

  protected changeOwnColumns(change: ColumnChange): void {
    this.original = change(this.original, 1);
    this.facet = change(this.facet, 1);
    this.volume = change(this.volume, 1);
    this.target = change(this.target, 1);
    this.volconst = change(this.volconst, 1);
    this.pressure = change(this.pressure, 1);
    this.density = change(this.density, 1);
    this.phase = change(this.phase, 1);
  }
}

/** A facet-edge is one use of an edge by a facet. Its ids in the mesh's columns are always positive. */
export class FacetEdgeTable extends ElementTable {
  /** Signed so that it runs along the facet's loop. */
  edge: Int32Array = new Int32Array(0);
  /** Always positive. */
  facet: Int32Array = new Int32Array(0);
  /** Neighbours in the facet's loop; 0 at the ends of an open string facet. */
  next: Int32Array = new Int32Array(0);
  previous: Int32Array = new Int32Array(0);
  /** Neighbours in the circular ring; `nextOnEdge` turns by the right-hand rule about the positive edge. */
  nextOnEdge: Int32Array = new Int32Array(0);
  previousOnEdge: Int32Array = new Int32Array(0);

  constructor() {
    super("facetedge");
  }

  protected changeOwnColumns(change: ColumnChange): void {
    this.edge = change(this.edge, 1);
    this.facet = change(this.facet, 1);
    this.next = change(this.next, 1);
    this.previous = change(this.previous, 1);
    this.nextOnEdge = change(this.nextOnEdge, 1);
    this.previousOnEdge = change(this.previousOnEdge, 1);
  }
}

/** The index in a two-entry column for a signed edge's tail, or a signed facet's front. */
export function endSlot(signedId: number): number {
  return signedId > 0 ? 2 * signedId : 1 - 2 * signedId;
}
