/** The attributes of edges and facets. */
import { LamellaError } from "../../../base/errors.ts";
import { OPACITY } from "../../../io/load/elements/labels.ts";
import { bodyAlongEdge, edgesOfFacet, facetEdgesOnEdge, loopOf } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import { addFacetEdge, chain, leaveRing, setBody } from "../../../mesh/links.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { setWrapOfEdge, wrapOfEdge } from "../../../model/geometry.ts";
import { applyPhaseTension } from "../../../model/phases.ts";
import type { Surface } from "../../../model/surface.ts";
import type { Access, Engine, LanguageWord } from "../../engine.ts";
import { elementAt } from "../../runtime/element_parts.ts";
import { attribute, column, derived, energyChanged, flag, integerList } from "./makers.ts";

function colors({ facets }: Mesh, signedFacet: number): Int32Array {
  return signedFacet > 0 ? facets.frontColor : facets.backColor;
}

/** The colour of a side: 1 for the front and -1 for the back. */
function facetColor(side: number): Access {
  return {
    get: ({ surface }, facet) => colors(surface.mesh, facet * side)[Math.abs(facet)],
    set: ({ surface }, facet, _, color) => void (colors(surface.mesh, facet * side)[Math.abs(facet)] = color),
  };
}

/** It reads as the stored front's, even for a reversed facet. */
const BOTH_COLORS: Access = {
  get: ({ surface }, facet) => surface.mesh.facets.frontColor[Math.abs(facet)],
  set({ surface: { mesh: { facets } } }, facet, _, color): void {
    facets.frontColor[Math.abs(facet)] = facets.backColor[Math.abs(facet)] = color;
  },
};

function facetBody(side: number): Access {
  const change = (engine: Engine, facet: number, body: number): void => {
    const { mesh } = engine.surface;
    setBody(mesh, side * facet, body === 0 ? 0 : Math.abs(elementAt(mesh.bodies, body)));
    if (mesh.representation !== "string") applyPhaseTension(engine.surface, facet);
    energyChanged(engine);
  };
  return {
    ...derived(({ mesh }, facet) => mesh.bodyOf(side * facet)),
    set: (engine, facet, _, body) => change(engine, facet, body),
    unset: (engine, facet) => change(engine, facet, 0),
  };
}

/** Adds a signed edge at one end of the open chain of a string facet, and closes the chain if the ends then meet. */
function extendFacet(mesh: Mesh, facet: number, edge: number): void {
  const [loop, edges] = [loopOf(mesh, facet), edgesOfFacet(mesh, facet)];
  const isOpen = loop.length === 0 || mesh.facetEdges.previous[loop[0]] === 0;
  const follows = loop.length > 0 && mesh.head(edges.at(-1)!) === mesh.tail(edge);
  const precedes = loop.length > 0 && mesh.tail(edges[0]) === mesh.head(edge);
  if (!isOpen || (loop.length > 0 && !follows && !precedes)) {
    throw new LamellaError(`Edge ${Math.abs(edge)} does not continue the chain of facet ${facet} at either end.`);
  }
  const use = addFacetEdge(mesh, facet, edge);
  if (follows) chain(mesh, loop.at(-1)!, use);
  if (precedes) chain(mesh, use, loop[0]);
  if (!follows) mesh.facets.facetEdge[facet] = use;
}

/** Takes a signed edge out of the facet of the body along it. The chain must stay in one piece. */
function shortenFacet(mesh: Mesh, edge: number, body: number): void {
  const { facetEdges, facets } = mesh;
  const use = facetEdgesOnEdge(mesh, edge).find((each) =>
    mesh.bodyOf(facetEdges.edge[each] === edge ? facetEdges.facet[each] : -facetEdges.facet[each]) === body
  )!;
  const [facet, previous, next] = [facetEdges.facet[use], facetEdges.previous[use], facetEdges.next[use]];
  const isOpen = facetEdges.previous[facets.facetEdge[facet]] === 0;
  if (isOpen && previous !== 0 && next !== 0) {
    throw new LamellaError(`Without edge ${Math.abs(edge)}, facet ${facet} would be in two pieces.`);
  }
  chain(mesh, previous, 0);
  chain(mesh, 0, next);
  if (next !== 0 || previous === 0) facets.facetEdge[facet] = next === use ? 0 : next;
  leaveRing(mesh, use);
  facetEdges.remove(use);
}

