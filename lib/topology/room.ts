import { LamellaError } from "../base/errors.ts";
import { MAX_ELEMENTS } from "../base/limits.ts";
import { usableMemory } from "../base/memory.ts";
import type { ElementKind } from "../mesh/element_table.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** About what an element takes, with its share of the tables that evaluating a surface builds. */
const BYTES_PER_ELEMENT = 60;
/** Below this, asking the system about its memory is not worth the time. */
const ALWAYS_AFFORDABLE = 2_000_000;
/** Enough for an edge with twenty facets. */
const ROOM_FOR_A_DIVISION = 64;

/** Fails unless a mesh can have these numbers of its kinds of element. */
export function requireRoom(operation: string, counts: readonly number[]): void {
  const total = counts.reduce((sum, count) => sum + count);
  if (
    counts.some((count) => count > MAX_ELEMENTS) ||
    (total > ALWAYS_AFFORDABLE && total * BYTES_PER_ELEMENT > usableMemory())
  ) {
    const gigabytes = Math.ceil(total * BYTES_PER_ELEMENT / 2 ** 30);
    throw new LamellaError(
      `${operation} would make ${total} elements and need about ${gigabytes} GB, which is too many.`,
    );
  }
}

/** Makes room for so many more elements of each kind, or fails, with the mesh unchanged, if they cannot fit. */
export function reserveRoom(mesh: Mesh, operation: string, extra: Partial<Record<ElementKind, number>>): void {
  requireRoom(operation, mesh.tables.map((table) => table.idLimit - 1 + (extra[table.kind] ?? 0)));
  for (const table of mesh.tables) table.reserve(extra[table.kind] ?? 0, true);
}

/** Grows the tables now if dividing one element could make them grow, so that no failure leaves it half divided. */
export function reserveForDivision({ vertices, edges, facets, facetEdges }: Mesh): void {
  vertices.reserve(ROOM_FOR_A_DIVISION);
  edges.reserve(ROOM_FOR_A_DIVISION);
  facets.reserve(ROOM_FOR_A_DIVISION);
  facetEdges.reserve(ROOM_FOR_A_DIVISION);
}
