/** What `vertex[3]`, `ff.edge` and `ff.vertex[2]` stand for. */
import { LamellaError } from "../../base/errors.ts";
import {
  cornersOfFacet,
  edgesOfFacet,
  facetsByCorner,
  facetsOfBody,
  facetsOnEdge,
  verticesAlongEdge,
} from "../../mesh/adjacency.ts";
import type { ElementKind, ElementTable } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { edgesThrough, facetsThrough } from "../../model/curved_tangents.ts";
import { facetNodes } from "../../model/element_nodes.ts";
import type { Surface } from "../../model/surface.ts";

/** The elements of one kind that belong to an element. All ids are signed. */
export interface Parts {
  list(surface: Surface, owner: number): readonly number[];
  /** The part at an index counted from 1, without making the list; 0 where it cannot tell. */
  quickly?(surface: Surface, owner: number, index: number): number;
}

const NO_SUCH_ELEMENT = 1200;
const NO_SUCH_PART = 1280;

function verticesOfEdge({ mesh, isLagrange }: Surface, edge: number): number[] {
  const along = verticesAlongEdge(mesh, edge);
  const midpointComesLast = mesh.order === 2 && !isLagrange && mesh.representation !== "simplex";
  return midpointComesLast ? [along[0], along[2], along[1]] : along;
}

/** A reversed string facet is simply the positive one read backwards. */
function sidesOfFacet({ mesh }: Surface, facet: number): number[] {
  if (facet > 0 || mesh.representation !== "string") return edgesOfFacet(mesh, facet);
  return edgesOfFacet(mesh, -facet).reverse().map((edge) => -edge);
}

function verticesOfFacet(surface: Surface, facet: number): number[] {
  const { mesh } = surface;
  if (surface.isLagrange && mesh.representation === "soapfilm") return facetNodes(surface, Math.abs(facet));
  if (mesh.representation === "string" && facet < 0) {
    const sides = sidesOfFacet(surface, facet);
    const ends = [...sides.map((edge) => mesh.tail(edge)), ...sides.slice(-1).map((edge) => mesh.head(edge))];
    return ends.at(-1) === ends[0] ? ends.slice(0, -1) : ends;
  }
  const hasMidpoints = mesh.order === 2 && mesh.representation === "soapfilm";
  const midpoints = hasMidpoints ? edgesOfFacet(mesh, facet).map((edge) => mesh.edges.nodes[Math.abs(edge)]) : [];
  return [...cornersOfFacet(mesh, facet), ...midpoints];
}

function edgeOfTriangle({ mesh }: Surface, facet: number, index: number): number {
  if (facet < 0 || mesh.representation !== "soapfilm") return 0;
  const { edge, next, previous } = mesh.facetEdges;
  const first = mesh.facets.facetEdge[facet];
  return index === 1 ? edge[first] : index === 2 ? edge[next[first]] : index === 3 ? edge[previous[first]] : 0;
}

function cornerOfTriangle(surface: Surface, facet: number, index: number): number {
  const edge = surface.isLagrange ? 0 : edgeOfTriangle(surface, facet, index);
  return edge === 0 ? 0 : surface.mesh.tail(edge);
}

function endOfEdge({ mesh }: Surface, edge: number, index: number): number {
  return index === 1 ? mesh.tail(edge) : index === 2 && mesh.order === 1 ? mesh.head(edge) : 0;
}

function isControlPoint({ vertices }: Mesh, vertex: number): boolean {
  return vertices.hasFlag(vertex, Flag.MID_EDGE) || vertices.hasFlag(vertex, Flag.MID_FACET);
}

/** By the kind of the owner, then by that of the parts. */
export const PARTS: Readonly<Record<ElementKind, Partial<Record<ElementKind, Parts>>>> = {
  vertex: {
    edge: { list: ({ mesh }, vertex) => edgesThrough(mesh, Math.abs(vertex)) },
    facet: {
      list: ({ mesh }, vertex) =>
        (isControlPoint(mesh, vertex) ? facetsThrough : facetsByCorner)(mesh, Math.abs(vertex)),
    },
  },
  edge: {
    vertex: { list: verticesOfEdge, quickly: endOfEdge },
    facet: { list: ({ mesh }, edge) => facetsOnEdge(mesh, edge) },
  },
  facet: {
    vertex: { list: verticesOfFacet, quickly: cornerOfTriangle },
    edge: { list: sidesOfFacet, quickly: edgeOfTriangle },
    body: { list: ({ mesh }, facet) => [mesh.bodyOf(facet), mesh.bodyOf(-facet)].filter((body) => body !== 0) },
  },
  body: {
    facet: { list: ({ mesh }, body) => facetsOfBody(mesh, Math.abs(body)) },
  },
  facetedge: {
    edge: { list: ({ mesh }, use) => [Math.sign(use) * mesh.facetEdges.edge[Math.abs(use)]] },
    facet: { list: ({ mesh }, use) => [Math.sign(use) * mesh.facetEdges.facet[Math.abs(use)]] },
  },
};

/** Whether a number, cut to a whole one, is the signed id of a live element. */
export function isElement(table: ElementTable, index: number): boolean {
  const size = Math.abs(index);
  return size < table.idLimit && (table.flags[size | 0] & Flag.ALIVE) !== 0;
}

/** The signed id that an index names. */
export function elementAt(table: ElementTable, index: number): number {
  if (!isElement(table, index)) {
    throw new LamellaError(`There is no ${table.kind} ${index}.`, { code: NO_SUCH_ELEMENT });
  }
  return index | 0;
}

/** The part at an index counted from 1. `kinds` are those of the owner and the part. */
export function partAt(
  surface: Surface,
  kinds: readonly [ElementKind, ElementKind],
  owner: number,
  index: number,
): number {
  const [ownerKind, kind] = kinds;
  const parts = PARTS[ownerKind][kind]?.list(surface, owner) ?? [];
  const part = parts[Math.floor(index) - 1];
  if (part !== undefined) return part;
  const cause = `There is no ${kind}[${index}] of ${ownerKind} ${Math.abs(owner)}, which has ${parts.length}.`;
  throw new LamellaError(cause, { code: NO_SUCH_PART });
}
