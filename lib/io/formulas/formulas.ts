import type { FormulaSite, UserFormula } from "../../model/user_formula.ts";
import type { Scalar } from "../../formula/graph.ts";
import type { Expression } from "../../syntax/expression_tree.ts";
import { printExpression } from "../../syntax/print_expression.ts";
import type { Workspace } from "../workspace.ts";
import { Lowering } from "./lowering.ts";
import { subexpressions } from "./subexpressions.ts";

export const ZERO_FORMULA: UserFormula = { text: "0", trace: () => 0 };

/**
 * The components of one field, such as an integrand. A name that a component assigns, as in `rr := x^2 + y^2, 1/rr`,
 * holds for the components after it. Names are looked up when a formula is traced, so they may be declared later.
 */
export function formulasOf(workspace: Workspace, components: readonly Expression[]): UserFormula[] {
  const bindings = components.map((component) => subexpressions(component).filter((part) => part.kind === "binding"));
  for (const { written } of bindings.flat()) workspace.surface.ensureVariable(written);
  for (const part of components.flatMap(subexpressions)) {
    if (part.kind === "call") workspace.preamble.topProcedures.add(part.name);
  }
  return components.map((component, position) => ({
    text: printExpression(component),
    trace(site: FormulaSite): Scalar {
      const lowering = new Lowering(workspace, site);
      for (const binding of bindings.slice(0, position).flat()) lowering.bind(binding);
      return lowering.lower(component);
    },
  }));
}
