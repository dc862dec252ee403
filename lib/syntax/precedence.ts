import type { BinaryOperator, Unary } from "./expression_tree.ts";

/** How tightly each operator binds; higher is tighter. Unlike C's, a modulus binds more loosely than a product. */
export const BINARY_PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "||": 1,
  "&&": 2,
  "==": 4,
  "!=": 4,
  "<": 4,
  ">": 4,
  "<=": 4,
  ">=": 4,
  "+": 6,
  "-": 6,
  "%": 7,
  imod: 7,
  "*": 8,
  "/": 8,
  idiv: 8,
  dot_product: 8,
  "^": 10,
};

/** The same scale for the prefix operators. */
export const UNARY_PRECEDENCE: Readonly<Record<Unary["operator"], number>> = { not: 3, "-": 9 };

/** `on_constraint 1 + 2` asks about constraint 3. */
export const MEMBERSHIP_PRECEDENCE = 5;

/** Only comparisons group to the right. Even `^` groups to the left. */
export function groupsToTheRight(operator: BinaryOperator): boolean {
  return BINARY_PRECEDENCE[operator] === BINARY_PRECEDENCE["=="];
}
