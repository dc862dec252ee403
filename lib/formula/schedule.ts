import { type Datum, type ExternalFunction, inOrder, type Node, type Scalar, share } from "./graph.ts";

/** How often a step has to be done: once, for each element, or for each new value of the inputs. */
export type Rate = "once" | "element" | "input";

/** A formula as straight-line code, ready for an emitter. */
export interface Schedule {
  /** Each after its arguments, with no subexpression twice. */
  readonly steps: readonly Node[];
  readonly rates: ReadonlyMap<Scalar, Rate>;
  readonly outputs: readonly Scalar[];
  /** The data that the steps read, each once. */
  readonly data: readonly Datum[];
  readonly callees: readonly ExternalFunction[];
}

function rateOf(node: Node, rates: ReadonlyMap<Scalar, Rate>): Rate {
  if (node.op === "input") return "input";
  if (node.op === "datum") return node.datum.perElement ? "element" : "once";
  if (node.args.some((arg) => rates.get(arg) === "input")) return "input";
  return node.op === "call" || node.args.some((arg) => rates.get(arg) === "element") ? "element" : "once";
}

export function schedule(formulas: readonly Scalar[]): Schedule {
  const outputs = share(formulas);
  const steps = inOrder(outputs);
  const rates = new Map<Scalar, Rate>();
  const data: Datum[] = [];
  const callees = new Set<ExternalFunction>();
  for (const step of steps) {
    rates.set(step, rateOf(step, rates));
    if (step.op === "datum") data.push(step.datum);
    if (step.op === "call") callees.add(step.callee);
  }
  return { steps, rates, outputs, data, callees: [...callees] };
}
