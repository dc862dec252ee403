/** The lines of elements, in Evolver's layout. Other programs read them by position, so every space matters. */
import { formatFixed } from "../../base/c_format.ts";
import { facetsOfBody, nodesOf, verticesAlongEdge } from "../../mesh/adjacency.ts";
import type { ElementTable } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { SpanningTable } from "../../mesh/tables.ts";
import { facetNodes } from "../../model/element_nodes.ts";
import type { Surface } from "../../model/surface.ts";
import { wrapCount } from "../../model/torus.ts";
import type { Solver } from "../../solve/solver.ts";
import { OPACITY } from "../load/elements/labels.ts";
import type { Workspace } from "../workspace.ts";
import { type ByteWriter, EXACT } from "./byte_writer.ts";
import { colorName, ElementMarks, FlagWords } from "./element_marks.ts";
import { formatPadded, nearestFinite } from "./number_text.ts";

const WHITE = 15;
const ID_WIDTH = 3;
const COORDINATE_WIDTH = 17;
const LISTING_PRECISION = 15;
const COMMENT_PRECISION = 6;
const ITEMS_PER_LINE = 10;
const CONTINUATION = " \\\n          ";
const WRAP_SIGNS = [" -", " *", " +"];

const VERTEX_FLAGS = new FlagWords([
  [Flag.FIXED, " fixed "],
  [Flag.AXIAL_POINT, " axial_point "],
  [Flag.BARE, " bare "],
]);
const SHARED_FLAGS = [
  [Flag.NO_REFINE, " no_refine "],
  [Flag.NO_TRANSFORM, " no_transform "],
  [Flag.NONCONTENT, " noncontent "],
] as const;
const EDGE_FLAGS = new FlagWords([
  [Flag.REVERSED, " orientation -1 "],
  [Flag.FIXED, "fixed "],
  [Flag.BARE, " bare "],
  ...SHARED_FLAGS,
]);
const FACET_FLAGS = new FlagWords([
  [Flag.FIXED, " fixed "],
  ...SHARED_FLAGS,
  [Flag.NO_DISPLAY, " nodisplay"],
]);

/** Writes one line for each positive id that it is given. A listing rounds to 15 digits, and shows edges' lengths. */
export class ElementWriter {
  readonly #surface: Surface;
  readonly #mesh: Mesh;
  readonly #solver: Solver;
  readonly #precision: number;
  readonly #marks: ElementMarks;
  /** Loading refuses a phase without a phase file. */
  readonly #showsPhases: boolean;

  constructor({ surface, solver }: Workspace, private readonly out: ByteWriter, private readonly isListing: boolean) {
    this.#surface = surface;
    this.#mesh = surface.mesh;
    this.#solver = solver;
    this.#precision = isListing ? LISTING_PRECISION : EXACT;
    this.#showsPhases = isListing || surface.phases !== undefined;
    this.#marks = new ElementMarks(surface, this.#precision);
  }

