/** Keeping track of which copy of a vertex an edge reaches, under a symmetry. */
import { edgesAtVertex, facetsAtVertex, loopOf, nodesOf } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { setWrapOfEdge, wrapOfEdge, wrappedPosition } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";

/** The wrap along `first` and then `second`. */
export function composeWraps({ symmetry }: Surface, first: number, second: number): number {
  return symmetry ? symmetry.compose(first, second) : 0;
}

/** The wrap along a path of signed edges. */
export function wrapAlong(surface: Surface, path: readonly number[]): number {
  return path.reduce((wrap, edge) => composeWraps(surface, wrap, wrapOfEdge(surface, edge)), 0);
}

/** Whether the vertex lies on an axis of the symmetry, where the wraps round a facet need not cancel. */
export function isAxial({ mesh }: Surface, vertex: number): boolean {
  return mesh.vertices.hasFlag(vertex, Flag.AXIAL_POINT | Flag.DOUBLE_AXIAL_POINT);
}

/** Replaces the coordinates of a vertex by their image, and changes nothing else. */
export function transformVertex(surface: Surface, vertex: number, wrap: number): void {
  if (wrap === 0) return;
  const { dimension, vertices } = surface.mesh;
  const image = new Float64Array(dimension);
  wrappedPosition(surface, vertex, wrap, image);
  vertices.x.set(image, vertex * dimension);
}

/** Moves a vertex to its image under `wrap`, and changes its edges' wraps so that the surface stays the same. */
export function wrapVertex(surface: Surface, vertex: number, wrap: number): void {
  const { mesh, symmetry } = surface;
  if (!symmetry || wrap === 0) return;
  for (const each of [vertex, ...nodesSeenFrom(surface, vertex)]) transformVertex(surface, each, wrap);
  for (const edge of edgesAtVertex(mesh, vertex)) {
    setWrapOfEdge(surface, edge, symmetry.compose(wrap, wrapOfEdge(surface, edge)));
  }
}

/** Takes out of each body's `volconst` the whole torus cells that evaluation put in, before the cell changes. */
export function forgetWholeCells({ mesh: { bodies }, torus }: Surface): void {
  if (!torus) return;
  const cell = Math.abs(torus.determinant);
  for (const body of bodies.ids()) bodies.volconst[body] -= cell * Math.round(bodies.volconst[body] / cell);
}

/** The control points whose coordinates are stored as this vertex sees them. */
function nodesSeenFrom({ mesh }: Surface, vertex: number): number[] {
  if (mesh.order === 1) return [];
  const nodes = edgesAtVertex(mesh, vertex).flatMap((edge) => edge > 0 ? nodesOf(mesh.edges, edge) : []);
  for (const facet of facetsAtVertex(mesh, vertex)) {
    if (mesh.tail(mesh.facetEdges.edge[loopOf(mesh, facet)[0]]) === vertex) nodes.push(...nodesOf(mesh.facets, facet));
  }
  return nodes;
}
