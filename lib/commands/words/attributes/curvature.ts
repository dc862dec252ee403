/** Measures of how a surface bends at a vertex or an edge. */
import { LamellaError } from "../../../base/errors.ts";
import { compilePointFunction, type PointFunction } from "../../../formula/point_function.ts";
import { edgesAtVertex, edgeValence, facetEdgesOnEdge } from "../../../mesh/adjacency.ts";
import { inputVectors } from "../../../methods/cell_method.ts";
import { versine } from "../../../methods/hinges.ts";
import { squaredCurvature } from "../../../methods/mean_curvature.ts";
import { chosenEstimate } from "../../../methods/older_methods.ts";
import { areaGradient, areaShare, volumeGradient } from "../../../methods/star_geometry.ts";
import { isHeld, spokeBeside } from "../../../methods/stars.ts";
import { dotProduct, edgeVector, MAX_SPACE_DIMENSION } from "../../../model/geometry.ts";
import { normalsAt } from "../../../model/level_sets.ts";
import type { Surface } from "../../../model/surface.ts";
import type { LanguageWord } from "../../engine.ts";
import { attribute, derived } from "./makers.ts";

/** The products of a vertex's gradients of area, F, and of volume, N, with its share of the area. */
type Bending = Readonly<Record<"ff" | "fn" | "nn" | "share", number>>;

const [side, gradient, normal] = Array.from({ length: 3 }, () => new Float64Array(MAX_SPACE_DIMENSION));
/** Up to three vectors from one vertex, one after another. */
const spokes = new Float64Array(3 * MAX_SPACE_DIMENSION);
const compiled = new Map<string, PointFunction>();

/** Evaluates the methods' own formulas, for one triangle or one edge, on `spokes`. */
function onSpokes(part: "triangle" | "hinge", dimension: number): Float64Array {
  const key = part + dimension;
  if (!compiled.has(key)) {
    const [axis, left, right] = inputVectors(3, dimension);
    const star = { centre: axis, spokes: [axis, left], triangles: [[0, 1] as const] };
    const formulas = part === "hinge"
      ? [versine({ axis, left, right, isBorder: false })]
      : [areaShare(star), ...areaGradient(star), ...volumeGradient(star)];
    compiled.set(key, compilePointFunction(formulas));
  }
  return compiled.get(key)!(spokes, 0, 0);
}

function writeSpoke(surface: Surface, place: number, edge: number): void {
  const { dimension } = surface.mesh;
  edgeVector(surface, edge, side);
  for (let axis = 0; axis < dimension; axis++) spokes[place * dimension + axis] = side[axis];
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

/** As `gatherString`, for a soap film. Each triangle is taken at the edge by which its loop leaves the vertex. */
function gatherFilm(surface: Surface, edges: readonly number[]): number {
  const { mesh } = surface;
  const { dimension } = mesh;
  let share = 0;
  for (const edge of edges) {
    writeSpoke(surface, 0, edge);
    for (const use of facetEdgesOnEdge(mesh, edge)) {
      if (mesh.facetEdges.edge[use] !== edge) continue;
      writeSpoke(surface, 1, spokeBeside(mesh, edge, use));
      const parts = onSpokes("triangle", dimension);
      share += parts[0];
      for (let axis = 0; axis < dimension; axis++) {
        gradient[axis] += parts[1 + axis];
        normal[axis] += parts[1 + dimension + axis];
      }
    }
  }
  return share;
}

function bendingAt(surface: Surface, vertex: number): Bending {
  const { representation, dimension } = surface.mesh;
  if (representation === "simplex") throw new LamellaError("Curvature at a vertex needs the string or soapfilm model.");
  const edges = edgesAtVertex(surface.mesh, Math.abs(vertex));
  gradient.fill(0);
  normal.fill(0);
  const share = edges.length < 2 ? 0 : (representation === "string" ? gatherString : gatherFilm)(surface, edges);
  if (representation === "soapfilm" && surface.mesh.vertices.constraints[Math.abs(vertex)]) {
    const walls = normalsAt(surface, Math.abs(vertex));
    for (const vector of [gradient, normal]) walls.makeTangent(vector, 0);
  }
  const ff = dotProduct(gradient, gradient, dimension);
  return { ff, fn: dotProduct(gradient, normal, dimension), nn: dotProduct(normal, normal, dimension), share };
}

/** The force along the normal for each unit of volume. With no single normal it is unsigned, for each of area. */
function meanCurvature(surface: Surface, vertex: number): number {
  const { ff, fn, nn, share } = bendingAt(surface, vertex);
  const { dimension, surfaceDimension } = surface.mesh;
  return ((dimension === surfaceDimension + 1 ? fn / nn : Math.sqrt(ff) / share) || 0) / surfaceDimension;
}

/** The toggles choose the area by which the force is divided. A vertex that is held has none. */
function squaredCurvatureAt(surface: Surface, vertex: number): number {
  const { mesh, settings } = surface;
  if (isHeld(mesh, Math.abs(vertex))) return 0;
  // A formula of plain numbers is a plain number. It takes the mean of two curvatures, where a string has one.
  const squaredMean = squaredCurvature(bendingAt(surface, vertex), chosenEstimate(settings)) as number;
  return squaredMean * (2 / mesh.surfaceDimension) ** 2;
}

function turningAngle(surface: Surface, vertex: number): number {
  if (surface.mesh.representation !== "string") {
    throw new LamellaError("A vertex has a dihedral only in the string model.");
  }
  return 2 * Math.asin(Math.min(1, Math.sqrt(bendingAt(surface, vertex).ff) / 2));
}

function dihedralAngle(surface: Surface, edge: number): number {
  const { mesh } = surface;
  const { dimension } = mesh;
  if (mesh.representation !== "soapfilm" || edgeValence(mesh, edge) !== 2) return 0;
  const use = mesh.edges.facetEdge[Math.abs(edge)];
  writeSpoke(surface, 0, edge);
  writeSpoke(surface, 1, spokeBeside(mesh, edge, use));
  writeSpoke(surface, 2, spokeBeside(mesh, edge, mesh.facetEdges.nextOnEdge[use]));
  return Math.acos(Math.max(-1, Math.min(1, 1 - onSpokes("hinge", dimension)[0])));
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
    vertex: derived(squaredCurvatureAt),
  }),
];
