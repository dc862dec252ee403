/** Changes between the linear, quadratic and Lagrange models. */
import { LamellaError, notBuilt } from "../base/errors.ts";
import { Flag, FLAGS_FOR_PARTS } from "../mesh/flags.ts";
import { addVertex } from "../mesh/links.ts";
import type { SpanningTable } from "../mesh/tables.ts";
import { nodesOfElements, rankOf, triangleNodePlaces } from "./element_nodes.ts";
import { wrappedPosition } from "./geometry.ts";
import { globalConstraints, projectVertex } from "./level_sets.ts";
import { type Basis, cornerNodes, nodeIndices, shapesAt } from "./shape_functions.ts";
import type { Surface } from "./surface.ts";

const HIGHEST_ORDER = 20;

/** A control point for an edge or facet, on whatever that lies on. */
function addControlPoint(surface: Surface, table: SpanningTable, id: number, position: Float64Array): number {
  const { mesh } = surface;
  const vertex = addVertex(mesh, position);
  const { vertices } = mesh;
  vertices.flags[vertex] |= table.flags[id] & FLAGS_FOR_PARTS |
    (table.kind === "edge" ? Flag.MID_EDGE : Flag.MID_FACET);
  vertices.constraints[vertex] = mesh.constraintLists.union(table.constraints[id], globalConstraints(surface));
  projectVertex(surface, vertex);
  return vertex;
}

/** Gives every element the control points that it lacks, evenly spaced between its corners. */
export function addMissingNodes(surface: Surface): void {
  if (surface.mesh.order === 1 || surface.mesh.representation === "simplex") return;
  for (const kind of curvedKinds(surface)) {
    const table = kind === "edge" ? surface.mesh.edges : surface.mesh.facets;
    const corners = cornerNodes(rankOf(surface, kind), surface.mesh.order);
    const lacking = table.ids().filter((id) => table.nodeCount > 0 && table.nodes[id * table.nodeCount] === 0);
    const flat = { rank: corners.length - 1, order: 1, bezier: false };
    const { width, vertices, wraps } = nodesOfElements(surface, kind, lacking);
    lacking.forEach((id, row) => {
      const places = corners.map((corner) => row * width + corner);
      innerPoints(kind, surface.mesh.order).forEach((point, i) => {
        const position = interpolate(surface, flat, point, places.map((at) => [vertices[at], wraps?.[at] ?? 0]));
        table.nodes[id * table.nodeCount + i] = addControlPoint(surface, table, id, position);
      });
    });
  }
}

function curvedKinds({ mesh }: Surface): ("edge" | "facet")[] {
  return mesh.representation === "string" ? ["edge"] : ["edge", "facet"];
}

/** The barycentric coordinates of the control points inside an edge or a triangle. */
function innerPoints(kind: "edge" | "facet", order: number): number[][] {
  const indices = nodeIndices(kind === "edge" ? 1 : 2, order).filter((index) => !index.includes(0));
  return indices.map((index) => index.map((share) => share / order));
}

function interpolate(surface: Surface, basis: Basis, point: number[], nodes: readonly number[][]): Float64Array {
  const shapes = shapesAt(basis, point);
  const position = new Float64Array(surface.mesh.dimension);
  const node = new Float64Array(position.length);
  nodes.forEach(([vertex, wrap], i) => {
    wrappedPosition(surface, vertex, wrap, node);
    node.forEach((coordinate, axis) => position[axis] += shapes[i] * coordinate);
  });
  return position;
}

/** Changes the model of a mesh that has no elements yet. */
export function changeOrder(surface: Surface, order: number, { lagrange }: { lagrange: boolean }): void {
  const { mesh, settings } = surface;
  if (!(Number.isInteger(order) && order >= 1 && order <= HIGHEST_ORDER)) {
    throw new LamellaError(`The Lagrange order must be a whole number from 1 to ${HIGHEST_ORDER}.`);
  }
  if (mesh.order > 1 || mesh.representation === "simplex") throw notBuilt("Changing the order of curved elements");
  mesh.order = order;
  surface.isLagrange = lagrange;
  mesh.edges.resetNodes(order - 1);
  if (mesh.representation === "soapfilm") mesh.facets.resetNodes(triangleNodePlaces(order).inner.length);
  [settings.integralOrder1d, settings.integralOrder2d] = order > 2 ? [2 * order, 2 * order] : [2 * order + 1, 3];
  addMissingNodes(surface);
}
