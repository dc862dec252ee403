/** New elements, and what they inherit from those that they are made in or copied from. */
import { areCoordinates } from "../base/finite.ts";
import { edgesAtVertex } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { addEdge, addFacet, addVertex, setBody, setLoop } from "../mesh/links.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { GeometricTable } from "../mesh/tables.ts";
import { boundaryMap, placeOnBoundary, toParameterRates } from "../model/boundaries.ts";
import { MAX_SPACE_DIMENSION, wrappedPosition } from "../model/geometry.ts";
import { globalConstraints, projectVertex } from "../model/level_sets.ts";
import { metricMiddle } from "../model/metric_length.ts";
import type { Surface } from "../model/surface.ts";
import { chordMiddle, positionOf } from "./measure.ts";
import { plus, type Vector } from "./vectors.ts";

const BOUNDARY_STEPS = 5;
const VERTEX_FLAGS = Flag.FIXED | Flag.BARE;
const EDGE_FLAGS = Flag.FIXED | Flag.NO_REFINE;

const scratch = new Float64Array(MAX_SPACE_DIMENSION);

/**
 * A vertex inside an edge or facet, as near to `position` as its parent's constraints or boundary allow.
 * Boundary parameters are continued from the first of `neighbours` that has any.
 */
export function vertexInside(
  surface: Surface,
  parents: GeometricTable,
  parent: number,
  position: ArrayLike<number>,
  neighbours: readonly number[],
): number {
  const { mesh } = surface;
  const { vertices } = mesh;
  const vertex = addVertex(mesh, position);
  vertices.flags[vertex] |= parents.flags[parent] & VERTEX_FLAGS;
  const boundary = parents.boundary[parent];
  const guide = boundary && neighbours.find((neighbour) => vertices.boundary[neighbour] === boundary);
  if (guide) {
    vertices.boundary[vertex] = boundary;
    vertices.parameters.copyWithin(vertex * mesh.dimension, guide * mesh.dimension, (guide + 1) * mesh.dimension);
    moveVertex(surface, vertex, position);
  } else if (surface.constraints.size > 0) {
    vertices.constraints[vertex] = mesh.constraintLists.union(parents.constraints[parent], globalConstraints(surface));
    projectVertex(surface, vertex);
  }
  return vertex;
}

/** Puts a vertex as near to `position` as its constraints or boundary allow. It stays if that is no finite place. */
export function moveVertex(surface: Surface, vertex: number, position: ArrayLike<number>): void {
  const { dimension, vertices: { x, parameters, boundary } } = surface.mesh;
  const start = vertex * dimension;
  if (!areCoordinates(position, 0, dimension)) return;
  if (boundary[vertex] === 0) {
    for (let axis = 0; axis < dimension; axis++) x[start + axis] = position[axis];
    projectVertex(surface, vertex);
    return;
  }
  // Gauss-Newton steps from the present parameters, which stay right on a boundary that closes up.
  const wall = surface.boundaries.get(boundary[vertex])!;
  const gap = new Float64Array(dimension);
  for (let step = 0; step < BOUNDARY_STEPS; step++) {
    const frame = boundaryMap(wall)(parameters, start, vertex);
    for (let axis = 0; axis < dimension; axis++) gap[axis] = position[axis] - frame[axis];
    toParameterRates(wall, frame, gap, 0);
    for (let axis = 0; axis < dimension; axis++) gap[axis] += parameters[start + axis];
    if (!areCoordinates(gap, 0, dimension) || !areCoordinates(boundaryMap(wall)(gap, 0, vertex), 0, dimension)) break;
    parameters.set(gap, start);
  }
  placeOnBoundary(surface, vertex);
}

/** Moves a vertex by `shift`, and the midpoints of its quadratic edges by half of that. */
export function dragVertex(surface: Surface, vertex: number, shift: Vector): void {
  const { mesh } = surface;
  moveVertex(surface, vertex, plus(positionOf(surface, vertex), shift));
  if (mesh.edges.nodeCount !== 1) return;
  for (const edge of edgesAtVertex(mesh, vertex)) {
    const midpoint = mesh.edges.nodes[Math.abs(edge)];
    if (midpoint) moveVertex(surface, midpoint, plus(positionOf(surface, midpoint), shift, 1 / 2));
  }
}

/** A vertex halfway along the chord of a positive edge, as seen from its tail. It is joined to nothing. */
function vertexAtMiddle(surface: Surface, edge: number): number {
  const { mesh } = surface;
  const { dimension, vertices, edges } = mesh;
  const tail = mesh.tail(edge);
  const head = mesh.head(edge);
  wrappedPosition(surface, head, edges.wrap[edge], scratch);
  for (let axis = 0; axis < dimension; axis++) {
    scratch[axis] = (vertices.x[tail * dimension + axis] + scratch[axis]) / 2;
  }
  const middle = vertexInside(surface, edges, edge, scratch, [head, tail]);
  if (surface.settings.interpolateBoundaryParameters) interpolateParameters(surface, middle, [tail, head]);
  return middle;
}

