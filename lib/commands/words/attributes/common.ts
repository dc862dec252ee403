/** The attributes that several kinds of element share. */
import { cornersOfFacet, edgeValence, facetsOfBody, loopOf, vertexValence } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import type { GeometricKind, Mesh } from "../../../mesh/mesh.ts";
import type { Access, Engine, LanguageWord } from "../../engine.ts";
import { attribute, column, derived, energyChanged, flag, forKinds, integerList, readOnlyColumn } from "./makers.ts";

const LEAST_LIST_LENGTH = 4;
const GEOMETRIC = ["vertex", "edge", "facet"] as const;
const SPANNING = ["edge", "facet"] as const;
const ALL = [...GEOMETRIC, "body", "facetedge"] as const;

function tension(kind: "edge" | "facet"): Access {
  const change = (engine: Engine, id: number, value: number, isGiven: boolean): void => {
    const { surface } = engine;
    const table = kind === "edge" ? surface.mesh.edges : surface.mesh.facets;
    table.tension[Math.abs(id)] = value;
    // Evolver does not count a tension of 1 as given, unless the element has had another.
    if (!isGiven || value !== 1) table.setFlag(id, Flag.HAS_DENSITY, isGiven);
    surface.hasMultipliers = false;
    energyChanged(engine);
  };
  const usual = ({ surface }: Engine): number =>
    Number((kind === "edge") === (surface.mesh.representation === "string"));
  return {
    ...readOnlyColumn((mesh) => (kind === "edge" ? mesh.edges : mesh.facets).tension),
    set: (engine, id, _, value) => change(engine, id, value, true),
    unset: (engine, id) => change(engine, id, usual(engine), false),
  };
}

function setBodyDensity(engine: Engine, body: number, density: number, isGiven: boolean): void {
  const { mesh: { bodies }, settings } = engine.surface;
  bodies.density[Math.abs(body)] = density;
  bodies.setFlag(body, Flag.HAS_DENSITY, isGiven);
  settings.gravity ||= isGiven && settings.gravityConstant !== 0;
  energyChanged(engine);
}

const BODY_DENSITY: Access = {
  ...readOnlyColumn((mesh) => mesh.bodies.density),
  set: (engine, body, _, value) => setBodyDensity(engine, body, value, true),
  unset: (engine, body) => setBodyDensity(engine, body, 0, false),
};

/** An element with no ancestor in the datafile reads as 0. */
function original(columnOf: (mesh: Mesh) => Int32Array): Access {
  return { ...column(columnOf), get: ({ surface }, id) => Math.max(0, columnOf(surface.mesh)[Math.abs(id)]) };
}

function orientation(kind: "edge" | "facet"): Access {
  return {
    get: ({ surface }, id) => surface.mesh.table(kind).hasFlag(id, Flag.REVERSED) ? -1 : 1,
    set: ({ surface }, id, _, value) => surface.mesh.table(kind).setFlag(id, Flag.REVERSED, value < 0),
  };
}

/** Evolver's lists have spare room, which scripts may read. */
function padded(list: readonly number[]): number[] {
  return Array.from({ length: Math.max(list.length, LEAST_LIST_LENGTH) }, (_, i) => list[i] ?? 0);
}

function membershipLists(kind: GeometricKind): LanguageWord[] {
  const initial = kind[0];
  const constraints = integerList(({ mesh, constraints }, id) => {
    const list = mesh.constraintLists.get(mesh.table(kind).constraints[Math.abs(id)]);
    return constraints.size === 0 ? [] : padded([list.length, ...list]);
  });
  const methods = integerList(({ mesh, instances }, id) =>
    instances.size === 0 ? [] : padded(mesh.methodLists.get(mesh.table(kind).methods[Math.abs(id)]))
  );
  return [
    attribute(`${initial}_constraint_list`, `How many constraints the ${kind} is on, then their numbers.`, {
      [kind]: constraints,
    }),
    attribute(`${initial}_method_list`, `The numbers of the method instances that the ${kind} lists.`, {
      [kind]: methods,
    }),
    attribute(`${initial}_boundary`, `The number of the boundary that the ${kind} is on, or 0.`, {
      [kind]: readOnlyColumn((mesh) => mesh.table(kind).boundary),
    }),
  ];
}

/** Identity, flags, tension and valence. */
export const COMMON_ATTRIBUTES: readonly LanguageWord[] = [
  attribute("id", "The element's number.", forKinds(ALL, () => ({ get: (_, id) => Math.abs(id) }))),
  attribute(
    "oid",
    "The element's number, negative if it is taken reversed.",
    forKinds(ALL, () => ({ get: (_, id) => id })),
  ),
  attribute("original", "The datafile's number for the element or for the one that it was cut from.", {
    ...forKinds(GEOMETRIC, (kind) => original((mesh) => mesh.table(kind).original)),
    body: original((mesh) => mesh.bodies.original),
  }),
  attribute(
    "fixed",
    "1 for a vertex that does not move, an edge or facet whose new vertices will not, or a body with a target.",
    {
      ...forKinds(GEOMETRIC, (kind) => flag(kind, Flag.FIXED)),
      body: { ...flag("body", Flag.FIXED), set: undefined },
    },
  ),
  attribute(
    "bare",
    "Marks a vertex or edge that is meant to have no facets.",
    forKinds(["vertex", "edge"], (kind) => flag(kind, Flag.BARE)),
  ),
  attribute(
    "no_refine",
    "r leaves the edge whole; a facet passes this to its new edges.",
    forKinds(SPANNING, (kind) => flag(kind, Flag.NO_REFINE)),
  ),
  attribute(
    "no_transform",
    "View transforms make no copies of the element.",
    forKinds(SPANNING, (kind) => flag(kind, Flag.NO_TRANSFORM)),
  ),
  attribute(
    "noncontent",
    "The element adds nothing to the volumes of bodies.",
    forKinds(SPANNING, (kind) => flag(kind, Flag.NONCONTENT)),
  ),
  attribute("orientation", "1, or -1 to reverse the element's oriented integrals.", forKinds(SPANNING, orientation)),
  attribute("density tension", "Energy for each unit of length or area. For a body, the mass that gravity acts on.", {
    ...forKinds(SPANNING, tension),
    body: BODY_DENSITY,
  }),
  attribute(
    "valence",
    "The number of edges at a vertex or round a facet, or of facets on an edge or a body. A string's body counts edges.",
    {
      vertex: derived(({ mesh }, vertex) =>
        mesh.vertices.hasFlag(vertex, Flag.MID_EDGE) ? 1 : vertexValence(mesh, Math.abs(vertex))
      ),
      edge: derived(({ mesh }, edge) => edgeValence(mesh, edge)),
      facet: derived(({ mesh }, facet) =>
        (mesh.representation === "simplex" ? cornersOfFacet : loopOf)(mesh, facet).length
      ),
      body: derived(({ mesh }, body) => {
        const facets = facetsOfBody(mesh, Math.abs(body));
        return mesh.representation === "string"
          ? facets.slice(0, 1).flatMap((facet) => loopOf(mesh, facet)).length
          : facets.length;
      }),
    },
  ),
  ...GEOMETRIC.flatMap(membershipLists),
];
