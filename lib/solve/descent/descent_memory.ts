/** What the next gradient step depends on besides the surface. A checkpoint carries it, to go on to the same bits. */
import type { VertexTable } from "../../mesh/tables.ts";
import type { SavedHistory } from "./conjugate_history.ts";

export interface DescentMemory {
  /** It was chosen from earlier positions, and fixes the order of every sum. */
  readonly vertexOfSlot: Int32Array;
  readonly history?: SavedHistory;
  /** For each restorer, the solutions that its iterations start from. */
  readonly solutions: readonly (readonly Float64Array[])[];
}

/** Whether a list has each live vertex once. */
export function ordersVertices(list: Int32Array, vertices: VertexTable): boolean {
  const live = vertices.ids().sort();
  return list instanceof Int32Array && list.length === live.length && list.toSorted().every((id, i) => id === live[i]);
}
