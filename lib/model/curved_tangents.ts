/** The true tangents of curved elements at their nodes. */
import { edgesAtVertex, facetsAtVertex, facetsOnEdge, nodesOf } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { basisOf, nodesOfElements } from "./element_nodes.ts";
import { wrappedPosition } from "./geometry.ts";
import { type Basis, nodeIndices, shapesAt } from "./shape_functions.ts";
import type { Surface } from "./surface.ts";

const ownerLists = new WeakMap<Mesh, { version: number; owners: number[][] }>();
const nodeShapes = new Map<string, number[][]>();

/** The edge or facet that a control point lies inside, or all the simplices that have a vertex. */
function ownersOf(mesh: Mesh, vertex: number): number[] {
  if (ownerLists.get(mesh)?.version !== mesh.version) {
    const owners = new Array<number[]>(mesh.vertices.idLimit);
    for (const table of mesh.representation === "simplex" ? [mesh.facets] : [mesh.edges, mesh.facets]) {
      for (const id of table.ids()) for (const node of nodesOf(table, id)) (owners[node] ??= []).push(id);
    }
    ownerLists.set(mesh, { version: mesh.version, owners });
  }
  return ownerLists.get(mesh)!.owners[vertex] ?? [];
}

/** The edges through a corner or a control point. */
export function edgesThrough(mesh: Mesh, vertex: number): number[] {
  if (mesh.vertices.hasFlag(vertex, Flag.MID_FACET)) return [];
  return mesh.vertices.hasFlag(vertex, Flag.MID_EDGE) ? ownersOf(mesh, vertex) : edgesAtVertex(mesh, vertex);
}

/** The facets through a corner or a control point, all positive. */
export function facetsThrough(mesh: Mesh, vertex: number): number[] {
  if (mesh.representation === "simplex" || mesh.vertices.hasFlag(vertex, Flag.MID_FACET)) return ownersOf(mesh, vertex);
  if (!mesh.vertices.hasFlag(vertex, Flag.MID_EDGE)) return facetsAtVertex(mesh, vertex);
  return facetsOnEdge(mesh, ownersOf(mesh, vertex)[0]).map(Math.abs);
}

/** For each node, what `shapesAt` gives there. */
export function shapesAtNodes(basis: Basis): number[][] {
  const key = `${basis.rank} ${basis.order} ${basis.bezier}`;
  if (!nodeShapes.has(key)) {
    const points = nodeIndices(basis.rank, basis.order).map((index) => index.map((share) => share / basis.order));
    nodeShapes.set(key, points.map((point) => shapesAt(basis, point)));
  }
  return nodeShapes.get(key)!;
}

/** An element's nodes, and their positions as one of them sees them. */
interface Geometry {
  readonly vertices: Int32Array;
  readonly positions: Float64Array;
}

function geometryOf(surface: Surface, kind: "edge" | "facet", id: number, viewer: number): Geometry {
  const { mesh: { dimension }, symmetry } = surface;
  const { vertices, wraps } = nodesOfElements(surface, kind, Int32Array.of(id));
  const back = wraps ? symmetry!.inverse(wraps[vertices.indexOf(viewer)]) : 0;
  const geometry = { vertices, positions: new Float64Array(vertices.length * dimension) };
  vertices.forEach((vertex, node) =>
    wrappedPosition(
      surface,
      vertex,
      wraps ? symmetry!.compose(back, wraps[node]) : 0,
      geometry.positions,
      node * dimension,
    )
  );
  return geometry;
}

/** Writes the tangents of a positive edge or facet at one of its nodes, one into each of `out`. */
export function tangentsAtNode(
  surface: Surface,
  kind: "edge" | "facet",
  id: number,
  vertex: number,
  out: readonly Float64Array[],
): void {
  const { dimension } = surface.mesh;
  const { vertices, positions } = geometryOf(surface, kind, id, vertex);
  const width = vertices.length;
  const shapes = shapesAtNodes(basisOf(surface, kind))[vertices.indexOf(vertex)];
  for (let side = 0; side < out.length; side++) {
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let node = 0; node < width; node++) {
        sum += shapes[(side + 1) * width + node] * positions[node * dimension + axis];
      }
      out[side][axis] = sum;
    }
  }
}
