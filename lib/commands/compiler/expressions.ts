/** Compiles expressions. */
import {
  type ArrayLiteral,
  type Binary,
  type BinaryOperator,
  type Binding,
  type Conditional,
  type Expression,
  leftSpine,
  type Unary,
} from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { divide, integerDivide, integerModulo, modulo, power, square } from "../runtime/arithmetic.ts";
import { combineArrays, listOf, multiplyArrays, multiplyVectors, stackOf } from "../runtime/array_operations.ts";
import { compileMembership } from "./attributes.ts";
import { compileCall } from "./calls.ts";
import { compileNumber, type Compiler, compileTest, expectType, inScope, testOf } from "./context.ts";
import { compileAggregate } from "./generators.ts";
import { compileReference } from "./references.ts";
import { type Code, numberCode, truthCode } from "./unit.ts";

const CHECKED_OPERATORS: Readonly<Partial<Record<BinaryOperator, (a: number, b: number) => number>>> = {
  "/": divide,
  "%": modulo,
  imod: integerModulo,
  idiv: integerDivide,
  "^": power,
};
const OPERATIONS_IN_A_PART = 50;
const COMPARISONS: ReadonlySet<BinaryOperator> = new Set(["==", "!=", "<", ">", "<=", ">="]);

/** JavaScript for an arithmetic operator on two numbers. */
export function arithmeticJs({ unit }: Compiler, operator: BinaryOperator, left: string, right: string): string {
  if (operator === "^" && right === "2") return unit.call(square, left);
  const checked = CHECKED_OPERATORS[operator];
  return checked ? unit.call(checked, left, right) : `(${left} ${operator} ${right})`;
}

function compileArrayOperation({ unit }: Compiler, node: Binary, left: Code, right: Code): Code {
  const { operator } = node;
  const [leftRank, rightRank] = [left, right].map((code) => code.type === "array" ? code.rank : 0);
  if (leftRank === 0) expectType(left, "number", node.left);
  if (rightRank === 0) expectType(right, "number", node.right);
  if ((operator === "*" || operator === "dot_product") && leftRank > 0 && rightRank > 0) {
    const rank = leftRank + rightRank - 2;
    if (rank === 0) return numberCode(unit.call(multiplyVectors, left.js, right.js));
    return { type: "array", js: unit.call(multiplyArrays, left.js, right.js), rank };
  }
  if (!["+", "-", "*"].includes(operator) && !(operator === "/" && rightRank === 0)) {
    throw errorAt(node, `${operator} does not apply to these operands.`);
  }
  const js = unit.call(combineArrays, unit.constant(operator), left.js, right.js);
  return { type: "array", js, rank: Math.max(leftRank, rightRank) };
}

function compileOperation(compiler: Compiler, node: Binary, left: Code): Code {
  const { operator } = node;
  if (operator === "&&" || operator === "||") {
    return truthCode(`(${testOf(left, node.left)} ${operator} ${compileTest(compiler, node.right)})`);
  }
  const right = compiler.expression(node.right);
  if (left.type === "array" || right.type === "array" || operator === "dot_product") {
    return compileArrayOperation(compiler, node, left, right);
  }
  const [a, b] = [expectType(left, "number", node.left).js, expectType(right, "number", node.right).js];
  return COMPARISONS.has(operator)
    ? truthCode(`(${a} ${operator} ${b})`)
    : numberCode(arithmeticJs(compiler, operator, a, b));
}

/** JavaScript cannot nest thousands deep, so a long run of operations keeps its value so far in a variable. */
function compileBinary(compiler: Compiler, last: Binary): Code {
  const spine = leftSpine(last);
  const earlierParts: string[] = [];
  let soFar: string | undefined;
  const code = spine.reduce((left, node, place) => {
    if (place === 0 || place % OPERATIONS_IN_A_PART !== 0) return compileOperation(compiler, node, left);
    earlierParts.push(`${soFar ??= compiler.unit.variable()} = ${left.js}`);
    return compileOperation(compiler, node, withJs(left, soFar));
  }, compiler.expression(spine[0].left));
  return soFar ? withJs(code, `(${earlierParts.join(", ")}, ${code.js})`) : code;
}

function withJs(code: Code, js: string): Code {
  return code.type === "number" ? numberCode(js) : { ...code, js };
}

function compileUnary(compiler: Compiler, { operator, operand }: Unary): Code {
  const { unit } = compiler;
  if (operator === "not") return truthCode(`(!${compileTest(compiler, operand)})`);
  const code = compiler.expression(operand);
  if (code.type === "array") return { ...code, js: unit.call(combineArrays, unit.constant("*"), "-1", code.js) };
  return numberCode(`(- ${expectType(code, "number", operand).js})`);
}

function compileConditional(compiler: Compiler, node: Conditional): Code {
  const test = compileTest(compiler, node.condition);
  const whenTrue = compiler.expression(node.whenTrue);
  const type = whenTrue.type === "string" ? "string" : "number";
  const yes = expectType(whenTrue, type, node.whenTrue).js;
  const no = expectType(compiler.expression(node.whenFalse), type, node.whenFalse).js;
  return { type, js: `(${test} ? ${yes} : ${no})` };
}

function compileArrayLiteral(compiler: Compiler, { items }: ArrayLiteral): Code {
  const codes = items.map((item) => compiler.expression(item));
  const first: Code = codes.at(0) ?? numberCode("0");
  const rankOf = (code: Code): number => code.type === "array" ? code.rank : 0;
  codes.forEach((code, i) => {
    expectType(code, first.type === "element" ? "number" : first.type, items[i]);
    if (rankOf(code) !== rankOf(first)) throw errorAt(items[i], "This row is nested to another depth than the first.");
  });
  const js = compiler.unit.call(first.type === "array" ? stackOf : listOf, `[${codes.map((code) => code.js)}]`);
  return { type: "array", js, rank: rankOf(first) + 1 };
}

function compileBinding(compiler: Compiler, { name, value, result }: Binding): Code {
  const js = compiler.unit.variable();
  const assignment = `${js} = ${compileNumber(compiler, value)}`;
  return inScope(compiler, {}, () => {
    compiler.scope.declare(name, { js, type: "real" });
    return numberCode(`(${assignment}, ${compileNumber(compiler, result)})`);
  });
}

/** The code for any expression. */
export function compileExpression(compiler: Compiler, node: Expression): Code {
  switch (node.kind) {
    case "number":
      return numberCode(compiler.unit.number(node.value));
    case "string":
      return { type: "string", js: compiler.unit.constant(node.value) };
    case "array":
      return compileArrayLiteral(compiler, node);
    case "name":
    case "member":
    case "index":
      return compileReference(compiler, node);
    case "membership":
      return compileMembership(compiler, node);
    case "call":
      return compileCall(compiler, node);
    case "unary":
      return compileUnary(compiler, node);
    case "binary":
      return compileBinary(compiler, node);
    case "conditional":
      return compileConditional(compiler, node);
    case "aggregate":
      return compileAggregate(compiler, node);
    case "binding":
      return compileBinding(compiler, node);
  }
}
