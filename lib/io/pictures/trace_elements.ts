/** Turns the edges and facets that are shown into lines and triangles. */
import { cornersOfFacet, edgesOfFacet, facetEdgesOnEdge, loopOf, nodesOf } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { cornerNodes } from "../../model/shape_functions.ts";
import type { Surface } from "../../model/surface.ts";
import { triangulatePolygon } from "../geometry/polygon.ts";
import { BLACK, opacityOf } from "./colors.ts";
import { ElementColors } from "./element_colors.ts";
import { ElementPoints, ImageMap } from "./element_points.ts";
import type { Scene, SceneOptions } from "./scene.ts";
import { SceneBuilder } from "./scene_builder.ts";
import { unwrapBody } from "./unwrap_body.ts";

const MOST_PIECES = { string: 16, soapfilm: 8 };
/** Curved elements are divided as finely as keeps a scene to about this many triangles or lines. */
const PIECES_IN_ALL = 200_000;

function defaultPieces({ mesh: { order, representation, edges, facets } }: Surface): number {
  if (representation === "simplex") return 1;
  const affordable = representation === "string"
    ? PIECES_IN_ALL / edges.count
    : Math.sqrt(PIECES_IN_ALL / facets.count);
  return Math.max(order, Math.min(MOST_PIECES[representation], Math.floor(affordable)));
}

class Tracer {
  readonly builder: SceneBuilder;
  readonly #points: ElementPoints;
  readonly #colors: ElementColors;
  readonly #drawnEdges = new ImageMap<true>();
  readonly #shownFacets: Uint8Array;

  constructor(private readonly surface: Surface, private readonly options: SceneOptions) {
    const { mesh } = surface;
    const pieces = mesh.order === 1 ? 1 : options.pieces ?? defaultPieces(surface);
    this.builder = new SceneBuilder(mesh.vertices.idLimit, mesh.facets.count);
    this.#points = new ElementPoints(surface, this.builder, pieces, options.circularArcs);
    this.#colors = new ElementColors(mesh, options);
    this.#shownFacets = new Uint8Array(mesh.facets.idLimit);
  }

  /** Each element goes where its first vertex is. */
  traceInPlace(): void {
    const { facets, edges, representation } = this.surface.mesh;
    const ids = facets.ids();
    for (let i = 0; i < ids.length; i++) this.#facet(ids[i], 0);
    if (representation === "simplex") return this.#simplexEdges();
    edges.ids().forEach((edge) => this.#showsEdge(edge) && this.#edge(edge, 0));
  }

  traceBody(body: number): void {
    this.builder.paint.body = body;
    const { mesh } = this.surface;
    unwrapBody(this.surface, body).forEach((firstWrap, facet) => {
      if (!this.#facet(facet, firstWrap) && mesh.representation !== "string") return;
      let wrap = firstWrap;
      for (const use of loopOf(mesh, facet)) {
        const edge = mesh.facetEdges.edge[use];
        const after = this.#points.wrapAfter(edge, wrap);
        this.#edgeOnce(Math.abs(edge), edge > 0 ? wrap : after);
        wrap = after;
      }
    });
  }

  #edgeOnce(edge: number, wrap: number): void {
    if (!this.#showsEdge(edge) || this.#drawnEdges.get(edge, wrap)) return;
    this.#drawnEdges.set(edge, wrap, true);
    this.#edge(edge, wrap);
  }

  #showsEdge(edge: number): boolean {
    const { surface: { mesh }, options } = this;
    if (options.showsEdge(edge)) return true;
    return options.grid && facetEdgesOnEdge(mesh, edge).some((use) => this.#shownFacets[mesh.facetEdges.facet[use]]);
  }

  #edge(edge: number, wrap: number): void {
    const color = this.#colors.ofEdge(edge);
    if (opacityOf(color) === 0) return;
    const points = this.#points.alongEdge(edge, wrap);
    for (let i = 1; i < points.length; i++) this.builder.line(points[i - 1], points[i], edge, color);
  }

  /** Draws a signed facet if it is shown, and says whether it is. */
  #facet(facet: number, wrap: number): boolean {
    const { mesh: { facets, representation, order } } = this.surface;
    const id = Math.abs(facet);
    if (!(this.options.showsFacet?.(id) ?? !facets.hasFlag(id, Flag.NO_DISPLAY))) return false;
    this.#shownFacets[id] = 1;
    const { paint } = this.builder;
    paint.facet = facet;
    paint.front = this.#colors.ofSide(facet);
    paint.back = this.#colors.ofSide(-facet);
    if (paint.front === 0 && paint.back === 0) return true;
    if (representation === "string") this.#cell(id, wrap);
    else if (representation === "simplex") this.#simplex(id);
    else if (order === 1) this.#flatFacet(id, wrap);
    else this.#curvedFacet(id, wrap);
    return true;
  }

