/** Words that change the topology of junctions. */
import { sprintf } from "../../../base/c_format.ts";
import { popFilmEdge } from "../../../topology/pop/film_edge.ts";
import { popEdgeToTriangle, popQuadToQuad, popTriangleToEdge } from "../../../topology/pop/foam_moves.ts";
import { popAllEdges, popAllVertices, popVertex } from "../../../topology/pop/pop.ts";
import { swapT1 } from "../../../topology/pop/string_vertex.ts";
import { requireLocalChanges } from "../../../topology/preconditions.ts";
import type { Engine, LanguageWord, ToggleWord } from "../../engine.ts";
import { command, setting, toggle, variable } from "../../entries.ts";
import { change, runToggle } from "../../runtime/toggles.ts";
import { FILM_ONLY, finishPass, meshCommand } from "./operations.ts";

function popEdges(engine: Engine): void {
  requireLocalChanges(engine.surface, "Popping");
  if (engine.surface.mesh.representation === "string") popVertices(engine);
  else finishPass(engine, "Edges popped", "edge_pop_count", popAllEdges(engine.surface));
}

function popVertices(engine: Engine): void {
  requireLocalChanges(engine.surface, "Popping");
  if (engine.surface.mesh.representation !== "string") popEdges(engine);
  finishPass(engine, "Vertices popped", "vertex_pop_count", popAllVertices(engine.surface));
}

function setAutopop(engine: Engine, on: boolean): void {
  const { surface } = engine;
  if (on) requireLocalChanges(surface, "autopop");
  surface.settings.autopop = on;
  if (!on) return;
  const [edges, vertices] = [popAllEdges(surface), popAllVertices(surface)];
  engine.counters.setReported("vertex_pop_count", vertices);
  if (edges + vertices > 0) engine.needsRecalculation = true;
}

function autopopMessage(on: boolean, wasOn: boolean, { counters }: Engine): string {
  const popped = on ? `\nNumber of vertices popped: ${counters.get("vertex_pop_count")}` : "";
  return `Autopopping ${change(on, wasOn, "\n ")}${popped}`;
}

function autochopMessage(on: boolean, wasOn: boolean, { surface }: Engine): string {
  if (!on) return `Autochopping ${change(on, wasOn)}`;
  const length = sprintf(" Chop length %g  ", surface.settings.autochopLength);
  return `Autochopping ${change(on, wasOn, length)}\nSet autochop length with  AUTOCHOP_LENGTH := value`;
}

function twoLineLabel(name: string): ToggleWord["label"] {
  return (on, wasOn) => `${name} ${change(on, wasOn, "\n ")}`;
}

const AUTOCHOP = setting.toggle("autochop", {
  name: "autochop",
  label: autochopMessage,
  help: "After each step, halves the edges that are about to exceed autochop_length.",
});

const RIVALS = {
  popDisjoin: "popEnjoin",
  popEnjoin: "popDisjoin",
  popToEdge: "popToFace",
  popToFace: "popToEdge",
} as const;

/** Turning it on turns its rival off, except in a read section: stored dumps may have both on, and must open whole. */
function popToggle(field: keyof typeof RIVALS, name: string, help: string): LanguageWord {
  return toggle({
    name,
    label: name,
    help,
    get: ({ surface }) => surface.settings[field],
    set({ surface: { settings }, input }, on): void {
      settings[field] = on;
      if (on && !input.isInReadSection) settings[RIVALS[field]] = false;
    },
  });
}

