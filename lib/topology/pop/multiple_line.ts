/** Tracing a line of edges that need popping, to find how far a wedge of films can be pulled away from it. */
import { edgeValence, facetEdgesOnEdge } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { edgeAcrossCorner, useAcrossCorner } from "../corners.ts";
import { isAxial } from "../wraps.ts";

/** Two neighbouring facets on a signed edge. The second follows the first by the right-hand rule. */
export interface Wedge {
  readonly edge: number;
  readonly uses: readonly [number, number];
}

/** A vertex that the pop splits. */
export interface Joint {
  readonly vertex: number;
  /** The edge of the line that leads to it, and for each film of that edge's wedge, the edges in it at the vertex. */
  readonly arrival: Wedge;
  readonly fans: readonly (readonly number[])[];
  /** The wedge that leaves it; none if the line ends here, at a border of the films. */
  readonly onward?: Wedge;
}

/** The wedges along a line, all running the same way, and the vertices at which they can part from it. */
export interface Line {
  readonly wedges: readonly Wedge[];
  readonly joints: readonly Joint[];
}

/** Whether an edge is on a constraint or a boundary. */
export function isOnWall({ edges }: Mesh, edge: number): boolean {
  return edges.constraints[Math.abs(edge)] !== 0 || edges.boundary[Math.abs(edge)] !== 0;
}

/** Whether more than three films meet on a free edge, or more than one on a wall. */
export function needsPopping(mesh: Mesh, edge: number): boolean {
  const { edges, facets, facetEdges } = mesh;
  if (edges.hasFlag(edge, Flag.FIXED)) return false;
  if (!isOnWall(mesh, edge)) return edgeValence(mesh, edge) > 3;
  const films = facetEdgesOnEdge(mesh, edge).map((use) => facetEdges.facet[use]);
  return films.length > 1 &&
    films.every((facet) => !facets.constraints[facet] && !facets.boundary[facet] && !facets.hasFlag(facet, Flag.FIXED));
}

/** Follows a film round the tail of `edge` to the next edge that does not have two facets, or is on a wall. */
function sweep(mesh: Mesh, use: number, edge: number): { passed: number[]; edge: number; use: number } {
  const passed: number[] = [];
  for (;;) {
    [edge, use] = [edgeAcrossCorner(mesh, use, edge), useAcrossCorner(mesh, use, edge)];
    if (edgeValence(mesh, edge) !== 2 || isOnWall(mesh, edge)) return { passed, edge, use };
    passed.push(edge);
    use = mesh.facetEdges.nextOnEdge[use];
  }
}

/** How the head of a wedge's edge splits, if it can. */
function jointAtHead(surface: Surface, arrival: Wedge): Joint | undefined {
  const { edge, uses } = arrival;
  const { mesh } = surface;
  const vertex = mesh.head(edge);
  if (mesh.vertices.hasFlag(vertex, Flag.FIXED) || isAxial(surface, vertex)) return undefined;
  const [first, second] = uses.map((use) => sweep(mesh, use, -edge));
  const fans = [first.passed, second.passed];
  if (fans.flat().some((each) => mesh.edges.hasFlag(each, Flag.FIXED))) return undefined;
  if (first.edge !== second.edge) {
    const borders = [first.edge, second.edge];
    const areBorders = borders.every((each) => edgeValence(mesh, each) === 1 && !mesh.edges.hasFlag(each, Flag.FIXED));
    return areBorders ? { vertex, arrival, fans: fans.map((fan, film) => [...fan, borders[film]]) } : undefined;
  }
  const step = first.edge > 0 ? mesh.facetEdges.nextOnEdge : mesh.facetEdges.previousOnEdge;
  const continues = first.edge !== -edge && step[first.use] === second.use && needsPopping(mesh, first.edge) &&
    edgeValence(mesh, first.edge) === edgeValence(mesh, edge);
  return continues ? { vertex, arrival, fans, onward: { edge: first.edge, uses: [first.use, second.use] } } : undefined;
}

function reversed({ edge, uses }: Wedge): Wedge {
  return { edge: -edge, uses: [uses[1], uses[0]] };
}

/** Follows a wedge both ways. */
export function traceLine(surface: Surface, start: Wedge): Line {
  const wedges = [start];
  const joints: Joint[] = [];
  for (const isForward of [true, false]) {
    for (let wedge: Wedge | undefined = isForward ? start : reversed(start); wedge;) {
      const joint = jointAtHead(surface, wedge);
      if (!joint || joints.some(({ vertex }) => vertex === joint.vertex)) break;
      wedge = joint.onward;
      const met = wedges.find(({ edge }) => Math.abs(edge) === Math.abs(wedge?.edge ?? 0));
      if (met && !met.uses.every((use) => wedge!.uses.includes(use))) break;
      joints.push(joint);
      if (met) break;
      if (wedge) wedges.push(isForward ? wedge : reversed(wedge));
    }
  }
  return { wedges, joints };
}
