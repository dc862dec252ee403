import { edgeValence } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Plan } from "../evaluation/plan.ts";
import { SheetCells } from "./sheet_cells.ts";

/** Each vertex slot's share of the length or area round it, by which `area_normalization` divides the force. */
export function starAreas(evaluator: Evaluator): Float64Array {
  const { plan } = evaluator;
  const { settings, mesh } = plan.surface;
  if (settings.effectiveArea && mesh.order === 1) return effectiveAreas(evaluator);
  const areas = new Float64Array(plan.layout.vertexCount);
  const cells = new SheetCells(plan);
  const { slots } = cells;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    for (let node = 0; node < slots.length; node++) areas[slots[node]] += cells.measure / slots.length;
  }
  return areas;
}

/** 1 for each vertex slot where more than two strings or films meet, or where a film has no single normal. */
function junctions({ layout, surface: { mesh } }: Plan, cells: SheetCells): Uint8Array {
  const found = new Uint8Array(layout.vertexCount);
  if (cells.rank === 1) {
    const valences = new Int32Array(layout.vertexCount);
    for (let row = 0; row < cells.count; row++) {
      for (let node = 0; node < 2; node++) {
        const slot = cells.slotAt(row, node);
        if (++valences[slot] > 2) found[slot] = 1;
      }
    }
  } else if (mesh.representation === "soapfilm" && mesh.dimension === 3) {
    for (const edge of mesh.edges.ids().filter((id) => edgeValence(mesh, id) > 2)) {
      found[layout.slotOfVertex[mesh.tail(edge)]] = found[layout.slotOfVertex[mesh.head(edge)]] = 1;
    }
  } else found.fill(1);
  return found;
}

/**
 * The star's shadow: along the surface's normal, which gives half the chord or a third of the summed area vectors,
 * and at a junction along the force.
 */
function effectiveAreas({ plan, gradients: { force } }: Evaluator): Float64Array {
  const { layout: { vertexCount, vertexOfSlot, dimension }, surface: { mesh } } = plan;
  const cells = new SheetCells(plan);
  const { slots } = cells;
  const isJunction = junctions(plan, cells);
  const areas = new Float64Array(vertexCount);
  const sums = new Float64Array(vertexCount * dimension);
  const axisOfCell = new Float64Array(dimension);
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    cells.writeAxis(axisOfCell);
    const share = cells.measure / slots.length;
    for (let node = 0; node < slots.length; node++) {
      const at = slots[node] * dimension;
      if (isJunction[slots[node]]) {
        areas[slots[node]] += share * cells.sineTo(force, at);
        continue;
      }
      let agreement = 0;
      for (let axis = 0; axis < dimension; axis++) agreement += sums[at + axis] * axisOfCell[axis];
      // A string's first edge is taken out of the vertex and its second into it; a facet agrees with those before it.
      const flips = cells.rank === 1 ? (areas[slots[node]] > 0) === (node === 0) : agreement < 0;
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        squared += (sums[at + axis] += (flips ? -share : share) * axisOfCell[axis]) ** 2;
      }
      areas[slots[node]] = Math.sqrt(squared);
    }
  }
  const { flags } = mesh.vertices;
  for (let slot = 0; slot < vertexCount; slot++) {
    const marks = flags[vertexOfSlot[slot]];
    if (marks & (Flag.TRIPLE_POINT | Flag.TETRA_POINT)) areas[slot] /= Math.sqrt(marks & Flag.TRIPLE_POINT ? 3 : 6);
  }
  return areas;
}
