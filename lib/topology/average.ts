/** Moving vertices towards the weighted mean of their neighbours, to even out the mesh. */
import { areCoordinates, isCoordinate } from "../base/finite.ts";
import { edgeValence, nodesOf } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { dotProduct, edgeVector } from "../model/geometry.ts";
import { equalityConstraints, normalsAt } from "../model/level_sets.ts";
import type { Surface } from "../model/surface.ts";
import { averagingNormals } from "../model/vertex_normals.ts";
import { SheetSums } from "./average_sheets.ts";
import { centredNode, shiftInsideFacet } from "./control_points.ts";
import { flatMeasure, type Measure, positionOf } from "./measure.ts";
import { moveVertex } from "./offspring.ts";
import { requireModel } from "./preconditions.ts";
import { averageSimplexVertices } from "./simplex/groom.ts";

/** "raw" does not keep volumes; "rawest" also averages across constraints and triple lines. */
export type AveragingMode = "volume" | "raw" | "rawest";

/** The share of the way to the mean that a vertex moves. */
const STEP = 1 / 4;

/** Averages every vertex, finding all the new positions before moving any. */
export function averageVertices(surface: Surface, mode: AveragingMode, measure: Measure = flatMeasure(surface)): void {
  const { mesh } = surface;
  if (mode === "volume") requireModel(surface, "V, unlike rawv,", "string", "soapfilm");
  if (mesh.representation === "simplex") return averageSimplexVertices(surface);
  const { dimension } = mesh;
  const sheets = SheetSums.suits(surface) ? new SheetSums(surface) : undefined;
  const areas = sheets?.areas ?? facetAreas(mesh, measure);
  const averager = new Averager(surface, mode, (facet) => areas[facet]);
  const { target } = averager;
  const { x } = mesh.vertices;
  const moved = x.slice(0, mesh.vertices.idLimit * dimension);
  const onWalls: number[] = [];
  for (let vertex = 1; vertex < mesh.vertices.idLimit; vertex++) {
    const start = vertex * dimension;
    if (sheets?.findMean(vertex, mode === "volume", target)) {
      if (!areCoordinates(target, 0, dimension)) continue;
      for (let axis = 0; axis < dimension; axis++) moved[start + axis] += STEP * target[axis];
    } else if (mesh.vertices.has(vertex) && averager.findTarget(vertex) && areCoordinates(target, 0, dimension)) {
      moved.set(target, start);
      if (mesh.vertices.constraints[vertex] || mesh.vertices.boundary[vertex]) onWalls.push(vertex);
    }
  }
  x.set(moved);
  for (const vertex of onWalls) moveVertex(surface, vertex, positionOf(surface, vertex));
}

function facetAreas({ facets, representation }: Mesh, measure: Measure): Float64Array {
  const areas = new Float64Array(facets.idLimit);
  if (representation === "soapfilm") {
    for (const facet of facets.ids()) areas[facet] = measure.facetArea(facet);
  }
  return areas;
}

/** Finds where vertices should go, one at a time. */
export class Averager {
  /** What `findTarget` found. */
  readonly target: Float64Array;
  private readonly side: Float64Array;
  private readonly normals: Float64Array;
  private edgeOfNode: Int32Array | undefined;

  constructor(
    private readonly surface: Surface,
    private readonly mode: AveragingMode,
    private readonly areaOf: (facet: number) => number,
  ) {
    const { dimension } = surface.mesh;
    this.target = new Float64Array(dimension);
    this.side = new Float64Array(dimension);
    this.normals = new Float64Array(dimension * dimension);
  }

  /** Averages one vertex at once. */
  average(vertex: number): void {
    if (this.findTarget(vertex) && this.target.every(isCoordinate)) moveVertex(this.surface, vertex, this.target);
  }

