/** Vertex averaging for the bulk of a linear film in space, by one sweep over its facets and one over its edges. */
import { Flag } from "../mesh/flags.ts";
import { endSlot } from "../mesh/tables.ts";
import { triangleArea } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { hasUsualNormals } from "../model/vertex_normals.ts";
import { isFlat } from "./measure.ts";

/** Where facets are further apart than this squared cosine, a normal may depend on the order of its terms. */
const LEAST_SQUARED_COSINE = 0.5;
const HELD_OR_AXIAL = Flag.FIXED | Flag.AXIAL_POINT | Flag.DOUBLE_AXIAL_POINT;

/** For each free vertex inside one smooth sheet, away from wraps: its weighted edge vectors and its normal. */
export class SheetSums {
  readonly areas: Float64Array;
  private readonly normals: Float64Array;
  /** Four numbers for each vertex: the sum, and the total weight. */
  private readonly sums: Float64Array;
  private readonly isIrregular: Uint8Array;

  static suits(surface: Surface): boolean {
    const { mesh } = surface;
    return mesh.representation === "soapfilm" && mesh.dimension === 3 && isFlat(surface) &&
      hasUsualNormals(surface);
  }

  constructor(private readonly surface: Surface) {
    const { vertices, facets } = surface.mesh;
    this.areas = new Float64Array(facets.idLimit);
    this.normals = new Float64Array(3 * vertices.idLimit);
    this.sums = new Float64Array(4 * vertices.idLimit);
    this.isIrregular = new Uint8Array(vertices.idLimit);
    this.sweepFacets();
    this.sweepEdges();
  }

  /** Writes the mean of the vertex's edge vectors, or only its tangential part. Returns false for any other vertex. */
  findMean(vertex: number, tangential: boolean, mean: Float64Array): boolean {
    const { normals, sums, surface: { mesh: { vertices } } } = this;
    const weight = sums[4 * vertex + 3];
    const isHeld = vertices.flags[vertex] & HELD_OR_AXIAL || vertices.constraints[vertex] || vertices.boundary[vertex];
    if (isHeld || this.isIrregular[vertex] || !(weight > 0)) return false;
    const x = sums[4 * vertex], y = sums[4 * vertex + 1], z = sums[4 * vertex + 2];
    const normalX = normals[3 * vertex], normalY = normals[3 * vertex + 1], normalZ = normals[3 * vertex + 2];
    const along = tangential
      ? (x * normalX + y * normalY + z * normalZ) / (normalX ** 2 + normalY ** 2 + normalZ ** 2)
      : 0;
    mean[0] = (x - along * normalX) / weight;
    mean[1] = (y - along * normalY) / weight;
    mean[2] = (z - along * normalZ) / weight;
    return true;
  }

  private sweepFacets(): void {
    const { surface, areas, normals, isIrregular } = this;
    const { vertices: { x }, edges: { ends, wrap }, facets: { idLimit, flags, facetEdge } } = surface.mesh;
    const { edge: edgeOf, next } = surface.mesh.facetEdges;
    for (let facet = 1; facet < idLimit; facet++) {
      if (!(flags[facet] & Flag.ALIVE)) continue;
      const first = edgeOf[facetEdge[facet]];
      const second = edgeOf[next[facetEdge[facet]]];
      const a = ends[endSlot(first)], b = ends[endSlot(second)], c = ends[endSlot(-second)];
      if (wrap[Math.abs(first)] !== 0 || wrap[Math.abs(second)] !== 0) {
        areas[facet] = triangleArea(surface, facet);
        isIrregular[a] = isIrregular[b] = isIrregular[c] = 1;
        continue;
      }
      const ux = x[3 * b] - x[3 * a], uy = x[3 * b + 1] - x[3 * a + 1], uz = x[3 * b + 2] - x[3 * a + 2];
      const vx = x[3 * c] - x[3 * a], vy = x[3 * c + 1] - x[3 * a + 1], vz = x[3 * c + 2] - x[3 * a + 2];
      const normalX = uy * vz - uz * vy, normalY = uz * vx - ux * vz, normalZ = ux * vy - uy * vx;
      const squared = normalX * normalX + normalY * normalY + normalZ * normalZ;
      areas[facet] = Math.sqrt(squared) / 2;
      for (let corner = 0; corner < 3; corner++) {
        const vertex = corner === 0 ? a : corner === 1 ? b : c;
        const sumX = normals[3 * vertex], sumY = normals[3 * vertex + 1], sumZ = normals[3 * vertex + 2];
        const along = normalX * sumX + normalY * sumY + normalZ * sumZ;
        const least = LEAST_SQUARED_COSINE * squared * (sumX * sumX + sumY * sumY + sumZ * sumZ);
        if (along * Math.abs(along) < least) isIrregular[vertex] = 1;
        normals[3 * vertex] = sumX + normalX;
        normals[3 * vertex + 1] = sumY + normalY;
        normals[3 * vertex + 2] = sumZ + normalZ;
      }
    }
  }

  private sweepEdges(): void {
    const { sums, areas, isIrregular } = this;
    const { vertices: { x }, edges: { idLimit, flags, ends, wrap, facetEdge }, facetEdges } = this.surface.mesh;
    const { nextOnEdge, facet } = facetEdges;
    for (let edge = 1; edge < idLimit; edge++) {
      if (!(flags[edge] & Flag.ALIVE)) continue;
      const tail = ends[2 * edge], head = ends[2 * edge + 1];
      const first = facetEdge[edge];
      const second = nextOnEdge[first];
      if (second === first || nextOnEdge[second] !== first || flags[edge] & Flag.BARE || wrap[edge] !== 0) {
        isIrregular[tail] = isIrregular[head] = 1;
        continue;
      }
      const area = areas[facet[first]] + areas[facet[second]];
      const weight = area * area;
      for (let axis = 0; axis < 3; axis++) {
        const pull = weight * (x[3 * head + axis] - x[3 * tail + axis]);
        sums[4 * tail + axis] += pull;
        sums[4 * head + axis] -= pull;
      }
      sums[4 * tail + 3] += weight;
      sums[4 * head + 3] += weight;
    }
  }
}