export const POPPING_WORDS: readonly LanguageWord[] = [
  command({
    name: "o",
    help: "Pops every edge and then every vertex that breaks Plateau's rules.",
    repeats: true,
    run: popVertices,
  }),
  command({
    name: "O",
    help: "Pops every edge with more than three facets, or more than one on a wall.",
    repeats: true,
    run: popEdges,
  }),
  meshCommand({ name: "pop", help: "As o or O, for the vertices or edges of a generator." }, {
    vertex: { counter: "vertex_pop_count", start: ({ surface }) => (vertex) => popVertex(surface, vertex) },
    edge: { ...FILM_ONLY, counter: "edge_pop_count", start: ({ surface }) => (edge) => popFilmEdge(surface, edge) },
  }),
  meshCommand({ name: "pop_tri_to_edge", help: "Turns a facet between three tetrahedral points into a triple edge." }, {
    facet: {
      ...FILM_ONLY,
      counter: "pop_tri_to_edge_count",
      start: ({ surface }) => (facet) => popTriangleToEdge(surface, facet),
    },
  }),
  meshCommand({ name: "pop_edge_to_tri", help: "Turns a triple edge between two tetrahedral points into a facet." }, {
    edge: {
      ...FILM_ONLY,
      counter: "pop_edge_to_tri_count",
      start: ({ surface }) => (edge) => popEdgeToTriangle(surface, edge),
    },
  }),
  meshCommand({
    name: "pop_quad_to_quad",
    help: "Turns a film with four triple edges to divide the cells on its long sides.",
  }, {
    facet: {
      ...FILM_ONLY,
      counter: "pop_quad_to_quad_count",
      start: ({ surface }) => (facet) => popQuadToQuad(surface, facet),
    },
  }),
  meshCommand({
    name: "t1_edgeswap",
    help: "Turns a string edge between triple points, so that cells change neighbours.",
  }, {
    edge: {
      models: ["string"],
      local: true,
      counter: "t1_edgeswap_count",
      start: ({ surface }) => (edge) => swapT1(surface, edge),
    },
  }),
  toggle({
    name: "autopop",
    label: autopopMessage,
    help: "Pops vertices now, and after each step deletes what is about to vanish and pops what that leaves.",
    // The top section of a dump has the keyword, which pops nothing.
    transient: true,
    get: ({ surface }) => surface.settings.autopop,
    set: setAutopop,
  }),
  setting.toggle("immediateAutopop", {
    name: "immediate_autopop",
    label: twoLineLabel("Immediate autopop mode"),
    help: "Autopop measures each element again just before it deletes it.",
  }),
  setting.toggle("autopopQuartic", {
    name: "autopop_quartic",
    label: twoLineLabel("Autopop quartic mode"),
    help: "Autopop's critical length is twice the fourth root of the scale, for motions of the fourth order.",
  }),
  AUTOCHOP,
  command({
    name: "autochop",
    help: "autochop length, or autochop := length, is an older way to set autochop_length.",
    takes: ["number?"],
    run(engine, length): void {
      if (length === undefined) runToggle(engine, AUTOCHOP, true);
      else engine.surface.settings.autochopLength = length;
    },
  }),
  variable({
    name: "autochop",
    help: "As a value, it is 1 if autochop is on.",
    transient: true,
    get: ({ surface }) => Number(surface.settings.autochop),
    set: ({ surface }, length) => void (surface.settings.autochopLength = length),
  }),
  setting.variable("autochopLength", { name: "autochop_length", help: "The cutoff of autochop. Each r halves it." }),
  popToggle("popDisjoin", "pop_disjoin", "Popping parts films where it can, and does not join them by new film."),
  popToggle("popEnjoin", "pop_enjoin", "Two cones at a vertex always pop into a neck."),
  popToggle("popToEdge", "pop_to_edge", "The cone over a triangular prism always pops into an edge."),
  popToggle("popToFace", "pop_to_face", "The cone over a triangular prism always pops into a triangle."),
  toggle({
    name: "septum_flag",
    label: "septum_flag",
    help: "Whether a pop closes a new neck with a film. Until it is set, only a neck inside one body stays open.",
    get: ({ surface }) => surface.settings.septum ?? -1,
    set: ({ surface }, on) => void (surface.settings.septum = on),
  }),
  setting.toggle("kraynikPopEdge", {
    name: "kraynikpopedge",
    label: "Kraynik pop edge mode",
    help: "An edge sheds by preference two facets whose attribute edge_pop_attribute differs.",
  }),
  setting.toggle("kraynikPopVertex", {
    name: "kraynikpopvertex",
    label: "Kraynik pop vertex mode",
    help: "The cone over a triangular prism pops straight into an edge or a triangle, and not into a small hollow.",
  }),
];
