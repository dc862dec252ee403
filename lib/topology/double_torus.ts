/** `y`: doubling a torus along one period. The old elements are copy 0 of the new cell, and their twins copy 1. */
import { LamellaError } from "../base/errors.ts";
import { mul } from "../formula/scalar.ts";
import { edgesOfFacet, facetEdgesOnEdge, facetsOfBody, loopOf, nodesOf } from "../mesh/adjacency.ts";
import { addFacet, joinRing, moveTail, setBody } from "../mesh/links.ts";
import type { SpanningTable } from "../mesh/tables.ts";
import { wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { type Torus, wrapCount, wrapOf } from "../model/torus.ts";
import type { UserFormula } from "../model/user_formula.ts";
import { edgeLike, vertexLike } from "./offspring.ts";
import { bodyLike, continuationsAcross } from "./rebody.ts";
import { reserveRoom } from "./room.ts";
import { forgetWholeCells, transformVertex } from "./wraps.ts";

/** Doubles a torus along a period, counted from 0. */
export function doubleTorus(surface: Surface, period: number): void {
  const { mesh, torus } = surface;
  if (!torus) throw new LamellaError("Only a torus can be doubled.");
  if (!Number.isInteger(period) || period < 0 || period >= mesh.dimension) {
    throw new LamellaError(`The period must be a whole number from 1 to ${mesh.dimension}.`);
  }
  reserveRoom(mesh, "Doubling", Object.fromEntries(mesh.tables.map(({ kind, count }) => [kind, count])));
  const doubling = new Doubling(surface, period);
  forgetWholeCells(surface);
  doubling.run();
  doublePeriod(torus, period);
}

function doublePeriod(torus: Torus, period: number): void {
  torus.formulas = Array.from(torus.periods, (value, entry): UserFormula => {
    const formula = torus.formulas?.[entry] ?? { text: `${value}`, trace: () => value };
    if (Math.floor(entry / torus.dimension) !== period) return formula;
    const text = Number.isNaN(Number(formula.text)) ? `2*(${formula.text})` : `${2 * value}`;
    return { text, trace: (site) => mul(2, formula.trace(site)) };
  });
  torus.refresh();
}

/** An old edge starts in copy 0, and an old facet has the old edge as its first side. */
class Doubling {
  private readonly vertexTwin: Int32Array;
  private readonly edgeTwin: Int32Array;
  private readonly facetTwin: Int32Array;
  /** For each old facet-edge, the copy of its edge that it goes to. */
  private readonly copyOfUse: Uint8Array;

  constructor(private readonly surface: Surface, private readonly period: number) {
    const { vertices, edges, facets, facetEdges } = surface.mesh;
    this.vertexTwin = new Int32Array(vertices.idLimit);
    this.edgeTwin = new Int32Array(edges.idLimit);
    this.facetTwin = new Int32Array(facets.idLimit);
    this.copyOfUse = new Uint8Array(facetEdges.idLimit);
    for (const facet of facets.ids()) this.assignCopies(facet);
  }

  run(): void {
    const { surface, vertexTwin } = this;
    const { mesh } = surface;
    const [edges, facets] = [mesh.edges.ids(), mesh.facets.ids()];
    const bodies = Array.from(mesh.bodies.ids(), (body) => ({ body, copies: this.copiesInBody(body) }));
    for (const vertex of mesh.vertices.ids()) {
      transformVertex(surface, vertexTwin[vertex] = vertexLike(surface, vertex), wrapOf(this.period, 1));
    }
    for (const facet of facets) this.doubleFacet(facet);
    for (const edge of edges) this.doubleEdge(edge);
    this.doubleFacetEdges(edges, facets);
    for (const { body, copies } of bodies) this.doubleBody(body, copies);
  }

  /** 1 if a signed edge leads to the other copy. */
  private crossing(edge: number): number {
    return wrapCount(wrapOfEdge(this.surface, edge), this.period) & 1;
  }

  private assignCopies(facet: number): void {
    const { mesh } = this.surface;
    const loop = loopOf(mesh, facet);
    const crossings = loop.reduce((sum, use) => sum + this.crossing(mesh.facetEdges.edge[use]), 0);
    if (crossings % 2 === 1 && mesh.facetEdges.next[loop.at(-1)!] !== 0) {
      throw new LamellaError(`Facet ${facet} runs right round period ${this.period + 1}, so it cannot be doubled.`);
    }
    let copy: number | undefined;
    for (const use of loop) {
      const edge = mesh.facetEdges.edge[use];
      const againstEdge = edge < 0 ? this.crossing(edge) : 0;
      copy ??= againstEdge;
      this.copyOfUse[use] = copy ^ againstEdge;
      copy ^= this.crossing(edge);
    }
  }

  /** The copy of each signed facet that makes a body connected; undefined if the body runs right round the torus. */
  private copiesInBody(body: number): Map<number, number> | undefined {
    const { mesh } = this.surface;
    const copyOfEdgeIn = (facet: number, edge: number): number =>
      this.copyOfUse[loopOf(mesh, facet).find((use) => Math.abs(mesh.facetEdges.edge[use]) === Math.abs(edge))!];
    const copies = new Map<number, number>();
    for (const start of facetsOfBody(mesh, body)) {
      if (copies.has(start)) continue;
      const part = new Map([[start, 0]]);
      for (const [facet, copy] of part) {
        copies.set(facet, copy);
        for (const edge of edgesOfFacet(mesh, facet)) {
          for (const next of continuationsAcross(mesh, facet, edge).filter((each) => mesh.bodyOf(each) === body)) {
            const nextCopy = copy ^ copyOfEdgeIn(facet, edge) ^ copyOfEdgeIn(next, edge);
            if ((part.get(next) ?? nextCopy) !== nextCopy) return undefined;
            part.set(next, nextCopy);
          }
        }
      }
    }
    return copies;
  }

  private doubleFacet(facet: number): void {
    const { mesh } = this.surface;
    const twin = this.facetTwin[facet] = addFacet(mesh);
    mesh.facets.inherit(twin, facet);
    const first = mesh.facetEdges.edge[mesh.facets.facetEdge[facet]];
    // Inner control points are seen from the first corner, which may be in copy 1.
    if (first < 0 && this.crossing(first)) this.doubleNodes(mesh.facets, facet, twin, facet);
    else this.doubleNodes(mesh.facets, facet, facet, twin);
  }

  private doubleNodes(table: SpanningTable, id: number, inFirstCopy: number, inSecondCopy: number): void {
    const nodes = nodesOf(table, id);
    table.nodes.set(nodes, inFirstCopy * table.nodeCount);
    table.nodes.set(nodes.map((node) => this.vertexTwin[node]), inSecondCopy * table.nodeCount);
  }

  private doubleEdge(edge: number): void {
    const { surface, period, vertexTwin } = this;
    const { mesh } = surface;
    const wrap = mesh.edges.wrap[edge];
    const count = wrapCount(wrap, period);
    const heads = [mesh.head(edge), vertexTwin[mesh.head(edge)]];
    const twin = this.edgeTwin[edge] = edgeLike(surface, edge, vertexTwin[mesh.tail(edge)], heads[(count + 1) & 1]);
    if (count & 1) moveTail(mesh, -edge, heads[1]);
    mesh.edges.wrap[edge] = wrap - wrapOf(period, count) + wrapOf(period, count >> 1);
    mesh.edges.wrap[twin] = wrap - wrapOf(period, count) + wrapOf(period, (count + 1) >> 1);
    this.doubleNodes(mesh.edges, edge, edge, twin);
  }

  private doubleFacetEdges(edges: Int32Array, facets: Int32Array): void {
    const { mesh } = this.surface;
    const { facetEdges } = mesh;
    const uses = facetEdges.ids();
    const useTwin = new Int32Array(facetEdges.idLimit);
    for (const use of uses) useTwin[use] = facetEdges.create();
    for (const use of uses) {
      facetEdges.facet[useTwin[use]] = this.facetTwin[facetEdges.facet[use]];
      facetEdges.next[useTwin[use]] = useTwin[facetEdges.next[use]];
      facetEdges.previous[useTwin[use]] = useTwin[facetEdges.previous[use]];
    }
    for (const facet of facets) mesh.facets.facetEdge[this.facetTwin[facet]] = useTwin[mesh.facets.facetEdge[facet]];
    for (const edge of edges) {
      const ring = facetEdgesOnEdge(mesh, edge);
      const copies = [edge, this.edgeTwin[edge]];
      mesh.edges.facetEdge[edge] = 0;
      for (const use of ring) {
        const sign = Math.sign(facetEdges.edge[use]);
        joinRing(mesh, use, sign * copies[this.copyOfUse[use]]);
        joinRing(mesh, useTwin[use], sign * copies[1 - this.copyOfUse[use]]);
      }
    }
  }

  /** A body that runs right round the torus stays one body, of twice the volume. */
  private doubleBody(body: number, copies: ReadonlyMap<number, number> | undefined): void {
    const { mesh } = this.surface;
    const { bodies } = mesh;
    const twin = copies ? bodyLike(mesh, body) : body;
    if (!copies) {
      for (const column of [bodies.volume, bodies.target, bodies.volconst]) column[body] *= 2;
    }
    for (const facet of facetsOfBody(mesh, body)) {
      const [forOld, forTwin] = copies?.get(facet) ? [twin, body] : [body, twin];
      setBody(mesh, facet, forOld);
      setBody(mesh, Math.sign(facet) * this.facetTwin[Math.abs(facet)], forTwin);
    }
  }
}
