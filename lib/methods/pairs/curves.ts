/** The separate curves of a string, and distance along them. */
import type { Scalar } from "../../formula/graph.ts";
import type { Vector } from "../../formula/vector.ts";
import { inverseOrder } from "../../linalg/index_arrays.ts";
import { vertexValence } from "../../mesh/adjacency.ts";
import type { MethodScope } from "../method.ts";
import { methodError } from "../requirements.ts";
import { type Columns, constants, type Feature, single, type Sites } from "./features.ts";
import { sizes } from "./geometry.ts";

/** Signed edges, head to tail. */
export interface Curve {
  readonly edges: readonly number[];
  readonly isClosed: boolean;
}

/** Every curve. It is an error for one to branch. */
export function curvesOf(scope: MethodScope): Curve[] {
  const { mesh } = scope.surface;
  const vertices = mesh.vertices.ids();
  const junction = vertices.find((vertex) => vertexValence(mesh, vertex) > 2);
  if (junction) throw methodError(scope, `needs curves that do not branch, as one does at vertex ${junction}`);
  const ends = vertices.filter((vertex) => vertexValence(mesh, vertex) === 1);
  const seen = new Uint8Array(mesh.edges.idLimit);
  const curves: Curve[] = [];
  for (const first of [...ends.map((vertex) => mesh.vertices.edge[vertex]), ...mesh.edges.ids()]) {
    const edges: number[] = [];
    for (let edge = first; !seen[Math.abs(edge)]; edge = mesh.nextAtTail(-edge)) {
      seen[Math.abs(edge)] = 1;
      edges.push(edge);
    }
    if (edges.length > 0) curves.push({ edges, isClosed: mesh.head(edges.at(-1)!) === mesh.tail(first) });
  }
  return curves;
}

/** A vertex or the midpoint of an edge, on its curve. */
export interface Station {
  /** The length from the curve's start, and the curve's whole length. */
  readonly arc: Vector;
  /** The curve's number, counted from 1. It is 0 for a lone vertex. */
  readonly curve: Scalar;
  readonly isClosed: Scalar;
  /** Whether a vertex's first edge leads on along the curve, 1, or back, −1. */
  readonly direction: Scalar;
}

/** A curve's sites in order. Site k lies after k edges and `share` of the next. */
interface Route {
  readonly sites: readonly number[];
  /** The place of the curve's first edge among the edges of all curves. */
  readonly firstEdge: number;
  readonly edgeCount: number;
}

function arcFeature(routes: readonly Route[], lengths: Feature<Scalar>, share: number): Feature<Vector> {
  const byEdge = new Float64Array(routes.reduce((total, { edgeCount }) => total + edgeCount, 0));
  const edgeColumn = { numbers: byEdge, start: 0, stride: 1 };

  function fill({ numbers, start, stride }: Columns): void {
    byEdge.fill(0);
    lengths.fill(edgeColumn);
    for (const { sites, firstEdge, edgeCount } of routes) {
      let travelled = 0;
      sites.forEach((site, k) => {
        const next = k < edgeCount ? byEdge[firstEdge + k] : 0;
        numbers[start + site * stride] = travelled + share * next;
        travelled += next;
      });
      for (const site of sites) numbers[start + site * stride + 1] = travelled;
    }
  }

  /** An edge's length is in the whole length, and in the arc of every site beyond it. */
  function pullBack({ numbers, start, stride }: Columns, gradient: Float64Array): void {
    for (const { sites, firstEdge, edgeCount } of routes) {
      let slope = sites.reduce((total, site) => total + numbers[start + site * stride + 1], 0);
      for (let k = sites.length - 1; k >= 0; k--) {
        const own = numbers[start + sites[k] * stride];
        if (k < edgeCount) byEdge[firstEdge + k] = slope + share * own;
        slope += own;
      }
    }
    lengths.pullBack!(edgeColumn, gradient);
  }

  return { width: 2, view: (numbers) => numbers, fill, pullBack };
}

/** Every vertex, or the midpoint of every edge. */
export function stationSites(scope: MethodScope, kind: "vertex" | "edge"): Sites<Station> {
  const { mesh } = scope.surface;
  const elements = mesh.table(kind).ids();
  const places = inverseOrder(elements, new Int32Array(mesh.table(kind).idLimit));
  const curves = curvesOf(scope);
  const [numberAt, closedAt, directionAt] = [0, 1, 2].map(() => new Int32Array(elements.length));
  let edgesBefore = 0;
  const routes = curves.map(({ edges, isClosed }, index): Route => {
    const ids = edges.map((edge) => kind === "edge" ? Math.abs(edge) : mesh.tail(edge));
    if (kind === "vertex" && !isClosed) ids.push(mesh.head(edges.at(-1)!));
    ids.forEach((id, k) => {
      numberAt[places[id]] = index + 1;
      closedAt[places[id]] = Number(isClosed);
      directionAt[places[id]] = kind === "edge" || mesh.vertices.edge[id] === edges[k] ? 1 : -1;
    });
    edgesBefore += edges.length;
    return { sites: ids.map((id) => places[id]), firstEdge: edgesBefore - edges.length, edgeCount: edges.length };
  });
  const lengths = sizes(scope, scope.nodes("edge", Int32Array.from(curves.flatMap(({ edges }) => edges), Math.abs)));
  const [curve, isClosed, direction] = [numberAt, closedAt, directionAt]
    .map((values) => single(constants(values.length, 1, (site) => values[site])));
  const arc = arcFeature(routes, lengths, kind === "edge" ? 0.5 : 0);
  return { elements, features: { arc, curve, isClosed, direction } };
}
