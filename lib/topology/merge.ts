/** Joining parts of a surface that touch. The first element of each pair survives, where it is. */
import { LamellaError } from "../base/errors.ts";
import { edgesOfFacet } from "../mesh/adjacency.ts";
import { removeFacet, setBody } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { wrapOf } from "../model/torus.ts";
import { absorbEdge, absorbVertex } from "./contract.ts";
import { positionOf } from "./measure.ts";
import { requireCorner, requireElement, requireModel } from "./preconditions.ts";
import { sortFacetsRoundEdge } from "./ring_order.ts";
import { highest, norm, plus } from "./vectors.ts";
import { wrapVertex } from "./wraps.ts";

/** In a torus, the wrap that takes `moved` nearest to `target`, and the gap that is left. */
function approach(surface: Surface, target: number, moved: number): { wrap: number; gap: number } {
  const { torus, mesh: { dimension } } = surface;
  let gap = plus(positionOf(surface, target), positionOf(surface, moved), -1);
  let wrap = 0;
  for (let period = 0; torus && period < dimension; period++) {
    const count = Math.round(
      gap.reduce((sum, x, axis) => sum + x * torus.inversePeriods[axis * dimension + period], 0),
    );
    gap = plus(gap, torus.periods.subarray(period * dimension, (period + 1) * dimension), -count);
    wrap += wrapOf(period, count);
  }
  return { wrap, gap: norm(gap) };
}

/** Gives the edges of the second vertex to the first. */
export function mergeVertices(surface: Surface, kept: number, dropped: number): void {
  const { mesh } = surface;
  requireModel(surface, "vertex_merge", "string", "soapfilm");
  for (const vertex of [kept, dropped]) requireCorner(surface, vertex, "vertex_merge");
  [kept, dropped] = [Math.abs(kept), Math.abs(dropped)];
  wrapVertex(surface, dropped, approach(surface, kept, dropped).wrap);
  absorbVertex(mesh, kept, dropped);
}

/** Merges the tails of two signed edges, their heads, and then the edges themselves. */
export function mergeEdges(surface: Surface, kept: number, dropped: number): void {
  const { mesh } = surface;
  requireModel(surface, "edge_merge", "string", "soapfilm");
  for (const edge of [kept, dropped]) requireElement(mesh.edges, edge, "edge_merge");
  if (Math.abs(kept) === Math.abs(dropped)) return;
  const haveSameEnds = mesh.tail(kept) === mesh.tail(dropped) && mesh.head(kept) === mesh.head(dropped);
  if (haveSameEnds && wrapOfEdge(surface, kept) !== wrapOfEdge(surface, dropped)) {
    throw new LamellaError(`edge_merge: edges ${kept} and ${dropped} have the same ends but different wraps.`);
  }
  mergeVertices(surface, mesh.tail(kept), mesh.tail(dropped));
  mergeVertices(surface, mesh.head(kept), mesh.head(dropped));
  absorbEdge(mesh, kept, dropped);
  sortFacetsRoundEdge(surface, kept);
}

/** Merges two signed soap film facets, squeezing out the body between them. Their corners pair off by distance. */
export function mergeFacets(surface: Surface, kept: number, dropped: number): void {
  const { mesh } = surface;
  requireModel(surface, "facet_merge", "soapfilm");
  for (const facet of [kept, dropped]) requireElement(mesh.facets, facet, "facet_merge");
  if (Math.abs(kept) === Math.abs(dropped)) return;
  const [first, second] = facingSides(mesh, kept, dropped);
  const sides = edgesOfFacet(mesh, first);
  const others = edgesOfFacet(mesh, second);
  const totalGap = (turned: number[]): number =>
    sides.reduce((sum, side, index) => sum + approach(surface, mesh.tail(side), mesh.tail(turned[index])).gap, 0);
  const partners = highest(
    [0, 1, 2].map((turn) => [...others.slice(turn), ...others.slice(0, turn)]),
    (turned) => -totalGap(turned),
  );
  const farBody = mesh.bodyOf(second);
  removeFacet(mesh, second);
  setBody(mesh, first, farBody);
  sides.forEach((side, index) => mergeVertices(surface, mesh.tail(side), mesh.tail(partners[index])));
  sides.forEach((side, index) => {
    if (mesh.edges.has(side) && mesh.edges.has(partners[index])) absorbEdge(mesh, side, partners[index]);
  });
  for (const side of sides) if (mesh.edges.has(side)) sortFacetsRoundEdge(surface, side);
}

/** Signs under which the front body of the first facet is the back body of the second. */
function facingSides(mesh: Mesh, first: number, second: number): number[] {
  const choices = [[first, second], [-first, -second], [first, -second], [-first, second]];
  const facing = choices.find(([one, other]) => mesh.bodyOf(one) === mesh.bodyOf(-other));
  if (!facing) {
    throw new LamellaError(`facet_merge: facets ${first} and ${second} have no body in common between them.`);
  }
  return facing;
}
