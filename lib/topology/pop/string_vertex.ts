/** Popping junctions of strings, and the T1 exchange of neighbours. */
import { edgesAtVertex, facetEdgesOnEdge, vertexValence } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { addEdge, addFacetEdge, chain, moveTail } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { wrapOfEdge } from "../../model/geometry.ts";
import { equalityConstraints, normalsAt } from "../../model/level_sets.ts";
import { applyPhaseTension, phaseTension } from "../../model/phases.ts";
import type { Surface } from "../../model/surface.ts";
import { removeSide } from "../contract.ts";
import { centreMidpoint } from "../control_points.ts";
import { edgeAcrossCorner, useAcrossCorner } from "../corners.ts";
import { positionOf, vectorOf } from "../measure.ts";
import { dragVertex, moveVertex, straighten } from "../offspring.ts";
import { refuse } from "../preconditions.ts";
import { across, dot, highest, norm, plus, scaled, unit, type Vector } from "../vectors.ts";
import { wrapVertex } from "../wraps.ts";
import { brokenCorners, detachEdges, insertSide, isPinned, releaseVertex } from "./split_vertex.ts";

/** How far a pair of edges is pulled, as a share of the shorter. */
const REACH = 0.1;
/** Equal strings leave a wall together if they meet at less than a right angle. */
const RELEASING_PULL = Math.SQRT2;

type Pair = readonly [number, number];

/** Splits pairs of edges off a vertex until it is a legal junction. Returns how many. */
export function popStringVertex(surface: Surface, vertex: number): number {
  const { mesh } = surface;
  const isOnWall = mesh.vertices.constraints[vertex] !== 0 || mesh.vertices.boundary[vertex] !== 0;
  if (!isOnWall && vertexValence(mesh, vertex) <= 3) return 0;
  const leavesWall = (edge: number): boolean => wallsUnder(surface, [edge]) !== equalityConstraints(surface, vertex);
  const endsOnWall = edgesAtVertex(mesh, vertex).some(leavesWall);
  const isHeld = endsOnWall || isPinned(surface, vertex);
  const mayMove = (edge: number): boolean => canLeave(mesh, edge) && (!endsOnWall || leavesWall(edge));
  let count = 0;
  for (; vertexValence(mesh, vertex) > (isHeld ? 1 : 3); count++) {
    const pairs = adjacentPairs(surface, vertex).filter((pair) => pair.every(mayMove));
    if (pairs.length === 0) break;
    const gain = (pair: Pair): number => strengthOf(surface, pair) - linkTension(surface, pair);
    const best = highest(pairs, gain);
    if (isHeld && !(strengthOf(surface, best) > RELEASING_PULL * linkTension(surface, best))) break;
    surface.reporter.explain(`Popping vertex ${vertex}`);
    pullPairAway(surface, vertex, best);
  }
  return count;
}

/** As a mask, those equality constraints of their common tail that all these edges lie in. */
function wallsUnder(surface: Surface, edges: readonly number[]): number {
  const { mesh, mesh: { constraintLists }, constraints } = surface;
  const vertex = mesh.tail(edges[0]);
  const liesIn = (id: number, edge: number): boolean =>
    constraints.get(id)!.global || constraintLists.get(mesh.edges.constraints[Math.abs(edge)]).includes(id);
  const shared = constraintLists.get(mesh.vertices.constraints[vertex])
    .reduce((mask, id, i) => edges.every((edge) => liesIn(id, edge)) ? mask | 1 << i : mask, 0);
  return shared & equalityConstraints(surface, vertex);
}

function canLeave(mesh: Mesh, edge: number): boolean {
  const { edges } = mesh;
  return !edges.hasFlag(edge, Flag.FIXED) && !edges.boundary[Math.abs(edge)] && mesh.head(edge) !== mesh.tail(edge);
}

/** The corners of cells, if cells surround the vertex; else neighbours by angle, or in space all pairs. */
function adjacentPairs(surface: Surface, vertex: number): Pair[] {
  const { mesh } = surface;
  const edges = edgesAtVertex(mesh, vertex);
  const corners = edges.flatMap((edge) =>
    facetEdgesOnEdge(mesh, edge).map((use): Pair => [edge, edgeAcrossCorner(mesh, use, edge)])
  ).filter(([first, second]) => second !== 0 && first < second);
  if (corners.length === edges.length) return corners;
  if (mesh.dimension > 2) {
    return edges.flatMap((first, index) => edges.slice(index + 1).map((second): Pair => [first, second]));
  }
  const bearing = (edge: number): number => Math.atan2(vectorOf(surface, edge)[1], vectorOf(surface, edge)[0]);
  edges.sort((first, second) => bearing(first) - bearing(second));
  return edges.map((edge, index) => [edges.at(index - 1)!, edge]);
}

function pullOf(surface: Surface, pair: Pair): Vector {
  const [first, second] = pair.map((edge) =>
    scaled(unit(vectorOf(surface, edge)), surface.mesh.edges.tension[Math.abs(edge)])
  );
  return plus(first, second);
}

/** The size of a pair's pull along the walls that it lies in. */
function strengthOf(surface: Surface, pair: Pair): number {
  const vertex = surface.mesh.tail(pair[0]);
  if (surface.mesh.vertices.constraints[vertex] === 0) return norm(pullOf(surface, pair));
  const pull = Float64Array.from(pullOf(surface, pair));
  normalsAt(surface, vertex, wallsUnder(surface, pair)).makeTangent(pull, 0);
  return norm([...pull]);
}