/** As `vertexAtMiddle`, but halfway as the surface's metric measures, if it has one. */
export function vertexHalving(surface: Surface, edge: number): number {
  const { mesh, metric } = surface;
  if (!metric || mesh.edges.boundary[edge]) return vertexAtMiddle(surface, edge);
  const [from, to] = [new Float64Array(mesh.dimension), new Float64Array(mesh.dimension)];
  wrappedPosition(surface, mesh.tail(edge), 0, from);
  wrappedPosition(surface, mesh.head(edge), mesh.edges.wrap[edge], to);
  return vertexInside(surface, mesh.edges, edge, metricMiddle(surface, metric, edge, from, to), []);
}

/** Gives a boundary vertex the weighted mean of some others' parameters, if they are all on its boundary. */
export function interpolateParameters(
  surface: Surface,
  vertex: number,
  others: readonly number[],
  weights: readonly number[] = others.map(() => 1),
): void {
  const { dimension, vertices: { parameters, boundary } } = surface.mesh;
  if (!boundary[vertex] || others.some((other) => boundary[other] !== boundary[vertex])) return;
  const total = weights.reduce((sum, weight) => sum + weight);
  for (let k = 0; k < dimension; k++) {
    const moment = others.reduce((sum, other, i) => sum + weights[i] * parameters[other * dimension + k], 0);
    parameters[vertex * dimension + k] = moment / total;
  }
  placeOnBoundary(surface, vertex);
}

/** Makes `vertex` the control point of a positive quadratic edge. */
export function setMidpoint({ mesh }: Surface, edge: number, vertex: number): void {
  mesh.vertices.flags[vertex] |= Flag.MID_EDGE;
  mesh.edges.nodes[edge] = vertex;
}

/** In the quadratic model, makes a positive edge straight, giving it a midpoint if it has none. */
export function straighten(surface: Surface, edge: number): void {
  const { edges } = surface.mesh;
  if (edges.nodeCount !== 1 || surface.isLagrange) return;
  if (edges.nodes[edge]) moveVertex(surface, edges.nodes[edge], chordMiddle(surface, edge));
  else setMidpoint(surface, edge, vertexAtMiddle(surface, edge));
}

/** An edge that runs through a positive facet, and is in no loop yet. A quadratic one still needs its midpoint. */
export function edgeInside(surface: Surface, facet: number, tail: number, head: number, wrap: number): number {
  const { mesh } = surface;
  const edge = addEdge(mesh, tail, head);
  inheritFromFacet(mesh, edge, facet);
  removeTension(mesh, edge);
  if (wrap) mesh.edges.wrap[edge] = wrap;
  return edge;
}

/** Gives a new edge what it takes from the facet that it runs through. Zeros are not written, which saves memory. */
export function inheritFromFacet({ edges, facets }: Mesh, edge: number, facet: number): void {
  edges.flags[edge] |= facets.flags[facet] & EDGE_FLAGS;
  if (facets.constraints[facet]) edges.constraints[edge] = facets.constraints[facet];
  if (facets.boundary[facet]) edges.boundary[edge] = facets.boundary[facet];
}

/** Takes away the tension that a new string has by default. */
export function removeTension({ edges }: Mesh, edge: number): void {
  if (edges.tension[edge] === 0) return;
  edges.tension[edge] = 0;
  edges.flags[edge] |= Flag.HAS_DENSITY;
}

/** A vertex like `model`, in the same place and joined to nothing. */
export function vertexLike({ mesh }: Surface, model: number): number {
  const { vertices, dimension } = mesh;
  const vertex = addVertex(mesh);
  vertices.inherit(vertex, model);
  vertices.x.copyWithin(vertex * dimension, model * dimension, (model + 1) * dimension);
  vertices.parameters.copyWithin(vertex * dimension, model * dimension, (model + 1) * dimension);
  vertices.hits[vertex] = vertices.hits[model];
  return vertex;
}

/** An edge like the positive `model`, with no wrap, facets or midpoint. */
export function edgeLike({ mesh }: Surface, model: number, tail: number, head: number): number {
  const edge = addEdge(mesh, tail, head);
  mesh.edges.inherit(edge, model);
  return edge;
}

/** A facet like the positive `model`, between the same bodies, with no edges. */
export function facetLike({ mesh }: Surface, model: number): number {
  const facet = addFacet(mesh);
  mesh.facets.inherit(facet, model);
  setBody(mesh, facet, mesh.bodyOf(model));
  setBody(mesh, -facet, mesh.bodyOf(-model));
  return facet;
}

/** What a new film is made of, and lies between. */
export interface FilmPlan {
  /** The positive facet whose attributes it takes. */
  readonly model: number;
  readonly frontBody: number;
  readonly backBody: number;
}

/** One facet on a closed loop of any number of signed edges. */
export function addPolygon(mesh: Mesh, loop: readonly number[], { model, frontBody, backBody }: FilmPlan): number {
  const polygon = addFacet(mesh);
  mesh.facets.inherit(polygon, model);
  setLoop(mesh, polygon, loop);
  setBody(mesh, polygon, frontBody);
  setBody(mesh, -polygon, backBody);
  return polygon;
}
