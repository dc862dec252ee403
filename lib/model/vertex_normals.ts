/** The directions in which a vertex moves the surface, as against sliding along it. */
import { orthonormalize } from "../linalg/small_matrix.ts";
import { edgeValence, facetsOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { edgesThrough, facetsThrough, tangentsAtNode } from "./curved_tangents.ts";
import { dotProduct, edgeVector, MAX_SPACE_DIMENSION } from "./geometry.ts";
import { normalsAt } from "./level_sets.ts";
import { simplexNormals } from "./simplex_normals.ts";
import type { Surface } from "./surface.ts";
import { vertexField } from "./user_formula.ts";

/** What is left of a unit vector after projections, below which it lay in the span of those before it. */
const NEGLIGIBLE_LENGTH = 1e-8;
const POWER_ROUNDS = 20;

const side = new Float64Array(MAX_SPACE_DIMENSION);
const otherSide = new Float64Array(MAX_SPACE_DIMENSION);
const frame = new Float64Array((MAX_SPACE_DIMENSION + 1) * MAX_SPACE_DIMENSION);

/** Evolver's first normal to a line: its direction turned in the plane of its longest axis and the first other one. */
function addFirstNormal(dimension: number): number {
  let longest = 0;
  for (let axis = 1; axis < dimension; axis++) if (Math.abs(frame[axis]) > Math.abs(frame[longest])) longest = axis;
  const other = longest || 1;
  frame.fill(0, dimension, 2 * dimension);
  frame[dimension] = -frame[other];
  frame[dimension + other] = frame[0];
  return dimension === 2 ? 2 : orthonormalize(frame, 1, dimension, 0);
}

/** Writes a basis for all that is perpendicular to the first `spanned` vectors of `frame`, which are orthonormal. */
function complement(spanned: number, dimension: number, out: Float64Array): number {
  let count = spanned === 1 && dimension > 1 ? addFirstNormal(dimension) : spanned;
  for (let axis = 0; axis < dimension && count < dimension; axis++) {
    frame.fill(0, count * dimension, (count + 1) * dimension)[count * dimension + axis] = 1;
    count = orthonormalize(frame, count, dimension, 0.5 / dimension);
  }
  out.set(frame.subarray(spanned * dimension, count * dimension));
  return count - spanned;
}

/** Writes the direction of a signed edge where it leaves, or passes through, a vertex. */
function directionAt(surface: Surface, edge: number, vertex: number, out: Float64Array): void {
  if (surface.mesh.order === 1) return edgeVector(surface, edge, out);
  tangentsAtNode(surface, "edge", Math.abs(edge), vertex, [out]);
  for (let axis = 0; edge < 0 && axis < out.length; axis++) out[axis] *= -1;
}

/**
 * Perpendicular to the chord between the far ends of two straight edges, or else to the first edge. More than two
 * leave every direction.
 */
function acrossLine(surface: Surface, vertex: number, edges: readonly number[], out: Float64Array): number {
  const { dimension } = surface.mesh;
  if (edges.length === 0 || edges.length > 2) return complement(0, dimension, out);
  // On a quadratic triple line Evolver takes the direction at the edge's own tail, even if the vertex is its head.
  const { mesh, isLagrange } = surface;
  const usesTail = mesh.representation === "soapfilm" && !isLagrange && !mesh.vertices.hasFlag(vertex, Flag.MID_EDGE);
  const place = usesTail ? mesh.tail(Math.abs(edges[0])) : vertex;
  directionAt(surface, edges[0], place, side);
  const hasChord = edges.length === 2 && surface.mesh.order === 1;
  if (hasChord) directionAt(surface, edges[1], vertex, otherSide);
  const sign = Math.sign(edges[0]);
  for (let axis = 0; axis < dimension; axis++) {
    frame[axis] = sign * (side[axis] - (hasChord ? otherSide[axis] : 0));
  }
  return complement(orthonormalize(frame, 0, dimension, 0), dimension, out);
}

/** Curved facets all count alike towards a normal, whatever their sizes. */
function scaleToUnitArea(dimension: number): void {
  const squared = dotProduct(side, side, dimension) * dotProduct(otherSide, otherSide, dimension) -
    dotProduct(side, otherSide, dimension) ** 2;
  for (let axis = 0; squared > 0 && axis < dimension; axis++) side[axis] /= Math.sqrt(squared);
}

/** Calls `visit` for each corner of a facet at the vertex, with its sides in `side` and `otherSide` in loop order. */
function eachCorner(surface: Surface, vertex: number, edges: readonly number[], visit: () => void): void {
  const { mesh } = surface;
  if (mesh.order > 1) {
    for (const facet of facetsThrough(mesh, vertex)) {
      tangentsAtNode(surface, "facet", facet, vertex, [side, otherSide]);
      scaleToUnitArea(mesh.dimension);
      visit();
    }
    return;
  }
  const { edge: edgeOf, previous, nextOnEdge, previousOnEdge } = mesh.facetEdges;
  for (const edge of edges) {
    const first = mesh.edges.facetEdge[Math.abs(edge)];
    const around = edge > 0 ? nextOnEdge : previousOnEdge;
    for (let use = first; use !== 0; use = around[use] === first ? 0 : around[use]) {
      if (edgeOf[use] !== edge) continue;
      edgeVector(surface, edge, side);
      edgeVector(surface, -edgeOf[previous[use]], otherSide);
      visit();
    }
  }
}

/** The sum of the facets' area 2-vectors, each flipped if it opposes those before it, as an antisymmetric matrix. */
function meanPlane(surface: Surface, vertex: number, edges: readonly number[]): Float64Array {
  const { dimension } = surface.mesh;
  const plane = new Float64Array(dimension * dimension);
  const wedge = new Float64Array(dimension * dimension);
  eachCorner(surface, vertex, edges, () => {
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j < dimension; j++) wedge[i * dimension + j] = side[i] * otherSide[j] - side[j] * otherSide[i];
    }
    const sign = dotProduct(plane, wedge, plane.length) < 0 ? -1 : 1;
    for (let i = 0; i < plane.length; i++) plane[i] += sign * wedge[i];
  });
  return plane;
}

