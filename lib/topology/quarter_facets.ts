/**
 * The usual case of refining a soap film, in which every side is halved: flat triangles are cut in four by writing the
 * columns directly. The mesh comes out as `halveEdge` and `cutOff` would leave it, several times sooner.
 */
import { release } from "../base/release.ts";
import { attachTail, NO_ORIGINAL, setBody } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { endSlot } from "../mesh/tables.ts";
import type { Surface } from "../model/surface.ts";
import { inheritFromFacet } from "./offspring.ts";
import { halveWithoutFacets } from "./split_edge.ts";
import { wrapAlong } from "./wraps.ts";

/** Refines a linear soap film with no axial points. `edges` and `facets` are all of them, in generator order. */
export function quarterFacets(surface: Surface, edges: Int32Array, facets: Int32Array): void {
  const { mesh } = surface;
  // All memory is taken first, so that running out of it leaves the mesh whole.
  const halves = new Int32Array(mesh.edges.idLimit);
  const twins = new Int32Array(mesh.facetEdges.idLimit);
  const oldUses = mesh.facetEdges.ids();
  for (let index = 0; index < edges.length; index++) halves[edges[index]] = halveWithoutFacets(surface, edges[index]);
  copyRings(mesh, edges, halves, oldUses, twins);
  const cuts = mesh.edges.createMany(3 * facets.length);
  const pieces = mesh.facets.createMany(3 * facets.length);
  const uses = mesh.facetEdges.createMany(6 * facets.length);
  for (let index = 0; index < facets.length; index++) {
    quarter(surface, facets[index], twins, cuts, pieces, uses, 3 * index);
  }
  release(halves, twins, oldUses);
}

/** Gives each new half a ring like that of its edge. Fills `twins` with the new facet-edge for each old one. */
function copyRings(mesh: Mesh, edges: Int32Array, halves: Int32Array, old: Int32Array, twins: Int32Array): void {
  const { facetEdges } = mesh;
  const created = facetEdges.createMany(old.length);
  const { edge, nextOnEdge, previousOnEdge } = facetEdges;
  const { facetEdge } = mesh.edges;
  for (let index = 0; index < old.length; index++) twins[old[index]] = created[index];
  for (let index = 0; index < old.length; index++) {
    const use = old[index];
    const twin = created[index];
    edge[twin] = edge[use] > 0 ? halves[edge[use]] : -halves[-edge[use]];
    nextOnEdge[twin] = twins[nextOnEdge[use]];
    previousOnEdge[twin] = twins[previousOnEdge[use]];
  }
  for (let index = 0; index < edges.length; index++) {
    facetEdge[halves[edges[index]]] = twins[previousOnEdge[facetEdge[edges[index]]]];
  }
}

/** Corner k, at the tail of side k, gets the new edge and facet at `start + k`, and two new facet-edges. */
function quarter(
  surface: Surface,
  facet: number,
  twins: Int32Array,
  cuts: Int32Array,
  pieces: Int32Array,
  uses: Int32Array,
  start: number,
): void {
  const { mesh } = surface;
  const { edges, facets } = mesh;
  const { edge: edgeOf, facet: facetOf, next, previous, nextOnEdge, previousOnEdge } = mesh.facetEdges;
  const first = facets.facetEdge[facet];
  const second = next[first];
  const third = previous[first];
  for (let corner = 0; corner < 3; corner++) {
    const before = corner === 0 ? third : corner === 1 ? first : second;
    const after = corner === 0 ? first : corner === 1 ? second : third;
    const arriving = edgeOf[before] > 0 ? twins[before] : before;
    const leaving = edgeOf[after] > 0 ? after : twins[after];
    const cut = cuts[start + corner];
    const piece = pieces[start + corner];
    const inner = uses[2 * (start + corner)];
    const outer = uses[2 * (start + corner) + 1];

    edges.original[cut] = NO_ORIGINAL;
    attachTail(mesh, cut, edges.ends[endSlot(-edgeOf[leaving])]);
    attachTail(mesh, -cut, edges.ends[endSlot(edgeOf[arriving])]);
    inheritFromFacet(mesh, cut, facet);
    if (surface.symmetry) edges.wrap[cut] = wrapAlong(surface, [-edgeOf[leaving], -edgeOf[arriving]]);
    edges.facetEdge[cut] = nextOnEdge[outer] = previousOnEdge[outer] = inner;
    nextOnEdge[inner] = previousOnEdge[inner] = outer;
    edgeOf[inner] = cut;
    edgeOf[outer] = -cut;

    facets.inherit(piece, facet);
    setBody(mesh, piece, facets.bodies[2 * facet]);
    setBody(mesh, -piece, facets.bodies[2 * facet + 1]);
    facets.facetEdge[piece] = corner === 0 ? leaving : corner === 1 ? arriving : inner;
    facetOf[arriving] = facetOf[leaving] = facetOf[inner] = piece;
    next[arriving] = previous[inner] = leaving;
    next[leaving] = previous[arriving] = inner;
    next[inner] = previous[leaving] = arriving;

    facetOf[outer] = facet;
    next[outer] = uses[2 * (start + (corner + 1) % 3) + 1];
    previous[outer] = uses[2 * (start + (corner + 2) % 3) + 1];
    facets.facetEdge[facet] = outer;
  }
}
