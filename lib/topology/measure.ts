import { Flag } from "../mesh/flags.ts";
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

/** Whether the flat measure is the surface's own. */
export function isFlat({ mesh, metric, methodNames }: Surface): boolean {
  return mesh.order === 1 && mesh.representation !== "simplex" && !metric && !methodNames.length && !methodNames.area;
}

/** The length of every edge, by id. */
export function edgeLengths(surface: Surface, measure: Measure): Float64Array {
  const { dimension, vertices: { x }, edges: { idLimit, flags, ends, wrap } } = surface.mesh;
  const flat = isFlat(surface);
  const lengths = new Float64Array(idLimit);
  for (let edge = 1; edge < idLimit; edge++) {
    if (!(flags[edge] & Flag.ALIVE)) continue;
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const component = x[ends[2 * edge + 1] * dimension + axis] - x[ends[2 * edge] * dimension + axis];
      squared += component * component;
    }
    lengths[edge] = flat && wrap[edge] === 0 ? Math.sqrt(squared) : measure.edgeLength(edge);
  }
  return lengths;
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
