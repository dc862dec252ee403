import type { Expression } from "../../syntax/expression_tree.ts";
import { errorAt, type Located } from "../../syntax/source_text.ts";
import type { Statement } from "../../syntax/statement_tree.ts";
import type { Engine } from "../engine.ts";
import type { Machine } from "../runtime/machine.ts";
import { Switches } from "../runtime/switches.ts";
import type { HeapRunnable, Routine, Runnable } from "../runtime/symbols.ts";
import { type Opening, Scope } from "./scope.ts";
import type { Code, Unit } from "./unit.ts";

/** What the function being compiled is. */
export interface Purpose {
  /** The routine whose body it is, if any. */
  readonly routine?: Routine;
  readonly resultType?: "number" | "string";
  /** It outlives the surface, so it may use only permanent names. */
  readonly permanent?: boolean;
}

/** The compiler of one function, as its parts see it. Through it they call each other. */
export interface Compiler {
  readonly engine: Engine;
  readonly machine: Machine;
  readonly unit: Unit;
  readonly purpose: Purpose;
  /** The names of the engine and the machine in generated code. */
  readonly engineJs: string;
  readonly machineJs: string;
  scope: Scope;
  expression(node: Expression): Code;
  statement(node: Statement): string;
  /** A compiler for another function, which sees none of this one's locals. */
  separate(purpose: Purpose): Compiler;
  /** Makes the function from its body. `site` is blamed for an error before the first statement. */
  finish(site: Located, parameters: readonly string[], body: string): Runnable;
  /** Makes its other form, for deep calls. */
  finishForHeap(site: Located, parameters: readonly string[], body: string): HeapRunnable;
}

const WRONG_TYPE = 6000;
const TYPE_NAMES = { number: "a number", string: "a string", array: "an array", element: "an element" };

/** Narrows code to a type, or blames the node. */
export function expectType<Type extends Code["type"]>(code: Code, type: Type, node: Located): Code & { type: Type } {
  if (code.type === type) return code as Code & { type: Type };
  throw errorAt(node, `This is ${TYPE_NAMES[code.type]}, but ${TYPE_NAMES[type]} is needed here.`, WRONG_TYPE);
}

/** JavaScript for an expression that must be a number. */
export function compileNumber(compiler: Compiler, node: Expression): string {
  return expectType(compiler.expression(node), "number", node).js;
}

/** JavaScript for an expression that must be a string. */
export function compileString(compiler: Compiler, node: Expression): string {
  return expectType(compiler.expression(node), "string", node).js;
}

/** A JavaScript condition that holds when the expression is not 0. */
export function compileTest(compiler: Compiler, node: Expression): string {
  return testOf(compiler.expression(node), node);
}

/** As `compileTest`, for an expression that is compiled already. */
export function testOf(code: Code, node: Located): string {
  const { js, test } = expectType(code, "number", node);
  return test ?? `(${js} !== 0)`;
}

/** Compiles something in an inner scope. */
export function inScope<Result>(
  compiler: Compiler,
  opens: Opening,
  compile: () => Result,
): Result {
  const outer = compiler.scope;
  compiler.scope = new Scope(outer, opens);
  const result = compile();
  compiler.scope = outer;
  return result;
}

/** A statement for the top of each loop, which now and then looks for an interrupt. */
export function pollStatement({ machineJs }: Compiler): string {
  return `if (--${machineJs}.fuel < 0) ${machineJs}.poll();`;
}

/** A loop that runs `body` a counted number of times. `break` and `continue` pass through it. */
export function repeatStatement(compiler: Compiler, count: Expression, body: string, vetJs?: string): string {
  const left = compiler.unit.freshName();
  const times = compileNumber(compiler, count);
  const start = `let ${left} = ${vetJs ? `${vetJs}(${times})` : times}`;
  const switches = compiler.unit.constant(compiler.engine.stateOf(Switches));
  const counter = `${switches}.iterationCounter = Math.floor(${left});`;
  return `for (${start}; ${left} >= 1; ${left}--) { ${pollStatement(compiler)} ${counter}\n${body}\n}`;
}
