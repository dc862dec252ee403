/** From expression trees to text that both Lamella and Evolver read back as the same tree. */
import { formatExact } from "../base/c_format.ts";
import {
  type Binary,
  type BinaryOperator,
  type Call,
  type Expression,
  type Generator,
  leftSpine,
} from "./expression_tree.ts";
import { BINARY_PRECEDENCE, groupsToTheRight, MEMBERSHIP_PRECEDENCE, UNARY_PRECEDENCE } from "./precedence.ts";
import { ELEMENT_TYPE_NAMES } from "./vocabulary.ts";

const ATOMIC = Infinity;
const NUMBER_SPELLINGS: ReadonlyMap<number, string> = new Map([[Math.PI, "pi"], [Infinity, "1e999"]]);
const UNSPACED: ReadonlySet<BinaryOperator> = new Set(["^", "*", "/", "%"]);
const ESCAPES: Readonly<Record<string, string>> = { "\n": "n", "\r": "r", "\t": "t", "\b": "b" };
const PLURALS = { vertex: "vertices", edge: "edges", facet: "facets", body: "bodies", facetedge: "facetedges" };

/** A string as a literal. */
export function quoteString(text: string): string {
  return `"${text.replace(/["\\\n\r\t\b]/g, (character) => `\\${ESCAPES[character] ?? character}`)}"`;
}

function precedenceOf(expression: Expression): number {
  switch (expression.kind) {
    case "binary":
      return expression.equation ? 0 : BINARY_PRECEDENCE[expression.operator];
    case "unary":
      return UNARY_PRECEDENCE[expression.operator];
    case "number":
      return expression.value < 0 ? UNARY_PRECEDENCE["-"] : ATOMIC;
    case "membership":
      return MEMBERSHIP_PRECEDENCE;
    case "call":
      return expression.name === "sprintf" || expression.name === "eprint" ? 0 : ATOMIC;
    case "conditional":
    case "binding":
      return 0;
    default:
      return ATOMIC;
  }
}

/** In parentheses unless it binds at least as tightly as `least`. */
function printOperand(expression: Expression, least: number): string {
  const text = printExpression(expression);
  return precedenceOf(expression) < least ? `(${text})` : text;
}

function leastOnTheLeft({ operator, equation }: Binary): number {
  return equation ? 0 : BINARY_PRECEDENCE[operator] + (groupsToTheRight(operator) ? 1 : 0);
}

function printRightSide({ operator, right, equation }: Binary): string {
  if (equation) return ` = ${printOperand(right, 1)}`;
  const gap = UNSPACED.has(operator) ? "" : " ";
  return gap + operator + gap + printOperand(right, BINARY_PRECEDENCE[operator] + (groupsToTheRight(operator) ? 0 : 1));
}

function printBinary(last: Binary): string {
  const spine = leftSpine(last, (left, parent) => precedenceOf(left) >= leastOnTheLeft(parent));
  return printOperand(spine[0].left, leastOnTheLeft(spine[0])) + spine.map(printRightSide).join("");
}

/** Arguments with commas between them. A `sprintf` before the last would swallow the others, so it is enclosed. */
export function printArguments(values: readonly Expression[]): string {
  const last = values.length - 1;
  return values.map((value, i) => printOperand(value, value.kind === "call" && i < last ? 1 : 0)).join(",");
}

function printCall({ name, written, arguments: values }: Call): string {
  const list = printArguments(values);
  return name === "sprintf" || name === "eprint" ? `${name} ${list}` : `${written}(${list})`;
}

/** A generator's elements and alias, without its condition. */
export function printElements({ elements, alias }: Generator): string {
  const type = "name" in elements ? ELEMENT_TYPE_NAMES.get(elements.name) : undefined;
  const owner = elements.kind === "member" ? `${printExpression(elements.object)}.` : "";
  return (type ? owner + PLURALS[type] : printExpression(elements)) + (alias ? ` ${alias.written}` : "");
}

/** A generator's ` where condition`, if it has one. */
export function printWhere({ condition }: Generator): string {
  return condition ? ` where ${printExpression(condition)}` : "";
}

/** A whole generator. */
export function printGenerator(generator: Generator): string {
  return printElements(generator) + printWhere(generator);
}

/** An expression on one line, with only the parentheses that it needs. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "number":
      return NUMBER_SPELLINGS.get(expression.value) ?? formatExact(expression.value);
    case "string":
      return quoteString(expression.value);
    case "array":
      return `{${printArguments(expression.items)}}`;
    case "name":
      return expression.grouped ? `(${expression.written})` : expression.written;
    case "member":
      return `${printExpression(expression.object)}.${expression.written}`;
    case "index":
      return `${printExpression(expression.object)}[${printExpression(expression.index)}]`;
    case "membership": {
      const owner = expression.object ? `${printExpression(expression.object)}.` : "";
      return `${owner}${expression.name} ${printOperand(expression.argument, ATOMIC)}`;
    }
    case "call":
      return printCall(expression);
    case "unary":
      return (expression.operator === "-" ? "-" : "not ") + printOperand(expression.operand, UNARY_PRECEDENCE["-"] + 1);
    case "binary":
      return printBinary(expression);
    case "conditional": {
      const { condition, whenTrue, whenFalse } = expression;
      const [test, yes, no] = [condition, whenTrue, whenFalse].map(printEnclosed);
      return `${test}?${yes}:${no}`;
    }
    case "aggregate":
      return `${expression.name}(${printGenerator(expression.generator)},${printExpression(expression.value)})`;
    case "binding":
      return `${expression.written} := ${printExpression(expression.value)}, ${printExpression(expression.result)}`;
  }
}

/** An expression in exactly one pair of parentheses. */
export function printEnclosed(expression: Expression): string {
  return `(${expression.kind === "name" ? expression.written : printExpression(expression)})`;
}
