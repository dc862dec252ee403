/** The `check` command: faults in the mesh that a user can cause and mend. */
import { edgesAtVertex, edgesOfFacet, facetAlong, facetEdgesOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { brokenLinks } from "./check_links.ts";
import { bodiesAgree, isHeldEdge } from "./ring_order.ts";
import { isAxial, wrapAlong } from "./wraps.ts";

/** A "remark" is printed but not counted. */
export type FaultKind =
  | "remark"
  | "broken link"
  | "inconsistent bodies"
  | "inconsistent wraps"
  | "loop"
  | "twin edges"
  | "twin facets";

export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
}

/** Everything that is wrong with the mesh. If links are broken, only they are reported. */
export function checkMesh(surface: Surface): Fault[] {
  const broken = brokenLinks(surface.mesh);
  if (broken.length > 0 || surface.mesh.representation === "simplex") {
    return broken.map((message) => ({ kind: "broken link", message }));
  }
  const filmFaults = surface.mesh.representation === "soapfilm"
    ? [...bareEdges(surface), ...inconsistentBodies(surface), ...inconsistentWraps(surface), ...twinFacets(surface)]
    : [];
  return [...bareVertices(surface), ...filmFaults, ...loopsAndTwinEdges(surface)];
}

function* bareVertices({ mesh: { vertices } }: Surface): Iterable<Fault> {
  for (const vertex of vertices.ids()) {
    if (vertices.edge[vertex] || vertices.hasFlag(vertex, Flag.BARE | Flag.MID_EDGE | Flag.MID_FACET)) continue;
    yield { kind: "remark", message: `Vertex ${vertex} has no edges.` };
  }
}

function* bareEdges({ mesh: { edges } }: Surface): Iterable<Fault> {
  for (const edge of edges.ids()) {
    if (edges.facetEdge[edge] || edges.hasFlag(edge, Flag.BARE)) continue;
    yield { kind: "remark", message: `Edge ${edge} has no facets, and is not marked "bare".` };
  }
}

/** Each disagreement is reported once from each of its two facets. */
function* inconsistentBodies({ mesh }: Surface): Iterable<Fault> {
  const { edges, bodies, facetEdges } = mesh;
  if (bodies.count === 0) return;
  const describe = (facet: number): string =>
    `facet ${facet} has ${mesh.bodyOf(facet) ? `body ${mesh.bodyOf(facet)}` : "no body"}`;
  for (const edge of edges.ids()) {
    if (isHeldEdge(mesh, edge)) continue;
    for (const use of facetEdgesOnEdge(mesh, edge)) {
      const next = facetEdges.nextOnEdge[use];
      if (next === use || bodiesAgree(mesh, edge, use, next)) continue;
      const sides = [describe(-facetAlong(mesh, use, edge)), describe(facetAlong(mesh, next, edge))];
      for (const pair of [sides, sides.toReversed()]) {
        yield { kind: "inconsistent bodies", message: `Inconsistent bodies on edge ${edge}: ${pair.join("; ")}.` };
      }
    }
  }
}

/** The facets of a soap film that do not close, because their wraps do not cancel. */
export function* inconsistentWraps(surface: Surface): Iterable<Fault> {
  const { mesh } = surface;
  if (!surface.symmetry) return;
  for (const facet of mesh.facets.ids()) {
    const sides = edgesOfFacet(mesh, facet);
    if (wrapAlong(surface, sides) === 0 || sides.some((side) => isAxial(surface, mesh.tail(side)))) continue;
    yield { kind: "inconsistent wraps", message: `The wraps round facet ${facet} do not cancel.` };
  }
}

function* loopsAndTwinEdges(surface: Surface): Iterable<Fault> {
  const { mesh } = surface;
  for (const vertex of mesh.vertices.ids()) {
    const edges = edgesAtVertex(mesh, vertex);
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index];
      const head = mesh.head(edge);
      if (head === vertex && edge > 0 && wrapOfEdge(surface, edge) === 0) {
        yield { kind: "loop", message: `Edge ${edge} is loop on vertex ${vertex}.` };
      }
      if (head <= vertex) continue;
      const isTwin = (other: number): boolean =>
        mesh.head(other) === head && wrapOfEdge(surface, other) === wrapOfEdge(surface, edge);
      const twin = edges[edges.findIndex(isTwin)];
      if (twin === edge) continue;
      const message = `Edges ${Math.abs(twin)} and ${Math.abs(edge)} have the same ends: ${vertex} ${head}.`;
      yield { kind: "twin edges", message };
    }
  }
}

/** Each facet is listed at its lowest corner, under its other two and the wraps that reach them. */
function* twinFacets(surface: Surface): Iterable<Fault> {
  const { mesh } = surface;
  const { edge: edgeOf, facet: facetOf, next, previous } = mesh.facetEdges;
  for (const vertex of mesh.vertices.ids()) {
    const listed = new Map<string, number>();
    for (const edge of edgesAtVertex(mesh, vertex)) {
      const second = mesh.head(edge);
      if (second <= vertex) continue;
      for (const use of facetEdgesOnEdge(mesh, edge)) {
        const other = edgeOf[use] === edge ? -edgeOf[previous[use]] : edgeOf[next[use]];
        const third = mesh.head(other);
        if (third <= second) continue;
        const key = `${second} ${third} ${wrapOfEdge(surface, edge)} ${wrapOfEdge(surface, other)}`;
        const twin = listed.get(key);
        listed.set(key, facetOf[use]);
        if (twin === undefined) continue;
        const message = `Facets ${twin} and ${facetOf[use]} have the same corners: ${vertex} ${second} ${third}.`;
        yield { kind: "twin facets", message };
      }
    }
  }
}
