/** From the grammar's match to the declarations that hold no statements. */
import { buildExpression, buildOptionalExpression } from "./build_expression.ts";
import type { Cursor } from "./cursor.ts";
import type {
  Field,
  ForwardDeclaration,
  MethodUse,
  ParameterDeclaration,
  SettingDeclaration,
  ValueType,
  VariableDeclaration,
} from "./declaration_tree.ts";
import type { Expression, Word } from "./expression_tree.ts";
import type { Definable } from "./statement_tree.ts";

const FIELD_RULES = ["Flag", "Valued", "Components", "BoundaryOption", "QuantityOption"];

/** The type that a `valueType` token names. */
export function buildValueType(token: Cursor): ValueType {
  const { name } = token.word;
  return name === "real" || name === "string" ? name : "integer";
}

/** The values in a node: formulas, labelled or not, and a setting's markers. */
function buildValues(node: Cursor): Expression[] {
  return node.all("Formula", "Value", "Component", "marker")
    .map((value) => buildExpression(value.rule === "Component" ? value.get("Formula") : value));
}

function buildField(node: Cursor): Field {
  if (node.rule.endsWith("Option")) return buildField(node.first);
  return { ...node.first.word, values: buildValues(node) };
}

function buildFields(node: Cursor): Field[] {
  return node.all(...FIELD_RULES).map(buildField);
}

function buildMethodUse(node: Cursor): MethodUse {
  const keyword = node.first.word;
  const implied = keyword.name === "global_method" ? [{ ...keyword, name: "global", values: [] }] : [];
  return { ...node.get("name").word, fields: [...implied, ...buildFields(node)] };
}

function buildId(node: Cursor): number | Word {
  const id = node.children[1];
  return id.rule === "integer" ? Number(id.text) : id.word;
}

function withFormulaSynonyms(field: Field): Field {
  return field.name === "function" || field.name === "equation" ? { ...field, name: "formula" } : field;
}

/** A constraint, boundary, method instance or quantity. */
export function buildGeometry(node: Cursor): Definable {
  const { at } = node.first.word;
  const fields = buildFields(node);
  if (node.rule === "Constraint") {
    return { kind: "constraint", at, id: buildId(node), fields: fields.map(withFormulaSynonyms) };
  }
  if (node.rule === "Boundary") {
    const parameterCount = Number(node.all("integer").at(-1)?.text);
    return { kind: "boundary", at, id: buildId(node), parameterCount, coordinates: buildValues(node), fields };
  }
  const { word } = node.get("name");
  const methods = node.all("MethodUse").map(buildMethodUse);
  if (node.rule === "Instance") return { kind: "instance", ...word, method: methods[0] };
  if (node.rule === "Quantity") return { kind: "quantity", ...word, fields, methods };
  return { kind: "forward", ...word, of: node.first.word.name as ForwardDeclaration["of"] };
}

/** `name type[size]... = initial` */
export function buildVariable(node: Cursor): VariableDeclaration {
  return {
    kind: "variable",
    ...node.get("name").word,
    type: buildValueType(node.get("valueType")),
    sizes: node.all("Index").map(buildExpression),
    initial: buildOptionalExpression(node.find("Formula")),
  };
}

/** `parameter name = value ...` */
export function buildParameter(node: Cursor): ParameterDeclaration {
  return {
    kind: "parameter",
    ...node.get("name").word,
    optimizing: node.first.word.name.startsWith("optimi"),
    value: buildOptionalExpression(node.find("InitialValue")),
    fields: buildFields(node).map((field) => field.name === "delta" ? { ...field, name: "pdelta" } : field),
  };
}

/** Any other keyword of the top section. */
export function buildSetting(node: Cursor): SettingDeclaration {
  return { kind: "setting", ...buildField(node) };
}
