import { facetsOnEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Surface } from "./surface.ts";

/** The tension between two phases; 1 for a pair that the phase file leaves out. */
export function phaseTension(surface: Surface, first: number, second: number): number {
  return surface.phases?.tensions[first]?.[second] ?? 1;
}

/** Gives one string edge, or one facet, the tension between the phases on its sides. A missing side is phase 0. */
export function applyPhaseTension(surface: Surface, id: number): void {
  const { mesh } = surface;
  if (!surface.phases) return;
  const isString = mesh.representation === "string";
  const [first = 0, second = 0] = isString
    ? facetsOnEdge(mesh, id).map((facet) => mesh.facets.phase[Math.abs(facet)])
    : [mesh.bodyOf(id), mesh.bodyOf(-id)].map((body) => body ? mesh.bodies.phase[body] : 0);
  const table = isString ? mesh.edges : mesh.facets;
  table.tension[Math.abs(id)] = phaseTension(surface, first, second);
  table.setFlag(id, Flag.HAS_DENSITY, true);
}

/** Sets every tension from the phase file, if there is one. */
export function applyPhaseTensions(surface: Surface): void {
  if (!surface.phases) return;
  const { mesh } = surface;
  for (const id of (mesh.representation === "string" ? mesh.edges : mesh.facets).ids()) applyPhaseTension(surface, id);
}
