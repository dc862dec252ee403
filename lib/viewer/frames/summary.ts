/** The numbers beside the picture. They are read as they stand, and nothing is recalculated. */
import type { Engine } from "../../commands/engine.ts";
import { PictureSettings } from "../../commands/words/pictures/settings.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Surface } from "../../model/surface.ts";
import type { Reading, Summary } from "../protocol.ts";

const MOST_BODIES = 200;

function quantityReadings({ declaredQuantities }: Surface): Reading[] {
  return declaredQuantities
    .map(({ name, value, role, target, pressure }) => ({ name, value, ...(role === "fixed" && { target, pressure }) }));
}

function bodyReadings({ mesh: { bodies } }: Surface): Reading[] {
  return Array.from(bodies.ids().subarray(0, MOST_BODIES), (id) => ({
    name: `body ${id}`,
    value: bodies.volume[id],
    target: bodies.hasFlag(id, Flag.FIXED) ? bodies.target[id] : undefined,
    pressure: bodies.pressure[id],
  }));
}

export function summaryOf(engine: Engine, history: Summary["history"]): Summary {
  const { surface, preamble } = engine;
  const { vertices, edges, facets, bodies, representation } = surface.mesh;
  return {
    title: engine.stateOf(PictureSettings).strings.get("graphics_title") || preamble.fileName || "No surface",
    counts: { vertices: vertices.count, edges: edges.count, facets: facets.count, bodies: bodies.count },
    energy: surface.totalEnergy,
    measure: { name: representation === "string" ? "Length" : "Area", value: surface.totalArea },
    history,
    readings: [...quantityReadings(surface), ...bodyReadings(surface)],
    omittedBodies: Math.max(0, bodies.count - MOST_BODIES),
  };
}
