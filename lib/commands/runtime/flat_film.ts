/**
 * The commonest surface, flat triangles in plain three-dimensional space, as bare arrays. A loop that cannot change the
 * mesh's structure takes this view once, and its reads then skip the tests and links that the general case needs.
 */
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";

/** Valid until elements are made, removed or relinked. Positions may change. */
export interface FlatFilm {
  readonly x: Float64Array;
  /** The tail and head of edge e are at 2e and 2e + 1. */
  readonly ends: Int32Array;
  /** The corners of facet f start at 3f. It is empty unless it was asked for. */
  readonly corners: Int32Array;
}

const NO_CORNERS = new Int32Array(0);
const cornerTables = new WeakMap<Mesh, { readonly version: number; readonly corners: Int32Array }>();

/** Whether lengths and areas are those of flat triangles in plain three-dimensional space. */
export function isFlatFilm({ mesh, symmetry, metric, methodNames }: Surface): boolean {
  return mesh.order === 1 && mesh.dimension === 3 && mesh.representation === "soapfilm" && symmetry === undefined &&
    metric === undefined && methodNames.area === undefined && methodNames.length === undefined;
}

function cornersOf(mesh: Mesh): Int32Array {
  const { version, facets, facetEdges: { edge, next } } = mesh;
  const known = cornerTables.get(mesh);
  if (known?.version === version) return known.corners;
  const corners = new Int32Array(3 * facets.idLimit);
  for (let facet = 1; facet < facets.idLimit; facet++) {
    const use = facets.facetEdge[facet];
    corners[3 * facet] = mesh.tail(edge[use]);
    corners[3 * facet + 1] = mesh.head(edge[use]);
    corners[3 * facet + 2] = mesh.head(edge[next[use]]);
  }
  cornerTables.set(mesh, { version, corners });
  return corners;
}

/** The view, or undefined for any other surface. */
export function flatFilmOf(surface: Surface, withCorners: boolean): FlatFilm | undefined {
  const { mesh } = surface;
  if (!isFlatFilm(surface)) return undefined;
  return { x: mesh.vertices.x, ends: mesh.edges.ends, corners: withCorners ? cornersOf(mesh) : NO_CORNERS };
}

/** The distance between two vertices. */
export function distance(x: Float64Array, tail: number, head: number): number {
  const dx = x[3 * head] - x[3 * tail];
  const dy = x[3 * head + 1] - x[3 * tail + 1];
  const dz = x[3 * head + 2] - x[3 * tail + 2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The area of the triangle on three vertices. */
export function areaBetween(x: Float64Array, first: number, second: number, third: number): number {
  const a = 3 * first, b = 3 * second, c = 3 * third;
  const ux = x[b] - x[a], uy = x[b + 1] - x[a + 1], uz = x[b + 2] - x[a + 2];
  const vx = x[c] - x[a], vy = x[c + 1] - x[a + 1], vz = x[c + 2] - x[a + 2];
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  return Math.sqrt(nx * nx + ny * ny + nz * nz) / 2;
}
