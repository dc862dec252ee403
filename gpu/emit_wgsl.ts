import type { Datum, Node, Scalar } from "../lib/formula/graph.ts";
import type { Operation } from "../lib/formula/operations.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import { mathsLibrary } from "./wgsl_maths.ts";
import { type Precision, WORKGROUP_SIZE, WORKGROUPS_ACROSS } from "./protocol.ts";

/** The WGSL for the leaves of a graph. */
export interface WgslLeaves {
  input(index: number): string;
  /** The difference of two inputs, if it can be had more exactly than by subtracting them. */
  difference?(first: number, second: number): string;
  datum(datum: Datum): string;
}

const BUILT_IN: Partial<Record<Operation, (a: string, b: string, c: string) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  gatedMul: (a, b) => `select(${a} * ${b}, real(0.0), ${a} == 0.0)`,
  safeInverse: (a) => `select(1.0 / ${a}, real(0.0), ${a} == 0.0)`,
  sqrt: (a) => `sqrt(${a})`,
  abs: (a) => `abs(${a})`,
  sign: (a) => `sign(${a})`,
  floor: (a) => `floor(${a})`,
  ceil: (a) => `ceil(${a})`,
  trunc: (a) => `trunc(${a})`,
  min: (a, b) => `min(${a}, ${b})`,
  max: (a, b) => `max(${a}, ${b})`,
  less: (a, b) => `select(real(0.0), real(1.0), (${a}) < (${b}))`,
  lessOrEqual: (a, b) => `select(real(0.0), real(1.0), ${a} <= ${b})`,
  equal: (a, b) => `select(real(0.0), real(1.0), ${a} == ${b})`,
  select: (condition, a, b) => `select(${b}, ${a}, ${condition} != 0.0)`,
  frozen: (a) => a,
};

const LARGEST_FLOAT = 3.4e38;

export function literal(value: number): string {
  return `real(${value.toExponential()})`;
}

/** Why a shader cannot compute these steps, if it cannot. */
export function obstacle({ steps, outputs }: Schedule, precision: Precision): string | undefined {
  const largest = precision === "f64" ? Number.MAX_VALUE : LARGEST_FLOAT;
  const isTooLarge = (scalar: Scalar): boolean => typeof scalar === "number" && !(Math.abs(scalar) <= largest);
  for (const step of steps) {
    if (step.op === "call") return `it calls ${step.callee.name}`;
    if (/elliptic/i.test(step.op)) return `shaders have no ${step.op}`;
  }
  const tooLarge = outputs.some(isTooLarge) || steps.some((step) => step.args.some(isTooLarge));
  return tooLarge ? `it has a constant beyond the range of ${precision}` : undefined;
}

/** Statements for the steps that depend on inputs and for those that do not, and an expression for each output. */
export function emitWgsl(plan: Schedule, leaves: WgslLeaves): { fixed: string; varying: string; outputs: string[] } {
  const names = new Map<Scalar, string>();
  const nameOf = (scalar: Scalar): string => typeof scalar === "number" ? literal(scalar) : names.get(scalar)!;
  const expression = (step: Node): string => {
    if (step.op === "input") return leaves.input(step.index);
    if (step.op === "datum") return leaves.datum(step.datum);
    const [first, second] = step.args as Node[];
    if (step.op === "sub" && leaves.difference && first.op === "input" && second.op === "input") {
      return leaves.difference(first.index, second.index);
    }
    const args = step.args.map(nameOf);
    return BUILT_IN[step.op as Operation]?.(args[0], args[1], args[2]) ?? `${step.op}_(${args.join(", ")})`;
  };
  const code = { fixed: "", varying: "" };
  for (const step of plan.steps) {
    const name = `t${names.size}`;
    code[plan.rates.get(step) === "input" ? "varying" : "fixed"] += `let ${name} = ${expression(step)};\n`;
    names.set(step, name);
  }
  return { ...code, outputs: plan.outputs.map(nameOf) };
}

/** A storage buffer of a shader: its name, the type of its entries, and whether the shader writes it. */
export type Binding = readonly [name: string, type: string, access: "read" | "read_write"];

/** A compute shader whose body sees its thread's number as `thread`, of `threads`. `declarations` are what it calls. */
export function computeShader(
  precision: Precision,
  bindings: readonly Binding[],
  body: string,
  declarations = "",
): string {
  const variables = bindings.map(([name, type, access], index) =>
    `@group(0) @binding(${index}) var<storage, ${access}> ${name}: array<${type}>;`
  );
  return `alias real = ${precision};
${variables.join("\n")}
${/\w_\(/.test(declarations + body) ? mathsLibrary(precision) : ""}
${declarations}
@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) invocation: vec3<u32>, @builtin(num_workgroups) groups: vec3<u32>) {
let threads = groups.x * groups.y * ${WORKGROUP_SIZE}u;
let thread = invocation.x + invocation.y * ${WORKGROUP_SIZE * WORKGROUPS_ACROSS}u;
${bindings.map(([name]) => `_ = arrayLength(&${name});`).join(" ")}
${body}
}`;
}
