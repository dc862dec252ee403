/** Popping soap film vertices whose cones are not one of Plateau's three: a plane, a triple line or a tetrahedron. */
import { edgesAtVertex, edgeValence } from "../../mesh/adjacency.ts";
import type { Surface } from "../../model/surface.ts";
import { vectorOf } from "../measure.ts";
import { refuse } from "../preconditions.ts";
import { across, dot, highest, mean, scaled, unit, type Vector } from "../vectors.ts";
import { type Cell, cellsAt, growGroups, piecesAt, solidAngle, tripleEdgesAt } from "./cone.ts";
import { detachEdges, type EdgeGroup, isFree, VertexSplit } from "./split_vertex.ts";

/** How far a new vertex goes along the mean of its edges. */
const REACH = 1 / 3;
/** Two cones whose solid angles sum to more than this save area by merging. */
const MERGING_SOLID_ANGLE = 2.2 * Math.PI;

/** Pops a vertex if it needs it and allows it. */
export function popFilmVertex(surface: Surface, vertex: number): boolean {
  const { mesh } = surface;
  if (!isFree(surface, vertex)) return false;
  const pieces = piecesAt(mesh, vertex);
  if (pieces.length > 1) {
    surface.reporter.explain(`Popping vertex ${vertex}`);
    popPieces(surface, vertex, pieces);
    return true;
  }
  const tripleCount = tripleEdgesAt(mesh, vertex).length;
  if (tripleCount === 0) return false;
  const valences = edgesAtVertex(mesh, vertex).map((edge) => edgeValence(mesh, edge));
  if (valences.includes(1)) return false;
  if (Math.max(...valences) > 3) return refuse(surface, "pop vertex", vertex, "one of its edges must be popped first");
  const cells = cellsAt(mesh, vertex);
  if (cells.some(({ edges }) => new Set(edges).size < edges.length || edges.length < 3)) {
    return refuse(surface, "pop vertex", vertex, "its facets cross or coincide");
  }
  if (tripleCount <= 4 && cells.every(({ corners }) => corners.length === tripleCount / 2 + 1)) return false;
  surface.reporter.explain(`Popping vertex ${vertex}`);
  popConnected(surface, cells);
  return true;
}

function popConnected(surface: Surface, cells: readonly Cell[]): void {
  const { popToEdge, popToFace, kraynikPopVertex } = surface.settings;
  const largest = highest(cells, (cell) => solidAngle(surface, cell));
  const shape = cells.map(({ corners }) => corners.length).sort().join();
  if (shape === "4,4,4,4,4,4") openPrismToFace(surface, cells, largest);
  else if (shape !== "3,3,4,4,4" || !kraynikPopVertex) hollowOut(surface, cells, largest);
  else if (popToEdge || (!popToFace && largest.corners.length === 4)) openPrismToEdge(surface, cells);
  else openPrismToFace(surface, cells, cells.find(({ corners }) => corners.length === 3)!);
}

function groupsRound(surface: Surface, seeds: readonly (readonly number[])[]): EdgeGroup[] {
  return growGroups(surface.mesh, seeds).map((edges, group) => ({
    edges,
    shift: scaled(mean(seeds[group].map((edge) => vectorOf(surface, edge))), REACH),
  }));
}

/** Pulls the two ends of the cone over a triangular prism apart, into a triple line. */
export function openPrismToEdge(surface: Surface, cells: readonly Cell[]): void {
  const ends = cells.map(({ corners }) => corners).filter((corners) => corners.length === 3);
  new VertexSplit(surface, groupsRound(surface, ends));
}

/** Opens the cone over a prism into a film that divides `end` from the opposite cell. */
export function openPrismToFace(surface: Surface, cells: readonly Cell[], end: Cell): void {
  const otherEnd = cells.find(({ corners }) => !corners.some((corner) => end.corners.includes(corner)))!;
  const sides = cells.filter((cell) => cell !== end && cell !== otherEnd);
  const pairs = end.corners.map((corner) => {
    const [first, second] = sides.filter(({ corners }) => corners.includes(corner));
    return first.corners.filter((each) => second.corners.includes(each));
  });
  new VertexSplit(surface, groupsRound(surface, pairs))
    .span(end.edges, { model: end.facet, frontBody: otherEnd.body, backBody: end.body });
}

/** Replaces the vertex by the polyhedron on the middles of its edges, left open to one cell. */
function hollowOut(surface: Surface, cells: readonly Cell[], open: Cell): void {
  const edges = [...new Set(cells.flatMap((cell) => cell.edges))];
  const groups = edges.map((edge) => ({ edges: [edge], shift: scaled(vectorOf(surface, edge), 1 / 2) }));
  const split = new VertexSplit(surface, groups);
  for (const cell of cells) {
    if (cell !== open) split.span(cell.edges, { model: cell.facet, frontBody: open.body, backBody: cell.body });
  }
}

/** Two plain cones that are wide enough merge into a neck. All other pieces part. */
function popPieces(surface: Surface, vertex: number, pieces: readonly number[][]): void {
  const { mesh, settings } = surface;
  const arePlain = pieces.every((edges) => edges.length > 2 && edges.every((edge) => edgeValence(mesh, edge) === 2));
  if (pieces.length === 2 && arePlain && !settings.popDisjoin) {
    const cells = cellsAt(mesh, vertex);
    const [first, second] = pieces.map((edges) =>
      highest(cells.filter((cell) => edges.includes(cell.edges[0])), (cell) => -solidAngle(surface, cell))
    );
    if (settings.popEnjoin || solidAngle(surface, first) + solidAngle(surface, second) > MERGING_SOLID_ANGLE) {
      return openNeck(surface, first, second);
    }
  }
  const twins = pieces.slice(1).map((edges) => detachEdges(surface, vertex, edges));
  for (const each of [vertex, ...twins]) popFilmVertex(surface, each);
}

/** Joins the insides of two cones by a ring of vertices, each of which takes edges from both. */
function openNeck(surface: Surface, first: Cell, second: Cell): void {
  const count = Math.min(first.edges.length, second.edges.length);
  const direction = (edge: number): Vector => unit(vectorOf(surface, edge));
  const axis = unit(mean(first.edges.map(direction)));
  const start = across(direction(first.edges[0]), axis);
  const facing = second.edges.toReversed();
  const offset = facing.indexOf(highest(facing, (edge) => dot(unit(across(direction(edge), axis)), start)));
  const seeds = Array.from({ length: count }, (): number[] => []);
  for (const ring of [first.edges, [...facing.slice(offset), ...facing.slice(0, offset)]]) {
    ring.forEach((edge, index) => seeds[Math.floor(index * count / ring.length)].push(edge));
  }
  const split = new VertexSplit(surface, groupsRound(surface, seeds));
  const needsSeptum = first.body !== second.body || (surface.settings.septum ?? first.body === 0);
  if (needsSeptum) split.span(first.edges, { model: first.facet, frontBody: second.body, backBody: first.body });
}