/** `meanPlane`'s step for one corner in three dimensions, where the 2-vector is a normal. */
function addCornerNormal(sum: Float64Array, mayFlip: boolean): void {
  const x = side[1] * otherSide[2] - side[2] * otherSide[1];
  const y = side[2] * otherSide[0] - side[0] * otherSide[2];
  const z = side[0] * otherSide[1] - side[1] * otherSide[0];
  const sign = mayFlip && sum[0] * x + sum[1] * y + sum[2] * z < 0 ? -1 : 1;
  sum[0] += sign * x;
  sum[1] += sign * y;
  sum[2] += sign * z;
}

/** Whether a vertex is a control point of an edge whose two facets are oriented alike, however sharply they meet. */
function isOnOrientedCrease(mesh: Mesh, vertex: number, [edge]: readonly number[]): boolean {
  if (!mesh.vertices.hasFlag(vertex, Flag.MID_EDGE)) return false;
  const [first, second = 0] = facetsOnEdge(mesh, edge);
  return first * second < 0;
}

/** The normal of the sheet's shadow in the first three coordinates. */
function acrossShadow(surface: Surface, vertex: number, edges: readonly number[], out: Float64Array): number {
  const { dimension } = surface.mesh;
  out.fill(0, 0, dimension);
  const mayFlip = !isOnOrientedCrease(surface.mesh, vertex, edges);
  eachCorner(surface, vertex, edges, () => addCornerNormal(out, mayFlip));
  return orthonormalize(out, 0, dimension, 0) || complement(0, dimension, out);
}

function acrossSheet(surface: Surface, vertex: number, edges: readonly number[], out: Float64Array): number {
  const { dimension } = surface.mesh;
  if (dimension === 3) return acrossShadow(surface, vertex, edges, out);
  const plane = meanPlane(surface, vertex, edges);
  // The plane is spanned by the longest row of its 2-vector, and by that row turned through a right angle in it.
  const rows = Array.from({ length: dimension }, (_, i) => plane.subarray(i * dimension, (i + 1) * dimension));
  const longest = rows.reduce((a, b) => dotProduct(b, b, dimension) > dotProduct(a, a, dimension) ? b : a);
  frame.set(longest);
  const spanned = orthonormalize(frame, 0, dimension, 0);
  frame.set(rows.map((row) => dotProduct(row, frame, dimension)), spanned * dimension);
  return complement(orthonormalize(frame, spanned, dimension, 0), dimension, out);
}

/** Whether the normal of a smooth sheet is the sum of its area vectors, as the sweeps over whole meshes assume. */
export function hasUsualNormals({ settings }: Surface): boolean {
  return !settings.hessianSpecialNormal && !settings.hessianNormalOne;
}

/** What differs between the uses of normals. A wire is made of the edges of a film that have no facets. */
type Rules = Readonly<Record<"acrossSheet" | "acrossWire", typeof acrossSheet>>;

const FOR_MOVING: Rules = { acrossSheet, acrossWire: ({ mesh }, _, __, out) => complement(0, mesh.dimension, out) };
/** Beyond three dimensions, Evolver's `V` takes the normal of a sheet's shadow. */
const FOR_AVERAGING: Rules = { acrossSheet: acrossShadow, acrossWire: acrossLine };

