/** Measures of how a surface bends at a vertex or an edge. */
import { LamellaError } from "../../../base/errors.ts";
import { edgesAtVertex, edgesOfFacet, facetsOnEdge } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import { dotProduct, edgeVector } from "../../../model/geometry.ts";
import type { Surface } from "../../../model/surface.ts";
import type { LanguageWord } from "../../engine.ts";
import { attribute, derived } from "./makers.ts";

/** The gradient of the area or length at a vertex, the share of it that the vertex has, and the gradient of volume. */
interface Star {
  readonly gradient: Float64Array;
  readonly normal: Float64Array;
  share: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  return dotProduct(a, b, a.length);
}

function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

function addScaled(sum: Float64Array, factor: number, term: ArrayLike<number>): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * (term[i] ?? 0);
}

function vectorOf(surface: Surface, edge: number): Float64Array {
  const vector = new Float64Array(surface.mesh.dimension);
  edgeVector(surface, edge, vector);
  return vector;
}

/** For each triangle on a signed edge, the vector from the edge's tail to the third corner. */
function wingsOf(surface: Surface, edge: number): Float64Array[] {
  return facetsOnEdge(surface.mesh, edge).map((facet) => {
    const sides = edgesOfFacet(surface.mesh, facet);
    return vectorOf(surface, -sides[(sides.indexOf(edge) + 2) % 3]);
  });
}

/** The part of `vector` that is perpendicular to `axis`. */
function perpendicular(vector: Float64Array, axis: Float64Array): Float64Array {
  const result = vector.slice();
  addScaled(result, -dot(vector, axis) / (dot(axis, axis) || 1), axis);
  return result;
}

function cross(a: Float64Array, b: Float64Array): number[] {
  const [az, bz] = [a[2] ?? 0, b[2] ?? 0];
  return [a[1] * bz - az * b[1], az * b[0] - a[0] * bz, a[0] * b[1] - a[1] * b[0]];
}

function emptyStar({ mesh }: Surface): Star {
  return { gradient: new Float64Array(mesh.dimension), normal: new Float64Array(mesh.dimension), share: 0 };
}

function stringStar(surface: Surface, vertex: number): Star {
  const star = emptyStar(surface);
  const edges = edgesAtVertex(surface.mesh, vertex);
  if (edges.length < 2) return star;
  edges.forEach((edge, i) => {
    const side = vectorOf(surface, edge);
    addScaled(star.gradient, -1 / (norm(side) || 1), side);
    star.share += norm(side) / 2;
    addScaled(star.normal, (i === 0 ? 1 : -1) * Math.sign(edges[0]) / 2, [side[1], -side[0]]);
  });
  return star;
}

/** Each triangle is met twice, once from each of its edges at the vertex, so each meeting adds half. */
function filmStar(surface: Surface, vertex: number): Star {
  const star = emptyStar(surface);
  for (const edge of edgesAtVertex(surface.mesh, vertex)) {
    const side = vectorOf(surface, edge);
    const facets = facetsOnEdge(surface.mesh, edge);
    wingsOf(surface, edge).forEach((wing, i) => {
      const base = wing.map((entry, axis) => entry - side[axis]);
      const height = perpendicular(side, base);
      addScaled(star.gradient, -norm(base) / (4 * norm(height) || 1), height);
      star.share += norm(base) * norm(height) / 12;
      addScaled(star.normal, Math.sign(facets[i]) / 12, cross(side, wing));
    });
  }
  return star;
}

function starOf(surface: Surface, vertex: number): Star {
  const { representation } = surface.mesh;
  if (representation === "simplex") throw new LamellaError("Curvature at a vertex needs the string or soapfilm model.");
  return (representation === "string" ? stringStar : filmStar)(surface, Math.abs(vertex));
}

/** The force along the normal for each unit of volume. Outside the usual dimensions it is unsigned, for each of area. */
function meanCurvature(surface: Surface, vertex: number): number {
  const { gradient, normal, share } = starOf(surface, vertex);
  const { dimension, surfaceDimension } = surface.mesh;
  const ratio = dimension === surfaceDimension + 1
    ? dot(gradient, normal) / dot(normal, normal)
    : norm(gradient) / share;
  return (ratio || 0) / surfaceDimension;
}

/** The toggles choose the area by which the force is divided. A vertex that is held has none. */
function squaredCurvature(surface: Surface, vertex: number): number {
  const { mesh: { vertices, surfaceDimension }, settings } = surface;
  if (vertices.hasFlag(vertex, Flag.FIXED) || vertices.boundary[Math.abs(vertex)] !== 0) return 0;
  const { gradient, normal, share } = starOf(surface, vertex);
  const across = settings.effectiveArea ? norm(normal) : share;
  const area = settings.normalCurvature ? dot(gradient, normal) / norm(gradient) : across;
  return area ? dot(gradient, gradient) / (area * surfaceDimension) ** 2 : 0;
}

function turningAngle(surface: Surface, vertex: number): number {
  if (surface.mesh.representation !== "string") {
    throw new LamellaError("A vertex has a dihedral only in the string model.");
  }
  return 2 * Math.asin(Math.min(1, norm(starOf(surface, vertex).gradient) / 2));
}

function dihedralAngle(surface: Surface, edge: number): number {
  const wings = surface.mesh.representation === "soapfilm" ? wingsOf(surface, edge) : [];
  if (wings.length !== 2) return 0;
  const axis = vectorOf(surface, edge);
  const [first, second] = wings.map((wing) => perpendicular(wing, axis));
  return Math.atan2(norm(perpendicular(second, first)) * norm(first), -dot(first, second) + 0);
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
