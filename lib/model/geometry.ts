/** Straight-line, Euclidean geometry of single elements, across wraps. Nothing here allocates unless it says so. */
import { transformPoint } from "./symmetry.ts";
import type { Surface } from "./surface.ts";

/** The most coordinates that space can have. */
export const MAX_SPACE_DIMENSION = 16;

const firstSide = new Float64Array(MAX_SPACE_DIMENSION);
const secondSide = new Float64Array(MAX_SPACE_DIMENSION);
const corners = new Float64Array(3 * MAX_SPACE_DIMENSION);

/** The wrap from the tail of a signed edge to its head. */
export function wrapOfEdge({ mesh, symmetry }: Surface, edge: number): number {
  if (!symmetry) return 0;
  return edge > 0 ? mesh.edges.wrap[edge] : symmetry.inverse(mesh.edges.wrap[-edge]);
}

export function setWrapOfEdge({ mesh, symmetry }: Surface, edge: number, wrap: number): void {
  if (!symmetry) return;
  mesh.edges.wrap[Math.abs(edge)] = edge > 0 ? wrap : symmetry.inverse(wrap);
  mesh.touch();
}

/** Writes where a vertex appears under a wrap. */
export function wrappedPosition(surface: Surface, vertex: number, wrap: number, out: Float64Array, offset = 0): void {
  const { dimension, vertices: { x } } = surface.mesh;
  if (wrap !== 0) transformPoint(surface.symmetry!.matrix(wrap), dimension, x, vertex * dimension, out, offset);
  else for (let axis = 0; axis < dimension; axis++) out[offset + axis] = x[vertex * dimension + axis];
}

/** Writes the vector along a signed edge, as seen from its tail. */
export function edgeVector(surface: Surface, edge: number, out: Float64Array): void {
  const { mesh } = surface;
  const { dimension, vertices: { x } } = mesh;
  const tail = mesh.tail(edge) * dimension;
  wrappedPosition(surface, mesh.head(edge), wrapOfEdge(surface, edge), out);
  for (let axis = 0; axis < dimension; axis++) out[axis] -= x[tail + axis];
}

export function dotProduct(a: Float64Array, b: Float64Array, dimension: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) sum += a[axis] * b[axis];
  return sum;
}

/** The distance between an edge's ends. */
export function chordLength(surface: Surface, edge: number): number {
  edgeVector(surface, edge, firstSide);
  return Math.sqrt(dotProduct(firstSide, firstSide, surface.mesh.dimension));
}

/** Writes the three corners of a soap film facet in its positive order, as seen from the first. */
function triangleCorners(surface: Surface, facet: number, out: Float64Array): void {
  const { mesh, symmetry } = surface;
  const { dimension, facetEdges } = mesh;
  const use = mesh.facets.facetEdge[Math.abs(facet)];
  const first = facetEdges.edge[use];
  const second = facetEdges.edge[facetEdges.next[use]];
  const wrap = wrapOfEdge(surface, first);
  wrappedPosition(surface, mesh.tail(first), 0, out);
  wrappedPosition(surface, mesh.head(first), wrap, out, dimension);
  const farWrap = symmetry ? symmetry.compose(wrap, wrapOfEdge(surface, second)) : 0;
  wrappedPosition(surface, mesh.head(second), farWrap, out, 2 * dimension);
}

function findSides(surface: Surface, facet: number): void {
  const { dimension } = surface.mesh;
  triangleCorners(surface, facet, corners);
  for (let axis = 0; axis < dimension; axis++) {
    firstSide[axis] = corners[dimension + axis] - corners[axis];
    secondSide[axis] = corners[2 * dimension + axis] - corners[axis];
  }
}

/** Writes the normal of a signed soap film facet, whose length is the area. Only the first three coordinates count. */
export function areaVector(surface: Surface, facet: number, out: Float64Array): void {
  findSides(surface, facet);
  if (surface.mesh.dimension === 2) firstSide[2] = secondSide[2] = 0;
  const half = facet > 0 ? 0.5 : -0.5;
  out[0] = half * (firstSide[1] * secondSide[2] - firstSide[2] * secondSide[1]);
  out[1] = half * (firstSide[2] * secondSide[0] - firstSide[0] * secondSide[2]);
  out[2] = half * (firstSide[0] * secondSide[1] - firstSide[1] * secondSide[0]);
}

/** The area of the flat triangle on a soap film facet's corners. */
export function triangleArea(surface: Surface, facet: number): number {
  const { dimension } = surface.mesh;
  findSides(surface, facet);
  const across = dotProduct(firstSide, secondSide, dimension);
  const gram = dotProduct(firstSide, firstSide, dimension) * dotProduct(secondSide, secondSide, dimension) -
    across * across;
  return gram > 0 ? Math.sqrt(gram) / 2 : 0;
}

/** The longest side of the box round the vertices. */
export function sizeOfSurface({ mesh: { vertices, dimension } }: Surface): number {
  const ids = vertices.ids();
  const sides = Array.from({ length: dimension }, (_, axis) => {
    const low = ids.reduce((least, vertex) => Math.min(least, vertices.x[vertex * dimension + axis]), Infinity);
    return ids.reduce((most, vertex) => Math.max(most, vertices.x[vertex * dimension + axis] - low), 0);
  });
  return Math.max(...sides);
}
