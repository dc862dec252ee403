import { Flag } from "../../mesh/flags.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { SheetCells } from "./sheet_cells.ts";

/**
 * Each vertex slot's share of the length or area round it. Under `effective_area`, each cell counts only as far as it
 * faces the force on the vertex.
 */
export function starAreas({ plan, gradients: { force } }: Evaluator): Float64Array {
  const { layout: { vertexCount, vertexOfSlot, dimension }, surface: { settings, mesh } } = plan;
  const areas = new Float64Array(vertexCount);
  const cells = new SheetCells(plan);
  const { slots } = cells;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    for (let node = 0; node < slots.length; node++) {
      const facing = settings.effectiveArea ? cells.sineTo(force, slots[node] * dimension) : 1;
      areas[slots[node]] += facing * cells.measure / slots.length;
    }
  }
  if (!settings.effectiveArea) return areas;
  return areas.map((area, slot) => {
    const flags = mesh.vertices.flags[vertexOfSlot[slot]];
    return area / Math.sqrt(flags & Flag.TRIPLE_POINT ? 3 : flags & Flag.TETRA_POINT ? 6 : 1);
  });
}
