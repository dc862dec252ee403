/** `detorus`: replacing a surface by what is shown of it, with no symmetry. */
import { LamellaError } from "../../base/errors.ts";
import { invertSmall } from "../../linalg/small_matrix.ts";
import { cornerVertices, edgesOfFacet, facetsOfBody } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { removeBody, removeFacet, setBody } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { wrapOfEdge } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { inconsistentWraps } from "../check.ts";
import { cutAway } from "../dissolve.ts";
import { positionOf } from "../measure.ts";
import { requireLocalChanges, requireModel } from "../preconditions.ts";
import { bodyLike, continuationsAcross, rebody } from "../rebody.ts";
import { renumberAll } from "../renumber.ts";
import { sortFacetsRoundEdge } from "../ring_order.ts";
import { reserveRoom } from "../room.ts";
import type { Vector } from "../vectors.ts";
import { composeWraps, forgetWholeCells } from "../wraps.ts";
import { Copier, wrapsRound } from "./copier.ts";
import { DisplayCell } from "./display_cell.ts";
import { weld } from "./weld.ts";

/** One more copy of the whole surface. */
export interface Placement {
  /** Homogeneous, by rows. */
  readonly matrix: Float64Array;
  readonly swapColors: boolean;
  readonly color?: number;
}

/** How the surface is shown. */
export interface Display {
  readonly mode: "raw_cells" | "connected" | "clipped";
  /** Of the cell that a torus is shown in; by default its own. */
  readonly periods?: Float64Array;
  readonly origin?: Float64Array;
  /** Where the surface is shown; if there are none, only where it is. */
  readonly placements: readonly Placement[];
}

/**
 * Replaces the surface by its display. Each piece of a body that is cut becomes a body. Elements are renumbered,
 * so no element loop may be running.
 */
export function detorus(surface: Surface, display: Display): void {
  const { mesh, torus, settings } = surface;
  const { dimension } = mesh;
  requireModel(surface, "detorus", "string", "soapfilm");
  const [fault] = mesh.representation === "soapfilm" ? inconsistentWraps(surface) : [];
  if (fault) throw new LamellaError(`${fault.message} So detorus cannot lay it out.`);
  const origin = Array.from({ length: dimension }, (_, axis) => display.origin?.[axis] ?? 0);
  const cell = torus && new DisplayCell(torus, display.periods ?? torus.periods, origin);
  const clipping = display.mode === "clipped" ? cell : undefined;
  if (clipping) requireLocalChanges(surface, "Clipping");
  const copies = Math.max(1, display.placements.length);
  reserveRoom(mesh, "detorus", Object.fromEntries(mesh.tables.map(({ kind, count }) => [kind, count * copies])));
  forgetWholeCells(surface);
  if (surface.symmetry) replaceMesh(mesh, () => unwrap(surface, display.mode === "connected", cell, clipping));
  surface.symmetry = undefined;
  surface.isTorusModel = settings.torusFilled = false;
  clipping?.clip(surface);
  if (display.placements.length > 0) replaceMesh(mesh, () => replicate(surface, display.placements));
  if (settings.detorusSticky) weld(surface, settings.detorusEpsilon);
  for (const body of mesh.bodies.ids()) if (!mesh.bodies.facet[body]) removeBody(mesh, body);
  for (const edge of mesh.edges.ids()) sortFacetsRoundEdge(surface, edge);
  if (cell && display.mode !== "connected") rebody(surface);
  renumberAll(mesh);
}

/** Keeps only the elements that `copy` makes. */
function replaceMesh(mesh: Mesh, copy: () => void): void {
  const originals = cornerVertices(mesh);
  copy();
  cutAway(mesh, originals);
}

function cornersAt(surface: Surface, facet: number, wrap: number): Vector[] {
  const wraps = wrapsRound(surface, facet, wrap);
  return edgesOfFacet(surface.mesh, facet).map((side, index) =>
    positionOf(surface, surface.mesh.tail(side), wraps[index])
  );
}

