/** Puts the facets of a body together in one piece, across the wraps of a torus or of another symmetry. */
import { facetAlong, facetsOfBody, loopOf } from "../../mesh/adjacency.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { MAX_SPACE_DIMENSION, wrapOfEdge, wrappedPosition } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { wrapOf } from "../../model/torus.ts";

/** For signed facets, the wrap under which the first corner of the positive facet appears. */
export type Placements = Map<number, number>;

/** The wrap at the tail of a facet-edge's positive edge, as seen from the first corner of its facet. */
function wrapToEdge(surface: Surface, target: number): number {
  const { mesh: { facets, facetEdges: { edge, facet, next } }, symmetry } = surface;
  let wrap = 0;
  for (let use = facets.facetEdge[facet[target]]; use !== target; use = next[use]) {
    wrap = symmetry!.compose(wrap, wrapOfEdge(surface, edge[use]));
  }
  return edge[target] > 0 ? wrap : symmetry!.compose(wrap, wrapOfEdge(surface, edge[target]));
}

/** The facet-edge by which the body's boundary goes on across one side of a signed facet; `use` itself if it ends. */
function continuation(mesh: Mesh, facet: number, use: number): number {
  const edge = Math.sign(facet) * mesh.facetEdges.edge[use];
  const inwards = edge > 0 ? mesh.facetEdges.previousOnEdge : mesh.facetEdges.nextOnEdge;
  let other = inwards[use];
  while (other !== use && mesh.bodyOf(facetAlong(mesh, other, -edge)) !== mesh.bodyOf(facet)) other = inwards[other];
  return other;
}

/** All that can be reached from one facet. A map's iteration takes in what is added meanwhile. */
function pieceFrom(surface: Surface, seed: number): Placements {
  const { mesh, symmetry } = surface;
  const piece: Placements = new Map([[seed, 0]]);
  if (mesh.representation !== "soapfilm") return piece;
  piece.forEach((wrap, facet) => {
    for (
      let side = 0, use = mesh.facets.facetEdge[Math.abs(facet)];
      side < 3;
      side++, use = mesh.facetEdges.next[use]
    ) {
      const other = continuation(mesh, facet, use);
      const neighbour = facetAlong(mesh, other, -Math.sign(facet) * mesh.facetEdges.edge[use]);
      if (other === use || piece.has(neighbour)) continue;
      const atEdge = symmetry!.compose(wrap, wrapToEdge(surface, use));
      piece.set(neighbour, symmetry!.compose(atEdge, symmetry!.inverse(wrapToEdge(surface, other))));
    }
  });
  return piece;
}

/** The wrap that brings the middle of a piece into the torus's cell. */
function wrapIntoCell(surface: Surface, piece: Placements): number {
  const { mesh, torus } = surface;
  if (!torus) return 0;
  const { dimension } = mesh;
  const [position, sum] = [new Float64Array(MAX_SPACE_DIMENSION), new Float64Array(dimension)];
  let count = 0;
  piece.forEach((firstWrap, facet) => {
    let wrap = firstWrap;
    for (const use of loopOf(mesh, facet)) {
      wrappedPosition(surface, mesh.tail(mesh.facetEdges.edge[use]), wrap, position);
      for (let axis = 0; axis < dimension; axis++) sum[axis] += position[axis];
      wrap = torus.compose(wrap, wrapOfEdge(surface, mesh.facetEdges.edge[use]));
      count++;
    }
  });
  let wrap = 0;
  for (let period = 0; period < dimension; period++) {
    const along = sum.reduce(
      (total, value, axis) => total + value * torus.inversePeriods[axis * dimension + period],
      0,
    );
    // A body that is centred on a wall of the cell would otherwise jump about with rounding.
    wrap += wrapOf(period, -Math.floor(along / count + 1e-3));
  }
  return wrap;
}

/** Where each facet of a body goes, signed so that it faces outwards. */
export function unwrapBody(surface: Surface, body: number): Placements {
  const { mesh, symmetry } = surface;
  const facets = facetsOfBody(mesh, body);
  if (!symmetry) return new Map(facets.map((facet) => [facet, 0]));
  const placements: Placements = new Map();
  for (const seed of facets) {
    if (placements.has(seed)) continue;
    const piece = pieceFrom(surface, seed);
    const shift = wrapIntoCell(surface, piece);
    piece.forEach((wrap, facet) => placements.set(facet, symmetry.compose(shift, wrap)));
  }
  return placements;
}
