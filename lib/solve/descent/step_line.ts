import { sprintf } from "../../base/c_format.ts";
import type { Surface } from "../../model/surface.ts";

export type Sizes = Pick<Surface, "totalArea" | "totalEnergy">;

/** The part that the lines of all kinds of step share. Programs read it by position. */
export function areaAndEnergy(surface: Surface, { totalArea, totalEnergy }: Sizes = surface): string {
  const measure = surface.mesh.representation === "string" ? "length" : "area";
  return sprintf("%s: %#17.15g energy: %#17.15g", measure, totalArea, totalEnergy);
}

/** What `g` prints after a step, when `left` steps were left before it. */
export function printStep(surface: Surface, left: number, energyBefore: number, sizes: Sizes = surface): void {
  const { settings, reporter } = surface;
  if (settings.estimate) {
    reporter.print(sprintf("Estimated energy change: %#20.15g\n", surface.estimatedChange));
    reporter.print(sprintf("Actual energy change   : %#20.15g\n", sizes.totalEnergy - energyBefore));
  }
  if (!settings.quietGo) {
    reporter.print(sprintf("%3d. %s  scale: %#g\n", left, areaAndEnergy(surface, sizes), settings.scale));
  }
}