/** The tension of the edge that would join a pair back to its vertex. */
function linkTension(surface: Surface, pair: Pair): number {
  const { mesh } = surface;
  if (!surface.phases) return Math.min(...pair.map((edge) => mesh.edges.tension[Math.abs(edge)]));
  const [first, second] = pair.map((edge) => {
    const outer = facetEdgesOnEdge(mesh, edge).find((use) => !pair.includes(edgeAcrossCorner(mesh, use, edge)));
    return outer ? mesh.facets.phase[mesh.facetEdges.facet[outer]] : 0;
  });
  return phaseTension(surface, first, second);
}

function pullPairAway(surface: Surface, vertex: number, pair: Pair): void {
  const { mesh } = surface;
  const { edges, constraintLists } = mesh;
  const [first, second] = pair.map((edge) => Math.abs(edge));
  const shared = constraintLists.intersection(edges.constraints[first], edges.constraints[second]);
  const tension = linkTension(surface, pair);
  const shortest = Math.min(...pair.map((edge) => norm(vectorOf(surface, edge))));
  const shift = scaled(pullOf(surface, pair), REACH * shortest / (strengthOf(surface, pair) || 1));
  const twin = detachEdges(surface, vertex, []);
  const link = addEdge(mesh, vertex, twin);
  for (const edge of pair) moveTail(mesh, edge, twin);
  edges.constraints[link] = shared;
  edges.tension[link] = tension;
  edges.setFlag(link, Flag.HAS_DENSITY, tension !== 1);
  releaseVertex(surface, twin, shared);
  dragVertex(surface, twin, shift);
  mendCells(mesh, link);
  for (const edge of pair) extendOpenCells(mesh, edge, link);
  straighten(surface, link);
}

/** Puts a positive edge in every cell that has a gap between its ends. */
function mendCells(mesh: Mesh, link: number): void {
  for (const side of [link, -link]) {
    for (const use of brokenCorners(mesh, edgesAtVertex(mesh, mesh.tail(side)))) insertSide(mesh, use, side);
  }
}

/** Cells that ended on a wall with `edge` now reach it by `link`, whose head is that edge's tail. */
function extendOpenCells(mesh: Mesh, edge: number, link: number): void {
  for (const use of facetEdgesOnEdge(mesh, edge)) {
    if (useAcrossCorner(mesh, use, edge) !== 0) continue;
    const facet = mesh.facetEdges.facet[use];
    if (mesh.facetEdges.edge[use] !== edge) insertSide(mesh, use, -link);
    else chain(mesh, mesh.facets.facetEdge[facet] = addFacetEdge(mesh, facet, link), use);
  }
}

/** Turns a positive edge between two triple points through a right angle, exchanging which cells are neighbours. */
export function swapT1(surface: Surface, edge: number): boolean {
  const { mesh } = surface;
  const { vertices, edges } = mesh;
  const [tail, head] = [mesh.tail(edge), mesh.head(edge)];
  const [atTail, atHead] = [edge, -edge].map((end) =>
    edgesAtVertex(mesh, mesh.tail(end)).filter((other) => other !== end)
  );
  const decline = (reason: string): false => refuse(surface, "swap edge", edge, reason);
  if (atTail.length !== 2 || atHead.length !== 2) return decline("its ends are not both triple points");
  if (atTail.some((other) => mesh.head(other) === head) || tail === head) return decline("another edge joins its ends");
  if (edges.hasFlag(edge, Flag.FIXED) || [tail, head].some((end) => vertices.hasFlag(end, Flag.FIXED))) {
    return decline("it or one of its ends is fixed");
  }
  if (vertices.constraints[tail] !== vertices.constraints[head] || vertices.boundary[tail] || vertices.boundary[head]) {
    return decline("its ends are on different constraints, or on a boundary");
  }
  wrapVertex(surface, head, wrapOfEdge(surface, edge));
  const along = vectorOf(surface, edge);
  const { direction, staying, arriving } = chooseSide(surface, edge, atTail, atHead);
  const middle = plus(positionOf(surface, tail), along, 1 / 2);
  for (const use of facetEdgesOnEdge(mesh, edge)) removeSide(mesh, use);
  moveTail(mesh, atTail.find((other) => other !== staying)!, head);
  moveTail(mesh, arriving, tail);
  moveVertex(surface, tail, plus(middle, direction, norm(along) / 2));
  moveVertex(surface, head, plus(middle, direction, -norm(along) / 2));
  mendCells(mesh, edge);
  applyPhaseTension(surface, edge);
  straighten(surface, edge);
  for (const other of [...atTail, ...atHead]) centreMidpoint(surface, Math.abs(other));
  return true;
}

/**
 * The side that the tail moves to, with the edge at each end that is on it. It is the side away from the edge's first
 * cell; where no cell says, geometry does.
 */
function chooseSide(
  surface: Surface,
  edge: number,
  atTail: readonly number[],
  atHead: readonly number[],
): { direction: Vector; staying: number; arriving: number } {
  const { mesh } = surface;
  const axis = unit(vectorOf(surface, edge));
  const sideways = (other: number): Vector => across(unit(vectorOf(surface, other)), axis);
  const [use] = facetEdgesOnEdge(mesh, edge);
  const [tailSide, headSide] = [edge, -edge].map((end) => use ? edgeAcrossCorner(mesh, use, end) : 0);
  const staying = atTail.find((other) => other !== tailSide)!;
  const leaving = atTail.find((other) => other !== staying)!;
  const spread = plus(sideways(staying), sideways(leaving), -1);
  const arriving = tailSide && headSide
    ? atHead.find((other) => other !== headSide)!
    : highest(atHead, (other) => dot(sideways(other), spread));
  const departing = atHead.find((other) => other !== arriving)!;
  return { direction: unit(plus(spread, plus(sideways(arriving), sideways(departing), -1))), staying, arriving };
}