/**
 * Writes an orthonormal basis of the normal directions at a vertex, before any constraint, and returns how many
 * there are. `out` needs room for as many vectors as space has dimensions.
 */
export function normalBasis(
  surface: Surface,
  vertex: number,
  out: Float64Array,
  rules: Rules = FOR_MOVING,
): number {
  const { mesh, settings, hessianSpecialNormal } = surface;
  const { dimension, vertices } = mesh;
  if (settings.hessianSpecialNormal && hessianSpecialNormal) {
    hessianSpecialNormal.forEach((formula, axis) => {
      out[axis] = vertexField(formula, dimension)(vertices.x, vertex * dimension, vertex)[0];
    });
    return orthonormalize(out, 0, dimension, NEGLIGIBLE_LENGTH);
  }
  if (settings.hessianNormalOne && singleNormal(surface, vertex, out)) return 1;
  if (vertices.hasFlag(vertex, Flag.AXIAL_POINT)) return complement(0, dimension, out);
  if (mesh.representation === "simplex") {
    const normals = simplexNormals(surface, vertex);
    out.set(normals.flat());
    return normals.length || complement(0, dimension, out);
  }
  const edges = edgesThrough(mesh, vertex);
  if (mesh.representation === "string") return acrossLine(surface, vertex, edges, out);
  const valences = edges.map((edge) => edgeValence(mesh, edge));
  const isInside = vertices.hasFlag(vertex, Flag.MID_FACET);
  if (!isInside && valences.every((valence) => valence === 0)) return rules.acrossWire(surface, vertex, edges, out);
  const triple = edges.filter((_, i) => valences[i] > 2);
  return triple.length > 0 ? acrossLine(surface, vertex, triple, out) : rules.acrossSheet(surface, vertex, edges, out);
}

/** The directions that `V` keeps a vertex from moving in. */
export function averagingNormals(surface: Surface, vertex: number, out: Float64Array): number {
  return normalBasis(surface, vertex, out, FOR_AVERAGING);
}

/** Projects `count` directions along the constraints that act on a vertex, and returns how many stay independent. */
export function keepOnConstraints(
  surface: Surface,
  vertex: number,
  basis: Float64Array,
  count: number,
  negligible: number = surface.settings.hessianEpsilon,
): number {
  const { dimension, vertices } = surface.mesh;
  if (!vertices.constraints[vertex]) return count;
  const walls = normalsAt(surface, vertex);
  let kept = 0;
  for (let row = 0; row < count * dimension && kept < dimension - walls.count; row += dimension) {
    basis.copyWithin(kept * dimension, row, row + dimension);
    walls.makeTangent(basis, kept * dimension);
    kept = orthonormalize(basis, kept, dimension, negligible);
  }
  return kept;
}

/**
 * `hessian_normal_one`: the one direction that is most nearly normal to all the elements at a vertex. Facets count alike,
 * and edges by their squared lengths. Nothing is written unless the surface has one dimension less than space.
 */
function singleNormal(surface: Surface, vertex: number, out: Float64Array): 1 | undefined {
  const { mesh } = surface;
  if (mesh.representation === "simplex" || mesh.surfaceDimension !== mesh.dimension - 1) return undefined;
  const edges = edgesThrough(mesh, vertex);
  const normals: number[][] = [];
  if (mesh.representation === "string") {
    for (const edge of edges) {
      directionAt(surface, edge, vertex, side);
      normals.push([-side[1], side[0]]);
    }
  } else {
    const across = (i: number, j: number): number => side[i] * otherSide[j] - side[j] * otherSide[i];
    eachCorner(surface, vertex, edges, () => {
      const normal = [across(1, 2), across(2, 0), across(0, 1)];
      normals.push(normal.map((part) => part / Math.hypot(...normal) || 0));
    });
  }
  if (normals.length === 0) return undefined;
  // Evolver's power method for the matrix Σnnᵀ, which stops short where two eigenvalues are close.
  let direction = mesh.representation === "string" ? [side[0], side[1]] : normals.at(-1)!;
  for (let round = 0; round < POWER_ROUNDS; round++) {
    const parts = normals.map((normal) => normal.reduce((sum, part, axis) => sum + part * direction[axis], 0));
    direction = direction.map((_, axis) => normals.reduce((sum, normal, i) => sum + parts[i] * normal[axis], 0));
    const length = Math.hypot(...direction);
    if (!(length > 0)) return undefined;
    direction = direction.map((part) => part / length);
  }
  out.set(direction);
  return 1;
}
