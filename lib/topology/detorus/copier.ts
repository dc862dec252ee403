import { edgesOfFacet, nodesOf } from "../../mesh/adjacency.ts";
import { addFacet, setLoop } from "../../mesh/links.ts";
import type { SpanningTable } from "../../mesh/tables.ts";
import { wrapOfEdge } from "../../model/geometry.ts";
import { setVertexConstraints } from "../../model/level_sets.ts";
import type { Surface } from "../../model/surface.ts";
import { transformPoint } from "../../model/symmetry.ts";
import { edgeLike, vertexLike } from "../offspring.ts";
import { composeWraps, transformVertex } from "../wraps.ts";

/**
 * Makes copies of elements, without wraps, at their images under wraps and then under an optional matrix.
 * Each image is made once, so copies are joined wherever their originals are. Those that move leave their walls.
 */
export class Copier {
  private readonly copies = new Map<string, number>();

  constructor(private readonly surface: Surface, private readonly matrix?: Float64Array) {}

  vertex(vertex: number, wrap: number): number {
    const { surface, matrix } = this;
    const { vertices, dimension } = surface.mesh;
    return this.once(`vertex ${vertex} ${wrap}`, () => {
      const copy = vertexLike(surface, vertex);
      const start = copy * dimension;
      transformVertex(surface, copy, wrap);
      if (matrix) transformPoint(matrix, dimension, vertices.x.slice(start, start + dimension), 0, vertices.x, start);
      if (matrix || wrap) {
        setVertexConstraints(surface, copy, 0);
        vertices.boundary[copy] = 0;
      }
      return copy;
    });
  }

  /** `wrap` is where the tail of the signed edge goes. */
  edge(edge: number, wrap: number): number {
    const { surface } = this;
    const { mesh } = surface;
    const headWrap = composeWraps(surface, wrap, wrapOfEdge(surface, edge));
    if (edge < 0) return -this.edge(-edge, headWrap);
    return this.once(`edge ${edge} ${wrap}`, () => {
      const copy = edgeLike(surface, edge, this.vertex(mesh.tail(edge), wrap), this.vertex(mesh.head(edge), headWrap));
      this.finish(mesh.edges, edge, copy, wrap);
      return copy;
    });
  }

  /** `wrap` is where the first corner of the positive facet goes. The copy is on no body. */
  facet(facet: number, wrap: number): number {
    const { surface } = this;
    const { mesh } = surface;
    return this.once(`facet ${facet} ${wrap}`, () => {
      const wraps = wrapsRound(surface, facet, wrap);
      const sides = edgesOfFacet(mesh, facet).map((side, index) => this.edge(side, wraps[index]));
      const copy = addFacet(mesh);
      mesh.facets.inherit(copy, facet);
      setLoop(mesh, copy, sides);
      this.finish(mesh.facets, facet, copy, wrap);
      return copy;
    });
  }

  private finish(table: SpanningTable, original: number, copy: number, wrap: number): void {
    const nodes = nodesOf(table, original).map((node) => this.vertex(node, wrap));
    table.nodes.set(nodes, copy * table.nodeCount);
    if (this.matrix || wrap) table.constraints[copy] = table.boundary[copy] = 0;
  }

  private once(key: string, make: () => number): number {
    if (!this.copies.has(key)) this.copies.set(key, make());
    return this.copies.get(key)!;
  }
}

/** The wrap of the tail of each side of a positive facet, when that of the first is `wrap`. */
export function wrapsRound(surface: Surface, facet: number, wrap: number): number[] {
  return edgesOfFacet(surface.mesh, facet).map((side) => {
    const atTail = wrap;
    wrap = composeWraps(surface, wrap, wrapOfEdge(surface, side));
    return atTail;
  });
}
