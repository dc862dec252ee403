/** From the elements as a datafile lists them to a surface that can be evolved. */
import { LamellaError } from "../../base/errors.ts";
import { Flag } from "../../mesh/flags.ts";
import { projectVertex } from "../../model/level_sets.ts";
import { applyPhaseTensions } from "../../model/phases.ts";
import type { Surface } from "../../model/surface.ts";
import { checkMesh, type FaultKind } from "../../topology/check.ts";
import { addMissingNodes } from "../../topology/element_order.ts";
import { sortFacetsRoundEdge } from "../../topology/ring_order.ts";
import { triangulateFace } from "../../topology/split_facet.ts";
import type { Workspace } from "../workspace.ts";
import type { ElementReading } from "./elements/element_reading.ts";

const NO_VERTICES = 1110;

/** Evolver's numbers for the slips in a datafile that would spoil the results without a word. */
const FAULT_WARNINGS: Partial<Record<FaultKind, number>> = {
  "inconsistent bodies": 8745,
  "inconsistent wraps": 2000,
  "twin edges": 8744,
};
const MOST_FAULTS_SHOWN = 6;
/** Larger files come from programs, and checking them would take longer than reading them. */
const MOST_EDGES_CHECKED = 5000;

export function finishSurface(workspace: Workspace, reading: ElementReading): void {
  const { surface, preamble } = workspace;
  const { mesh } = surface;
  if (reading.keepOriginals) {
    for (const table of mesh.tables) {
      table.order.subarray(0, table.orderLength).sort();
      table.freeUnusedIds();
    }
  }
  mesh.touch();
  if (mesh.order > 1 && mesh.representation !== "simplex") requireOwnControlPoints(reading);
  if (mesh.representation === "soapfilm") {
    triangulateFaces(reading);
    orderFacetsRoundEdges(reading);
  }
  addMissingNodes(surface);
  warnOfFaults(surface);
  applyPhaseTensions(surface);
  workspace.solver.recalculate();
  if (reading.actualVolumes.size > 0) matchActualVolumes(workspace, reading.actualVolumes);
  preamble.view.fit(surface);
}

/** A control point goes when its element does, so nothing else may use it. */
function requireOwnControlPoints({ mesh: { vertices, edges, facets } }: ElementReading): void {
  const isTaken = new Uint8Array(vertices.idLimit);
  for (const table of [edges, facets]) {
    for (const id of table.ids()) {
      for (let slot = id * table.nodeCount; slot < (id + 1) * table.nodeCount; slot++) {
        const point = table.nodes[slot];
        if (point === 0 || (isTaken[point]++ === 0 && vertices.edge[point] === 0)) continue;
        throw new LamellaError(
          `Vertex ${vertices.original[point]} is a control point inside ${table.kind} ${table.original[id]}, ` +
            "so no other element can have it.",
        );
      }
    }
  }
}

/** A polygon's centre is that of its corners once they are on their constraints. */
function triangulateFaces({ surface, mesh: { facets, facetEdges }, faces, vertices }: ElementReading): void {
  const polygons = faces.ids().filter((facet) => {
    const first = facets.facetEdge[facet];
    return facetEdges.next[facetEdges.next[first]] !== facetEdges.previous[first];
  });
  if (polygons.length === 0) return;
  for (const vertex of vertices.ids()) projectVertex(surface, vertex);
  for (const facet of polygons) triangulateFace(surface, facet);
}

function orderFacetsRoundEdges({ surface, mesh, edges }: ElementReading): void {
  const { nextOnEdge, previousOnEdge } = mesh.facetEdges;
  for (const edge of edges.ids()) {
    const first = mesh.edges.facetEdge[edge];
    if (nextOnEdge[first] !== previousOnEdge[first]) sortFacetsRoundEdge(surface, edge);
  }
}

function warnOfFaults(surface: Surface): void {
  const { mesh, reporter } = surface;
  if (mesh.vertices.count === 0) reporter.warn(NO_VERTICES, "The datafile has no vertices.");
  if (mesh.edges.count > MOST_EDGES_CHECKED) return;
  const faults = checkMesh(surface).filter(({ kind }) => kind in FAULT_WARNINGS);
  for (const { kind, message } of faults.slice(0, MOST_FAULTS_SHOWN)) reporter.warn(FAULT_WARNINGS[kind]!, message);
}

/** Gives each body the `volconst` that makes its volume what the file says it is. */
function matchActualVolumes({ surface: { mesh: { bodies } }, solver }: Workspace, volumes: Map<number, number>): void {
  for (const [body, volume] of volumes) {
    bodies.volconst[body] += volume - bodies.volume[body];
    bodies.volume[body] = volume;
    bodies.flags[body] |= Flag.HAS_VOLUME;
  }
  solver.recalculate();
}
