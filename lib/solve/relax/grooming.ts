import { edgesOfFacet } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { chordLength, triangleArea } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { averageVertices } from "../../topology/average.ts";
import { deleteEdge } from "../../topology/delete.ts";
import { equiangulate } from "../../topology/equiangulate.ts";

/** A triangle of lower quality is poor. One with angles of 10°, 80° and 90° has about this. */
const POOR = 0.3;
/** An edge this much shorter than the longest side of its triangle is on its way to vanishing. */
const SLIVER = 0.1;
const AVERAGING_ROUNDS = 2;
const MAX_SWAP_PASSES = 10;

function sidesByLength(surface: Surface, facet: number): (readonly [edge: number, length: number])[] {
  return edgesOfFacet(surface.mesh, facet).map((edge) => [Math.abs(edge), chordLength(surface, edge)] as const)
    .sort((a, b) => a[1] - b[1]);
}

/** 1 for an equilateral triangle, and 0 for a degenerate one. */
function quality(surface: Surface, facet: number): number {
  const { facetEdges: { edge, next }, facets } = surface.mesh;
  let squares = 0;
  for (let side = 0, use = facets.facetEdge[facet]; side < 3; side++, use = next[use]) {
    squares += chordLength(surface, edge[use]) ** 2;
  }
  return 4 * Math.sqrt(3) * triangleArea(surface, facet) / squares || 0;
}

/** Keeps the triangles of a soap film in shape, without disturbing a mesh that is no worse than it was. */
export class Groomer {
  /** The worst quality after the last grooming. */
  #tolerated = 2 * POOR;

  constructor(readonly surface: Surface) {}

  /** Grooms if some facet is poor, and clearly worse than the last grooming left it. Returns whether it did. */
  groomIfWorse(): boolean {
    return this.#applies && this.#worstQuality() < Math.min(POOR, this.#tolerated / 2) && this.groom();
  }

  /** Returns false for a model that it does not know how to groom. */
  groom(): boolean {
    const { surface } = this;
    if (!this.#applies) return false;
    this.#swap();
    for (let round = 0; round < AVERAGING_ROUNDS; round++) averageVertices(surface, "volume");
    for (const facet of this.#movableFacets().filter((id) => quality(surface, id) < POOR)) {
      if (!surface.mesh.facets.has(facet)) continue;
      const [[shortest, least], , [, most]] = sidesByLength(surface, facet);
      if (least < SLIVER * most) deleteEdge(surface, shortest);
    }
    this.#swap();
    this.#tolerated = this.#worstQuality();
    return true;
  }

  get #applies(): boolean {
    return this.surface.mesh.representation === "soapfilm" && this.surface.mesh.order === 1;
  }

  #swap(): void {
    for (let pass = 0; pass < MAX_SWAP_PASSES && equiangulate(this.surface) > 0;) pass++;
  }

  #movableFacets(): Int32Array {
    const { facets } = this.surface.mesh;
    return facets.ids().filter((facet) => !facets.hasFlag(facet, Flag.FIXED | Flag.NO_REFINE));
  }

  #worstQuality(): number {
    return this.#movableFacets().reduce((worst, facet) => Math.min(worst, quality(this.surface, facet)), 1);
  }
}