  /** The corners are in the order of the positive facet. */
  #triangle(first: number, second: number, third: number): void {
    if (this.builder.paint.facet > 0) this.builder.triangle(first, second, third);
    else this.builder.triangle(first, third, second);
  }

  #flatFacet(facet: number, wrap: number): void {
    const { mesh } = this.surface;
    const points = this.#points;
    const use = mesh.facets.facetEdge[facet];
    const first = mesh.facetEdges.edge[use];
    const second = mesh.facetEdges.edge[mesh.facetEdges.next[use]];
    const secondWrap = points.wrapAfter(first, wrap);
    this.#triangle(
      points.ofVertex(mesh.tail(first), wrap),
      points.ofVertex(mesh.head(first), secondWrap),
      points.ofVertex(mesh.head(second), points.wrapAfter(second, secondWrap)),
    );
  }

  #curvedFacet(facet: number, wrap: number): void {
    const points = this.#points.overFacet(facet, wrap);
    for (let length = this.#points.pieces, row = 0; length > 0; length--) {
      const above = row + length + 1;
      for (let i = 0; i < length; i++) {
        this.#triangle(points[row + i], points[row + i + 1], points[above + i]);
        if (i > 0) this.#triangle(points[row + i], points[above + i], points[above + i - 1]);
      }
      row = above;
    }
  }

  /** A facet of the string model. An open one is closed by a straight line. */
  #cell(facet: number, wrap: number): void {
    const loop: number[] = [];
    for (const edge of edgesOfFacet(this.surface.mesh, facet)) {
      loop.push(...this.#points.alongEdge(edge, wrap).slice(loop.length > 0 ? 1 : 0));
      wrap = this.#points.wrapAfter(edge, wrap);
    }
    if (loop[0] === loop.at(-1)) loop.pop();
    triangulatePolygon(this.builder.positions, loop, (first, second, third) => this.#triangle(first, second, third));
  }

  #cornersOfSimplex(nodes: readonly number[], rank: number): readonly number[] {
    const { order } = this.surface.mesh;
    return order === 1 ? nodes : cornerNodes(rank, order).map((node) => nodes[node]);
  }

  /** Every triangle on a simplex's corners. */
  #simplex(facet: number): void {
    const { mesh } = this.surface;
    const corners = this.#cornersOfSimplex(cornersOfFacet(mesh, facet), mesh.surfaceDimension);
    corners.forEach((first, i) =>
      corners.slice(i + 1).forEach((second, j) => {
        for (const third of corners.slice(i + j + 2)) this.#triangle(first, second, third);
        if (this.options.grid || corners.length === 2) this.builder.line(first, second, 0, BLACK);
      })
    );
  }

  #simplexEdges(): void {
    const { edges, surfaceDimension } = this.surface.mesh;
    for (const edge of edges.ids().filter((edge) => this.options.showsEdge(edge))) {
      const corners = this.#cornersOfSimplex(nodesOf(edges, edge), surfaceDimension - 1);
      corners.forEach((first, i) => {
        for (const second of corners.slice(i + 1)) this.builder.line(first, second, edge, this.#colors.ofEdge(edge));
      });
    }
  }
}

/** One copy of the surface, uncut. */
export function traceElements(surface: Surface, options: SceneOptions): Scene {
  const tracer = new Tracer(surface, options);
  const { bodies } = surface.mesh;
  const isConnected = options.torusDisplay === "connected" && surface.symmetry && bodies.count > 0;
  const wholeBodies = options.bodies ?? (isConnected ? bodies.ids() : undefined);
  if (wholeBodies) wholeBodies.forEach((body: number) => tracer.traceBody(body));
  else tracer.traceInPlace();
  return tracer.builder.finish();
}
