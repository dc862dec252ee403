/** Declarations of level-set constraints and parametric boundaries. */
import { inputs } from "../../formula/graph.ts";
import type { Boundary, Constraint, Wall } from "../../model/declarations.ts";
import { globalConstraints, setVertexConstraints } from "../../model/level_sets.ts";
import type { UserFormula } from "../../model/user_formula.ts";
import type { WallTable } from "../../model/wall_table.ts";
import type { BoundaryDeclaration, ConstraintDeclaration, ForwardDeclaration } from "../../syntax/declaration_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { ZERO_FORMULA } from "../formulas/formulas.ts";
import { fieldNamed, numberField } from "./constants.ts";
import type { Declaring } from "./declaring.ts";

type WallDeclaration = ConstraintDeclaration | BoundaryDeclaration;

const LARGEST_WALL_NUMBER = 2 ** 31 - 1;

/** Gives a name its number, with a wall that stands in until the full declaration. */
export function announceWall(declaring: Declaring, declaration: ForwardDeclaration): void {
  const { surface, interpreter } = declaring.workspace;
  const walls: WallTable<Wall> = declaration.of === "constraint" ? surface.constraints : surface.boundaries;
  if (walls.named(declaration.name)) return;
  interpreter.checkNewName(declaration);
  declaring.promise(`${declaration.of} ${declaration.written}`, declaration);
  const wall = { id: walls.freeNumber(), name: declaration.written, convex: false, nonwall: false, contentRank: 0 };
  if (declaration.of === "boundary") surface.boundaries.set(wall.id, { ...wall, parameterCount: 0, coordinates: [] });
  else surface.constraints.set(wall.id, { ...wall, formula: ZERO_FORMULA, sense: "equal", global: false });
}

export function declareConstraint(declaring: Declaring, declaration: ConstraintDeclaration): void {
  const { surface } = declaring.workspace;
  const { fields } = declaration;
  const has = (name: string): boolean => fieldNamed(fields, name) !== undefined;
  const formula = fieldNamed(fields, "formula");
  if (!formula) throw errorAt(declaration, "This constraint has no formula.");
  if (has("nonnegative") && has("nonpositive")) {
    throw errorAt(declaration, "A constraint cannot be both nonnegative and nonpositive.");
  }
  store(declaring, surface.constraints, declaration, (wall): Constraint => ({
    ...wall,
    formula: declaring.fieldFormulas(formula.values, () => "vertex")[0],
    sense: has("nonnegative") ? "nonnegative" : has("nonpositive") ? "nonpositive" : "equal",
    global: has("global"),
  }));
  if (has("global")) declaring.later(() => applyGlobalConstraints(declaring));
}

function applyGlobalConstraints({ workspace: { surface } }: Declaring): void {
  const { vertices, constraintLists } = surface.mesh;
  const global = globalConstraints(surface);
  for (const vertex of vertices.ids()) {
    if (vertices.boundary[vertex]) continue;
    setVertexConstraints(surface, vertex, constraintLists.union(vertices.constraints[vertex], global));
  }
}

function requireToFit(declaration: BoundaryDeclaration, dimension: number): void {
  const { parameterCount, coordinates } = declaration;
  if (parameterCount < 1 || parameterCount > dimension) {
    throw errorAt(declaration, `A boundary needs from 1 to ${dimension} parameters, not ${parameterCount}.`);
  }
  if (coordinates.length !== dimension) {
    throw errorAt(declaration, `This boundary gives ${coordinates.length} coordinates, but space has ${dimension}.`);
  }
}

export function declareBoundary(declaring: Declaring, declaration: BoundaryDeclaration): void {
  const { surface } = declaring.workspace;
  const { parameterCount, coordinates } = declaration;
  // A `space_dimension` may yet follow.
  declaring.later(() => requireToFit(declaration, surface.mesh.dimension));
  surface.settings.everythingQuantities ||= declaration.fields.some(({ name }) =>
    name === "energy" || name === "content"
  );
  store(declaring, surface.boundaries, declaration, (wall): Boundary => ({
    ...wall,
    parameterCount,
    coordinates: declaring.formulas(coordinates, () => ({ kind: "vertex", parameters: inputs(parameterCount) })),
  }));
}

function store<Kind extends Wall>(
  declaring: Declaring,
  walls: WallTable<Kind>,
  declaration: WallDeclaration,
  complete: (wall: Wall) => Kind,
): void {
  const { interpreter, surface } = declaring.workspace;
  const { id: given, kind, fields } = declaration;
  const name = typeof given === "number" ? undefined : given.written;
  const id = numberFor(declaring, walls, declaration);
  declaring.claim(`${kind} ${name ?? id}`, declaration);
  walls.set(
    id,
    complete({
      id,
      name,
      convex: fieldNamed(fields, "convex") !== undefined,
      nonwall: fieldNamed(fields, "nonwall") !== undefined,
      contentRank: numberField(interpreter, fields, "content_rank") ?? 0,
      energy: integrand(declaring, declaration, "energy"),
      content: integrand(declaring, declaration, "content"),
    }),
  );
  surface.mesh.touch();
}

/** A named wall takes the lowest free number. While no element uses it, it gives way to a numbered one. */
function numberFor<Kind extends Wall>(
  { workspace: { surface, interpreter } }: Declaring,
  walls: WallTable<Kind>,
  declaration: WallDeclaration,
): number {
  const { id, kind } = declaration;
  const free = walls.freeNumber();
  if (typeof id !== "number") {
    const earlier = walls.named(id.name);
    if (!earlier) interpreter.checkNewName(id);
    return earlier?.id ?? free;
  }
  if (id < 1 || id > LARGEST_WALL_NUMBER) {
    throw errorAt(declaration, `A ${kind}'s number must be from 1 to ${LARGEST_WALL_NUMBER}.`);
  }
  const holder = walls.get(id);
  if (holder?.name !== undefined && surface.mesh.vertices.count === 0) {
    walls.set(free, { ...holder, id: free });
    walls.delete(id);
  }
  return id;
}

/** On a soap film, components that are left out are zero. */
function integrand(declaring: Declaring, { fields }: WallDeclaration, name: string): UserFormula[] | undefined {
  const { surface } = declaring.workspace;
  const field = fieldNamed(fields, name);
  if (!field) return undefined;
  const formulas = declaring.fieldFormulas(field.values, () => surface.mesh.surfaceDimension === 1 ? "vertex" : "edge");
  declaring.later(() => {
    while (surface.mesh.representation === "soapfilm" && formulas.length < surface.mesh.dimension) {
      formulas.push(ZERO_FORMULA);
    }
  });
  return formulas;
}
