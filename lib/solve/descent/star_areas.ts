import { edgeValence } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { actingConstraints, normalsAt } from "../../model/level_sets.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Plan } from "../evaluation/plan.ts";
import { SheetCells } from "./sheet_cells.ts";

/** Each vertex slot's share of the length or area round it, by which `area_normalization` divides the force. */
export function starAreas(evaluator: Evaluator): Float64Array {
  const { plan } = evaluator;
  const { settings, mesh, metric } = plan.surface;
  if (settings.effectiveArea && mesh.order === 1) return effectiveAreas(evaluator);
  return mesh.order > 1 || metric ? measuredShares(evaluator) : starShares(plan);
}

/** Simpson's weights, which a quadratic string shares each edge by. */
const QUADRATIC_SHARES = [1 / 6, 2 / 3, 1 / 6];

/** As `starShares`, with the true sizes of elements that are curved or lie in a metric. */
function measuredShares({ plan, elementValues }: Evaluator): Float64Array {
  const areas = plan.scratchByVertex.fill(0);
  const cells = new SheetCells(plan);
  const isString = plan.surface.mesh.representation === "string";
  const shares = isString && cells.width === 3 ? QUADRATIC_SHARES : Array<number>(cells.width).fill(1 / cells.width);
  plan.layout.store();
  plan.sheetStencil?.elements.forEach((element, row) => {
    const size = isString ? elementValues.edgeLength(element) : elementValues.facetArea(element);
    shares.forEach((share, node) => areas[cells.slotAt(row, node)] += share * size);
  });
  return areas;
}

/** Each element's length or area, shared equally among its nodes. The next call overwrites the result. */
export function starShares(plan: Plan): Float64Array {
  const areas = plan.scratchByVertex.fill(0);
  const cells = new SheetCells(plan);
  const { width } = cells;
  if (width === 2 && plan.layout.dimension === 2) return shareSegments(plan, areas);
  for (let row = 0; row < cells.count; row++) {
    const share = cells.measureOf(row) / width;
    for (let node = 0; node < width; node++) areas[cells.slotAt(row, node)] += share;
  }
  return areas;
}

/** Grain growth asks for this on every step, so straight edges in the plane have a loop of their own. */
function shareSegments({ sheetStencil, layout }: Plan, lengths: Float64Array): Float64Array {
  const { positions, freeCount, imageSources } = layout;
  const { slots } = sheetStencil!;
  for (let at = 0; at < slots.length; at += 2) {
    const tail = slots[at];
    const head = slots[at + 1];
    const alongX = positions[2 * head] - positions[2 * tail];
    const alongY = positions[2 * head + 1] - positions[2 * tail + 1];
    const half = Math.sqrt(alongX * alongX + alongY * alongY) / 2;
    lengths[tail] += half;
    lengths[head < freeCount ? head : imageSources[head - freeCount]] += half;
  }
  return lengths;
}

/** How the cells round a vertex meet. In a "mixed" star, neighbouring facets have opposite orientations. */
const Star = { PLAIN: 0, MIXED: 1, JUNCTION: 2 } as const;

/** The kind of star at each vertex slot. A film that has no single normal counts as all junctions. */
function starKinds({ layout, surface: { mesh } }: Plan, cells: SheetCells): Uint8Array {
  const found = new Uint8Array(layout.vertexCount);
  if (cells.rank === 1) {
    const valences = new Int32Array(layout.vertexCount);
    for (let row = 0; row < cells.count; row++) {
      for (let node = 0; node < 2; node++) {
        const slot = cells.slotAt(row, node);
        if (++valences[slot] > 2) found[slot] = Star.JUNCTION;
      }
    }
  } else if (mesh.representation === "soapfilm" && mesh.dimension === 3) {
    const { edge: direction, nextOnEdge } = mesh.facetEdges;
    for (const edge of mesh.edges.ids()) {
      const use = mesh.edges.facetEdge[edge];
      const valence = edgeValence(mesh, edge);
      if (valence < 2 || (valence === 2 && direction[use] !== direction[nextOnEdge[use]])) continue;
      for (const slot of [layout.slotOfVertex[mesh.tail(edge)], layout.slotOfVertex[mesh.head(edge)]]) {
        found[slot] = Math.max(found[slot], valence > 2 ? Star.JUNCTION : Star.MIXED);
      }
    }
  } else found.fill(Star.JUNCTION);
  return found;
}

/** The shadow of a star whose vertex can only slide along its constraints. `sums` holds chords or area vectors. */
function shadowOnWalls(
  { surface, layout: { dimension, vertexOfSlot, positions } }: Plan,
  slot: number,
  sums: Float64Array,
): number {
  const vertex = vertexOfSlot[slot];
  const whole = sums.subarray(slot * dimension, (slot + 1) * dimension);
  const along = whole.slice();
  normalsAt(surface, vertex, actingConstraints(surface, vertex), positions, slot * dimension).makeTangent(along, 0);
  return Math.hypot(...surface.mesh.surfaceDimension === 1 ? whole.map((entry, axis) => entry - along[axis]) : along);
}

/**
 * The star's shadow: along the surface's normal, which gives half the chord or a third of the summed area vectors,
 * and at a junction along the force.
 */
function effectiveAreas({ plan, constrainedSlots, gradients: { force } }: Evaluator): Float64Array {
  const { layout: { vertexCount, vertexOfSlot, dimension }, surface: { mesh } } = plan;
  const cells = new SheetCells(plan);
  const { slots } = cells;
  const kinds = starKinds(plan, cells);
  const areas = new Float64Array(vertexCount);
  const sums = new Float64Array(vertexCount * dimension);
  const axisOfCell = new Float64Array(dimension);
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    cells.writeAxis(axisOfCell);
    const share = cells.measure / slots.length;
    for (let node = 0; node < slots.length; node++) {
      const at = slots[node] * dimension;
      if (kinds[slots[node]] === Star.JUNCTION) {
        areas[slots[node]] += share * cells.sineTo(force, at);
        continue;
      }
      let agreement = 0;
      for (let axis = 0; axis < dimension; axis++) agreement += sums[at + axis] * axisOfCell[axis];
      // A string's first edge is taken out of the vertex, and its second into it.
      const flips = cells.rank === 1
        ? (areas[slots[node]] > 0) === (node === 0)
        : kinds[slots[node]] === Star.MIXED && agreement < 0;
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        squared += (sums[at + axis] += (flips ? -share : share) * axisOfCell[axis]) ** 2;
      }
      areas[slots[node]] = Math.sqrt(squared);
    }
  }
  for (const slot of constrainedSlots) {
    if (kinds[slot] !== Star.JUNCTION) areas[slot] = shadowOnWalls(plan, slot, sums) || areas[slot];
  }
  const { flags } = mesh.vertices;
  for (let slot = 0; slot < vertexCount; slot++) {
    const marks = flags[vertexOfSlot[slot]];
    if (marks & (Flag.TRIPLE_POINT | Flag.TETRA_POINT)) areas[slot] /= Math.sqrt(marks & Flag.TRIPLE_POINT ? 3 : 6);
  }
  return areas;
}
