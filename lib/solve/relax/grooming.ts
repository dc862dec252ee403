import {
  cornersOfFacet,
  edgesAtVertex,
  edgesOfFacet,
  edgeValence,
  facetsOnEdge,
  vertexValence,
} from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { chordLength, triangleArea } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { averageVertices } from "../../topology/average.ts";
import { deleteEdge } from "../../topology/delete.ts";
import { equiangulate } from "../../topology/equiangulate.ts";
import { borderEdgesAt } from "../../topology/foam/network.ts";
import { refineEdge } from "../../topology/split_edge.ts";

/** A triangle of lower quality is poor. One with angles of 10°, 80° and 90° has about this. */
const POOR = 0.3;
/** An edge this much shorter than the longest side of its triangle is on its way to vanishing. */
const SLIVER = 0.1;
const AVERAGING_ROUNDS = 2;
const MAX_SWAP_PASSES = 10;

function byLength(surface: Surface, edges: readonly number[]): (readonly [edge: number, length: number])[] {
  return edges.map((edge) => [Math.abs(edge), chordLength(surface, edge)] as const).sort((a, b) => a[1] - b[1]);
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

function movableFacets({ mesh: { facets } }: Surface): Int32Array {
  return facets.ids().filter((facet) => !facets.hasFlag(facet, Flag.FIXED | Flag.NO_REFINE));
}

function swapEdges(surface: Surface): void {
  for (let pass = 0; pass < MAX_SWAP_PASSES && equiangulate(surface) > 0;) pass++;
}

function average(surface: Surface): void {
  for (let round = 0; round < AVERAGING_ROUNDS; round++) averageVertices(surface, "volume");
}

/** The other two edges of a ring of three that goes round a tube. Deleting one of them would cut the tube. */
function ringThrough({ mesh }: Surface, edge: number): number[] | undefined {
  const apexes = facetsOnEdge(mesh, edge).map((facet) =>
    cornersOfFacet(mesh, facet).find((corner) => corner !== mesh.tail(edge) && corner !== mesh.head(edge))
  );
  // Round a vertex of three edges, a ring encloses only that vertex.
  if (apexes.some((apex) => apex && vertexValence(mesh, apex) === 3)) return undefined;
  for (const first of edgesAtVertex(mesh, mesh.tail(edge))) {
    const second = edgesAtVertex(mesh, mesh.head(edge)).find((other) => mesh.head(other) === mesh.head(first));
    if (second && !apexes.includes(mesh.head(first))) return [first, second];
  }
  return undefined;
}

/** A facet beside a neck that has shrunk to a tiny ring of three edges, or 0. */
export function facetAtPinch(surface: Surface): number {
  const { mesh } = surface;
  if (mesh.representation !== "soapfilm") return 0;
  return movableFacets(surface).find((facet) => {
    if (quality(surface, facet) >= POOR) return false;
    const [[shortest], , [, most]] = byLength(surface, edgesOfFacet(mesh, facet));
    return ringThrough(surface, shortest)?.every((edge) => chordLength(surface, edge) < 2 * SLIVER * most) ?? false;
  }) ?? 0;
}

/** Whether deleting an edge would make more films or triple lines meet than Plateau's rules allow. */
function joinsBorders({ mesh }: Surface, edge: number): boolean {
  const fewest = Math.min(...[mesh.tail(edge), mesh.head(edge)].map((end) => borderEdgesAt(mesh, end).length));
  return fewest > (edgeValence(mesh, edge) > 2 ? 2 : 0);
}

/** How to judge and mend one kind of mesh. Quality runs from 0 to 1. */
interface Care {
  worstQuality(surface: Surface): number;
  groom(surface: Surface): void;
}

const FILM_CARE: Care = {
  worstQuality: (surface) => movableFacets(surface).reduce((worst, id) => Math.min(worst, quality(surface, id)), 1),
  groom(surface): void {
    swapEdges(surface);
    average(surface);
    for (const facet of movableFacets(surface).filter((id) => quality(surface, id) < POOR)) {
      if (!surface.mesh.facets.has(facet)) continue;
      const [[shortest, least], , [, most]] = byLength(surface, edgesOfFacet(surface.mesh, facet));
      if (least < SLIVER * most && !ringThrough(surface, shortest) && !joinsBorders(surface, shortest)) {
        deleteEdge(surface, shortest);
      }
    }
    swapEdges(surface);
  },
};

/** The ratio of the two edges at a free vertex inside a string, and the shorter one. Other vertices have ratio 1. */
function evenness(surface: Surface, vertex: number): { ratio: number; shorter: number } {
  const { mesh } = surface;
  const edges = mesh.vertices.has(vertex) && !mesh.vertices.hasFlag(vertex, Flag.FIXED)
    ? edgesAtVertex(mesh, vertex)
    : [];
  if (edges.length !== 2) return { ratio: 1, shorter: 0 };
  const [[shorter, least], [, most]] = byLength(surface, edges);
  return { ratio: least / most || 0, shorter };
}

/** A junction that slides along a string runs into the vertex ahead of it, and leaves a long edge behind. */
const STRING_CARE: Care = {
  worstQuality: (surface) =>
    surface.mesh.vertices.ids().reduce((worst, vertex) => Math.min(worst, evenness(surface, vertex).ratio), 1),
  groom(surface): void {
    const { vertices, edges } = surface.mesh;
    const count = edges.count;
    for (const vertex of vertices.ids()) {
      const { ratio, shorter } = evenness(surface, vertex);
      if (ratio < POOR) deleteEdge(surface, shorter);
    }
    const divisible = Array.from(edges.ids()).filter((edge) => !edges.hasFlag(edge, Flag.FIXED | Flag.NO_REFINE));
    for (const [edge] of byLength(surface, divisible).reverse().slice(0, count - edges.count)) {
      refineEdge(surface, edge);
    }
    average(surface);
  },
};

/** What changes the mesh during a relaxation. Grooming returns whether it did anything. */
export interface MeshKeeper {
  groomIfWorse(): boolean;
  swapEdges(): void;
  groom(): boolean;
}

/** Keeps a linear string or soap film in shape, without disturbing a mesh that is no worse than it was. */
export class Groomer implements MeshKeeper {
  readonly #care: Care | undefined;
  /** The worst quality after the last grooming. */
  #tolerated = 2 * POOR;

  constructor(readonly surface: Surface) {
    const { order, representation } = surface.mesh;
    this.#care = order > 1
      ? undefined
      : { string: STRING_CARE, soapfilm: FILM_CARE, simplex: undefined }[representation];
  }

  /** Grooms if some element is poor, and clearly worse than the last grooming left it. Returns whether it did. */
  groomIfWorse(): boolean {
    return (this.#care?.worstQuality(this.surface) ?? 1) < Math.min(POOR, this.#tolerated / 2) && this.groom();
  }

  /** Makes a film's triangulation Delaunay, which moves no vertex and keeps the Laplacian's weights positive. */
  swapEdges(): void {
    if (this.#care === FILM_CARE) swapEdges(this.surface);
  }

  /** Returns false for a model that it does not know how to groom. */
  groom(): boolean {
    if (!this.#care) return false;
    this.#care.groom(this.surface);
    this.#tolerated = this.#care.worstQuality(this.surface);
    return true;
  }
}
