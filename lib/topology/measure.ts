import { chordLength, edgeVector, triangleArea } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { plus } from "./vectors.ts";

/** Sorting along this gives the simplex refinements that Evolver makes. No component exceeds 1. */
const SKEW_DIRECTION = [0.747639, 0.200331, -1, 0.357787];

/** The sizes that cutoffs are compared with. A solver gives those of curved elements, and under a metric. */
export interface Measure {
  edgeLength(edge: number): number;
  facetArea(facet: number): number;
}

/** Euclidean sizes of the straight edges and flat triangles on the elements' corners. */
export function flatMeasure(surface: Surface): Measure {
  return { edgeLength: (edge) => chordLength(surface, edge), facetArea: (facet) => triangleArea(surface, facet) };
}

/** A new copy of a vertex's coordinates. */
export function positionOf({ mesh: { vertices, dimension } }: Surface, vertex: number): Float64Array {
  return vertices.x.slice(vertex * dimension, (vertex + 1) * dimension);
}

/** A new vector along a signed edge. */
export function vectorOf(surface: Surface, edge: number): Float64Array {
  const vector = new Float64Array(surface.mesh.dimension);
  edgeVector(surface, edge, vector);
  return vector;
}

/** The point halfway between the ends of a signed edge, as seen from its tail. */
export function chordMiddle(surface: Surface, edge: number): Float64Array {
  return plus(positionOf(surface, surface.mesh.tail(edge)), vectorOf(surface, edge), 1 / 2);
}

/** How far a vertex is along a direction that no symmetry of a surface is likely to respect. */
export function heightOf(surface: Surface, vertex: number): number {
  return positionOf(surface, vertex).reduce((sum, x, axis) => sum + x * (SKEW_DIRECTION[axis] ?? Math.cos(axis)), 0);
}
