/** Checks that the mesh's lists are intact. It follows no link that it has not first found sound. */
import type { Mesh } from "../mesh/mesh.ts";
import { endSlot } from "../mesh/tables.ts";

/** A description of each broken link. There are none unless Lamella itself is at fault. */
export function brokenLinks(mesh: Mesh): string[] {
  const faults = [...brokenNodes(mesh), ...brokenBodyLists(mesh)];
  if (mesh.representation === "simplex") return faults;
  faults.push(...brokenVertexLists(mesh), ...brokenFacetEdges(mesh));
  return faults.length > 0 ? faults : [...unreachedFacetEdges(mesh)];
}

function* brokenNodes({ vertices, edges, facets }: Mesh): Iterable<string> {
  for (const table of [edges, facets]) {
    if (table.nodeCount === 0) continue;
    for (const id of table.ids()) {
      const nodes = table.nodes.subarray(id * table.nodeCount, (id + 1) * table.nodeCount);
      if (!nodes.every((node) => vertices.has(node))) yield `A vertex of ${table.kind} ${id} does not exist.`;
    }
  }
}

function* brokenVertexLists(mesh: Mesh): Iterable<string> {
  const { vertices, edges } = mesh;
  const listed = new Uint8Array(2 * edges.idLimit);
  for (const vertex of vertices.ids()) {
    const first = vertices.edge[vertex];
    if (first === 0) continue;
    let edge = first;
    while (edges.has(edge) && mesh.tail(edge) === vertex && !listed[endSlot(edge)]) {
      listed[endSlot(edge)] = 1;
      edge = mesh.nextAtTail(edge);
    }
    if (edge !== first || !listed[endSlot(first)]) yield `The list of edges at vertex ${vertex} is broken.`;
  }
  for (const edge of edges.ids()) {
    if (!listed[2 * edge] || !listed[2 * edge + 1]) yield `Edge ${edge} is not listed at both its ends.`;
  }
}

function* brokenFacetEdges(mesh: Mesh): Iterable<string> {
  const { edges, facets, facetEdges } = mesh;
  const { edge, facet, next, previous, nextOnEdge, previousOnEdge } = facetEdges;
  for (const use of facetEdges.ids()) {
    const after = next[use];
    const beside = nextOnEdge[use];
    const joined = after === 0 ? mesh.representation === "string" : facetEdges.has(after) && previous[after] === use &&
      facet[after] === facet[use] && mesh.tail(edge[after]) === mesh.head(edge[use]);
    if (!facets.has(facet[use]) || !joined) yield `The loop of facet ${facet[use]} is broken at edge ${edge[use]}.`;
    const ringed = facetEdges.has(beside) && previousOnEdge[beside] === use &&
      Math.abs(edge[beside]) === Math.abs(edge[use]);
    if (!edges.has(edge[use]) || !ringed) yield `The ring round edge ${Math.abs(edge[use])} is broken.`;
  }
}

/** Every facet-edge must be reached from its own facet and from its own edge. */
function* unreachedFacetEdges(mesh: Mesh): Iterable<string> {
  const { edges, facets, facetEdges } = mesh;
  const visits = new Uint8Array(facetEdges.idLimit);
  const walk = (first: number, step: Int32Array): number => {
    let length = 0;
    for (let use = first; facetEdges.has(use) && (use !== first || length === 0); use = step[use], length++) {
      if (++visits[use] > 2) break;
    }
    return length;
  };
  for (const facet of facets.ids()) {
    const first = facets.facetEdge[facet];
    if (first && facetEdges.facet[first] !== facet) yield `Facet ${facet} starts with an edge of another facet.`;
    const sides = walk(first, facetEdges.next);
    if (sides !== 3 && mesh.representation === "soapfilm") yield `Facet ${facet} has ${sides} sides.`;
  }
  for (const edge of edges.ids()) {
    const first = edges.facetEdge[edge];
    if (first && (walk(first, facetEdges.nextOnEdge) === 0 || Math.abs(facetEdges.edge[first]) !== edge)) {
      yield `Edge ${edge} starts with a facet that is not on it.`;
    }
  }
  for (const use of facetEdges.ids()) {
    if (visits[use] !== 2) {
      yield `Facet ${facetEdges.facet[use]} and edge ${facetEdges.edge[use]} do not list each other.`;
    }
  }
}

function* brokenBodyLists(mesh: Mesh): Iterable<string> {
  const { facets, bodies } = mesh;
  const listed = new Uint8Array(2 * facets.idLimit);
  for (const body of bodies.ids()) {
    let facet = bodies.facet[body];
    while (facets.has(facet) && mesh.bodyOf(facet) === body && !listed[endSlot(facet)]) {
      listed[endSlot(facet)] = 1;
      facet = facets.nextInBody[endSlot(facet)];
    }
    if (facet !== bodies.facet[body]) yield `The list of facets of body ${body} is broken.`;
  }
  for (const facet of facets.ids()) {
    for (let slot = 2 * facet; slot <= 2 * facet + 1; slot++) {
      if (facets.bodies[slot] && !listed[slot]) yield `Body ${facets.bodies[slot]} does not list facet ${facet}.`;
    }
  }
}
