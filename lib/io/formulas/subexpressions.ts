import type { Expression } from "../../syntax/expression_tree.ts";

function partsOf(expression: Expression): readonly (Expression | undefined)[] {
  switch (expression.kind) {
    case "number":
    case "string":
    case "name":
      return [];
    case "array":
      return expression.items;
    case "member":
      return [expression.object];
    case "index":
      return [expression.object, expression.index];
    case "membership":
      return [expression.object, expression.argument];
    case "call":
      return expression.arguments;
    case "unary":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "conditional":
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case "aggregate":
      return [expression.generator.elements, expression.generator.condition, expression.value];
    case "binding":
      return [expression.value, expression.result];
  }
}

/** An expression and everything inside it, outermost first. */
export function subexpressions(expression: Expression): Expression[] {
  const found: Expression[] = [];
  const waiting = [expression];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    found.push(next);
    for (const part of partsOf(next).toReversed()) if (part) waiting.push(part);
  }
  return found;
}
