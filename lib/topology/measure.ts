import { Flag } from "../mesh/flags.ts";
import { chordLength, edgeVector, MAX_SPACE_DIMENSION, triangleArea, wrappedPosition } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { plus, type Vector } from "./vectors.ts";

/** Sorting along this gives the simplex refinements that Evolver makes. No component exceeds 1. */
const SKEW_DIRECTION = [0.747639, 0.200331, -1, 0.357787];

const scratch = new Float64Array(MAX_SPACE_DIMENSION);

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

/** A new copy of a vertex's coordinates, or of those of its image under a wrap. */
export function positionOf(surface: Surface, vertex: number, wrap = 0): Vector {
  wrappedPosition(surface, vertex, wrap, scratch);
  return copyOfScratch(surface);
}

/** A new vector along a signed edge. */
export function vectorOf(surface: Surface, edge: number): Vector {
  edgeVector(surface, edge, scratch);
  return copyOfScratch(surface);
}

function copyOfScratch({ mesh }: Surface): Vector {
  const copy: number[] = [];
  for (let axis = 0; axis < mesh.dimension; axis++) copy.push(scratch[axis]);
  return copy;
}

/** The point halfway between the ends of a signed edge, as seen from its tail. */
export function chordMiddle(surface: Surface, edge: number): Vector {
  return plus(positionOf(surface, surface.mesh.tail(edge)), vectorOf(surface, edge), 1 / 2);
}

/** How far a vertex is along a direction that no symmetry of a surface is likely to respect. */
export function heightOf(surface: Surface, vertex: number): number {
  return positionOf(surface, vertex).reduce((sum, x, axis) => sum + x * (SKEW_DIRECTION[axis] ?? Math.cos(axis)), 0);
}