  /** Returns false if the vertex is to stay. */
  findTarget(vertex: number): boolean {
    const { surface, target } = this;
    const { vertices, dimension } = surface.mesh;
    if (vertices.flags[vertex] & Flag.FIXED) return false;
    if (vertices.flags[vertex] & Flag.MID_EDGE) return this.findNodeTarget(vertex);
    if (surface.mesh.representation === "soapfilm" && vertices.flags[vertex] & Flag.BARE) return false;
    // Moving the corner of a Lagrange element would put a kink in it.
    const isFreeCorner = vertices.edge[vertex] !== 0 && !(surface.isLagrange && surface.mesh.order > 1);
    if (vertices.flags[vertex] & Flag.MID_FACET) target.set(shiftInsideFacet(surface, vertex));
    else if (!isFreeCorner || !this.findShift(vertex)) return false;
    const walls = vertices.constraints[vertex]
      ? normalsAt(surface, vertex, equalityConstraints(surface, vertex))
      : undefined;
    walls?.makeTangent(target, 0);
    if (this.mode === "volume" || vertices.flags[vertex] & Flag.MID_FACET) {
      this.removeNormalPart(vertex);
      walls?.makeTangent(target, 0);
    }
    for (let axis = 0; axis < dimension; axis++) target[axis] += vertices.x[vertex * dimension + axis];
    return true;
  }

  /** Control points slide along their edges. */
  private findNodeTarget(vertex: number): boolean {
    const { surface } = this;
    const { edges } = surface.mesh;
    this.edgeOfNode ??= edgesOfNodes(surface.mesh);
    const edge = this.edgeOfNode[vertex];
    this.target.set(centredNode(surface, edge, nodesOf(edges, edge).indexOf(vertex)));
    return true;
  }

  /** A triple line, and a free border, each start the sum afresh at their first edge, and then all weights are equal. */
  private findShift(vertex: number): boolean {
    const { surface, target, side } = this;
    const { mesh } = surface;
    const isChoosy = this.mode !== "rawest";
    const isFilm = mesh.representation === "soapfilm";
    let borders = 0;
    let triples = 0;
    let totalWeight = 0;
    let count = 0;
    const first = mesh.vertices.edge[vertex];
    let edge = first;
    do {
      if (isChoosy && !followsWalls(mesh, vertex, edge)) continue;
      const valence = isFilm ? edgeValence(mesh, edge) : 0;
      const isBorder = isChoosy && valence === 1;
      const isTriple = isChoosy && valence >= 3;
      if ((isBorder && ++borders === 1) || (isTriple && ++triples === 1)) totalWeight = count = 0;
      if (triples > 0 && !isBorder && !isTriple) continue;
      const weight = borders + triples === 0 && isFilm && !mesh.edges.hasFlag(edge, Flag.BARE)
        ? this.areaOnEdge(Math.abs(edge)) ** 2
        : 1;
      edgeVector(surface, edge, side);
      for (let axis = 0; axis < side.length; axis++) {
        target[axis] = (count > 0 ? target[axis] : 0) + weight * side[axis];
      }
      totalWeight += weight;
      count++;
    } while ((edge = mesh.nextAtTail(edge)) !== first);
    if (count < 2 || triples > 2 || !(totalWeight > 0)) return false;
    for (let axis = 0; axis < side.length; axis++) target[axis] *= STEP / totalWeight;
    return true;
  }

  private areaOnEdge(edge: number): number {
    const { edges, facetEdges } = this.surface.mesh;
    const first = edges.facetEdge[edge];
    if (first === 0) return 0;
    let area = this.areaOf(facetEdges.facet[first]);
    for (let use = facetEdges.nextOnEdge[first]; use !== first; use = facetEdges.nextOnEdge[use]) {
      area += this.areaOf(facetEdges.facet[use]);
    }
    return area;
  }

  private removeNormalPart(vertex: number): void {
    const { target, normals, side } = this;
    const dimension = target.length;
    const count = averagingNormals(this.surface, vertex, normals);
    for (let row = 0; row < count * dimension; row += dimension) {
      for (let axis = 0; axis < dimension; axis++) side[axis] = normals[row + axis];
      const along = dotProduct(target, side, dimension);
      for (let axis = 0; axis < dimension; axis++) target[axis] -= along * side[axis];
    }
  }
}

/** The edge that each control point is in. */
function edgesOfNodes({ vertices, edges }: Mesh): Int32Array {
  const owners = new Int32Array(vertices.idLimit);
  for (const edge of edges.ids()) for (const node of nodesOf(edges, edge)) owners[node] = edge;
  return owners;
}

/** Whether an edge is on the vertex's boundary and all its constraints. */
function followsWalls({ vertices, edges, constraintLists }: Mesh, vertex: number, edge: number): boolean {
  const boundary = vertices.boundary[vertex];
  if (boundary && boundary !== edges.boundary[Math.abs(edge)]) return false;
  return constraintLists.contains(edges.constraints[Math.abs(edge)], vertices.constraints[vertex]);
}
