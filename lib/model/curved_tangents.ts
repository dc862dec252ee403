/** The true tangents of curved elements at their nodes. */
import { edgesAtVertex, facetsAtVertex, facetsOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { nodesOfElements } from "./element_nodes.ts";
import { wrappedPosition } from "./geometry.ts";
import { type Basis, nodeIndices, shapesAt } from "./shape_functions.ts";
import type { Surface } from "./surface.ts";

const owners = new WeakMap<Mesh, { version: number; owner: Int32Array }>();
const nodeShapes = new Map<string, number[][]>();

/** The edge or facet that a control point lies inside. */
function ownerOf(mesh: Mesh, vertex: number): number {
  if (owners.get(mesh)?.version !== mesh.version) {
    const owner = new Int32Array(mesh.vertices.idLimit);
    for (const table of [mesh.edges, mesh.facets]) {
      for (const id of table.ids()) {
        for (let at = id * table.nodeCount; at < (id + 1) * table.nodeCount; at++) owner[table.nodes[at]] = id;
      }
    }
    owners.set(mesh, { version: mesh.version, owner });
  }
  return owners.get(mesh)!.owner[vertex];
}

/** The edges through a corner or a control point. */
export function edgesThrough(mesh: Mesh, vertex: number): number[] {
  if (mesh.vertices.hasFlag(vertex, Flag.MID_FACET)) return [];
  return mesh.vertices.hasFlag(vertex, Flag.MID_EDGE) ? [ownerOf(mesh, vertex)] : edgesAtVertex(mesh, vertex);
}

/** The facets through a corner or a control point, all positive. */
export function facetsThrough(mesh: Mesh, vertex: number): number[] {
  if (mesh.vertices.hasFlag(vertex, Flag.MID_FACET)) return [ownerOf(mesh, vertex)];
  if (!mesh.vertices.hasFlag(vertex, Flag.MID_EDGE)) return facetsAtVertex(mesh, vertex);
  return facetsOnEdge(mesh, ownerOf(mesh, vertex)).map(Math.abs);
}

function shapesAtNodes(basis: Basis): number[][] {
  const key = `${basis.rank} ${basis.order} ${basis.bezier}`;
  if (!nodeShapes.has(key)) {
    const points = nodeIndices(basis.rank, basis.order).map((index) => index.map((share) => share / basis.order));
    nodeShapes.set(key, points.map((point) => shapesAt(basis, point)));
  }
  return nodeShapes.get(key)!;
}

/** Writes the tangents of a positive edge or facet at one of its nodes, one into each of `out`. */
export function tangentsAtNode(surface: Surface, id: number, vertex: number, out: readonly Float64Array[]): void {
  const { dimension, order } = surface.mesh;
  const { width, vertices, wraps } = nodesOfElements(surface, out.length === 1 ? "edge" : "facet", Int32Array.of(id));
  const own = vertices.indexOf(vertex);
  const shapes = shapesAtNodes({ rank: out.length, order, bezier: surface.settings.bezierBasis })[own];
  const back = wraps ? surface.symmetry!.inverse(wraps[own]) : 0;
  const position = new Float64Array(dimension);
  for (const tangent of out) tangent.fill(0);
  for (let node = 0; node < width; node++) {
    wrappedPosition(surface, vertices[node], wraps ? surface.symmetry!.compose(back, wraps[node]) : 0, position);
    for (let side = 0; side < out.length; side++) {
      for (let axis = 0; axis < dimension; axis++) {
        out[side][axis] += shapes[(side + 1) * width + node] * position[axis];
      }
    }
  }
}
