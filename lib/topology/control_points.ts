/** Keeping the control points of curved edges evenly placed. */
import { verticesAlongEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { facetsThrough } from "../model/curved_tangents.ts";
import { nodesOfElements } from "../model/element_nodes.ts";
import { wrappedPosition } from "../model/geometry.ts";
import { nodeIndices } from "../model/shape_functions.ts";
import type { Surface } from "../model/surface.ts";
import { positionOf, vectorOf } from "./measure.ts";
import { moveVertex } from "./offspring.ts";
import { directionIntoFacet } from "./ring_order.ts";
import { across, mean, norm, plus, unit, type Vector } from "./vectors.ts";

/**
 * Where an inner control point of a positive edge is equally far from its two neighbours on the edge. In a quadratic
 * film it also keeps only the part of its bulge that is normal to the edge's first facet.
 */
export function centredNode(surface: Surface, edge: number, node: number): Vector {
  const { mesh } = surface;
  const points = verticesAlongEdge(mesh, edge).slice(0, -1).map((vertex) => positionOf(surface, vertex));
  points.push(plus(points[0], vectorOf(surface, edge)));
  const [before, point, after] = points.slice(node);
  const centre = mean([before, after]);
  const bulge = across(plus(point, centre, -1), unit(plus(after, before, -1)));
  const isInFilm = mesh.representation === "soapfilm" && !surface.isLagrange && mesh.edges.facetEdge[edge] !== 0;
  return plus(centre, isInFilm ? across(bulge, directionIntoFacet(surface, mesh.edges.facetEdge[edge])) : bulge);
}

/** From a control point inside a Lagrange facet to the mean of its six neighbours. */
export function shiftInsideFacet(surface: Surface, vertex: number): Vector {
  const { mesh } = surface;
  const { vertices, wraps } = nodesOfElements(surface, "facet", Int32Array.from(facetsThrough(mesh, vertex)));
  const indices = nodeIndices(2, mesh.order);
  const own = indices[vertices.indexOf(vertex)];
  const neighbours = [...indices.keys()].filter((node) => norm(plus(indices[node], own, -1)) === Math.SQRT2);
  const positions = neighbours.map((node) => {
    const position = new Float64Array(mesh.dimension);
    wrappedPosition(surface, vertices[node], wraps?.[node] ?? 0, position);
    return [...position];
  });
  return plus(mean(positions), positionOf(surface, vertex), -1);
}

/** In the quadratic model, centres the midpoint of a positive edge whose ends have changed. */
export function centreMidpoint(surface: Surface, edge: number): void {
  const { edges, vertices } = surface.mesh;
  if (edges.nodeCount !== 1 || vertices.hasFlag(edges.nodes[edge], Flag.FIXED)) return;
  moveVertex(surface, edges.nodes[edge], centredNode(surface, edge, 0));
}
