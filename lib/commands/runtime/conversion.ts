/**
 * When Evolver converts to named quantities of its own accord. Lamella has no need to, but follows it, since the
 * conversion makes the tolerance on volumes relative.
 */
import { Flag } from "../../mesh/flags.ts";
import type { Surface } from "../../model/surface.ts";
import type { Engine } from "../engine.ts";

export function convertToQuantities(engine: Engine): void {
  const { settings } = engine.surface;
  const wasDone = settings.everythingQuantities;
  settings.everythingQuantities = true;
  engine.output.message(wasDone ? "Everything already quantities.\n" : "Converting to all named quantities...Done.\n");
  if (!wasDone) engine.recalculate();
}

/** Does nothing if it has been done, or under the option `-a-`. */
export function convertUnasked(engine: Engine): void {
  if (!engine.surface.settings.everythingQuantities && engine.options.autoConvert !== false) {
    convertToQuantities(engine);
  }
}

function hasBodyWith({ mesh: { bodies } }: Surface, flags: number): boolean {
  return bodies.ids().some((body) => (bodies.flags[body] & flags) !== 0);
}

export function quadraticNeedsQuantities(surface: Surface): boolean {
  const { mesh, settings, metric, torus } = surface;
  return settings.symmetricContent || metric !== undefined || mesh.dimension > 3 ||
    (torus !== undefined && hasBodyWith(surface, Flag.FIXED | Flag.PRESCRIBED_PRESSURE));
}

export function hessianNeedsQuantities(surface: Surface): boolean {
  const { mesh: { representation, order }, settings, metric, symmetry, constraints } = surface;
  if (representation !== "soapfilm" || order > 1 || metric || symmetry || settings.idealGas) return true;
  return (settings.gravity && settings.gravityConstant !== 0) || hasBodyWith(surface, Flag.PRESCRIBED_PRESSURE) ||
    constraints.values().some(({ content }) => content !== undefined);
}
