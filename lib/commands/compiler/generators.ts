/** Loops over elements. */
import type { ElementKind } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Aggregate, Generator } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { PARTS } from "../runtime/element_parts.ts";
import { compileNumber, type Compiler, compileTest, inScope, pollStatement } from "./context.ts";
import { resolve, tableJs } from "./references.ts";
import type { ElementBinding } from "./scope.ts";
import { type Code, numberCode } from "./unit.ts";

/** What a generator runs over: a list of ids, or with none the whole table. */
export interface Source {
  readonly kind: ElementKind;
  readonly listJs?: string;
}

/** What each aggregate starts from, how it takes in a value, and what it gives for `count` elements. */
const AGGREGATES: Readonly<Record<string, { start: string; step: string; result: string }>> = {
  sum: { start: "0", step: "total += value", result: "total" },
  avg: { start: "0", step: "total += value", result: "count > 0 ? total / count : 0" },
  max: { start: "-1e38", step: "if (value > total) total = value", result: "total" },
  min: { start: "1e38", step: "if (value < total) total = value", result: "total" },
  count: { start: "0", step: "", result: "count" },
};

/** Resolves the elements of a generator. */
export function sourceOf(compiler: Compiler, { elements }: Generator): Source {
  const reference = resolve(compiler, elements);
  if (reference.kind === "cell" && reference.code.type === "element") {
    return { kind: reference.code.kind, listJs: `[${reference.code.js}]` };
  }
  if (reference.kind !== "elements") throw errorAt(elements, "Elements are needed here, such as edges or ff.vertex.");
  const { elementKind: kind, owner } = reference;
  const parts = owner && PARTS[owner.kind][kind];
  return { kind, listJs: parts && compiler.unit.call(parts.list, `${compiler.engineJs}.surface`, owner.js) };
}

/** Compiles something with an element in hand, under the generator's alias if it has one. */
export function withElement<Result>(
  compiler: Compiler,
  alias: string | undefined,
  opens: { readonly element: ElementBinding; readonly loop?: string },
  compile: () => Result,
): Result {
  return inScope(compiler, opens, () => {
    if (alias) compiler.scope.declare(alias, opens.element);
    return compile();
  });
}

/** A loop over the live elements that meet the condition. Those that it makes itself are not visited. */
export function generatorLoop(
  compiler: Compiler,
  generator: Generator,
  body: (element: ElementBinding) => string,
  { kind, listJs }: Source = sourceOf(compiler, generator),
): string {
  const { unit, engineJs } = compiler;
  const [loop, table, list, length, i, id, met] = Array.from({ length: 7 }, () => unit.freshName());
  const element = { kind, js: id };
  const { alias, condition } = generator;
  const [filter, statements] = withElement(compiler, alias?.name, { element, loop }, () => [
    condition ? `if (!${compileTest(compiler, condition)}) continue; ${met}++;` : "",
    body(element),
  ]);
  return `{
    const ${table} = ${tableJs(compiler, kind)}, ${list} = ${listJs ?? "undefined"};
    const ${length} = ${listJs ? `${list}.length` : `${table}.orderLength`};
    let ${met} = 0;
    ${loop}: for (let ${i} = 0; ${i} < ${length}; ${i}++) {
      ${pollStatement(compiler)}
      const ${id} = ${listJs ? list : `${table}.order`}[${i}];
      if ((${table}.flags[${listJs ? `Math.abs(${id})` : id}] & ${Flag.ALIVE}) === 0) continue;
      ${filter}
      ${statements}
    }
    ${condition ? `${engineJs}.counters.whereCount = ${met};` : ""}
  }`;
}

/** Keeps ids from being reused while a loop that runs commands goes on. */
export function holdingIds({ machineJs }: Compiler, loop: string): string {
  return `${machineJs}.elementLoops++; try ${loop} finally { ${machineJs}.elementLoops--; }`;
}

/** `sum(generator, value)` and the other aggregates. */
export function compileAggregate(compiler: Compiler, node: Aggregate): Code {
  const { start, step, result } = AGGREGATES[node.name];
  const body = (): string => `const value = ${compileNumber(compiler, node.value)}; count++; ${step};`;
  const loop = generatorLoop(compiler, node.generator, body);
  return numberCode(`(() => { let total = ${start}, count = 0; ${loop} return ${result}; })()`);
}