  vertex(id: number): void {
    const { out } = this;
    const { vertices, dimension } = this.#mesh;
    out.integer(id, ID_WIDTH);
    out.ascii(" ");
    if (vertices.boundary[id]) this.#boundaryPosition(id);
    else this.#reals(vertices.x, id * dimension, dimension, "");
    const showsConstraints = vertices.constraints[id] && (this.isListing || !vertices.boundary[id]);
    if (showsConstraints) out.ascii(this.#marks.constraints(vertices.constraints[id]));
    if (vertices.flags[id] & VERTEX_FLAGS.mask) out.ascii(VERTEX_FLAGS.of(vertices.flags[id]));
    // Evolver lists this word, but cannot read it.
    if (this.isListing && vertices.flags[id] & Flag.NO_HESSIAN_NORMAL) out.ascii(" no_hessian_normal ");
    if (vertices.methods[id]) {
      for (const name of this.#marks.methods("vertex", vertices.methods[id])) out.ascii(` ${name}`);
    }
    this.#endLine(vertices, id);
  }

  edge(id: number): void {
    const { out } = this;
    const { edges, representation } = this.#mesh;
    out.integer(id, ID_WIDTH);
    this.#edgeVertices(id);
    if (this.#surface.symmetry) this.#wrap(id);
    this.#tension(edges, id, representation === "string" ? 1 : 0);
    this.#walls(edges, id);
    if (edges.flags[id] & EDGE_FLAGS.mask) out.ascii(EDGE_FLAGS.of(edges.flags[id]));
    if (edges.color[id]) out.ascii(` color ${colorName(edges.color[id])} `);
    if (this.isListing && representation !== "simplex") this.#comment(" /*length ", this.#solver.edgeLength(id), "*/ ");
    if (edges.methods[id]) {
      for (const name of this.#marks.methods("edge", edges.methods[id])) out.ascii(`${name} `);
    }
    this.#endLine(edges, id);
  }

  facet(id: number): void {
    const { out } = this;
    const { facets, representation } = this.#mesh;
    out.integer(id, ID_WIDTH);
    out.ascii("  ");
    if (representation === "simplex") this.#points(nodesOf(facets, id));
    else this.#loop(id);
    if (this.#surface.isLagrange && representation === "soapfilm") {
      out.ascii(" vertices");
      this.#points(facetNodes(this.#surface, id));
      out.ascii(" ");
    }
    this.#walls(facets, id);
    if (facets.flags[id] & Flag.REVERSED) out.ascii(" orientation -1 ");
    this.#tension(facets, id, 1);
    if (facets.flags[id] & FACET_FLAGS.mask) out.ascii(FACET_FLAGS.of(facets.flags[id]));
    this.#appearance(id);
    if (facets.phase[id] && this.#showsPhases) out.ascii(` phase ${facets.phase[id]} `);
    if (facets.methods[id]) {
      for (const name of this.#marks.methods("facet", facets.methods[id])) out.ascii(` ${name} `);
    }
    this.#comment(" /*area ", this.#solver.facetArea(id), "*/");
    this.#endLine(facets, id);
  }

  body(id: number): void {
    const { out } = this;
    const { bodies } = this.#mesh;
    out.integer(id, ID_WIDTH);
    out.ascii("      ");
    facetsOfBody(this.#mesh, id).forEach((facet, position) => this.#listItem(facet, position));
    if (bodies.hasFlag(id, Flag.FIXED)) {
      this.#value("  volume ", bodies.target[id], " ");
      out.ascii(" /*actual: ");
      out.real(bodies.volume[id], 0, LISTING_PRECISION);
      this.#value("*/ lagrange_multiplier ", Number.isFinite(bodies.pressure[id]) ? bodies.pressure[id] : 0, " ");
    }
    if (bodies.hasFlag(id, Flag.CENTER_OF_MASS)) out.ascii(" centerofmass ");
    if (bodies.volconst[id] !== 0) this.#value("  volconst ", bodies.volconst[id], " ");
    if (bodies.hasFlag(id, Flag.PRESCRIBED_PRESSURE)) this.#value("  pressure ", bodies.pressure[id], "");
    if (bodies.hasFlag(id, Flag.HAS_DENSITY)) this.#value("  density ", bodies.density[id], " ");
    if (bodies.phase[id] && this.#showsPhases) out.ascii(` PHASE ${bodies.phase[id]} `);
    this.#endLine(bodies, id);
  }

  #boundaryPosition(id: number): void {
    const { vertices, dimension } = this.#mesh;
    const { parameterCount } = this.#surface.boundaries.get(vertices.boundary[id])!;
    this.#reals(vertices.parameters, id * dimension, parameterCount, " ");
    this.out.ascii(`${this.#marks.boundary(vertices.boundary[id])} /* (`);
    this.#reals(vertices.x, id * dimension, dimension, "", LISTING_PRECISION);
    this.out.ascii(") */");
  }

  #reals(values: Float64Array, start: number, count: number, after: string, precision: number = this.#precision): void {
    for (let i = start; i < start + count; i++) {
      this.out.ascii(" ");
      this.out.real(values[i], COORDINATE_WIDTH, precision);
      if (after !== "") this.out.ascii(after);
    }
  }

  #edgeVertices(edge: number): void {
    const { out } = this;
    const mesh = this.#mesh;
    out.ascii("     ");
    if (this.#surface.isLagrange || mesh.representation === "simplex") {
      for (const vertex of verticesAlongEdge(mesh, edge)) {
        out.integer(vertex, ID_WIDTH);
        out.ascii("  ");
      }
      return;
    }
    out.integer(mesh.tail(edge), ID_WIDTH);
    out.ascii("  ");
    out.integer(mesh.head(edge), ID_WIDTH);
    out.ascii("    ");
    if (mesh.order === 2) {
      out.ascii("  /*midpt*/ ");
      out.integer(mesh.edges.nodes[edge], ID_WIDTH);
      out.ascii(" ");
    }
  }

  /** Signs cannot say that an edge crosses a period twice, so then a number follows them. */
  #wrap(edge: number): void {
    const { isTorusModel } = this.#surface;
    const { edges, dimension } = this.#mesh;
    const wrap = edges.wrap[edge];
    let needsNumber = !isTorusModel;
    for (let period = 0; isTorusModel && period < dimension; period++) {
      const count = wrapCount(wrap, period);
      this.out.ascii(WRAP_SIGNS[Math.sign(count) + 1]);
      needsNumber ||= Math.abs(count) > 1;
    }
    if (needsNumber) this.out.ascii(` wrap ${wrap} `);
  }

  #loop(facet: number): void {
    const { facets, facetEdges: { edge, next } } = this.#mesh;
    const first = facets.facetEdge[facet];
    for (let use = first, position = 0; use !== 0; position++) {
      this.#listItem(edge[use], position);
      use = next[use] === first ? 0 : next[use];
    }
  }

  #listItem(id: number, position: number): void {
    this.out.ascii(" ");
    this.out.integer(id, 0);
    if (position % ITEMS_PER_LINE === ITEMS_PER_LINE - 1) this.out.ascii(CONTINUATION);
  }

  #points(vertices: readonly number[]): void {
    for (const vertex of vertices) {
      this.out.ascii(" ");
      this.out.integer(vertex, ID_WIDTH);
    }
  }

  #tension({ tension, flags }: SpanningTable, id: number, usual: number): void {
    if (tension[id] !== usual || flags[id] & Flag.HAS_DENSITY) this.#value("  density ", tension[id], " ");
  }

