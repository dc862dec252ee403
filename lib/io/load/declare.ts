/** The declarations that a datafile's top section and the `define` command share. */
import { UNNUMBERED } from "../../base/errors.ts";
import { MAX_ATTRIBUTE_ENTRIES } from "../../base/limits.ts";
import { rollbackOfDeclarations } from "../../model/rollback.ts";
import type { ParameterDeclaration } from "../../syntax/declaration_tree.ts";
import { errorAt, placeOf } from "../../syntax/source_text.ts";
import type { AttributeDeclaration, Definable } from "../../syntax/statement_tree.ts";
import type { Workspace } from "../workspace.ts";
import { fieldNamed, integerOf, numberField, numberOf } from "./constants.ts";
import { announceQuantityOrInstance, declareInstance, declareQuantity } from "./declare_quantities.ts";
import { announceWall, declareBoundary, declareConstraint } from "./declare_walls.ts";
import { Declaring } from "./declaring.ts";

/** Whether a declaration is sure to leave every earlier one as it is. */
function onlyAdds({ surface }: Workspace, declaration: Definable): boolean {
  const { constraints, boundaries, quantities, instances } = surface;
  if (declaration.kind === "instance") return !instances.has(declaration.name);
  if (declaration.kind === "quantity") {
    return !quantities.has(declaration.name) && !declaration.methods.some(({ name }) => instances.has(name));
  }
  if (declaration.kind !== "constraint" && declaration.kind !== "boundary") return false;
  const [walls, { id }] = [declaration.kind === "constraint" ? constraints : boundaries, declaration];
  return typeof id === "number" ? !walls.has(id) : !walls.named(id.name);
}

/** Carries out a `define` command. A constraint, boundary or quantity that fails leaves nothing behind. */
export function define(workspace: Workspace, declaration: Definable): void {
  const declaring = new Declaring(workspace);
  const isStorage = declaration.kind === "variable" || declaration.kind === "attribute";
  const restore = isStorage ? undefined : rollbackOfDeclarations(workspace.surface, onlyAdds(workspace, declaration));
  try {
    declare(declaring, declaration);
    declaring.finish();
  } catch (error) {
    restore?.();
    throw error;
  }
}

export function declare(declaring: Declaring, declaration: Definable | ParameterDeclaration): void {
  switch (declaration.kind) {
    case "parameter":
      return declareParameter(declaring, declaration);
    case "variable":
      return declaring.workspace.interpreter.defineVariable(declaration);
    case "attribute":
      return declareAttribute(declaring.workspace, declaration);
    case "constraint":
      return declareConstraint(declaring, declaration);
    case "boundary":
      return declareBoundary(declaring, declaration);
    case "instance":
      return declareInstance(declaring, declaration);
    case "quantity":
      return declareQuantity(declaring, declaration);
    case "forward":
      return declaration.of === "constraint" || declaration.of === "boundary"
        ? announceWall(declaring, declaration)
        : announceQuantityOrInstance(declaring, declaration);
  }
}

function declareParameter(declaring: Declaring, declaration: ParameterDeclaration): void {
  const { surface, interpreter } = declaring.workspace;
  const { fields, value, written, optimizing } = declaration;
  const file = fieldNamed(fields, "parameter_file");
  if (file) {
    surface.reporter.warn(
      UNNUMBERED,
      `As in Evolver, ${written} is 0 and its file is not read.`,
      placeOf(file),
    );
  }
  declaring.claim(`parameter ${written}`, declaration);
  if (value?.kind === "string") return interpreter.defineString(declaration, value.value);
  if (!surface.variable(written)) interpreter.checkNewName(declaration);

  const { overrides } = declaring.workspace.preamble;
  const initial = overrides.get(declaration.name) ?? (value ? numberOf(interpreter, value) : 0);
  overrides.delete(declaration.name);
  const number = (name: string): number | undefined => numberField(interpreter, fields, name);
  const variable = Object.assign(surface.ensureVariable(written), { value: initial, isParameter: true, optimizing });
  variable.delta = number("pdelta") ?? variable.delta;
  variable.scale = number("pscale") ?? number("scale") ?? variable.scale;
  surface.settings.everythingQuantities ||= optimizing;
  const procedure = fieldNamed(fields, "on_assign_call")?.values[0];
  if (procedure && procedure.kind !== "name") throw errorAt(procedure, "on_assign_call needs a procedure's name.");
  variable.onAssign = procedure?.name;
}

function declareAttribute({ surface, interpreter }: Workspace, declaration: AttributeDeclaration): void {
  const { elementType, written, type } = declaration;
  const table = surface.mesh.table(elementType);
  const sizes = declaration.sizes.map((size) => integerOf(interpreter, size, 0, MAX_ATTRIBUTE_ENTRIES));
  if (type === "string") throw errorAt(declaration, "An extra attribute holds numbers: make it real or integer.");
  if (!surface.mesh.tables.some((each) => each.attribute(written))) interpreter.checkNewName(declaration);
  table.defineAttribute({ name: written, type, sizes });
  if (declaration.body) interpreter.defineAttributeFunction(declaration);
}