function stringMesh({ mesh }: Surface): Mesh {
  if (mesh.representation !== "string") throw new LamellaError("An edge has bodies only in the string model.");
  return mesh;
}

function edgeBody(side: number): Access {
  const change = (engine: Engine, edge: number, body: number): void => {
    const mesh = stringMesh(engine.surface);
    const earlier = bodyAlongEdge(mesh, side * edge);
    if (earlier === body) return;
    const facet = body === 0 ? 0 : mesh.bodies.facet[Math.abs(elementAt(mesh.bodies, body))];
    if (body !== 0 && facet === 0) throw new LamellaError(`Body ${body} has no facet to add the edge to.`);
    if (facet !== 0) extendFacet(mesh, Math.abs(facet), Math.sign(facet) * side * edge);
    if (earlier !== 0) shortenFacet(mesh, side * edge, earlier);
    energyChanged(engine);
  };
  return {
    ...derived((surface, edge) => bodyAlongEdge(stringMesh(surface), side * edge)),
    set: (engine, edge, _, body) => change(engine, edge, body),
    unset: (engine, edge) => change(engine, edge, 0),
  };
}

function midpoint({ mesh, isLagrange }: Surface, edge: number): number {
  if (mesh.order === 2 && !isLagrange) return mesh.edges.nodes[Math.abs(edge)];
  throw new LamellaError("An edge has a midv only in the quadratic model.", { code: 2066 });
}

const WRAP: Access = {
  ...derived(wrapOfEdge),
  set(engine, edge, _, wrap): void {
    if (!engine.surface.symmetry) throw new LamellaError("Wraps need a torus or a symmetry group.");
    setWrapOfEdge(engine.surface, edge, wrap);
    engine.needsRecalculation = true;
  },
};

/** Opacity takes no room until it is first set, when it becomes an extra attribute. */
const FACET_OPACITY: Access = {
  get: ({ surface }, facet) => surface.mesh.facets.attributes.get(OPACITY)?.values[Math.abs(facet)] ?? 1,
  set({ surface: { mesh: { facets } } }, facet, _, value): void {
    if (!facets.attributes.has(OPACITY)) {
      facets.defineAttribute({ name: OPACITY, type: "real", sizes: [] }).values.fill(1);
    }
    facets.attributes.get(OPACITY)!.values[Math.abs(facet)] = value;
  },
};

/** Colours, wraps and bodies. */
export const EDGE_AND_FACET_ATTRIBUTES: readonly LanguageWord[] = [
  attribute("color", "An edge's colour, or that of both sides of a facet. It reads as the front's.", {
    edge: column((mesh) => mesh.edges.color),
    facet: BOTH_COLORS,
  }),
  attribute("frontcolor", "The colour of the side that a facet's normal points out of.", { facet: facetColor(1) }),
  attribute("backcolor", "The colour of a facet's other side.", { facet: facetColor(-1) }),
  attribute("opacity", "From 0 for a clear facet to 1 for an opaque one.", { facet: FACET_OPACITY }),
  attribute("no_display nodisplay", "Pictures leave the facet out.", { facet: flag("facet", Flag.NO_DISPLAY) }),
  attribute(
    "frontbody",
    "The body that a facet's normal points out of, or whose facet runs along a string edge; or 0.",
    {
      edge: edgeBody(1),
      facet: facetBody(1),
    },
  ),
  attribute("backbody", "The body on the other side from frontbody, or 0.", {
    edge: edgeBody(-1),
    facet: facetBody(-1),
  }),
  attribute("f_body_list", "A facet's frontbody and backbody.", {
    facet: integerList(({ mesh }, facet) => [mesh.bodyOf(facet), mesh.bodyOf(-facet)]),
  }),
  attribute("midv", "The id of an edge's midpoint, in the quadratic model.", { edge: derived(midpoint) }),
  attribute("wrap", "The symmetry that an edge crosses, as a number.", { edge: WRAP }),
  attribute("wrap_list e_wrap_list", "An edge's wrap, as an array of one entry.", {
    edge: { ...WRAP, rank: 1, type: "integer", sizes: ({ surface }) => [surface.symmetry ? 1 : 0] },
  }),
];
