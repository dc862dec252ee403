/** The smallest changes to a mesh. Each keeps the lists that it touches linked; none looks at geometry. */
import { Flag } from "./flags.ts";
import type { Mesh } from "./mesh.ts";
import { endSlot, type SpanningTable } from "./tables.ts";

/** The `original` of an element that descends from none in the datafile. */
export const NO_ORIGINAL = -1;
const WHITE = 15;

/** Each `add` function takes the id that a file asks for, or picks the next free one. */
function create(table: { create(): number; createWithId(id: number): void }, id: number): number {
  if (id === 0) return table.create();
  table.createWithId(id);
  return id;
}

/** A vertex at the origin, or at `position`. */
export function addVertex(mesh: Mesh, position?: ArrayLike<number>, id = 0): number {
  const { vertices, dimension } = mesh;
  const vertex = create(vertices, id);
  vertices.original[vertex] = NO_ORIGINAL;
  if (position) {
    for (let axis = 0; axis < dimension; axis++) vertices.x[vertex * dimension + axis] = position[axis];
  }
  return vertex;
}

/** An edge with the model's default tension. A simplex edge, which keeps its vertices in `nodes`, has ends of 0. */
export function addEdge(mesh: Mesh, tail: number, head: number, id = 0): number {
  const { edges } = mesh;
  const edge = create(edges, id);
  edges.original[edge] = NO_ORIGINAL;
  if (mesh.representation === "string") edges.tension[edge] = 1;
  if (tail) attachTail(mesh, edge, tail);
  if (head) attachTail(mesh, -edge, head);
  return edge;
}

/** A white facet with a tension of 1 and no edges yet; see `setLoop`. */
export function addFacet(mesh: Mesh, id = 0): number {
  const { facets } = mesh;
  const facet = create(facets, id);
  facets.original[facet] = NO_ORIGINAL;
  facets.frontColor[facet] = facets.backColor[facet] = WHITE;
  facets.tension[facet] = 1;
  return facet;
}

export function addBody(mesh: Mesh, id = 0): number {
  const body = create(mesh.bodies, id);
  mesh.bodies.original[body] = NO_ORIGINAL;
  mesh.bodies.flags[body] |= Flag.CENTER_OF_MASS;
  return body;
}

/** Makes `vertex` the tail of a signed edge that has none. It goes directly after the vertex's first edge. */
export function attachTail(mesh: Mesh, edge: number, vertex: number): void {
  const { ends, nextAtEnd } = mesh.edges;
  const slot = endSlot(edge);
  const first = mesh.vertices.edge[vertex];
  ends[slot] = vertex;
  if (first === 0) {
    mesh.vertices.edge[vertex] = nextAtEnd[slot] = edge;
  } else {
    nextAtEnd[slot] = nextAtEnd[endSlot(first)];
    nextAtEnd[endSlot(first)] = edge;
  }
  mesh.relinked?.add(vertex);
  mesh.touch();
}

/** Takes a signed edge out of its tail's list, which then starts with the next edge. `ends` still names the tail. */
export function detachTail(mesh: Mesh, edge: number): void {
  const { ends, nextAtEnd } = mesh.edges;
  const slot = endSlot(edge);
  const next = nextAtEnd[slot];
  let previous = next;
  while (nextAtEnd[endSlot(previous)] !== edge) previous = nextAtEnd[endSlot(previous)];
  nextAtEnd[endSlot(previous)] = next;
  mesh.vertices.edge[ends[slot]] = next === edge ? 0 : next;
  mesh.relinked?.add(ends[slot]);
  mesh.touch();
}

/** Moves the tail of a signed edge to another vertex. */
export function moveTail(mesh: Mesh, edge: number, vertex: number): void {
  detachTail(mesh, edge);
  attachTail(mesh, edge, vertex);
}

/** Records that `facet` runs along a signed edge. It joins the edge's ring, and is in no loop yet. */
export function addFacetEdge(mesh: Mesh, facet: number, edge: number): number {
  const facetEdge = mesh.facetEdges.create();
  mesh.facetEdges.facet[facetEdge] = facet;
  joinRing(mesh, facetEdge, edge);
  return facetEdge;
}

/** Puts a facet-edge that is in no ring on a signed edge: after the ring member `after`, or else last. */
export function joinRing(mesh: Mesh, facetEdge: number, edge: number, after = 0): void {
  const { nextOnEdge, previousOnEdge } = mesh.facetEdges;
  const first = mesh.edges.facetEdge[Math.abs(edge)];
  mesh.facetEdges.edge[facetEdge] = edge;
  if (first === 0) {
    mesh.edges.facetEdge[Math.abs(edge)] = nextOnEdge[facetEdge] = previousOnEdge[facetEdge] = facetEdge;
  } else {
    const previous = after || previousOnEdge[first];
    const next = nextOnEdge[previous];
    nextOnEdge[previous] = previousOnEdge[next] = facetEdge;
    previousOnEdge[facetEdge] = previous;
    nextOnEdge[facetEdge] = next;
  }
  mesh.touch();
}

