/** Measures of how a surface bends at a vertex or an edge. */
import { LamellaError } from "../../../base/errors.ts";
import { edgesAtVertex, edgeValence, facetEdgesOnEdge } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import { dotProduct, edgeVector, MAX_SPACE_DIMENSION } from "../../../model/geometry.ts";
import type { Surface } from "../../../model/surface.ts";
import type { LanguageWord } from "../../engine.ts";
import { attribute, derived } from "./makers.ts";

/** The products of a vertex's gradients of area, g, and of volume, n, and the vertex's share of the area. */
interface Star {
  readonly gg: number;
  readonly gn: number;
  readonly nn: number;
  readonly share: number;
}

const [side, wing, otherWing, gradient, normal] = Array.from(
  { length: 5 },
  () => new Float64Array(MAX_SPACE_DIMENSION),
);

/** Writes the vector from the tail of a signed edge to the third corner of the triangle that has this facet-edge. */
function writeWing(surface: Surface, edge: number, use: number, out: Float64Array): void {
  const { edge: edges, next, previous } = surface.mesh.facetEdges;
  edgeVector(surface, edges[use] === edge ? -edges[previous[use]] : edges[next[use]], out);
}

/** Adds the edges at a vertex of a string to `gradient` and `normal`, and returns the vertex's share of the length. */
function gatherString(surface: Surface, edges: readonly number[]): number {
  const { dimension } = surface.mesh;
  let share = 0;
  for (const edge of edges) {
    edgeVector(surface, edge, side);
    const length = Math.sqrt(dotProduct(side, side, dimension));
    for (let axis = 0; axis < dimension; axis++) gradient[axis] -= side[axis] / (length || 1);
    const half = (edge === edges[0] ? 0.5 : -0.5) * Math.sign(edges[0]);
    normal[0] += half * side[1];
    normal[1] -= half * side[0];
    share += length / 2;
  }
  return share;
}

/** Adds the triangle on `side` and `wing` to `gradient` and `normal`, and returns its area. */
function gatherTriangle(dimension: number): number {
  const ss = dotProduct(side, side, dimension);
  const sw = dotProduct(side, wing, dimension);
  const ww = dotProduct(wing, wing, dimension);
  const area = Math.sqrt(ss * ww - sw * sw) / 2;
  if (!(area > 0)) return 0;
  for (let axis = 0; axis < dimension; axis++) {
    gradient[axis] -= ((ww - sw) * side[axis] + (ss - sw) * wing[axis]) / (4 * area);
  }
  if (dimension < 3) return area;
  normal[0] += (side[1] * wing[2] - side[2] * wing[1]) / 6;
  normal[1] += (side[2] * wing[0] - side[0] * wing[2]) / 6;
  normal[2] += (side[0] * wing[1] - side[1] * wing[0]) / 6;
  return area;
}

/** As `gatherString`, for a soap film. Each triangle is taken at the edge by which its loop leaves the vertex. */
function gatherFilm(surface: Surface, edges: readonly number[]): number {
  const { mesh } = surface;
  let share = 0;
  for (const edge of edges) {
    edgeVector(surface, edge, side);
    for (const use of facetEdgesOnEdge(mesh, edge)) {
      if (mesh.facetEdges.edge[use] !== edge) continue;
      writeWing(surface, edge, use, wing);
      share += gatherTriangle(mesh.dimension) / 3;
    }
  }
  return share;
}

function starOf(surface: Surface, vertex: number): Star {
  const { representation, dimension } = surface.mesh;
  if (representation === "simplex") throw new LamellaError("Curvature at a vertex needs the string or soapfilm model.");
  const edges = edgesAtVertex(surface.mesh, Math.abs(vertex));
  gradient.fill(0);
  normal.fill(0);
  const share = edges.length < 2 ? 0 : (representation === "string" ? gatherString : gatherFilm)(surface, edges);
  const gg = dotProduct(gradient, gradient, dimension);
  return { gg, gn: dotProduct(gradient, normal, dimension), nn: dotProduct(normal, normal, dimension), share };
}

/** The force along the normal for each unit of volume. With no single normal it is unsigned, for each of area. */
function meanCurvature(surface: Surface, vertex: number): number {
  const { gg, gn, nn, share } = starOf(surface, vertex);
  const { dimension, surfaceDimension } = surface.mesh;
  return ((dimension === surfaceDimension + 1 ? gn / nn : Math.sqrt(gg) / share) || 0) / surfaceDimension;
}

/** The toggles choose the area by which the force is divided. A vertex that is held has none. */
function squaredCurvature(surface: Surface, vertex: number): number {
  const { mesh: { vertices, surfaceDimension }, settings } = surface;
  if (vertices.hasFlag(vertex, Flag.FIXED) || vertices.boundary[Math.abs(vertex)] !== 0) return 0;
  const { gg, gn, nn, share } = starOf(surface, vertex);
  const squaredArea = settings.normalCurvature ? gn * gn / gg : settings.effectiveArea ? nn : share * share;
  return squaredArea ? gg / squaredArea / surfaceDimension ** 2 : 0;
}

function turningAngle(surface: Surface, vertex: number): number {
  if (surface.mesh.representation !== "string") {
    throw new LamellaError("A vertex has a dihedral only in the string model.");
  }
  return 2 * Math.asin(Math.min(1, Math.sqrt(starOf(surface, vertex).gg) / 2));
}

function dihedralAngle(surface: Surface, edge: number): number {
  const { mesh } = surface;
  const { dimension } = mesh;
  if (mesh.representation !== "soapfilm" || edgeValence(mesh, edge) !== 2) return 0;
  const use = mesh.edges.facetEdge[Math.abs(edge)];
  edgeVector(surface, edge, side);
  writeWing(surface, edge, use, wing);
  writeWing(surface, edge, mesh.facetEdges.nextOnEdge[use], otherWing);
  // By Lagrange's identity, these are the products of the two facets' normals.
  const ss = dotProduct(side, side, dimension);
  const sw = dotProduct(side, wing, dimension);
  const so = dotProduct(side, otherWing, dimension);
  const first = ss * dotProduct(wing, wing, dimension) - sw * sw;
  const second = ss * dotProduct(otherWing, otherWing, dimension) - so * so;
  const cosine = (sw * so - ss * dotProduct(wing, otherWing, dimension)) / Math.sqrt(first * second);
  return Math.acos(Math.max(-1, Math.min(1, cosine))) || 0;
}

/** Curvatures and angles. */
export const CURVATURE_ATTRIBUTES: readonly LanguageWord[] = [
  attribute(
    "dihedral",
    "The angle between the normals of an edge's two facets, or by which a string turns at a vertex.",
    {
      vertex: derived(turningAngle),
      edge: derived(dihedralAngle),
    },
  ),
  attribute(
    "mean_curvature",
    "The mean curvature at a vertex, positive where the surface bends away from its normal.",
    {
      vertex: derived(meanCurvature),
    },
  ),
  attribute("sqcurve sq_mean_curv", "The square of the mean curvature at a vertex.", {
    vertex: derived(squaredCurvature),
  }),
];
