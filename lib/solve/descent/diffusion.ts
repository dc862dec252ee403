import { Flag } from "../../mesh/flags.ts";
import { bodyFinder } from "../../methods/element_data.ts";
import type { Surface } from "../../model/surface.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { SheetCells } from "./sheet_cells.ts";

/** The diffusion coefficient of each edge of a string, or each facet of a film. */
export function diffusionCoefficients({ mesh, settings }: Surface): (element: number) => number {
  const isString = mesh.representation === "string";
  const own = isString ? mesh.edges.attribute("edge_diffusion") : mesh.facets.attribute("facet_diffusion");
  return (element) => own ? own.values[element * own.width] : settings.diffusionCoefficient;
}

/** Moves target volume through each film, at the rate of its coefficient times its area times the pressure across it. */
export function diffuse({ plan, elementValues }: Evaluator): void {
  const { surface, sheetStencil, layout } = plan;
  const { mesh, settings } = surface;
  const { target, pressure, flags } = mesh.bodies;
  const isString = mesh.representation === "string";
  const coefficientOf = diffusionCoefficients(surface);
  const bodyAt = bodyFinder(surface);
  const cells = new SheetCells(plan);
  const isFlat = mesh.order === 1 && !surface.metric;
  if (!isFlat) layout.store();
  for (let row = 0; row < cells.count; row++) {
    const element = sheetStencil!.elements[row];
    const front = bodyAt(element);
    const back = bodyAt(-element);
    if (front === back) continue;
    const area = isFlat
      ? cells.measureOf(row)
      : isString
      ? elementValues.edgeLength(element)
      : elementValues.facetArea(element);
    const flow = settings.scale * coefficientOf(element) * area * (pressure[front] - pressure[back]);
    if (flags[front] & Flag.FIXED) target[front] -= flow;
    if (flags[back] & Flag.FIXED) target[back] += flow;
  }
}