/** Takes a facet-edge out of its edge's ring. */
export function leaveRing(mesh: Mesh, facetEdge: number): void {
  const { nextOnEdge, previousOnEdge } = mesh.facetEdges;
  const edge = Math.abs(mesh.facetEdges.edge[facetEdge]);
  const next = nextOnEdge[facetEdge];
  const previous = previousOnEdge[facetEdge];
  nextOnEdge[previous] = next;
  previousOnEdge[next] = previous;
  if (mesh.edges.facetEdge[edge] === facetEdge) mesh.edges.facetEdge[edge] = next === facetEdge ? 0 : next;
  mesh.touch();
}

/** Makes `second` follow `first` in a facet's loop. Either may be 0, for the end of an open chain. */
export function chain(mesh: Mesh, first: number, second: number): void {
  if (first) mesh.facetEdges.next[first] = second;
  if (second) mesh.facetEdges.previous[second] = first;
  mesh.touch();
}

/** Gives a facet that has no edges the first `count` of these signed ones. The loop is closed if they meet. */
export function setLoop(mesh: Mesh, facet: number, edges: ArrayLike<number>, count: number = edges.length): void {
  if (count === 0) return;
  const first = addFacetEdge(mesh, facet, edges[0]);
  let last = first;
  for (let i = 1; i < count; i++) {
    const facetEdge = addFacetEdge(mesh, facet, edges[i]);
    chain(mesh, last, facetEdge);
    last = facetEdge;
  }
  if (mesh.head(edges[count - 1]) === mesh.tail(edges[0])) chain(mesh, last, first);
  mesh.facets.facetEdge[facet] = first;
}

/** Puts a signed facet last on the boundary of `body`, in place of the body on that side. A body of 0 only removes. */
export function setBody(mesh: Mesh, facet: number, body: number): void {
  const { bodies, nextInBody, previousInBody } = mesh.facets;
  const slot = endSlot(facet);
  const earlier = bodies[slot];
  if (earlier === body) return;
  if (earlier) {
    const next = nextInBody[slot];
    nextInBody[endSlot(previousInBody[slot])] = next;
    previousInBody[endSlot(next)] = previousInBody[slot];
    if (mesh.bodies.facet[earlier] === facet) mesh.bodies.facet[earlier] = next === facet ? 0 : next;
  }
  bodies[slot] = body;
  if (body) {
    const first = mesh.bodies.facet[body] || facet;
    const last = first === facet ? facet : previousInBody[endSlot(first)];
    nextInBody[endSlot(last)] = previousInBody[endSlot(first)] = facet;
    nextInBody[slot] = first;
    previousInBody[slot] = last;
    mesh.bodies.facet[body] = first;
  }
  mesh.touch();
}

/** Removes a facet with its facet-edges and inner control points, leaving its edges and bodies. */
export function removeFacet(mesh: Mesh, facet: number): void {
  facet = Math.abs(facet);
  setBody(mesh, facet, 0);
  setBody(mesh, -facet, 0);
  const { facetEdges } = mesh;
  for (let use = mesh.facets.facetEdge[facet]; facetEdges.has(use); use = facetEdges.next[use]) {
    leaveRing(mesh, use);
    facetEdges.remove(use);
  }
  if (mesh.representation !== "simplex") removeNodes(mesh, mesh.facets, facet);
  mesh.facets.remove(facet);
}

/** Removes an edge that no facet uses, with its control points, leaving its ends. */
export function removeEdge(mesh: Mesh, edge: number): void {
  if (mesh.representation !== "simplex") {
    detachTail(mesh, -edge);
    detachTail(mesh, edge);
    removeNodes(mesh, mesh.edges, Math.abs(edge));
  }
  mesh.edges.remove(edge);
}

function removeNodes({ vertices }: Mesh, { nodes, nodeCount }: SpanningTable, id: number): void {
  for (let i = id * nodeCount; i < (id + 1) * nodeCount; i++) {
    if (vertices.has(nodes[i])) vertices.remove(nodes[i]);
  }
}

/** Removes a body, leaving its facets. */
export function removeBody(mesh: Mesh, body: number): void {
  while (mesh.bodies.facet[body]) setBody(mesh, mesh.bodies.facet[body], 0);
  mesh.bodies.remove(body);
}
