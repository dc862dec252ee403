/** Constraints, boundaries, method instances and quantities, as a dump and `list` print them. */
import { formatExact } from "../../base/c_format.ts";
import { when } from "../../base/when.ts";
import type { Boundary, Constraint, MethodInstance, Quantity, Wall } from "../../model/declarations.ts";
import type { UserFormula } from "../../model/user_formula.ts";
import { wallName } from "./element_marks.ts";
import { formatReal } from "./number_text.ts";

/** Lines such as `E1: x`. */
export function componentLines(label: string, formulas: readonly UserFormula[]): string {
  return formulas.map(({ text }, position) => `${label}${position + 1}: ${text}\n`).join("");
}

function integralsOf({ energy, content }: Wall): string {
  return when(energy, `ENERGY \n${componentLines("E", energy ?? [])}`) +
    when(content, `CONTENT \n${componentLines("C", content ?? [])}`);
}

export function constraintText(constraint: Constraint): string {
  const { convex, nonwall, sense, global, contentRank, formula } = constraint;
  return `\nCONSTRAINT ${wallName(constraint)}  ` +
    when(convex, "   CONVEX ") +
    when(nonwall, "   NONWALL ") +
    when(sense !== "equal", `  ${sense.toUpperCase()}`) +
    when(global, "  GLOBAL") +
    when(contentRank, ` content_rank ${contentRank}\n`) +
    `\nFUNCTION:  ${formula.text}\n${integralsOf(constraint)}`;
}

export function boundaryText(boundary: Boundary): string {
  const { parameterCount, convex, nonwall, contentRank, coordinates } = boundary;
  return `\nBOUNDARY ${wallName(boundary)}  PARAMETERS ${parameterCount}` +
    when(convex, " CONVEX") +
    when(nonwall, " NONWALL") +
    when(contentRank, ` content_rank ${contentRank}`) +
    `\n${componentLines("X", coordinates)}${integralsOf(boundary)}\n`;
}

/** What follows `method`. */
function methodText(instance: MethodInstance): string {
  const { method, global, ignoreConstraints, ignoreFixed, elementModulus, modulus, parameter1, order } = instance;
  return method.name +
    when(global, " global ") +
    when(ignoreConstraints, " ignore_constraints ") +
    when(ignoreFixed, " ignore_fixed ") +
    when(elementModulus, ` element_modulus ${elementModulus}`) +
    when(modulus !== 1, ` modulus  ${formatReal(modulus)} `) +
    when(parameter1 !== undefined, ` parameter_1  ${formatReal(parameter1 ?? 0)} `) +
    when(order, ` ${method.integrand === "k_vector" ? "k_vector_order" : "k_form_order"} ${order} `) +
    `\n${integrandText(instance)}`;
}

function integrandText({ method, integrand }: MethodInstance): string {
  if (integrand.length === 0) return "";
  const kind = method.integrand ?? (integrand.length === 1 ? "scalar" : "vector");
  if (kind === "scalar") return `scalar_integrand: ${integrand[0].text}\n`;
  return `${kind === "form" ? "form" : "vector"}_integrand: \n${componentLines("Q", integrand)}`;
}

export function instanceText(instance: MethodInstance): string {
  return `METHOD_INSTANCE ${instance.name} METHOD ${methodText(instance)}`;
}

/** `declared` goes before the heading: the text of the named instances that have not been printed yet. */
export function quantityText(quantity: Quantity, declared: string = ""): string {
  const { name, role, target, pressure, tolerance, modulus, volconst, formula, instances } = quantity;
  const members = instances.map((each) => ` method ${each.implicit ? methodText(each) : each.name}`);
  return `\n${declared}QUANTITY ${name} ${role.toUpperCase()} ` +
    when(role === "fixed", `= ${formatReal(target)} `) +
    when(role === "fixed" || role === "conserved", ` lagrange_multiplier ${formatReal(pressure)}`) +
    when(tolerance > 0, ` tolerance ${formatExact(tolerance)} `) +
    when(modulus !== 1, ` modulus ${formatReal(modulus)} `) +
    when(volconst !== 0, ` volconst ${formatReal(volconst)} `) +
    `${formula ? ` function ${formula.text}` : members.join("")}\n`;
}
