import { sprintf } from "../../base/c_format.ts";
import type { Surface } from "../../model/surface.ts";

/** The part that the lines of all kinds of step share. Programs read it by position. */
export function areaAndEnergy({ mesh, totalArea, totalEnergy }: Surface): string {
  const measure = mesh.representation === "string" ? "length" : "area";
  return sprintf("%s: %#17.15g energy: %#17.15g", measure, totalArea, totalEnergy);
}

/** What `g` prints after a step, when `left` steps were left before it. */
export function printStep(surface: Surface, left: number, energyBefore: number): void {
  const { settings, reporter } = surface;
  if (settings.estimate) {
    reporter.print(sprintf("Estimated energy change: %#17.15g\n", surface.estimatedChange));
    reporter.print(sprintf("Actual energy change   : %#17.15g\n", surface.totalEnergy - energyBefore));
  }
  if (!settings.quietGo) reporter.print(sprintf("%3d. %s  scale: %#g\n", left, areaAndEnergy(surface), settings.scale));
}