/** The cells of a string foam survive only if they are shown connected. */
function unwrap(surface: Surface, isConnected: boolean, cell?: DisplayCell, clipping?: DisplayCell): void {
  const { mesh } = surface;
  const copier = new Copier(surface);
  const wrapsFor = (points: Vector[]): number[] => clipping?.wrapsMeeting(points) ?? [0];
  if (mesh.representation === "string" && !isConnected) {
    for (const facet of mesh.facets.ids()) removeFacet(mesh, facet);
  }
  const bareVertices = cornerVertices(mesh).filter((vertex) => !mesh.vertices.edge[vertex]);
  const bareEdges = mesh.edges.ids().filter((edge) => !mesh.edges.facetEdge[edge]);
  const facets = mesh.facets.ids().filter((facet) => !isConnected || !(mesh.bodyOf(facet) || mesh.bodyOf(-facet)));
  for (const body of mesh.bodies.ids()) {
    if (isConnected) copyConnected(surface, copier, body, cell);
    mesh.bodies.setFlag(body, Flag.HAS_VOLUME, false);
  }
  for (const facet of facets) {
    for (const wrap of wrapsFor(cornersAt(surface, facet, 0))) {
      const copy = copier.facet(facet, wrap);
      for (const side of [1, -1]) setBody(mesh, side * copy, mesh.bodyOf(side * facet));
    }
  }
  for (const edge of bareEdges) {
    const ends = [
      positionOf(surface, mesh.tail(edge), 0),
      positionOf(surface, mesh.head(edge), wrapOfEdge(surface, edge)),
    ];
    for (const wrap of wrapsFor(ends)) copier.edge(edge, wrap);
  }
  for (const vertex of bareVertices) {
    for (const wrap of wrapsFor([positionOf(surface, vertex, 0)])) copier.vertex(vertex, wrap);
  }
}

function copyConnected(surface: Surface, copier: Copier, body: number, cell: DisplayCell | undefined): void {
  const { mesh } = surface;
  const waiting = new Set(facetsOfBody(mesh, body));
  for (const start of waiting) {
    const wraps = connectedWraps(surface, start, waiting);
    const shift = cell?.wrapInto([...wraps].flatMap(([facet, wrap]) => cornersAt(surface, Math.abs(facet), wrap))) ?? 0;
    for (const [facet, wrap] of wraps) {
      setBody(mesh, Math.sign(facet) * copier.facet(Math.abs(facet), composeWraps(surface, shift, wrap)), body);
    }
  }
}

/** Takes from `waiting` the signed facets joined to `start`, each with the wrap that puts it next to the others. */
function connectedWraps(surface: Surface, start: number, waiting: Set<number>): Map<number, number> {
  const { mesh, symmetry } = surface;
  /** The wrap of the tail of a positive edge, when the facet's own is `wrap`. */
  const wrapOfSide = (facet: number, edge: number, wrap: number): number => {
    const sides = edgesOfFacet(mesh, Math.abs(facet));
    const place = sides.findIndex((side) => Math.abs(side) === edge);
    const atTail = wrapsRound(surface, Math.abs(facet), wrap)[place];
    return sides[place] > 0 ? atTail : composeWraps(surface, atTail, wrapOfEdge(surface, sides[place]));
  };
  const wraps = new Map([[start, 0]]);
  waiting.delete(start);
  for (const [facet, wrap] of wraps) {
    for (const side of edgesOfFacet(mesh, facet)) {
      for (const next of continuationsAcross(mesh, facet, side).filter((each) => waiting.delete(each))) {
        const edge = Math.abs(side);
        wraps.set(next, symmetry!.compose(wrapOfSide(facet, edge, wrap), symmetry!.inverse(wrapOfSide(next, edge, 0))));
      }
    }
  }
  return wraps;
}

/** The first placement keeps the bodies, and each other one gets its own. */
function replicate(surface: Surface, placements: readonly Placement[]): void {
  const { mesh } = surface;
  const { facets } = mesh;
  const size = mesh.dimension + 1;
  const old = {
    vertices: cornerVertices(mesh),
    edges: mesh.edges.ids(),
    facets: facets.ids(),
    bodies: mesh.bodies.ids(),
  };
  placements.forEach(({ matrix, swapColors, color }, index) => {
    const isIdentity = matrix.every((entry, place) => entry === Number(place % (size + 1) === 0));
    const copier = new Copier(surface, isIdentity ? undefined : matrix);
    const sign = invertSmall(matrix.slice(), size) < 0 ? -1 : 1;
    const bodies = new Map(Array.from(old.bodies, (body) => [body, index === 0 ? body : bodyLike(mesh, body)]));
    for (const vertex of old.vertices) copier.vertex(vertex, 0);
    for (const edge of old.edges) copier.edge(edge, 0);
    for (const facet of old.facets) {
      const copy = copier.facet(facet, 0);
      for (const side of [1, -1]) setBody(mesh, sign * side * copy, bodies.get(mesh.bodyOf(side * facet)) ?? 0);
      const colors = [facets.frontColor[facet], facets.backColor[facet]].map((own) => color ?? own);
      [facets.frontColor[copy], facets.backColor[copy]] = swapColors === sign > 0 ? colors.reverse() : colors;
    }
  });
}
