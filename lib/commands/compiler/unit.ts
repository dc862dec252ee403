/**
 * Scripts are compiled to JavaScript. The source is made only of the compiler's own text: every name, number,
 * string and object reaches it as a constant, by reference.
 */
import type { ElementKind } from "../../mesh/element_table.ts";
import type { Located } from "../../syntax/source_text.ts";
import type { HeapRunnable, Runnable } from "../runtime/symbols.ts";

/** A JavaScript expression, with the type of its value. An element is its signed id, and an array an `ArrayValue`. */
export type Code =
  | { readonly type: "number"; readonly js: string; readonly test?: string }
  | { readonly type: "string"; readonly js: string }
  | { readonly type: "array"; readonly js: string; readonly rank: number }
  | { readonly type: "element"; readonly js: string; readonly kind: ElementKind };

/** Code for a number. */
export function numberCode(js: string): Code {
  return { type: "number", js };
}

/** Code for a truth value, from a JavaScript condition. */
export function truthCode(test: string): Code {
  return { type: "number", js: `(${test} ? 1 : 0)`, test };
}

/** A function is plain, or a generator for the `CallStack`. */
export interface Forms {
  plain: Runnable;
  heap: HeapRunnable;
}

const HEAP_TEXT = /\/\*heap (.*?) \*\//g;

/** Source that only the heap form has. In the plain form it is a comment. */
export function heapOnly(js: string): string {
  return `/*heap ${js} */`;
}

/** The same code, but calling in the plain way from either form, for a place where it cannot yield. */
export function withoutYields(js: string): string {
  return js.replace(HEAP_TEXT, "");
}

type Factory = (constants: unknown[]) => Forms[keyof Forms];

/** Locals take room on the stack, so a very long function keeps further constants and variables in arrays. */
const MOST_LOCALS = 1000;
const MOST_CACHED_FACTORIES = 500;
const factories = new Map<string, Factory>();

/** A file that a program wrote has thousands of lines that differ only in their constants, and so share a source. */
function factoryFor(source: string): Factory {
  let factory = factories.get(source);
  if (!factory) {
    if (factories.size === MOST_CACHED_FACTORIES) factories.clear();
    factories.set(source, factory = new Function("k", source) as Factory);
  }
  return factory;
}

/** One generated function in the making. */
export class Unit {
  /** The statements that the function's variable `at` can point to. */
  readonly sites: Located[] = [];
  /** How many operations so far could make, remove or relink elements. */
  meshChanges = 0;
  readonly #constants = new Map<unknown, string>();
  readonly #variables: string[] = [];
  #nameCount = 0;
  #spareCount = 0;

  /** The name under which generated code can use a value. */
  constant(value: unknown): string {
    const { size } = this.#constants;
    const name = this.#constants.get(value) ?? (size < MOST_LOCALS ? `k${size}` : `k[${size}]`);
    this.#constants.set(value, name);
    return name;
  }

  /** A number. The few that the compiler treats specially, as powers and indices, are written out. */
  number(value: number): string {
    return value === 1 || value === 2 || value === 3 ? `${value}` : this.constant(value);
  }

  /** A call of one of our own functions. */
  call(callee: (...values: never[]) => unknown, ...values: string[]): string {
    return `${this.constant(callee)}(${values.join(", ")})`;
  }

  /** A name for a label, a parameter or a variable that the caller declares. */
  freshName(): string {
    return `v${this.#nameCount++}`;
  }

  /** A variable of the whole function, which starts at 0. */
  variable(): string {
    if (this.#variables.length === MOST_LOCALS) return `spare[${this.#spareCount++}]`;
    const name = this.freshName();
    this.#variables.push(name);
    return name;
  }

  /** A statement that notes where an error would come from. */
  markSite(node: Located): string {
    return `at = ${this.sites.push(node) - 1};`;
  }

  /** Makes the function. `recover` turns what its body throws into what it throws. */
  link<Form extends keyof Forms>(
    form: Form,
    parameters: readonly string[],
    body: string,
    recover: (error: unknown, site: Located) => unknown,
  ): Forms[Form] {
    const handler = this.constant((error: unknown, at: number) => recover(error, this.sites[at]));
    const variables = ["at", ...this.#variables].map((name) => `${name} = 0`).join(", ");
    const names = [...this.#constants.values().take(MOST_LOCALS)];
    const spare = this.#spareCount > 0 ? `, spare = new Array(${this.#spareCount}).fill(0)` : "";
    // V8 checks a local constant once, but one from outside at each use in a loop that it optimises while running.
    const source = `"use strict"; const ${names.map((name, index) => `_${name} = k[${index}]`)};
      return (function${heapOnly("*")} (${parameters.join(", ")}) {
        const ${names.map((name) => `${name} = _${name}`)};
        let ${variables}${spare};
        try {\n${body}\n} catch (error) { throw ${handler}(error, at); }
      });`;
    const factory = factoryFor(form === "heap" ? source.replace(HEAP_TEXT, "$1") : source);
    return factory([...this.#constants.keys()]) as Forms[Form];
  }
}
