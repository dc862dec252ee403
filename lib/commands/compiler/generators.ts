/** Loops over elements. */
import type { ElementKind } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Aggregate, Generator } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { PARTS } from "../runtime/element_parts.ts";
import { flatFilmOf } from "../runtime/flat_film.ts";
import { compileNumber, type Compiler, compileTest, inScope, pollStatement } from "./context.ts";
import { resolve, tableJs } from "./references.ts";
import type { ElementBinding, Opening } from "./scope.ts";
import { type Code, heapOnly, numberCode } from "./unit.ts";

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
export function sourceOf(compiler: Compiler, { elements }: Pick<Generator, "elements">): Source {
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
  opens: Opening & { readonly element: ElementBinding },
  compile: () => Result,
): Result {
  return inScope(compiler, opens, () => {
    if (alias) compiler.scope.declare(alias, opens.element);
    return compile();
  });
}

/** The names in one generated loop. */
interface LoopNames {
  readonly label: string;
  readonly table: string;
  readonly id: string;
}

function listLoop(compiler: Compiler, { label, table, id }: LoopNames, listJs: string, body: string): string {
  return `${label}: for (const ${id} of ${listJs}) {
    ${pollStatement(compiler)}
    if ((${table}.flags[Math.abs(${id})] & ${Flag.ALIVE}) === 0) continue;
    ${body}
  }`;
}

/** A loop that cannot change the mesh reads the table's columns once, and being bounded, polls once. */
function tableLoop(compiler: Compiler, { label, table, id }: LoopNames, keepsMesh: boolean, body: string): string {
  const [columns, length, i] = Array.from({ length: 3 }, () => compiler.unit.freshName());
  const poll = pollStatement(compiler);
  const start = keepsMesh
    ? `const ${columns}order = ${table}.order, ${columns}flags = ${table}.flags;
      ${compiler.machineJs}.fuel -= ${length}; ${poll}`
    : "";
  const column = keepsMesh ? columns : `${table}.`;
  return `const ${length} = ${table}.orderLength; ${start}
    ${label}: for (let ${i} = 0; ${i} < ${length}; ${i}++) {
      ${keepsMesh ? "" : poll}
      const ${id} = ${column}order[${i}];
      if ((${column}flags[${id}] & ${Flag.ALIVE}) === 0) continue;
      ${body}
    }`;
}

/** A loop over the live elements that meet the condition. Those that it makes itself are not visited. */
export function generatorLoop(
  compiler: Compiler,
  { alias, condition, ...generator }: Generator,
  body: (element: ElementBinding) => string,
  { kind, listJs }: Source = sourceOf(compiler, generator),
): string {
  const { unit, engineJs } = compiler;
  const [label, table, id, met, filmJs] = Array.from({ length: 5 }, () => unit.freshName());
  const film = listJs ? undefined : { js: filmJs, isUsed: false, usesCorners: false };
  const element = { kind, js: id };
  const earlierChanges = unit.meshChanges;
  const statements = withElement(compiler, alias?.name, { element, loop: label, film }, () => {
    const filter = condition ? `if (!${compileTest(compiler, condition)}) continue; ${met}++;` : "";
    return `${filter}\n${body(element)}`;
  });
  const keepsMesh = unit.meshChanges === earlierChanges;
  const view = film?.isUsed && keepsMesh && unit.call(flatFilmOf, `${engineJs}.surface`, `${film.usesCorners}`);
  const names = { label, table, id };
  return `{
    const ${table} = ${tableJs(compiler, kind)}, ${filmJs} = ${view || "undefined"};
    let ${met} = 0;
    ${listJs ? listLoop(compiler, names, listJs, statements) : tableLoop(compiler, names, keepsMesh, statements)}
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
  const measure = `function${heapOnly("*")} () { let total = ${start}, count = 0; ${loop} return ${result}; }`;
  return numberCode(`(${heapOnly("yield*")} (${measure})())`);
}
