import { apply, inOrder, type Node, type Scalar, share } from "./graph.ts";
import { partials } from "./partials.ts";
import { add, mul, select } from "./scalar.ts";

/** The derivative of the output by a node. */
interface Adjoint {
  value: Scalar;
  /** Every path to the output goes through a branch, so the node may be NaN wherever `value` is 0. */
  gated: boolean;
}

function gatedMul(gate: Scalar, factor: Scalar): Scalar {
  return typeof gate === "number" || typeof factor === "number" ? mul(gate, factor) : apply("gatedMul", gate, factor);
}

/** What a node's adjoint contributes to each of its arguments. */
function contributions(node: Node, { value, gated }: Adjoint): Adjoint[] {
  const times = gated ? gatedMul : mul;
  const [first, second] = node.args;
  if (node.op === "select") {
    return [0, select(first, value, 0), select(first, 0, value)].map((part) => ({ value: part, gated: true }));
  }
  if (node.op === "gatedMul") {
    return [{ value: times(value, second), gated }, { value: gatedMul(first, value), gated: true }];
  }
  if (node.op === "mul" && first === second) return [{ value: times(mul(2, value), first), gated }];
  return partials(node).map((partial) => ({ value: times(value, partial), gated }));
}

/** The derivatives of `output` by inputs 0 to `inputCount - 1`, by one reverse sweep. */
export function gradient(output: Scalar, inputCount: number): Scalar[] {
  const result: Scalar[] = new Array(inputCount).fill(0);
  const nodes = inOrder(share([output]));
  const varying = new Set<Scalar>();
  for (const node of nodes) {
    if (node.op === "input" || node.args.some((arg) => varying.has(arg))) varying.add(node);
  }
  if (!varying.has(nodes[nodes.length - 1])) return result;

  const adjoints = new Map<Scalar, Adjoint>([[nodes[nodes.length - 1], { value: 1, gated: false }]]);
  for (const node of nodes.reverse()) {
    const adjoint = adjoints.get(node);
    if (!adjoint) continue;
    if (node.op === "input") {
      if (node.index < inputCount) result[node.index] = adjoint.value;
      continue;
    }
    contributions(node, adjoint).forEach((part, position) => {
      const arg = node.args[position];
      if (part.value === 0 || !varying.has(arg)) return;
      const earlier = adjoints.get(arg);
      adjoints.set(arg, earlier ? { value: add(earlier.value, part.value), gated: earlier.gated && part.gated } : part);
    });
  }
  return result;
}

/** The matrix of second derivatives. Symmetric entries are the same nodes. */
export function hessian(output: Scalar, inputCount: number): Scalar[][] {
  const rows = gradient(output, inputCount).map((slope) => gradient(slope, inputCount));
  return rows.map((row, i) => row.map((entry, j) => j <= i ? entry : rows[j][i]));
}
