/** Autopop and autochop: changing the mesh after a gradient step, by where another such step would take it. */
import type { Surface } from "../model/surface.ts";
import { deleteEdge, deleteFacet } from "./delete.ts";
import { Forecast } from "./forecast.ts";
import { popAllEdges, popAllVertices } from "./pop/pop.ts";
import { requireLocalChanges } from "./preconditions.ts";
import { refineEdge } from "./split_edge.ts";

/** What a caller knows, which saves sweeps over the mesh. */
export interface Suspects {
  /** No other edge is about to vanish or to be too long. */
  readonly edges: Int32Array;
  /** Whether any vertex may need popping now. */
  hasCrowdedVertex(): boolean;
}

/**
 * Deletes what is about to vanish and divides what is about to be too long, as far as the settings ask. Returns whether
 * it popped a vertex, after which Evolver measures the surface again.
 */
export function afterStep(surface: Surface, scale: number, suspects?: Suspects): boolean {
  const { mesh, settings, reporter } = surface;
  if (!settings.autopop && !settings.autochop) return false;
  requireLocalChanges(surface, settings.autopop ? "autopop" : "autochop");
  const forecast = new Forecast(surface, scale);
  const { vanishing, long } = forecast.sortEdges(
    suspects?.edges ?? mesh.edges.order.subarray(0, mesh.edges.orderLength),
  );
  const popped = settings.autopop ? autopop(surface, forecast, vanishing, suspects) : 0;
  const chopped = long.filter((edge) => mesh.edges.has(edge));
  for (const edge of chopped) refineEdge(surface, edge);
  if (chopped.length > 0) reporter.print(`Autochopped ${chopped.length} edges.\n`);
  return popped > 0;
}

/** Returns how many vertices it popped. */
function autopop(surface: Surface, forecast: Forecast, edges: readonly number[], suspects?: Suspects): number {
  const { mesh, settings, reporter } = surface;
  const isFilm = mesh.representation === "soapfilm";
  const facets = isFilm ? mesh.facets.ids().filter((facet) => forecast.facetVanishes(facet)) : [];
  if (edges.length === 0 && facets.length === 0) return 0;
  const recheck = settings.immediateAutopop;
  let deleted = 0;
  for (const edge of edges) {
    if (mesh.edges.has(edge) && (!recheck || forecast.edgeVanishes(edge)) && deleteEdge(surface, edge)) deleted++;
  }
  for (const facet of facets) {
    if (mesh.facets.has(facet) && (!recheck || forecast.facetVanishes(facet)) && deleteFacet(surface, facet)) deleted++;
  }
  popAllEdges(surface);
  const popped = suspects?.hasCrowdedVertex() === false ? 0 : popAllVertices(surface);
  reporter.print(`Autopopped ${deleted} edges, ${popped} vertices.\n`);
  return popped;
}
