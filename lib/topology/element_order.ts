/** Changes between the linear, quadratic and Lagrange models, and between Lagrange's basis and Bezier's. */
import { LamellaError } from "../base/errors.ts";
import { MAX_LAGRANGE_ORDER } from "../base/limits.ts";
import { Flag } from "../mesh/flags.ts";
import type { SpanningTable } from "../mesh/tables.ts";
import { nodesOfElements } from "../model/element_nodes.ts";
import type { Basis } from "../model/shape_functions.ts";
import type { Surface } from "../model/surface.ts";
import { ElementShapes } from "./element_shapes.ts";
import { interpolateParameters, moveVertex, vertexInside } from "./offspring.ts";
import { reserveRoom } from "./room.ts";
import { addSimplexNodes } from "./simplex/nodes.ts";

const CONTROL_POINT = Flag.MID_EDGE | Flag.MID_FACET;

/** Facets come first, since Evolver numbers their control points first. */
function curvedKinds({ mesh }: Surface): ("edge" | "facet")[] {
  return mesh.representation === "string" ? ["edge"] : ["facet", "edge"];
}

function tableOf({ mesh }: Surface, kind: "edge" | "facet"): SpanningTable {
  return kind === "edge" ? mesh.edges : mesh.facets;
}

function shapesOfAll(surface: Surface, target: Omit<Basis, "rank">): ElementShapes[] {
  return curvedKinds(surface).map((kind) => new ElementShapes(surface, kind, tableOf(surface, kind).ids(), target));
}

/** Makes the control points inside edges or triangles, on whatever those lie on. */
function addInnerNodes(surface: Surface, shapes: ElementShapes, interpolates: boolean): void {
  const table = tableOf(surface, shapes.kind);
  shapes.elements.forEach((id, row) => {
    const corners = shapes.cornersOf(row);
    const guides = surface.isLagrange ? corners.toReversed() : corners;
    shapes.innerNodes.forEach((node, slot) => {
      const vertex = vertexInside(surface, table, id, shapes.positionOf(row, node), guides);
      surface.mesh.vertices.flags[vertex] |= shapes.kind === "edge" ? Flag.MID_EDGE : Flag.MID_FACET;
      table.nodes[id * table.nodeCount + slot] = vertex;
      if (interpolates) interpolateParameters(surface, vertex, corners, shapes.indices[node]);
    });
  });
}

/** Gives every element the control points that it lacks, evenly spaced between its corners. */
export function addMissingNodes(surface: Surface): void {
  const { order, representation } = surface.mesh;
  if (order === 1 || representation === "simplex") return;
  for (const kind of curvedKinds(surface)) {
    const table = tableOf(surface, kind);
    const lacking = table.ids().filter((id) => table.nodeCount > 0 && table.nodes[id * table.nodeCount] === 0);
    if (lacking.length > 0) {
      const shapes = new ElementShapes(surface, kind, lacking, { order, bezier: false }, true);
      addInnerNodes(surface, shapes, surface.settings.interpolateBoundaryParameters);
    }
  }
}

/** Replaces every control point by those of another order, which keep the shape as far as they can. */
function replaceNodes(surface: Surface, target: Omit<Basis, "rank">, lagrange: boolean): void {
  const { mesh } = surface;
  const isSimplex = mesh.representation === "simplex";
  const allShapes = shapesOfAll(surface, target);
  const added = allShapes.reduce((count, { elements, innerNodes }) => count + elements.length * innerNodes.length, 0);
  reserveRoom(mesh, "Changing the model", { vertex: added });
  const outdated = mesh.vertices.ids().filter((vertex) => mesh.vertices.hasFlag(vertex, CONTROL_POINT));
  mesh.order = target.order;
  surface.isLagrange = lagrange;
  for (const { kind, indices, innerNodes } of allShapes) {
    tableOf(surface, kind).resetNodes((isSimplex ? indices : innerNodes).length);
  }
  if (isSimplex) addSimplexNodes(surface, allShapes);
  else for (const shapes of allShapes) addInnerNodes(surface, shapes, false);
  for (const vertex of outdated) mesh.vertices.remove(vertex);
}

/** Moves every control point so that the elements keep their shapes in another basis of the same order. */
function convertNodes(surface: Surface, bezier: boolean): void {
  const { order, representation, vertices } = surface.mesh;
  for (const shapes of shapesOfAll(surface, { order, bezier })) {
    const { width, vertices: nodes } = nodesOfElements(surface, shapes.kind, shapes.elements);
    const moving = representation === "simplex" ? [...shapes.indices.keys()] : shapes.innerNodes;
    for (let row = 0; row < shapes.elements.length; row++) {
      for (const node of moving) {
        const vertex = nodes[row * width + node];
        if (vertices.hasFlag(vertex, CONTROL_POINT)) moveVertex(surface, vertex, shapes.positionOf(row, node));
      }
    }
  }
}

/** Turns `bezier_basis` on or off. */
export function changeBasis(surface: Surface, bezier: boolean): void {
  if (surface.isLagrange && bezier !== surface.isBezier) convertNodes(surface, bezier);
  surface.settings.bezierBasis = bezier;
}

/** Does some work while the control points of Bezier patches lie on the surface, and then puts them back exactly. */
export function inLagrangeBasis(surface: Surface, work: () => void): void {
  if (!surface.isBezier) return work();
  const { x, parameters, hits } = surface.mesh.vertices;
  const saved = [x, parameters, hits].map((column) => ({ column, values: column.slice() }));
  try {
    convertNodes(surface, false);
    work();
  } finally {
    for (const { column, values } of saved) column.set(values);
  }
}

/** Changes the model, and the orders of integration with it. */
export function changeOrder(surface: Surface, order: number, { lagrange }: { lagrange: boolean }): void {
  const { mesh, settings } = surface;
  if (!(Number.isInteger(order) && order >= 1 && order <= MAX_LAGRANGE_ORDER)) {
    throw new LamellaError(`The Lagrange order must be a whole number from 1 to ${MAX_LAGRANGE_ORDER}.`);
  }
  if (mesh.representation === "simplex" && order === 2 && !lagrange) {
    throw new LamellaError("The simplex model cannot be quadratic. Use lagrange 2.");
  }
  const bezier = lagrange && settings.bezierBasis;
  if (order !== mesh.order) replaceNodes(surface, { order, bezier }, lagrange);
  else if (bezier !== surface.isBezier) convertNodes(surface, bezier);
  surface.isLagrange = lagrange;
  const [forEdges, forFacets] = order > 2 ? [2 * order, 2 * order] : [2 * order + 1, 3];
  settings.integralOrder1d = Math.max(forEdges, settings.chosenOrders.integralOrder1d ?? 0);
  settings.integralOrder2d = Math.max(forFacets, settings.chosenOrders.integralOrder2d ?? 0);
  mesh.touch();
}
