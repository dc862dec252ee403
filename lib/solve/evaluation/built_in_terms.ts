/** Tension, gravity, volumes and the integrals on walls, as method instances like any other. */
import type { Scalar } from "../../formula/graph.ts";
import { edgesAtVertex, facetsOnEdge } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { methodNamed } from "../../methods/catalog.ts";
import { gravityConstant, tensionOf } from "../../methods/element_data.ts";
import { BOUNDARY_GAP_ENERGY, GAP_ENERGY } from "../../methods/gap_energy.ts";
import type { Method } from "../../methods/method.ts";
import { SYMMETRIC_VOLUME } from "../../methods/volumes.ts";
import { WULFF_MEASURE } from "../../methods/wulff.ts";
import { MethodInstance, type Wall } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";
import { edgeSides, facetSides, listedSides } from "./body_sides.ts";
import type { ElementSets } from "./element_sets.ts";
import { orientationOf, type Term } from "./term.ts";
import type { Watchlist } from "./watchlist.ts";

/** What the terms are gathered from. */
export interface Survey {
  readonly surface: Surface;
  readonly sets: ElementSets;
  readonly watchlist: Watchlist;
}

function builtIn(name: string, method: Method, elements: Int32Array, weight: Scalar = 1): Term {
  return { instance: new MethodInstance(0, name, method), method, elements, weight: () => weight };
}

/** The method behind `length` or `area`. */
export function measureMethod(surface: Surface, kind: "edge" | "facet"): Method {
  const { metric, methodNames } = surface;
  const [measure, chosen] = kind === "edge" ? ["length", methodNames.length] : ["area", methodNames.area];
  const isStraight = surface.mesh.order === 1 && surface.mesh.representation !== "simplex";
  const standard = metric?.kind === "klein" && isStraight
    ? `klein_${measure}`
    : `${metric ? "metric_" : ""}${kind}_${measure}`;
  // The null methods take away the energy, and leave the measure.
  return methodNamed(chosen === undefined || chosen === `null_${measure}` ? standard : chosen);
}

/** The method behind `total_area`. */
function totalMethod(surface: Surface, kind: "edge" | "facet"): Method {
  return surface.wulff && kind === "facet" ? WULFF_MEASURE : measureMethod(surface, kind);
}

/** The method that tension multiplies. */
function tensionMethod(surface: Surface, kind: "edge" | "facet"): Method {
  const chosen = surface.methodNames[kind === "edge" ? "length" : "area"];
  return chosen ? methodNamed(chosen) : totalMethod(surface, kind);
}

/** The method behind bodies' volumes, which in the string model is also the one behind facets' areas. */
export function volumeMethod(surface: Surface): Method {
  const { mesh, methodNames, settings } = surface;
  const kind = surface.mesh.sheetKind;
  const chosen = methodNames.volume ?? (kind === "edge" ? methodNames.area : undefined);
  // Evolver's strings heed `symmetric_content` only once they are converted to quantities; its flat simplices always do.
  const symmetric = settings.symmetricContent && (kind === "facet" || settings.everythingQuantities) ||
    mesh.representation === "simplex" && !surface.isLagrange;
  if (!chosen && symmetric && !surface.volumeTorus) return SYMMETRIC_VOLUME[kind];
  return methodNamed(chosen ?? (kind === "edge" ? "edge_area" : "facet_volume"));
}

export function areaTerm({ surface, sets }: Survey): Term {
  const kind = surface.mesh.sheetKind;
  return builtIn("The total area", totalMethod(surface, kind), sets.all(kind));
}

function tensionTerms({ surface, sets }: Survey): Term[] {
  const kind = surface.mesh.sheetKind;
  const sheet = builtIn("Surface tension", tensionMethod(surface, kind), sets.all(kind), tensionOf(surface, kind));
  if (kind === "edge") return [{ ...sheet, label: "default_length" }];
  const lines = sets.withNonzero("edge", surface.mesh.edges.tension);
  return [
    { ...sheet, label: "default_area" },
    builtIn("Line tension", tensionMethod(surface, "edge"), lines, tensionOf(surface, "edge")),
  ];
}

function gravityTerms({ surface, sets, watchlist }: Survey): Term[] {
  const { settings, mesh } = surface;
  const acts = (): boolean =>
    settings.gravity && settings.gravityConstant !== 0 && mesh.bodies.density.some((density) => density !== 0);
  if (!watchlist.watch(acts)) return [];
  const kind = surface.mesh.sheetKind;
  const method = methodNamed(kind === "edge" ? "string_gravity" : "gravity_method");
  const elements = sets.all(kind);
  const counts = (id: number): boolean => !mesh.table(kind).hasFlag(id, Flag.NONCONTENT);
  const weighty = elements.every(counts) ? elements : elements.filter(counts);
  return [{ ...builtIn("Gravity", method, weighty, gravityConstant(surface)), label: "gravity_quant" }];
}

/** A constraint or boundary, with the elements that its integrals are taken over. */
interface Rim {
  readonly wall: Wall;
  readonly name: string;
  readonly isBoundary: boolean;
  readonly elements: Int32Array;
}

function rims({ surface, sets, watchlist }: Survey, kind: "vertex" | "edge", wanted: (wall: Wall) => unknown): Rim[] {
  const rim = (wall: Wall, isBoundary: boolean): Rim => ({
    wall,
    isBoundary,
    name: `${isBoundary ? "boundary" : "constraint"} ${wall.name ?? wall.id}`,
    elements: isBoundary ? sets.onBoundary(kind, wall.id) : sets.onConstraint(kind, wall.id),
  });
  return [
    ...watchlist.valuesOf(surface.constraints).filter(wanted).map((wall) => rim(wall, false)),
    ...watchlist.valuesOf(surface.boundaries).filter(wanted).map((wall) => rim(wall, true)),
  ];
}

