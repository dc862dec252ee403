/** Equiangulating tetrahedra: two on a face become three round an edge, or the reverse, towards Delaunay's rule. */
import { LamellaError } from "../../base/errors.ts";
import { invertSmall } from "../../linalg/small_matrix.ts";
import { nodesOf } from "../../mesh/adjacency.ts";
import { removeFacet } from "../../mesh/links.ts";
import type { Surface } from "../../model/surface.ts";
import { positionOf } from "../measure.ts";
import { facetLike } from "../offspring.ts";
import { dot, plus } from "../vectors.ts";
import { requireFlatSimplices, starsOf } from "./groom.ts";

/** A point this near a sphere or a plane, relative to the tetrahedron, is on it. */
const MARGIN = 1e-6;

/** One pass over the tetrahedra. Returns how many exchanges it made. */
export function equiangulateSimplices(surface: Surface): number {
  const { facets, surfaceDimension } = surface.mesh;
  if (surfaceDimension !== 3) throw new LamellaError("u works on simplices only if their dimension is 3.");
  requireFlatSimplices(surface, "u");
  const flipper = new Flipper(surface);
  return facets.ids().filter((facet) => facets.has(facet) && flipper.improve(facet)).length;
}

class Flipper {
  private readonly stars: Map<number, Set<number>>;

  constructor(private readonly surface: Surface) {
    this.stars = starsOf(surface.mesh.facets);
  }

  improve(facet: number): boolean {
    const corners = nodesOf(this.surface.mesh.facets, facet);
    return corners.some((apex) => this.flipAcross(facet, corners, apex));
  }

  /** The new tetrahedra are this one with the far apex in place of each corner whose weight in it is positive. */
  private flipAcross(facet: number, corners: readonly number[], apex: number): boolean {
    const { surface } = this;
    const { facets } = surface.mesh;
    const pair = this.containing(corners.filter((corner) => corner !== apex));
    if (pair.length !== 2) return false;
    const farApex = nodesOf(facets, pair.find((other) => other !== facet)!).find((node) => !corners.includes(node));
    const weights = farApex ? weightsInsideSphere(surface, corners, farApex) : undefined;
    if (!farApex || !weights || weights.some((weight) => Math.abs(weight) < MARGIN)) return false;
    const shared = corners.filter((_, place) => weights[place] > 0);
    if (shared.length < 2 || shared.includes(apex)) return false;
    const old = this.containing(shared);
    const created = [farApex, ...corners.filter((corner) => !shared.includes(corner))];
    if (old.length !== created.length || this.containing(created).length > 0) return false;
    if (old.some((other) => facets.tension[other] !== facets.tension[facet])) return false;
    if (old.some((other) => facets.constraints[other] !== facets.constraints[facet])) return false;
    for (const replaced of shared) {
      const piece = facetLike(surface, facet);
      facets.nodes.set(corners.map((corner) => corner === replaced ? farApex : corner), piece * facets.nodeCount);
      for (const node of nodesOf(facets, piece)) this.stars.get(node)!.add(piece);
    }
    for (const other of old) removeFacet(surface.mesh, other);
    return true;
  }

  private containing(vertices: readonly number[]): number[] {
    const stars = vertices.map((vertex) => this.stars.get(vertex)!);
    return [...stars[0]].filter((facet) =>
      this.surface.mesh.facets.has(facet) && stars.every((star) => star.has(facet))
    );
  }
}

/** The barycentric coordinates of a vertex's projection on a tetrahedron, if the vertex is inside its circumsphere. */
function weightsInsideSphere(surface: Surface, corners: readonly number[], vertex: number): number[] | undefined {
  const origin = positionOf(surface, corners[0]);
  const [point, ...sides] = [vertex, ...corners.slice(1)].map((each) => plus(positionOf(surface, each), origin, -1));
  const inverse = Float64Array.from(sides.flatMap((first) => sides.map((second) => dot(first, second))));
  if (invertSmall(inverse, sides.length) === 0) return undefined;
  const along = Float64Array.from(sides, (side) => dot(side, point));
  const weights = sides.map((_, row) => dot(inverse.subarray(row * sides.length, (row + 1) * sides.length), along));
  const lifted = weights.reduce((sum, weight, index) => sum + weight * dot(sides[index], sides[index]), 0);
  return dot(point, point) < (1 - MARGIN) * lifted ? [1 - weights.reduce((a, b) => a + b), ...weights] : undefined;
}
