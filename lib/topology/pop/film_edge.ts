/** Popping lines where more than three films meet, or two meet on a wall: the narrowest wedge is pulled away. */
import { facetAlong, facetEdgesOnEdge } from "../../mesh/adjacency.ts";
import { addEdge, joinRing, leaveRing } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { vectorOf } from "../measure.ts";
import { dragVertex, edgeLike, straighten } from "../offspring.ts";
import { directionIntoFacet } from "../ring_order.ts";
import { refineEdge } from "../split_edge.ts";
import { angleBetween, highest, norm, plus, scaled, type Vector } from "../vectors.ts";
import { isOnWall, type Joint, type Line, needsPopping, traceLine, type Wedge } from "./multiple_line.ts";
import { detachEdges, releaseVertex, spanLoop } from "./split_vertex.ts";

/** How far a vertex is pulled along each facet of the wedge, as a share of the length of the popped edge. */
const REACH = 0.01;
/** Two films that meet a wall at a wider angle than this part, and narrower ones merge. */
const PARTING_ANGLE = Math.PI / 2;

/** The bodies behind the first facet of a wedge and in front of the second. */
function outerBodies(mesh: Mesh, { edge, uses }: Wedge): [number, number] {
  return [mesh.bodyOf(facetAlong(mesh, uses[0], edge)), mesh.bodyOf(-facetAlong(mesh, uses[1], edge))];
}

function angleOf(surface: Surface, { uses }: Wedge): number {
  return angleBetween(directionIntoFacet(surface, uses[0]), directionIntoFacet(surface, uses[1]));
}

/** The wedge to pull away, and whether a strip of film joins it to what is left. */
function chooseWedge(surface: Surface, edge: number): { wedge: Wedge; joined: boolean } {
  const { mesh, settings } = surface;
  const ring = facetEdgesOnEdge(mesh, edge);
  const wedges = ring.map((use, index): Wedge => ({ edge, uses: [use, ring[(index + 1) % ring.length]] }));
  const narrowest = (choices: Wedge[]): Wedge => highest(choices, (wedge) => -angleOf(surface, wedge));
  if (settings.popDisjoin && ring.length === 4 && !settings.septum) {
    const joining = wedges.filter((wedge) =>
      outerBodies(mesh, wedge).every((body, _, [first]) => body && body === first)
    );
    if (joining.length > 0) return { wedge: narrowest(joining), joined: false };
  }
  const marks = settings.kraynikPopEdge ? mesh.facets.attribute("edge_pop_attribute") : undefined;
  const markOf = (use: number): number => marks!.values[mesh.facetEdges.facet[use] * marks!.width];
  const marked = marks ? wedges.filter(({ uses }) => markOf(uses[0]) !== markOf(uses[1])) : [];
  const wedge = narrowest(marked.length > 0 ? marked : wedges);
  return { wedge, joined: ring.length > 2 || angleOf(surface, wedge) < PARTING_ANGLE };
}

/** Pops a positive edge, and the line that it is on, until it is legal. Returns how many pops that took. */
export function popFilmEdge(surface: Surface, edge: number): number {
  const { mesh } = surface;
  let count = 0;
  while (needsPopping(mesh, edge)) {
    surface.reporter.explain(`Popping edge ${edge}`);
    const { wedge, joined } = chooseWedge(surface, edge);
    if (traceLine(surface, wedge).joints.length === 0) refineEdge(surface, edge);
    const line = traceLine(surface, wedge);
    if (line.joints.length === 0) break;
    const parts = !joined && isOnWall(mesh, edge);
    count += parts ? line.wedges.length : line.joints.length;
    if (parts) partAlongWall(surface, line);
    else pullWedgeAway(surface, line, joined);
  }
  return count;
}

/** For each signed edge of a line whose tail is a joint, what that joint has made there. */
type ByEnd = ReadonlyMap<number, number>;

/** A line may pass a vertex twice, so what its joints make is filed by the ends of edges, and not by vertices. */
function makeAtJoints(joints: readonly Joint[], make: (joint: Joint) => number): ByEnd {
  return new Map(joints.flatMap((joint) => {
    const made = make(joint);
    return (joint.onward ? [-joint.arrival.edge, joint.onward.edge] : [-joint.arrival.edge]).map((end) => [end, made]);
  }));
}

/** Moves some facets of a signed edge to a new edge like it, between the twins of its ends. Returns that one. */
function copyEdge(surface: Surface, edge: number, uses: readonly number[], twins: ByEnd): number {
  const { mesh } = surface;
  const model = Math.abs(edge);
  const [tail, head] = [model, -model].map((end) => twins.get(end) ?? mesh.tail(end));
  const copy = edgeLike(surface, model, tail, head);
  mesh.edges.wrap[copy] = mesh.edges.wrap[model];
  for (const use of uses) {
    leaveRing(mesh, use);
    joinRing(mesh, use, Math.sign(mesh.facetEdges.edge[use]) * copy);
  }
  return Math.sign(edge) * copy;
}

