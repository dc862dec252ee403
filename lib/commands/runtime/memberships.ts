/** The constraints, boundaries and named methods that an element is on: asking, joining and leaving. */
import { LamellaError } from "../../base/errors.ts";
import { Flag } from "../../mesh/flags.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import { placeOnBoundary } from "../../model/boundaries.ts";
import type { Constraint, MethodInstance, Quantity } from "../../model/declarations.ts";
import { constraintAt, hasHit, projectVertex, setVertexConstraints } from "../../model/level_sets.ts";
import type { Surface } from "../../model/surface.ts";
import type { Engine } from "../engine.ts";

/** A question about an element, given by its signed id, and a wall's number. */
export type WallTest = (surface: Surface, kind: GeometricKind, id: number, wall: number) => number;
/** Puts an element, given by its signed id, on a wall or takes it off. */
export type WallChange = (surface: Surface, kind: GeometricKind, id: number, wall: number, on: boolean) => void;

const NO_SUCH_CONSTRAINT = 1212;
const NO_SUCH_BOUNDARY = 2998;
const NO_METHOD_APPLIES = 1569;

/** The constraint of that number. */
export function constraintNumbered(surface: Surface, id: number): Constraint {
  const constraint = surface.constraints.get(Math.trunc(id));
  if (!constraint) throw new LamellaError(`There is no constraint ${id}.`, { code: NO_SUCH_CONSTRAINT });
  return constraint;
}

/** The value of a constraint's formula at a vertex, followed by its gradient. */
export function constraintAtVertex(surface: Surface, vertex: number, id: number): Float64Array {
  return constraintAt(surface, constraintNumbered(surface, id).id, Math.abs(vertex));
}

function isOnConstraint({ mesh }: Surface, kind: GeometricKind, id: number, wall: number): number {
  return Number(mesh.constraintLists.has(mesh.table(kind).constraints[Math.abs(id)], Math.trunc(wall)));
}

function hitsConstraint(surface: Surface, kind: GeometricKind, id: number, wall: number): number {
  return kind === "vertex"
    ? Number(hasHit(surface, Math.abs(id), Math.trunc(wall)))
    : isOnConstraint(surface, kind, id, wall);
}

/** The attributes that take a wall's number. */
export const WALL_TESTS: ReadonlyMap<string, WallTest> = new Map<string, WallTest>([
  ["on_constraint", isOnConstraint],
  ["hit_constraint", hitsConstraint],
  ["value_of_constraint", (surface, _, id, wall) => constraintAtVertex(surface, id, wall)[0]],
  ["on_boundary", ({ mesh }, kind, id, wall) => Number(wall !== 0 && mesh.table(kind).boundary[Math.abs(id)] === wall)],
]);

function changeConstraint(surface: Surface, kind: GeometricKind, signedId: number, wall: number, on: boolean): void {
  const { mesh } = surface;
  const [table, id] = [mesh.table(kind), Math.abs(signedId)];
  const lists = mesh.constraintLists;
  if (on && kind === "vertex" && table.boundary[id] !== 0) {
    throw new LamellaError(`Vertex ${id} is on a boundary, so it cannot also be on a constraint.`);
  }
  const before = table.constraints[id];
  const after = on ? lists.with(before, constraintNumbered(surface, Math.abs(wall)).id) : lists.without(before, wall);
  if (kind === "vertex") setVertexConstraints(surface, id, after);
  else table.constraints[id] = after;
  mesh.touch();
  if (on && kind === "vertex") projectVertex(surface, id);
  if (on && kind === "edge" && wall < 0) table.setFlag(id, Flag.REVERSED, true);
}

function changeBoundary(surface: Surface, kind: GeometricKind, signedId: number, wall: number, on: boolean): void {
  const [{ boundary }, id] = [surface.mesh.table(kind), Math.abs(signedId)];
  if (on && !surface.boundaries.has(wall)) {
    throw new LamellaError(`There is no boundary ${wall}.`, { code: NO_SUCH_BOUNDARY });
  }
  if (on || boundary[id] === wall) boundary[id] = on ? wall : 0;
  surface.mesh.touch();
  if (on && kind === "vertex") placeOnBoundary(surface, id);
}

/** What `set` and `unset` do for the words that take a wall's number. */
export const WALL_CHANGES: ReadonlyMap<string, WallChange> = new Map([
  ["constraint", changeConstraint],
  ["constraints", changeConstraint],
  ["boundary", changeBoundary],
  ["boundaries", changeBoundary],
]);

/** The quantity or method instance with this lower-case name. Each use looks again, as `define` can replace it. */
export function measureNamed({ quantities, instances }: Surface, name: string): Quantity | MethodInstance {
  const measure = quantities.get(name) ?? instances.get(name);
  if (!measure) throw new LamellaError(`There is no quantity or method instance named ${name}.`);
  return measure;
}

function instancesOf(measure: Quantity | MethodInstance): readonly MethodInstance[] {
  return "instances" in measure ? measure.instances : [measure];
}

function listedSign({ mesh }: Surface, kind: GeometricKind, id: number, instance: MethodInstance): number {
  return mesh.methodLists.signOf(mesh.table(kind).methods[Math.abs(id)], instance.id);
}

/** Whether an element lists one of the instances of a quantity, or an instance. A global one does not count. */
export function isOnMeasure(surface: Surface, kind: GeometricKind, id: number, name: string): number {
  return Number(instancesOf(measureNamed(surface, name)).some((each) => listedSign(surface, kind, id, each) !== 0));
}

/** What one element adds to a quantity or an instance. */
export function contributionTo({ surface, solver }: Engine, kind: GeometricKind, id: number, name: string): number {
  const measure = measureNamed(surface, name);
  let sum = 0;
  for (const instance of instancesOf(measure)) {
    const applies = instance.method.element === kind &&
      (instance.global || listedSign(surface, kind, id, instance) !== 0);
    if (applies) {
      sum += (instance.method.oriented ? Math.sign(id) : 1) * solver.instanceOnElement(instance, Math.abs(id));
    }
  }
  return "instances" in measure ? measure.modulus * sum : sum;
}

/** Applies a quantity or an instance to an element, with the element's orientation, or takes it away. */
export function changeMeasure(surface: Surface, kind: GeometricKind, id: number, name: string, on: boolean): void {
  const { mesh } = surface;
  const [{ methods }, lists, slot] = [mesh.table(kind), mesh.methodLists, Math.abs(id)];
  const instances = instancesOf(measureNamed(surface, name)).filter((instance) => instance.method.element === kind);
  if (on && instances.length === 0) surface.reporter.warn(NO_METHOD_APPLIES, `${name} has no method for a ${kind}.`);
  for (const instance of instances) {
    const signed = instance.method.oriented ? Math.sign(id) * instance.id : instance.id;
    if (!on) methods[slot] = lists.without(methods[slot], signed);
    else if (!instance.global) methods[slot] = lists.with(methods[slot], signed);
  }
  mesh.touch();
}
