import { MAX_CONSTRAINTS } from "../base/limits.ts";
import type { ElementKind, ElementTable } from "./element_table.ts";
import { IdLists } from "./id_lists.ts";
import {
  BodyTable,
  EdgeTable,
  endSlot,
  FacetEdgeTable,
  FacetTable,
  type GeometricTable,
  VertexTable,
} from "./tables.ts";

/** Strings are curves, soap films are triangles joined by edges, and simplices are lists of vertices. */
export type Representation = "string" | "soapfilm" | "simplex";

/** The kinds of element that have a place in space. */
export type GeometricKind = GeometricTable["kind"];

/** The elements of a surface and how they are joined. See links.ts to change it and adjacency.ts to walk it. */
export class Mesh {
  readonly vertices: VertexTable;
  readonly edges = new EdgeTable();
  readonly facets = new FacetTable();
  readonly bodies = new BodyTable();
  readonly facetEdges = new FacetEdgeTable();
  /** Lists of constraint numbers. */
  readonly constraintLists = new IdLists({ most: MAX_CONSTRAINTS, noun: "constraints" });
  /** Lists of signed method instance numbers. */
  readonly methodLists = new IdLists();
  /** The degree of the elements: 1 for flat ones. */
  order = 1;
  /** While there is such a set, it gains each vertex that gains or loses an edge. */
  relinked: Set<number> | undefined;

  constructor(
    /** Of the space. */
    readonly dimension: number,
    public representation: Representation,
    public surfaceDimension: number = representation === "string" ? 1 : 2,
  ) {
    this.vertices = new VertexTable(dimension);
  }

  get tables(): readonly ElementTable[] {
    return [this.vertices, this.edges, this.facets, this.bodies, this.facetEdges];
  }

  /** The kind of element that the surface is made of. */
  get sheetKind(): "edge" | "facet" {
    return this.representation === "string" ? "edge" : "facet";
  }

  table(kind: GeometricKind): GeometricTable;
  table(kind: ElementKind): ElementTable;
  table(kind: ElementKind): ElementTable {
    switch (kind) {
      case "vertex":
        return this.vertices;
      case "edge":
        return this.edges;
      case "facet":
        return this.facets;
      case "body":
        return this.bodies;
      case "facetedge":
        return this.facetEdges;
    }
  }

  /** Changes whenever tables derived from the mesh's structure go out of date. */
  get version(): number {
    const { vertices, edges, facets, bodies, facetEdges } = this;
    return vertices.version + edges.version + facets.version + bodies.version + facetEdges.version;
  }

  /**
   * Call this after writing connectivity, wraps, flags, tensions, constraints, boundaries or methods straight into a
   * column. Positions, parameters, colours, extra attributes and a body's numbers need no call.
   */
  touch(): void {
    this.vertices.version++;
  }

  /** Makes the ids of all removed elements reusable. No element loop may be running. */
  releaseIds(): void {
    for (const table of this.tables) table.releaseIds();
  }

  /** As `releaseIds`, for each kind whose removed elements exceed a tenth of its live ones. */
  releaseIdsIfMany(): void {
    for (const table of this.tables) {
      if (table.removedCount > table.count / 10) table.releaseIds();
    }
  }

  tail(edge: number): number {
    return this.edges.ends[endSlot(edge)];
  }

  head(edge: number): number {
    return this.edges.ends[endSlot(-edge)];
  }

  /** The next edge out of this edge's tail, in a circular list. */
  nextAtTail(edge: number): number {
    return this.edges.nextAtEnd[endSlot(edge)];
  }

  /** The body that has this signed facet on its boundary, or 0. For the other side, negate the facet. */
  bodyOf(facet: number): number {
    return this.facets.bodies[endSlot(facet)];
  }
}