function rimKind(surface: Surface): "vertex" | "edge" {
  return surface.mesh.sheetKind === "edge" ? "vertex" : "edge";
}

function rimTerm(surface: Surface, rim: Rim, what: "energy" | "content"): Term {
  const { representation, surfaceDimension } = surface.mesh;
  const kind = rimKind(surface);
  const onSimplices = representation === "simplex" && surfaceDimension > 2;
  const name = kind === "vertex"
    ? "vertex_scalar_integral"
    : onSimplices
    ? "edge_k_vector_integral"
    : "edge_vector_integral";
  const weight = kind === "edge" ? orientationOf(surface, kind) : 1;
  const term = builtIn(`The ${what} integral of ${rim.name}`, methodNamed(name), rim.elements, weight);
  term.instance.integrand = rim.wall[what]!;
  term.instance.order = surfaceDimension - 1;
  return { ...term, label: rimLabel(rim, what) };
}

function rimLabel({ wall, isBoundary }: Rim, what: "energy" | "content"): string {
  const name = wall.name?.toLowerCase() ?? wall.id;
  if (what === "content") return `${isBoundary ? "bdry" : "con"}_${name}`;
  return `${isBoundary ? "boundary" : "constraint"}_${name}_energy`;
}

function gapTerms(survey: Survey): Term[] {
  const { edges, order, representation } = survey.surface.mesh;
  if (order > 1 || representation === "simplex") return [];
  const convex = rims(survey, "edge", (wall) => wall.convex);
  return [GAP_ENERGY, BOUNDARY_GAP_ENERGY].map((method) => {
    const walls = convex.filter((rim) => rim.isBoundary === (method === BOUNDARY_GAP_ENERGY));
    const onWalls = Int32Array.from(new Set(walls.flatMap((rim) => [...rim.elements])));
    const free = onWalls.filter((edge) => !edges.hasFlag(edge, Flag.FIXED));
    return { ...builtIn("The gap energy", method, free), label: "gap_quant" };
  });
}

/** Every energy that is not a named quantity, nor the work of a pressure. */
export function energyTerms(survey: Survey): Term[] {
  const { surface, watchlist } = survey;
  if (watchlist.watch(() => surface.settings.quantitiesOnly)) return [];
  return [
    ...tensionTerms(survey),
    ...gravityTerms(survey),
    ...rims(survey, rimKind(surface), (wall) => wall.energy).map((rim) => rimTerm(surface, rim, "energy")),
    ...gapTerms(survey),
  ];
}

/** The bodies whose boundaries run along a signed edge, or in the string model end (+) or start (−) at a vertex. */
function bodiesAlong({ mesh }: Surface, kind: "vertex" | "edge", element: number): number[] {
  const edges = kind === "edge"
    ? [element]
    : edgesAtVertex(mesh, Math.abs(element)).filter((edge) => !mesh.edges.hasFlag(edge, Flag.NONCONTENT))
      .map((edge) => element > 0 ? -edge : edge);
  return edges.flatMap((edge) => facetsOnEdge(mesh, edge))
    .filter((facet) => !mesh.facets.hasFlag(facet, Flag.NONCONTENT))
    .map((facet) => mesh.bodyOf(facet))
    .filter((body) => body !== 0);
}

/** Where ranked constraints meet, the highest counts for the body on the positive side and the lowest for the other. */
function isOutranked(surface: Surface, rim: Rim, element: number): boolean {
  const { mesh, constraints } = surface;
  if (rim.isBoundary) return false;
  const side = rimKind(surface) === "edge" ? element : -element;
  const others = mesh.constraintLists.get(mesh.table(rimKind(surface)).constraints[Math.abs(element)]);
  return others.some((id) => {
    const other = constraints.get(id)!;
    return other.content && other.contentRank !== 0 && (other.contentRank - rim.wall.contentRank) * side > 0;
  });
}

/** A term has one body on each side of an element, so elements with more need a term for each table of them. */
function layered(term: Term, layers: readonly Int32Array[]): Term[] {
  return layers.map((bodySides, layer) => {
    const hasBody = (id: number): boolean => bodySides[2 * id] !== 0 || bodySides[2 * id + 1] !== 0;
    return { ...term, bodySides, elements: layer === 0 ? term.elements : term.elements.filter(hasBody) };
  });
}

/** Everything that adds to the volumes of bodies. */
export function volumeTerms(survey: Survey): Term[] {
  const { surface, sets, watchlist } = survey;
  const { mesh } = surface;
  if (mesh.bodies.count === 0) return [];
  watchlist.watch(() => surface.settings.symmetricContent);
  const kind = surface.mesh.sheetKind;
  const sheet = { ...builtIn("The volume", volumeMethod(surface), sets.all(kind)), label: "vol" };
  const terms = layered(sheet, kind === "edge" ? edgeSides(mesh, sets.arena) : [facetSides(mesh, sets.arena)]);
  for (const rim of rims(survey, rimKind(surface), (wall) => wall.content)) {
    // Evolver counts a boundary's content with the opposite sign to a constraint's.
    const sense = rim.isBoundary ? -1 : 1;
    const bodies = (element: number): number[] =>
      isOutranked(surface, rim, element) ? [] : bodiesAlong(surface, rimKind(surface), sense * element);
    terms.push(
      ...layered(rimTerm(surface, rim, "content"), listedSides(rim.elements, bodies, sets.arena)),
    );
  }
  return terms;
}
