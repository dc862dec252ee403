/** From the syntax tree of a user's formula to an expression graph. */
import { call, type ExternalFunction, perElement, type Scalar, uniform } from "../../formula/graph.ts";
import { neg, select } from "../../formula/scalar.ts";
import type { FormulaSite } from "../../model/user_formula.ts";
import {
  type Binary,
  type Binding,
  type Call,
  type Expression,
  type Index,
  leftSpine,
  type Member,
  type Name,
} from "../../syntax/expression_tree.ts";
import { printExpression } from "../../syntax/print_expression.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { Workspace } from "../workspace.ts";
import { libraryCallee } from "./library_call.ts";
import { MATH_FUNCTIONS, not, OPERATORS } from "./mathematics.ts";
import { subexpressions } from "./subexpressions.ts";

const AXIS_LETTERS = "xyzw";
const COORDINATE_OR_PARAMETER = /^([xp][1-9]\d?|[xyzw])$/;
const ZERO_SLOPE: ExternalFunction = { name: "zero", evaluate: () => 0, partial: () => ZERO_SLOPE };

/**
 * Lowers expressions at one site. Arithmetic on the coordinates becomes nodes, which can be differentiated. Whatever
 * else the language can say is left to the interpreter, and enters the graph as data.
 */
export class Lowering {
  /** What `name := value, ...` has assigned so far. */
  readonly #bound = new Map<string, Scalar>();

  constructor(private readonly workspace: Workspace, private readonly site: FormulaSite) {}

  lower(expression: Expression): Scalar {
    switch (expression.kind) {
      case "number":
        return expression.value;
      case "name":
        return this.#name(expression);
      case "member":
        return this.#member(expression);
      case "index":
        return this.#index(expression);
      case "call":
        return this.#call(expression);
      case "unary":
        return (expression.operator === "-" ? neg : not)(this.lower(expression.operand));
      case "binary":
        if (expression.operator === "dot_product") return this.#read(expression);
        return this.#arithmetic(expression);
      case "conditional": {
        const { condition, whenTrue, whenFalse } = expression;
        return select(this.lower(condition), this.lower(whenTrue), this.lower(whenFalse));
      }
      case "binding":
        this.bind(expression);
        return this.lower(expression.result);
      default:
        return this.#read(expression);
    }
  }

  /** Carries out an assignment, for the expressions that are lowered after it. */
  bind({ name, value }: Binding): void {
    this.#bound.set(name, this.lower(value));
  }

  #arithmetic(last: Binary): Scalar {
    const spine = leftSpine(last, ({ operator }) => operator !== "dot_product");
    return spine.reduce(
      (left, { operator, right }) => OPERATORS[operator as keyof typeof OPERATORS](left, this.lower(right)),
      this.lower(spine[0].left),
    );
  }

  #name(node: Name): Scalar {
    const local = this.#local(node);
    if (local !== undefined) return local;
    const variable = this.workspace.surface.variable(node.name);
    if (variable) return uniform(`variable ${node.name}`, () => variable.value);
    return this.#instanceValue(node) ?? this.#libraryCall(node) ?? this.#read(node);
  }

  /** A coordinate, a boundary parameter or an assigned name: what varies within one element. */
  #local(node: Name): Scalar | undefined {
    if (this.#bound.has(node.name)) return this.#bound.get(node.name);
    const name = node.name.toLowerCase();
    if (!COORDINATE_OR_PARAMETER.test(name)) return undefined;
    const what = name.startsWith("p") ? "parameter" : "coordinate";
    const values = what === "parameter" ? this.site.parameters : this.site.coordinates;
    if (!values) return undefined;
    const position = name.length > 1 ? Number(name.slice(1)) - 1 : AXIS_LETTERS.indexOf(name);
    if (position < values.length) return values[position];
    throw errorAt(node, `${node.written} is ${what} ${position + 1}, but this formula has only ${values.length}.`);
  }

  #isLocal(expression: Expression): boolean {
    return subexpressions(expression).some((part) => part.kind === "name" && this.#local(part) !== undefined);
  }

  #member(node: Member): Scalar {
    const { name, object } = node;
    return (name === "value" && object.kind === "name" ? this.#instanceValue(object) : undefined) ?? this.#read(node);
  }

  #instanceValue({ name }: Name): Scalar | undefined {
    const instance = this.workspace.surface.instances.get(name);
    return instance && this.site.instanceValue?.(instance.id);
  }

  #libraryCall({ name, written }: Name): Scalar | undefined {
    const { preamble: { libraries }, interpreter: { vocabulary } } = this.workspace;
    if (libraries.size === 0 || vocabulary("variable", name) || vocabulary("attribute", name)) return undefined;
    const point = this.site.parameters ?? this.site.coordinates ?? [];
    for (const library of libraries.values()) {
      const found = library(written);
      if (found) return call(libraryCallee(written, found, point.length), point);
    }
    return undefined;
  }

  #call(node: Call): Scalar {
    const mathematical = MATH_FUNCTIONS.get(node.name);
    if (!mathematical && !this.#isLocal(node)) return this.#read(node);
    const args = node.arguments.map((argument) => this.lower(argument));
    if (!mathematical) {
      return call({ name: node.name, evaluate: this.workspace.interpreter.compileCallee(node, this.site.kind) }, args);
    }
    if (args.length === mathematical.arity) return mathematical.record(...args);
    throw errorAt(node, `${node.written} takes ${mathematical.arity === 1 ? "one argument" : "two arguments"}.`);
  }

  /** An entry whose indices depend on the position is piecewise constant. Each entry is compiled when first met. */
  #index(node: Index): Scalar {
    if (!this.#isLocal(node)) return this.#read(node);
    const indices: Scalar[] = [];
    let array: Expression = node;
    for (; array.kind === "index"; array = array.object) indices.unshift(this.lower(array.index));
    const readers = new Map<string, (element: number) => number>();
    const evaluate = (args: readonly number[], element: number): number => {
      const whole = args.map(Math.trunc);
      const key = whole.join();
      const reader = readers.get(key) ?? this.#compile(entryOf(array, whole));
      readers.set(key, reader);
      return reader(element);
    };
    return call({ name: printExpression(array), evaluate, partial: () => ZERO_SLOPE }, indices);
  }

  #read(expression: Expression): Scalar {
    const read = this.#compile(expression);
    const key = printExpression(expression);
    const { vocabulary } = this.workspace.interpreter;
    const mayUseElement = (part: Expression): boolean =>
      part.kind === "call" || (part.kind === "membership" && !part.object) ||
      (part.kind === "name" && (part.name === "self" || vocabulary("attribute", part.name)));
    const varies = this.site.kind !== undefined && subexpressions(expression).some(mayUseElement);
    return varies ? perElement(`${this.site.kind} ${key}`, read) : uniform(key, () => read(0));
  }

  #compile(expression: Expression): (element: number) => number {
    return this.workspace.interpreter.compileReader(expression, this.site.kind);
  }
}

function entryOf(array: Expression, indices: readonly number[]): Expression {
  const { at } = array;
  return indices.reduce(
    (object: Expression, value): Expression => ({ kind: "index", at, object, index: { kind: "number", at, value } }),
    array,
  );
}