/** Gives the second film an edge of its own on the wall. */
function partAlongWall(surface: Surface, { wedges, joints }: Line): void {
  const moving = wedges.map(({ uses }) => uses[1]);
  const twins = makeAtJoints(
    joints,
    ({ vertex, arrival, fans }) => detachEdges(surface, vertex, fans[moving.includes(arrival.uses[1]) ? 1 : 0]),
  );
  for (const { edge, uses } of wedges) straighten(surface, Math.abs(copyEdge(surface, edge, [uses[1]], twins)));
}

/** Along the bisector of the wedge. */
function shiftOf(surface: Surface, { arrival: { edge, uses } }: Joint): Vector {
  const [first, second] = uses.map((use) => directionIntoFacet(surface, use));
  return scaled(plus(first, second), REACH * norm(vectorOf(surface, edge)));
}

/** The constraints of the border where a line ends. */
function borderConstraints({ edges, constraintLists }: Mesh, { fans, onward }: Joint): number {
  const [first, second] = fans.map((fan) => onward ? 0 : edges.constraints[Math.abs(fan.at(-1)!)]);
  return constraintLists.intersection(first, second);
}

function pullWedgeAway(surface: Surface, line: Line, joined: boolean): void {
  const { mesh } = surface;
  const { wedges, joints } = line;
  const leavesWall = isOnWall(mesh, wedges[0].edge);
  const shifts = new Map(joints.map((joint) => [joint, shiftOf(surface, joint)]));
  const twins = makeAtJoints(joints, (joint) => {
    const twin = detachEdges(surface, joint.vertex, joint.fans.flat());
    if (leavesWall) releaseVertex(surface, twin, borderConstraints(mesh, joint));
    dragVertex(surface, twin, shifts.get(joint)!);
    return twin;
  });
  const gaps = wedges.map(({ edge, uses }) => useBeforeWedge(mesh, edge, uses));
  const copies = wedges.map(({ edge, uses }) => copyEdge(surface, edge, uses, twins));
  for (const copy of copies.map((each) => Math.abs(each))) {
    if (leavesWall) mesh.edges.constraints[copy] = mesh.edges.boundary[copy] = 0;
    straighten(surface, copy);
  }
  if (!joined) return;
  addStrip(surface, line, copies, twins);
  wedges.forEach(({ edge, uses }, index) => {
    moveLastInRing(mesh, edge, gaps[index]);
    moveLastInRing(mesh, copies[index], uses[edge > 0 ? 1 : 0]);
  });
}

/** The facet-edge that precedes a wedge in the ring round the positive edge. */
function useBeforeWedge({ facetEdges }: Mesh, edge: number, uses: readonly number[]): number {
  return facetEdges.previousOnEdge[uses[edge > 0 ? 0 : 1]];
}

/** Moves the newest facet on an edge so that it follows `after`, if that is still on the edge. */
function moveLastInRing(mesh: Mesh, edge: number, after: number): void {
  const { edge: edgeOf, previousOnEdge } = mesh.facetEdges;
  const last = previousOnEdge[mesh.edges.facetEdge[Math.abs(edge)]];
  if (Math.abs(edgeOf[after]) !== Math.abs(edge)) return;
  leaveRing(mesh, last);
  joinRing(mesh, last, edgeOf[last], after);
}

/** Joins each edge of the line to its copy by new film. */
function addStrip(surface: Surface, { wedges, joints }: Line, copies: readonly number[], twins: ByEnd): void {
  const { mesh } = surface;
  const rungs = makeAtJoints(joints, (joint) => {
    const twin = twins.get(-joint.arrival.edge)!;
    const rung = addEdge(mesh, joint.vertex, twin);
    mesh.edges.constraints[rung] = borderConstraints(mesh, joint);
    if (!joint.onward) mesh.edges.boundary[rung] = mesh.vertices.boundary[twin];
    straighten(surface, rung);
    return rung;
  });
  wedges.forEach(({ edge, uses }, index) => {
    const copy = copies[index];
    const loop = [edge, rungs.get(-edge) ?? 0, -copy, -(rungs.get(edge) ?? 0)];
    const [frontBody, backBody] = outerBodies(mesh, { edge: copy, uses });
    spanLoop(surface, loop.filter((side) => side !== 0), {
      model: mesh.facetEdges.facet[uses[0]],
      frontBody,
      backBody,
    });
  });
}
