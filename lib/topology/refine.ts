/** The `r` command: halving every edge, and cutting every facet along the new vertices. */
import { edgeValence } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";
import { ParentShapes } from "./parent_shapes.ts";
import { refineSimplices } from "./simplex/refine.ts";
import { quarterFacets } from "./quarter_facets.ts";
import { requireRoom, reserveRoom } from "./room.ts";
import { halveEdge } from "./split_edge.ts";
import { cutOff, startAtAxialPoint } from "./split_facet.ts";

/** A triangle to cut off: the first of its two sides in the halved loop, and which side starts it (2: the cut). */
type Cut = readonly [side: number, start: number];

/** The cuts for each set of halved sides; bit i of the index is set if side i was halved. */
const CUTS: readonly (readonly Cut[])[] = [
  [],
  [[3, 0]],
  [[0, 2]],
  [[4, 0], [1, 2]],
  [[1, 2]],
  [[4, 1], [2, 2]],
  [[0, 0], [2, 2]],
  [[5, 1], [1, 0], [3, 2]],
];

/** Refines every element but those marked `no_refine`, and halves the autochop length. */
export function refine(surface: Surface): void {
  if (surface.mesh.representation === "simplex") refineSimplices(surface);
  else refineEdgesAndFacets(surface);
  surface.energiesBeforeRefining.push(surface.totalEnergy);
  surface.settings.autochopLength /= 2;
}

/** Fails at once if so many refinements are sure not to fit. */
export function requireRoomToRefine(mesh: Mesh, times: number): void {
  if (times < 2) return;
  const halved = edgesToHalve(mesh).length;
  const sheets = halved === mesh.edges.count && mesh.representation !== "string" ? mesh.facets.count : 0;
  const facets = sheets * 2 ** (mesh.surfaceDimension * times) || 0;
  const edges = Math.max(halved * 2 ** times || 0, 1.5 * facets);
  requireRoom(`Refining ${times} times`, [edges, facets, 3 * facets]);
}

function refineEdgesAndFacets(surface: Surface): void {
  const { mesh } = surface;
  const edges = edgesToHalve(mesh);
  const facets = mesh.representation === "soapfilm" ? mesh.facets.ids() : new Int32Array(0);
  reserve(surface, edges);
  const isUsual = facets.length > 0 && edges.length === mesh.edges.count && mesh.order === 1;
  if (isUsual && (!surface.symmetry || surface.torus)) return quarterFacets(surface, edges, facets);
  const halvedSides = facets.map((facet) => sidesToHalve(mesh, facet));
  const shapes = mesh.order > 1 ? new ParentShapes(surface, edges, facets) : undefined;
  for (let index = 0; index < edges.length; index++) {
    if (shapes) shapes.halveEdge(index);
    else halveEdge(surface, edges[index]);
  }
  const loop = new Int32Array(6);
  const pieces: number[] = [];
  for (let index = 0; index < facets.length; index++) {
    cutFacet(surface, facets[index], CUTS[halvedSides[index]], loop, pieces);
    shapes?.shapePieces(index, halvedSides[index], loop, pieces);
  }
}

function edgesToHalve({ edges }: Mesh): Int32Array {
  const { flags } = edges;
  const ids = edges.ids();
  let count = 0;
  for (let index = 0; index < ids.length; index++) if (!(flags[ids[index]] & Flag.NO_REFINE)) ids[count++] = ids[index];
  return ids.subarray(0, count);
}

function sidesToHalve({ edges, facets, facetEdges }: Mesh, facet: number): number {
  let sides = 0;
  let use = facets.facetEdge[facet];
  for (let side = 0; side < 3; side++, use = facetEdges.next[use]) {
    if (!edges.hasFlag(facetEdges.edge[use], Flag.NO_REFINE)) sides |= 1 << side;
  }
  return sides;
}

function reserve({ mesh }: Surface, edges: Int32Array): void {
  const { nodeCount } = mesh.edges;
  const halvesAll = edges.length === mesh.edges.count;
  const uses = halvesAll ? mesh.facetEdges.count : edges.reduce((sum, edge) => sum + edgeValence(mesh, edge), 0);
  const cuts = mesh.representation === "soapfilm" ? uses : 0;
  reserveRoom(mesh, "Refining", {
    vertex: edges.length + (edges.length + cuts) * nodeCount + cuts * mesh.facets.nodeCount,
    edge: edges.length + cuts,
    facet: cuts,
    facetedge: uses + 2 * cuts,
  });
}

/** Fills `loop` with the facet's halved loop, and `pieces` with the use of each cut by the triangle cut off. */
function cutFacet(surface: Surface, facet: number, cuts: readonly Cut[], loop: Int32Array, pieces: number[]): void {
  const { facets, facetEdges } = surface.mesh;
  const sideCount = 3 + cuts.length;
  loop[0] = facets.facetEdge[facet];
  for (let side = 1; side < sideCount; side++) loop[side] = facetEdges.next[loop[side - 1]];
  if (pieces.length !== cuts.length) pieces.length = cuts.length;
  for (let index = 0; index < cuts.length; index++) {
    const side = cuts[index][0];
    const start = cuts[index][1];
    const first = loop[side];
    const last = loop[(side + 1) % sideCount];
    const piece = facetEdges.facet[pieces[index] = cutOff(surface, first, last)];
    if (start < 2) facets.facetEdge[piece] = start === 0 ? first : last;
    startAtAxialPoint(surface, piece);
  }
  startAtAxialPoint(surface, facet);
}
