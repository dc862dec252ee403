import type { Datum, Node, Scalar } from "./graph.ts";
import { type Operation, OPERATIONS } from "./operations.ts";
import type { Rate, Schedule } from "./schedule.ts";

/** The JavaScript for the leaves of a graph, which depends on the loop round it. */
export interface LeafSource {
  input(index: number): string;
  /** `position` is the datum's place in the schedule's list. */
  datum(datum: Datum, position: number): string;
  /** The id of the current element. */
  readonly element: string;
}

/** Statements that declare constants, by how often they must run, and an expression for each output. */
export interface EmittedCode {
  readonly statements: Readonly<Record<Rate, string>>;
  /** The constants that those statements declare. */
  readonly names: Readonly<Record<Rate, readonly string[]>>;
  readonly outputs: readonly string[];
}

/** Operations that are written out. The others are called through `operations`. */
const INLINE: Partial<Record<Operation, (a: string, b: string, c: string) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  gatedMul: (a, b) => `${a} === 0 ? 0 : ${a} * ${b}`,
  safeInverse: (a) => `${a} === 0 ? 0 : 1 / ${a}`,
  sqrt: (a) => `Math.sqrt(${a})`,
  abs: (a) => `Math.abs(${a})`,
  min: (a, b) => `${a} < ${b} ? ${a} : ${b}`,
  max: (a, b) => `${a} > ${b} ? ${a} : ${b}`,
  less: (a, b) => `${a} < ${b} ? 1 : 0`,
  lessOrEqual: (a, b) => `${a} <= ${b} ? 1 : 0`,
  equal: (a, b) => `${a} === ${b} ? 1 : 0`,
  select: (condition, a, b) => `${condition} !== 0 ? ${a} : ${b}`,
  frozen: (a) => a,
};

/** The code may use the names `operations`, which `compileSource` supplies, and `callees`. */
export function emitJs(plan: Schedule, leaves: LeafSource): EmittedCode {
  const names = new Map<Scalar, string>();
  const nameOf = (scalar: Scalar): string => {
    if (typeof scalar !== "number") return names.get(scalar)!;
    return scalar < 0 ? `(${scalar})` : String(scalar);
  };
  const expression = (step: Node): string => {
    const args = step.args.map(nameOf);
    switch (step.op) {
      case "input":
        return leaves.input(step.index);
      case "datum":
        return leaves.datum(step.datum, plan.data.indexOf(step.datum));
      case "call":
        return `callees[${plan.callees.indexOf(step.callee)}].evaluate([${args.join(", ")}], ${leaves.element})`;
      default:
        return INLINE[step.op]?.(args[0], args[1], args[2]) ?? `operations.${step.op}(${args.join(", ")})`;
    }
  };
  const statements = { once: "", element: "", input: "" };
  const declared: Record<Rate, string[]> = { once: [], element: [], input: [] };
  for (const step of plan.steps) {
    const name = `t${names.size}`;
    statements[plan.rates.get(step)!] += `const ${name} = ${expression(step)};\n`;
    declared[plan.rates.get(step)!].push(name);
    names.set(step, name);
  }
  return { statements, names: declared, outputs: plan.outputs.map(nameOf) };
}

const MAX_CACHED_SOURCES = 4096;
const compiled = new Map<string, unknown>();

/** Evaluates a generated function expression. Equal sources give the same function, which stays optimised. */
export function compileSource<Compiled>(source: string): Compiled {
  let result = compiled.get(source);
  if (!result) {
    if (compiled.size >= MAX_CACHED_SOURCES) compiled.clear();
    result = new Function("operations", `"use strict"; return (${source});`)(OPERATIONS);
    compiled.set(source, result);
  }
  return result as Compiled;
}