  #walls({ constraints, boundary }: SpanningTable, id: number): void {
    if (constraints[id]) this.out.ascii(this.#marks.constraints(constraints[id], !this.isListing));
    if (boundary[id]) this.out.ascii(` ${this.#marks.boundary(boundary[id])}`);
  }

  #appearance(id: number): void {
    const { frontColor, backColor, attributes } = this.#mesh.facets;
    if (frontColor[id] !== WHITE) this.out.ascii(` color ${colorName(frontColor[id])} `);
    if (backColor[id] !== frontColor[id]) this.out.ascii(` backcolor ${colorName(backColor[id])} `);
    const opacity = attributes.size > 0 ? attributes.get(OPACITY) : undefined;
    if (!opacity) return;
    const value = opacity.values[id];
    this.out.ascii(` opacity ${this.isListing ? formatFixed(value, 6) : formatPadded(value, 0, 6)} `);
  }

  #value(before: string, value: number, after: string): void {
    this.out.ascii(before);
    this.out.real(this.isListing ? value : nearestFinite(value), 0, this.#precision);
    this.out.ascii(after);
  }

  #comment(before: string, value: number, after: string): void {
    this.out.ascii(before);
    this.out.real(value, 0, COMMENT_PRECISION);
    this.out.ascii(after);
  }

  #endLine(table: ElementTable & { original: Int32Array }, id: number): void {
    const original = table.original[id];
    if (original > 0 && original !== id) {
      this.out.ascii(" original ");
      this.out.integer(original, 0);
    }
    if (table.attributes.size > 0) this.out.ascii(this.#marks.attributes(table, id));
    this.out.ascii("\n");
  }
}
