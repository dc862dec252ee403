/** The constant expressions of declarations, evaluated and checked. */
import type { Field } from "../../syntax/declaration_tree.ts";
import type { Expression } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { Interpreter } from "../interpreter.ts";

export function numberOf(interpreter: Interpreter, expression: Expression): number {
  const value = interpreter.evaluate(expression);
  if (typeof value !== "number") throw errorAt(expression, "A number is needed here.");
  if (Number.isNaN(value)) throw errorAt(expression, "The value of this is not a number.");
  if (!Number.isFinite(value)) throw errorAt(expression, "The value of this is infinite.");
  return value;
}

export function integerOf(interpreter: Interpreter, expression: Expression, least: number, most: number): number {
  const value = numberOf(interpreter, expression);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw errorAt(expression, `A whole number from ${least} to ${most} is needed here, not ${value}.`);
}

export function stringOf(interpreter: Interpreter, expression: Expression): string {
  const value = interpreter.evaluate(expression);
  if (typeof value === "string") return value;
  throw errorAt(expression, "A name in double quotes is needed here.");
}

/** The values of a field that must have exactly `count`. */
export function valuesOf(field: Field, count: number): readonly Expression[] {
  const { values, written } = field;
  if (values.length === count) return values;
  if (values.length < count) {
    throw errorAt(field, `${written} needs ${count === 1 ? "a value" : `${count} values, but has ${values.length}`}.`);
  }
  const surplus = values[count];
  throw errorAt(
    surplus,
    `${written} takes ${count === 0 ? "no value" : count === 1 ? "one value" : `${count} values`}.`,
  );
}

/** The last field of that name. */
export function fieldNamed(fields: readonly Field[], name: string): Field | undefined {
  return fields.findLast((field) => field.name === name);
}

/** The value of the last field of that name. */
export function numberField(interpreter: Interpreter, fields: readonly Field[], name: string): number | undefined {
  const field = fieldNamed(fields, name);
  return field && numberOf(interpreter, valuesOf(field, 1)[0]);
}
