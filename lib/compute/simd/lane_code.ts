/** A formula in WebAssembly, for two rows at once. Each lane rounds exactly as the JavaScript does. */
import { type Expression, f64, f64x2, type Local, type Statement } from "../../base/wasm/instructions.ts";
import type { Scope } from "../../base/wasm/module.ts";
import type { Node, Scalar } from "../../formula/graph.ts";
import type { Schedule } from "../../formula/schedule.ts";

export type Lanes = Expression<"f64x2">;
export type Leaf = Extract<Node, { op: "input" | "datum" }>;

/** Where the loop round a formula finds its leaves. */
export interface LaneSource {
  /** Whether it changes from one turn of the loop to the next. */
  varies(leaf: Leaf): boolean;
  /** It may add statements that have to come first. */
  read(leaf: Leaf, statements: Statement[]): Lanes;
}

const { constant, select, less, equal } = f64x2;

const ifZero = (test: Lanes, then: Lanes, otherwise: Lanes): Lanes => select(equal(test, constant(0)), then, otherwise);
const truth = (mask: Lanes): Lanes => select(mask, constant(1), constant(0));

const INSTRUCTIONS: Partial<Record<Node["op"], (a: Lanes, b: Lanes, c: Lanes) => Lanes>> = {
  add: f64x2.add,
  sub: f64x2.subtract,
  mul: f64x2.multiply,
  div: f64x2.divide,
  neg: f64x2.negate,
  sqrt: f64x2.sqrt,
  abs: f64x2.abs,
  gatedMul: (a, b) => f64x2.clear(f64x2.multiply(a, b), equal(a, constant(0))),
  safeInverse: (a) => f64x2.clear(f64x2.divide(constant(1), a), equal(a, constant(0))),
  sign: (a) => select(less(a, constant(0)), constant(-1), truth(less(constant(0), a))),
  min: (a, b) => select(less(a, b), a, b),
  max: (a, b) => select(less(b, a), a, b),
  less: (a, b) => truth(less(a, b)),
  lessOrEqual: (a, b) => select(less(a, b), constant(1), truth(equal(a, b))),
  equal: (a, b) => truth(equal(a, b)),
  select: (condition, a, b) => ifZero(condition, b, a),
  frozen: (a) => a,
};

/** Why these steps have no SIMD code, if they have none. */
export function simdObstacle({ steps }: Schedule): string | undefined {
  const step = steps.find(({ op }) => op !== "input" && op !== "datum" && !INSTRUCTIONS[op]);
  return step && (step.op === "call" ? `it calls ${step.callee.name}` : `SIMD has no ${step.op}`);
}

/** The statements of a schedule that has no `simdObstacle`. */
export class LaneCode {
  readonly beforeLoop: Statement[] = [];
  readonly inLoop: Statement[] = [];
  readonly #locals = new Map<Scalar, Local<"f64x2">>();

  constructor(private readonly scope: Scope, { steps }: Schedule, source: LaneSource) {
    const varying = new Set<Scalar>();
    for (const step of steps) {
      const isLeaf = step.op === "input" || step.op === "datum";
      if (isLeaf ? source.varies(step) : step.args.some((arg) => varying.has(arg))) varying.add(step);
      const statements = varying.has(step) ? this.inLoop : this.beforeLoop;
      const value = isLeaf
        ? source.read(step, statements)
        : INSTRUCTIONS[step.op]!(...step.args.map((arg) => this.of(arg)) as [Lanes, Lanes, Lanes]);
      statements.push(this.#declare(step).set(value));
    }
  }

  /** The value of a step, or a number. */
  of(scalar: Scalar): Lanes {
    if (typeof scalar === "number" && !this.#locals.has(scalar)) {
      this.beforeLoop.push(this.#declare(scalar).set(f64x2.splat(f64.constant(scalar))));
    }
    return this.#locals.get(scalar)!;
  }

  #declare(scalar: Scalar): Local<"f64x2"> {
    const local = this.scope.local("f64x2");
    this.#locals.set(scalar, local);
    return local;
  }
}
