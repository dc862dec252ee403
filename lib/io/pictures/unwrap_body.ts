/** Puts the facets of a body together in one piece, across the wraps of a torus or of another symmetry. */
import { facetAlong, facetsOfBody, loopOf } from "../../mesh/adjacency.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { MAX_SPACE_DIMENSION, wrapOfEdge, wrappedPosition } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { wrapOf } from "../../model/torus.ts";

/** For signed facets, the wrap under which the first corner of the positive facet appears. */
export type Placements = Map<number, number>;

/** For each facet-edge of a facet, the wrap at the tail of its positive edge, as seen from the first corner. */
function wrapsOfEdges(surface: Surface, facet: number): Map<number, number> {
  const wraps = new Map<number, number>();
  let wrap = 0;
  for (const use of loopOf(surface.mesh, facet)) {
    const edge = surface.mesh.facetEdges.edge[use];
    const after = surface.symmetry!.compose(wrap, wrapOfEdge(surface, edge));
    wraps.set(use, edge > 0 ? wrap : after);
    wrap = after;
  }
  return wraps;
}

/** The facet-edge, and the signed facet, by which the body's boundary goes on across one side of a signed facet. */
function continuation(mesh: Mesh, facet: number, use: number): [use: number, facet: number] | undefined {
  const edge = Math.sign(facet) * mesh.facetEdges.edge[use];
  const inwards = edge > 0 ? mesh.facetEdges.previousOnEdge : mesh.facetEdges.nextOnEdge;
  for (let other = inwards[use]; other !== use; other = inwards[other]) {
    const neighbour = facetAlong(mesh, other, -edge);
    if (mesh.bodyOf(neighbour) === mesh.bodyOf(facet)) return [other, neighbour];
  }
  return undefined;
}

/** All that can be reached from one facet. A map's iteration takes in what is added meanwhile. */
function pieceFrom(surface: Surface, seed: number): Placements {
  const { mesh, symmetry } = surface;
  const piece: Placements = new Map([[seed, 0]]);
  if (mesh.representation !== "soapfilm") return piece;
  for (const [facet, wrap] of piece) {
    for (const [use, toEdge] of wrapsOfEdges(surface, facet)) {
      const [other, neighbour] = continuation(mesh, facet, use) ?? [use, facet];
      if (piece.has(neighbour)) continue;
      const fromEdge = symmetry!.inverse(wrapsOfEdges(surface, neighbour).get(other)!);
      piece.set(neighbour, symmetry!.compose(symmetry!.compose(wrap, toEdge), fromEdge));
    }
  }
  return piece;
}

/** The wrap that brings the middle of a piece into the torus's cell. */
function wrapIntoCell(surface: Surface, piece: Placements): number {
  const { mesh, torus } = surface;
  if (!torus) return 0;
  const { dimension } = mesh;
  const [position, sum] = [new Float64Array(MAX_SPACE_DIMENSION), new Float64Array(dimension)];
  let count = 0;
  for (const [facet, wrap] of piece) {
    for (const [use, toEdge] of wrapsOfEdges(surface, facet)) {
      wrappedPosition(surface, mesh.tail(Math.abs(mesh.facetEdges.edge[use])), torus.compose(wrap, toEdge), position);
      for (let axis = 0; axis < dimension; axis++) sum[axis] += position[axis];
      count++;
    }
  }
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
    for (const [facet, wrap] of piece) placements.set(facet, symmetry.compose(shift, wrap));
  }
  return placements;
}
