/** From the grammar's match to expression trees. */
import { MAX_CHAIN_DEPTH } from "../base/limits.ts";
import type { Cursor } from "./cursor.ts";
import type { BinaryOperator, Expression, Generator } from "./expression_tree.ts";
import { BINARY_PRECEDENCE, groupsToTheRight, UNARY_PRECEDENCE } from "./precedence.ts";
import { errorAt } from "./source_text.ts";
import { CONSTANTS } from "./vocabulary.ts";

const OPERATOR_SYNONYMS: Readonly<Record<string, BinaryOperator>> = {
  "**": "^",
  "=": "==",
  mod: "%",
  and: "&&",
  or: "||",
};
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", q: '"' };

/** The value of a `number` token. A `d` exponent is read and, as in Evolver, ignored. */
function numberValue(text: string): number {
  if (/^0x/i.test(text)) return Number(text);
  return /b$/i.test(text) ? parseInt(text, 2) : parseFloat(text);
}

function stringValue(token: Cursor): string {
  return token.text.slice(1, -1).replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
}

/** Gives a flat run of operands and operators its shape, by precedence climbing. */
function buildChain(chain: Cursor): Expression {
  const items = chain.children.flatMap((child, index) => index % 2 === 0 ? child.children : [child]);
  let next = 0;

  function operand(depth: number): Expression {
    const item = items[next++];
    if (depth > MAX_CHAIN_DEPTH) {
      throw errorAt(item, `More than ${MAX_CHAIN_DEPTH} signs or comparisons are chained here.`);
    }
    if (item.rule !== "prefixOperator") return buildExpression(item);
    const operator = item.text === "-" ? "-" : "not";
    return { kind: "unary", at: item.at, operator, operand: bindingTighterThan(UNARY_PRECEDENCE[operator], depth + 1) };
  }

  function bindingTighterThan(limit: number, depth: number): Expression {
    let left = operand(depth);
    while (next < items.length) {
      const spelling = items[next].text.toLowerCase();
      const operator = OPERATOR_SYNONYMS[spelling] ?? spelling;
      const precedence = BINARY_PRECEDENCE[operator];
      if (precedence <= limit) break;
      const { at } = items[next++];
      const right = bindingTighterThan(groupsToTheRight(operator) ? precedence - 1 : precedence, depth + 1);
      left = { kind: "binary", at, operator, left, right };
    }
    return left;
  }

  return bindingTighterThan(0, 0);
}

function buildMembership(node: Cursor, object: Expression | undefined): Expression {
  return { kind: "membership", ...node.first.word, object, argument: buildChain(node.get("Chain")) };
}

function applyStep(object: Expression, step: Cursor): Expression {
  if (step.rule === "Index") return { kind: "index", at: object.at, object, index: buildExpression(step.first) };
  if (step.rule === "Membership") return buildMembership(step, object);
  if (step.children.length > 0) return applyStep(object, step.first);
  return { kind: "member", ...step.word, object };
}

function buildName(node: Cursor): Expression {
  const { word } = node;
  const value = CONSTANTS.get(word.name);
  return value === undefined ? { kind: "name", ...word } : { kind: "number", at: word.at, value };
}

function buildPath(node: Cursor): Expression {
  const [name, ...steps] = node.children;
  if (steps.length > MAX_CHAIN_DEPTH) throw errorAt(node, `This has more than ${MAX_CHAIN_DEPTH} indices or parts.`);
  return steps.reduce(applyStep, buildName(name));
}

function buildConditional(node: Cursor): Expression {
  const [condition, whenTrue, whenFalse] = node.children.map(buildExpression);
  return whenTrue ? { kind: "conditional", at: node.at, condition, whenTrue, whenFalse } : condition;
}

function buildEquation(node: Cursor): Expression {
  return node.children.map(buildExpression)
    .reduce((left, right) => ({ kind: "binary", at: right.at, operator: "-", left, right, equation: true }));
}

/** The tree for any rule of the grammar that stands for an expression. */
export function buildExpression(node: Cursor): Expression {
  switch (node.rule) {
    case "number":
      return { kind: "number", at: node.at, value: numberValue(node.text) };
    case "String":
      return { kind: "string", at: node.at, value: node.children.map(stringValue).join("") };
    case "name":
    case "marker":
      return buildName(node);
    case "Path":
      return buildPath(node);
    case "Chain":
      return buildChain(node);
    case "Conditional":
      return buildConditional(node);
    case "Formula":
      return buildEquation(node);
    case "Group": {
      const inner = buildExpression(node.first);
      return inner.kind === "name" ? { ...inner, grouped: true } : inner;
    }
    case "ArrayLiteral":
      return { kind: "array", at: node.at, items: node.children.map(buildExpression) };
    case "Call":
    case "Sprintf":
    case "Eprint":
      return { kind: "call", ...node.first.word, arguments: node.children.slice(1).map(buildExpression) };
    case "Aggregate": {
      const [name, generator, value] = node.children;
      return { kind: "aggregate", ...name.word, generator: buildGenerator(generator), value: buildExpression(value) };
    }
    case "Membership":
      return buildMembership(node, undefined);
    case "Binding": {
      const [value, result] = node.all("Formula").map(buildExpression);
      return { kind: "binding", ...node.first.word, value, result };
    }
    default:
      return buildExpression(node.first);
  }
}

/** The tree for a part that may be missing. */
export function buildOptionalExpression(node: Cursor | undefined): Expression | undefined {
  return node && buildExpression(node);
}

/** The generator of any node with a `Path` and perhaps a `Where`. */
export function buildGenerator(node: Cursor, aliasRule: string = "name"): Generator {
  const elements = buildExpression(node.get("Path"));
  const condition = buildOptionalExpression(node.find("Where")?.get("Expression"));
  return { at: node.get("Path").at, elements, alias: node.find(aliasRule)?.word, condition };
}
