/** From the grammar's match to statement trees. */
import { buildGeometry, buildParameter, buildSetting, buildValueType, buildVariable } from "./build_declaration.ts";
import { buildExpression, buildGenerator, buildOptionalExpression } from "./build_expression.ts";
import type { Cursor } from "./cursor.ts";
import type { Expression } from "./expression_tree.ts";
import type {
  AssignmentOperator,
  Block,
  CommandDefinition,
  Declaration,
  Definable,
  Invocation,
  ProcedureDefinition,
  Redirection,
  Statement,
} from "./statement_tree.ts";
import { ELEMENT_TYPE_NAMES } from "./vocabulary.ts";

/** The statements of a `Block`, or of a whole line. */
export function buildBlock(node: Cursor): Block {
  const statements = node.get("Statements").all("Statement", "ProcedureDefinition").map(buildStatement);
  return { kind: "block", at: node.at, statements };
}

function buildOptionalBlock(node: Cursor | undefined): Block | undefined {
  return node && buildBlock(node);
}

function buildOptionalStatement(node: Cursor | undefined): Statement | undefined {
  return node && buildStatement(node);
}

function expressionIn(node: Cursor): Expression {
  return buildExpression(node.get("Expression"));
}

function bodyIn(node: Cursor): Statement {
  return buildStatement(node.get("Statement"));
}

function redirect(body: Statement, node: Cursor): Statement {
  const operator = node.first.text as Redirection["operator"];
  return { kind: "redirection", at: node.at, body, operator, target: expressionIn(node) };
}

function buildProcedure(node: Cursor): ProcedureDefinition {
  const resultType = node.find("ResultType")?.get("valueType");
  return {
    kind: "procedure",
    ...node.get("name").word,
    resultType: resultType && buildValueType(resultType),
    parameters: node.all("Parameter").map((each) => ({ ...each.get("name").word, type: buildValueType(each.first) })),
    body: buildOptionalBlock(node.find("Block")),
    text: node.writtenFrom(node.at.offset),
  };
}

function buildInvocation(node: Cursor): Invocation {
  const { word } = node.first;
  const quoted = node.first.rule === "quotedLetter";
  const parenthesized = node.find("Arguments");
  const state = node.find("state");
  return {
    kind: "invocation",
    ...word,
    name: quoted ? word.written[1] : word.name.replace(/\s+/, " "),
    arguments: (parenthesized ?? node.find("BareArguments"))?.children.map(buildExpression) ?? [],
    parenthesized: parenthesized !== undefined,
    state: state && state.word.name === "on",
    quoted,
  };
}

function buildHelp(node: Cursor): Invocation {
  const topic = node.children.at(1);
  if (!topic) return buildInvocation(node);
  const text: Expression = { kind: "string", at: topic.at, value: topic.text };
  return { ...buildInvocation(node), arguments: [topic.rule === "String" ? buildExpression(topic) : text] };
}

function buildDefinable(node: Cursor): Definable {
  const declaration = node.first;
  if (node.rule === "Geometry") return buildGeometry(declaration);
  const variable = buildVariable(declaration);
  if (declaration.rule === "VariableDeclaration") return variable;
  const { at, name, written, type, sizes } = variable;
  const elementType = ELEMENT_TYPE_NAMES.get(declaration.first.word.name)!;
  const body = buildOptionalBlock(declaration.find("Block"));
  return { kind: "attribute", at, name, written, elementType, type, sizes, body };
}

const BUILDERS: Readonly<Record<string, (node: Cursor) => Statement>> = {
  Statement: (node) => node.all("Redirection").reduce(redirect, buildStatement(node.first)),
  ProcedureDefinition: buildProcedure,
  Invocation: buildInvocation,
  Phrase: buildInvocation,
  Help: buildHelp,
  NoDump: (node) => ({
    ...buildInvocation(node),
    ...node.get("keyword").word,
    arguments: [buildExpression(node.first)],
  }),
  Repeat(node): Statement {
    const body = buildBlock(node.first);
    return node.find("Expression") ? { kind: "repeat", at: node.at, body, count: expressionIn(node) } : body;
  },
  If(node): Statement {
    const [whenTrue, whenFalse] = node.all("Statement").map(buildStatement);
    return { kind: "if", at: node.at, condition: expressionIn(node), whenTrue, whenFalse };
  },
  While: (node) => ({ kind: "while", at: node.at, condition: expressionIn(node), body: bodyIn(node) }),
  Do: (node) => ({ kind: "do", at: node.at, condition: expressionIn(node), body: bodyIn(node) }),
  For: (node) => ({
    kind: "for",
    at: node.at,
    start: buildOptionalStatement(node.find("ForStart")),
    condition: buildOptionalExpression(node.find("Expression")),
    step: buildOptionalStatement(node.find("ForStep")),
    body: bodyIn(node),
  }),
  Foreach: (node) => ({
    kind: "foreach",
    at: node.at,
    generator: buildGenerator(node.get("Generator")),
    body: bodyIn(node),
  }),
  Jump: (node) => ({
    kind: node.first.word.name === "break" ? "break" : "continue",
    at: node.at,
    levels: Number(node.find("integer")?.text ?? 1),
  }),
  Return: (node) => ({ kind: "return", at: node.at, value: buildOptionalExpression(node.find("Expression")) }),
  Local: (node) => ({ kind: "local", at: node.at, names: node.all("name").map((name) => name.word) }),
  Define: (node) => ({ kind: "define", at: node.at, declaration: buildDefinable(node.children[1]), text: node.text }),
  Increment: (node) => ({
    kind: "assignment",
    at: node.at,
    target: buildExpression(node.get("Path")),
    operator: node.get("incrementOperator").text === "++" ? "+=" : "-=",
    value: { kind: "number", at: node.at, value: 1 },
  }),
  Assignment: (node) => ({
    kind: "assignment",
    at: node.at,
    target: buildExpression(node.first),
    operator: node.get("assignmentOperator").text as AssignmentOperator,
    value: expressionIn(node),
  }),
  CommandDefinition: (node) => ({
    kind: "command",
    ...node.first.word,
    operator: node.get("definer").text as CommandDefinition["operator"],
    body: buildOptionalStatement(node.find("Statement")),
    text: node.writtenFrom(node.get("definer").end),
  }),
  ElementCommand: buildElementCommand,
  Histogram: buildElementCommand,
  SetAttribute: (node) => ({
    kind: node.first.word.name === "set" ? "set" : "unset",
    at: node.at,
    generator: buildGenerator(node, "Alias"),
    attribute: node.get("name").word,
    indices: node.all("Index").map(buildExpression),
    value: buildOptionalExpression(node.find("Expression")),
  }),
};

function buildElementCommand(node: Cursor): Statement {
  const generator = buildGenerator(node.get("Generator"));
  return { kind: "elements", ...node.first.word, generator, value: buildOptionalExpression(node.find("Expression")) };
}

function buildStatement(node: Cursor): Statement {
  return BUILDERS[node.rule]?.(node) ?? buildStatement(node.first);
}

/** One entry of a datafile's top section. */
export function buildDeclaration(node: Cursor): Declaration {
  const declaration = node.children.at(-1)!;
  if (declaration.rule === "ProcedureDefinition") return buildProcedure(declaration);
  if (declaration.rule === "Define") return buildDefinable(declaration.children[1]);
  if (declaration.rule === "ParameterDeclaration") return buildParameter(declaration);
  return declaration.rule === "Setting" ? buildSetting(declaration) : buildDefinable(declaration);
}
