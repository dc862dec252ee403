/** The ways in which an operation declines, always before it has changed anything. */
import { LamellaError } from "../base/errors.ts";
import type { ElementTable } from "../mesh/element_table.ts";
import { Flag } from "../mesh/flags.ts";
import type { Representation } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";

/** Says under `verbose` why an element was left alone. */
export function refuse(surface: Surface, action: string, id: number, reason: string): false {
  surface.reporter.explain(`Cannot ${action} ${Math.abs(id)}: ${reason}.`);
  return false;
}

/** Fails unless the surface is in one of these models. */
export function requireModel(surface: Surface, operation: string, ...models: Representation[]): void {
  const { representation } = surface.mesh;
  if (!models.includes(representation)) {
    throw new LamellaError(`${operation} does not work in the ${representation} model.`);
  }
}

/** Fails unless the elements are linear or quadratic strings or soap films. */
export function requireLocalChanges(surface: Surface, operation: string): void {
  requireModel(surface, operation, "string", "soapfilm");
  if (surface.isLagrange) {
    throw new LamellaError(`${operation} does not work in the Lagrange model. Change to linear or quadratic first.`);
  }
}

/** Fails unless a live element has this id, of either sign. */
export function requireElement(table: ElementTable, id: number, operation: string): void {
  if (!Number.isInteger(id) || !table.has(id)) throw new LamellaError(`${operation}: there is no ${table.kind} ${id}.`);
}

/** Fails unless a vertex exists and can be the end of an edge. */
export function requireCorner({ mesh: { vertices } }: Surface, vertex: number, operation: string): void {
  requireElement(vertices, vertex, operation);
  if (vertices.hasFlag(vertex, Flag.MID_EDGE | Flag.MID_FACET)) {
    throw new LamellaError(`${operation}: vertex ${vertex} is a control point inside an element.`);
  }
}
