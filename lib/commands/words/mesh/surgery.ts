/** Words that make, join, remove and turn single elements. */
import { addBody } from "../../../mesh/links.ts";
import { crosscutFacet, newEdge, newFacet, newVertex } from "../../../topology/build.ts";
import {
  dissolveBody,
  dissolveEdge,
  dissolveFacet,
  dissolveVertex,
  verticesOfSimplices,
} from "../../../topology/dissolve.ts";
import { mergeEdges, mergeFacets, mergeVertices } from "../../../topology/merge.ts";
import { reverseEdge, reverseFacet } from "../../../topology/orientation.ts";
import { requireElement } from "../../../topology/preconditions.ts";
import { wrapVertex } from "../../../topology/wraps.ts";
import type { Surface } from "../../../model/surface.ts";
import type { Engine, LanguageWord } from "../../engine.ts";
import { command } from "../../entries.ts";
import { ANY_MODEL, meshCommand } from "./operations.ts";

/** A `run` for a change to the surface that is recalculated when the line ends. */
function changing<Values extends unknown[], Result>(
  change: (surface: Surface, ...values: Values) => Result,
): (engine: Engine, ...values: Values) => Result {
  return (engine, ...values) => {
    const result = change(engine.surface, ...values);
    engine.needsRecalculation = true;
    return result;
  };
}

export const SURGERY_WORDS: readonly LanguageWord[] = [
  command({
    name: "new_vertex",
    help: "new_vertex(x, y, ...) makes a vertex that is joined to nothing, and gives its id.",
    takes: ["numbers"],
    returns: "number",
    run: changing(newVertex),
  }),
  command({
    name: "new_edge",
    help: "new_edge(tail, head) makes an edge between two vertices, and gives its id.",
    takes: ["number", "number"],
    returns: "number",
    run: changing(newEdge),
  }),
  command({
    name: "new_facet",
    help: "new_facet(e1, e2, ...) makes a facet with these signed edges, and gives its id. " +
      "A polygon of soap film is cut into triangles, whose original is that id.",
    takes: ["numbers"],
    returns: "number",
    run: changing(newFacet),
  }),
  command({
    name: "new_body",
    help: "Makes a body with no facets, and gives its id.",
    returns: "number",
    run: changing(({ mesh }) => addBody(mesh)),
  }),
  command({
    name: "facet_crosscut",
    help: "facet_crosscut(facet, tail, head) divides a string facet by a new edge, and gives that edge's id.",
    takes: ["number", "number", "number"],
    returns: "number",
    run: changing(crosscutFacet),
  }),
  command({
    name: "vertex_merge",
    help: "vertex_merge(a, b) gives the edges of vertex b to vertex a, and removes b.",
    takes: ["number", "number"],
    run: changing(mergeVertices),
  }),
  command({
    name: "edge_merge",
    help: "edge_merge(a, b) merges the signed edge b into a, tail to tail and head to head.",
    takes: ["number", "number"],
    run: changing(mergeEdges),
  }),
  command({
    name: "facet_merge",
    help: "facet_merge(a, b) merges the signed facet b into a, squeezing out the body between them.",
    takes: ["number", "number"],
    run: changing(mergeFacets),
  }),
  command({
    name: "wrap_vertex",
    help: "wrap_vertex(vertex, wrap) moves a vertex to one of its images, and adjusts the wraps of its edges.",
    takes: ["number", "number"],
    run: changing((surface, vertex: number, wrap: number) => {
      requireElement(surface.mesh.vertices, vertex, "wrap_vertex");
      wrapVertex(surface, Math.abs(vertex), wrap | 0);
    }),
  }),
  meshCommand({ name: "dissolve", help: "Removes elements that no larger element needs, leaving a hole." }, {
    vertex: {
      counter: "vertex_dissolve_count",
      models: ANY_MODEL,
      start({ surface }) {
        const inSimplices = verticesOfSimplices(surface.mesh);
        return (vertex) => dissolveVertex(surface, vertex, inSimplices);
      },
    },
    edge: {
      counter: "edge_dissolve_count",
      models: ANY_MODEL,
      start: ({ surface }) => (edge) => dissolveEdge(surface, edge),
    },
    facet: {
      counter: "facet_dissolve_count",
      models: ANY_MODEL,
      start: ({ surface }) => (facet) => dissolveFacet(surface, facet),
    },
    body: {
      counter: "body_dissolve_count",
      models: ANY_MODEL,
      start: ({ surface }) => (body) => dissolveBody(surface, body),
    },
  }),
  meshCommand({ name: "reverse_orientation", help: "Turns edges or facets round, keeping energies and volumes." }, {
    edge: {
      counter: "edge_reverse_count",
      models: ANY_MODEL,
      start: ({ surface }) => (edge) => reverseEdge(surface, edge),
    },
    facet: {
      counter: "facet_reverse_count",
      models: ANY_MODEL,
      start: ({ surface }) => (facet) => reverseFacet(surface, facet),
    },
  }),
];
