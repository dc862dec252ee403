/** Numbers from the mesh and from users' variables, as leaves of a formula. */
import { perElement, type Scalar, uniform } from "../formula/graph.ts";
import { bodyAlongEdge } from "../mesh/adjacency.ts";
import type { GeometricKind } from "../mesh/mesh.ts";
import type { Surface } from "../model/surface.ts";
import type { MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";

export function tensionOf({ mesh }: Surface, kind: GeometricKind): Scalar {
  const table = kind === "edge" ? mesh.edges : mesh.facets;
  return perElement(`${kind} tension`, (id) => table.tension[id]);
}

/** Gives the body that a signed facet bounds, or in the string model a signed edge; 0 if there is none. */
export function bodyFinder({ mesh }: Surface): (element: number) => number {
  if (mesh.representation === "string") return (edge) => bodyAlongEdge(mesh, edge);
  return (facet) => mesh.bodyOf(facet);
}

/** The density of the body behind an element's normal, less that of the body in front. */
export function densityJump(surface: Surface): Scalar {
  const { bodies } = surface.mesh;
  const bodyAt = bodyFinder(surface);
  return perElement("density jump", (id) => bodies.density[bodyAt(id)] - bodies.density[bodyAt(-id)]);
}

export function gravityConstant({ settings }: Surface): Scalar {
  return uniform("G", () => settings.gravityConstant);
}

/** A user's variable, or `fallback` while there is none of that name. */
export function variableOf(surface: Surface, name: string, fallback: number): Scalar {
  return uniform(`variable ${name} or ${fallback}`, () => surface.variable(name)?.value ?? fallback);
}

/** One entry of an extra attribute that the method cannot do without. */
export function attributeOf(scope: MethodScope, kind: GeometricKind, name: string, entry = 0): Scalar {
  const attribute = scope.surface.mesh.table(kind).attribute(name);
  if (!attribute) throw methodError(scope, `needs the ${kind} attribute ${name}`);
  if (entry >= attribute.width) {
    throw methodError(scope, `needs at least ${entry + 1} entries in the ${kind} attribute ${name}`);
  }
  return perElement(`${kind} attribute ${name} entry ${entry}`, (id) => attribute.values[id * attribute.width + entry]);
}

/** The prescribed curvature `h_zero`, from a vertex attribute or else a variable; undefined if there is neither. */
export function prescribedCurvature(scope: MethodScope): Scalar | undefined {
  const { surface, watch } = scope;
  if (watch(() => surface.mesh.vertices.attribute("h_zero"))) return attributeOf(scope, "vertex", "h_zero");
  return watch(() => surface.variable("h_zero")) && variableOf(surface, "h_zero", 0);
}

/** A variable that shapes a formula, as an exponent does. */
export function watchedVariable({ surface, watch }: MethodScope, name: string, fallback: number): number {
  return watch(() => surface.variable(name)?.value ?? fallback);
}

/** Gives a method one of its own parameters, unless the user has already. */
export function provideParameter(surface: Surface, name: string, value: number): void {
  surface.methodParameters.add(name);
  if (!surface.variable(name)) surface.ensureVariable(name, value).isParameter = true;
}

/** Tests whether an extra attribute is not 0, and watches each answer. Undefined if there is no such attribute. */
export function markedBy(scope: MethodScope, kind: GeometricKind, name: string): ((id: number) => boolean) | undefined {
  const attribute = scope.watch(() => scope.surface.mesh.table(kind).attribute(name));
  if (!attribute) return undefined;
  const isMarked = (id: number): boolean => attribute.values[Math.abs(id) * attribute.width] !== 0;
  const [asked, answers]: [number[], boolean[]] = [[], []];
  scope.watch(() => asked.every((id, i) => isMarked(id) === answers[i]));
  return (id) => {
    asked.push(id);
    answers.push(isMarked(id));
    return isMarked(id);
  };
}
