/** From statement trees to text, in the layout of Evolver's `print` and of its dumps. */
import type { Expression } from "./expression_tree.ts";
import {
  printArguments,
  printElements,
  printEnclosed,
  printExpression,
  printGenerator,
  printWhere,
} from "./print_expression.ts";
import type { Block, For, If, Invocation, ProcedureDefinition, SetAttribute, Statement } from "./statement_tree.ts";

const INDENT = "  ";
/** Commands whose arguments are parted by spaces. */
const SPACED_ARGUMENTS = /^(?:zoom|breakpoint|\w+ \w+)$/;

function printBlock({ statements }: Block, indent: string): string {
  if (statements.length === 0) return "{}";
  const inner = indent + INDENT;
  return `{ ${statements.map((statement) => printStatement(statement, inner)).join(`; \n${inner}`)}\n${indent}}`;
}

function printBody(body: Statement, indent: string): string {
  return ` \n${indent}${INDENT}${printStatement(body, indent + INDENT)}`;
}

function printIf({ condition, whenTrue, whenFalse }: If, indent: string): string {
  const test = condition.kind === "name" ? condition.written : printExpression(condition);
  const otherwise = whenFalse ? `\n${indent}else${printBody(whenFalse, indent)}` : "";
  return `if ( ${test} ) then${printBody(whenTrue, indent)}${otherwise}`;
}

function printFor({ start, condition, step, body }: For, indent: string): string {
  const [first, last] = [start, step].map((part) => part ? printStatement(part, indent) : "");
  return `for ( ${first} ; ${condition ? printExpression(condition) : ""} ; ${last} )${printBody(body, indent)}`;
}

function printInvocation({ name, written, arguments: values, parenthesized, state, quoted }: Invocation): string {
  const setting = state === undefined ? "" : state ? " ON" : " OFF";
  if (name === "no_dump") return `${printArguments(values)}.${name}${setting}`;
  const head = quoted ? `'${name}'` : written;
  if (parenthesized) return `${head}(${printArguments(values)})`;
  if (values.length === 0) return head + setting;
  return `${head} ${SPACED_ARGUMENTS.test(name) ? values.map(printExpression).join(" ") : printArguments(values)}`;
}

function printSetValue(value: Expression | undefined): string {
  if (!value) return "";
  return ` ${value.kind === "name" || value.kind === "array" ? printExpression(value) : printEnclosed(value)}`;
}

function printSet({ kind, generator, attribute, indices, value }: SetAttribute): string {
  const target = attribute.written + indices.map((index) => `[${printExpression(index)}]`).join("");
  return `${kind} ${printElements(generator)} ${target}${printSetValue(value)}${printWhere(generator)}`;
}

/** `function real name(real a,integer b)`. A definition has a gap before its parameters, and a prototype has none. */
export function printHeading({ written, resultType, parameters }: ProcedureDefinition, gap: string = ""): string {
  const list = parameters.map((parameter) => `${parameter.type} ${parameter.written}`).join(",");
  return `${resultType ? `function ${resultType}` : "procedure"} ${written}${gap}(${list})`;
}

/** A procedure or function with its body, or its prototype if it has none. */
export function printProcedure(definition: ProcedureDefinition, indent: string = ""): string {
  if (!definition.body) return `${printHeading(definition)};`;
  return `${printHeading(definition, " ")}\n${indent}${printBlock(definition.body, indent)}`;
}

/** A statement, whose later lines start with `indent`. */
export function printStatement(statement: Statement, indent: string = ""): string {
  switch (statement.kind) {
    case "block":
      return printBlock(statement, indent);
    case "repeat":
      return `${printBlock(statement.body, indent)} ${printExpression(statement.count)}`;
    case "if":
      return printIf(statement, indent);
    case "while":
      return `while ${printEnclosed(statement.condition)} do${printBody(statement.body, indent)}`;
    case "do":
      return `do${printBody(statement.body, indent)}\n${indent} while ${printEnclosed(statement.condition)}`;
    case "for":
      return printFor(statement, indent);
    case "foreach":
      return `foreach ${printGenerator(statement.generator)} do${printBody(statement.body, indent)}`;
    case "break":
    case "continue":
      return statement.levels === 1 ? statement.kind : `${statement.kind} ${statement.levels}`;
    case "return":
      return statement.value ? `return ${printExpression(statement.value)}` : "return";
    case "local":
      return `local ${statement.names.map((name) => name.written).join(",")}`;
    case "assignment":
      return `${printExpression(statement.target)} ${statement.operator} ${printExpression(statement.value)}`;
    case "command": {
      const { written, operator, body } = statement;
      return `${written} ${operator} ${body ? printStatement(body, indent) : ""}`;
    }
    case "procedure":
      return printProcedure(statement, indent);
    case "invocation":
      return printInvocation(statement);
    case "elements": {
      const { name, generator, value } = statement;
      const elements = printGenerator(generator);
      return value ? `${name}(${elements},${printExpression(value)})` : `${name} ${elements}`;
    }
    case "set":
    case "unset":
      return printSet(statement);
    case "redirection":
      return `${printStatement(statement.body, indent)} ${statement.operator} ${printExpression(statement.target)}`;
    case "define":
      return statement.text;
  }
}
