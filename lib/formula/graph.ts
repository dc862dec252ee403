import { type Operation, OPERATIONS } from "./operations.ts";

/** A number that a formula reads from outside and does not differentiate: a parameter, or an element's attribute. */
export interface Datum {
  /** Data with equal keys are the same, in all formulas on one surface, and are read once. */
  readonly key: string;
  /** Whether it differs between elements. If not, `read` ignores its argument. */
  readonly perElement: boolean;
  read(element: number): number;
}

/** A function that the graph cannot see into. A formula that calls one runs on the main thread. */
export interface ExternalFunction {
  readonly name: string;
  evaluate(args: readonly number[], element: number): number;
  /** The derivative by one argument. Without this, central differences give it. */
  partial?(index: number): ExternalFunction;
}

/** A node of an expression graph. Nodes never change, and any number of formulas may share one. */
export type Node =
  | { readonly op: Operation; readonly args: readonly Scalar[] }
  | { readonly op: "input"; readonly args: readonly Scalar[]; readonly index: number }
  | { readonly op: "datum"; readonly args: readonly Scalar[]; readonly datum: Datum }
  | { readonly op: "call"; readonly args: readonly Scalar[]; readonly callee: ExternalFunction };

/** A symbolic real number. Constants are plain numbers, and arithmetic on them is done at once. */
export type Scalar = number | Node;

const NO_ARGS: readonly Scalar[] = [];

/** A variable that formulas are differentiated by. */
export function input(index: number): Node {
  return { op: "input", args: NO_ARGS, index };
}

/** `count` consecutive inputs. */
export function inputs(count: number, first = 0): Node[] {
  return Array.from({ length: count }, (_, i) => input(first + i));
}

export function datum(source: Datum): Node {
  return { op: "datum", args: NO_ARGS, datum: source };
}

/** A datum that all elements share. */
export function uniform(key: string, read: () => number): Node {
  return datum({ key, perElement: false, read });
}

/** A datum of the element that the formula is evaluated on. */
export function perElement(key: string, read: (element: number) => number): Node {
  return datum({ key, perElement: true, read });
}

export function call(callee: ExternalFunction, args: readonly Scalar[]): Node {
  return { op: "call", args, callee };
}

/** Records an operation, or does it now if its arguments are all numbers. */
export function apply(op: Operation, ...args: Scalar[]): Scalar {
  if (args.some((arg) => typeof arg !== "number")) return { op, args };
  return (OPERATIONS[op] as (...values: number[]) => number)(...args as number[]);
}

/** Every node that the outputs depend on, each after its arguments. It does not recurse, as graphs can be deep. */
export function inOrder(outputs: readonly Scalar[]): Node[] {
  const ordered: Node[] = [];
  const seen = new Set<Node>();
  const path: Node[] = [];
  const nextArg: number[] = [];
  const visit = (scalar: Scalar): void => {
    if (typeof scalar === "number" || seen.has(scalar)) return;
    seen.add(scalar);
    path.push(scalar);
    nextArg.push(0);
  };
  for (const output of outputs) {
    visit(output);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const position = nextArg[nextArg.length - 1]++;
      if (position < node.args.length) {
        visit(node.args[position]);
      } else {
        ordered.push(node);
        path.pop();
        nextArg.pop();
      }
    }
  }
  return ordered;
}

/** The same outputs, with each common subexpression as one node. */
export function share(outputs: readonly Scalar[]): Scalar[] {
  const byKey = new Map<string, Node>();
  const numbering = new Map<Node | ExternalFunction, number>();
  const replacement = new Map<Node, Node>();
  const replace = (scalar: Scalar): Scalar => typeof scalar === "number" ? scalar : replacement.get(scalar)!;
  const label = (item: Scalar | ExternalFunction): string => {
    if (typeof item === "number") return String(item);
    if (!numbering.has(item)) numbering.set(item, numbering.size);
    return `#${numbering.get(item)}`;
  };
  for (const node of inOrder(outputs)) {
    const args = node.args.map(replace);
    const labels = args.map(label);
    if (node.op === "add" || node.op === "mul") labels.sort();
    else if (node.op === "input") labels.push(String(node.index));
    else if (node.op === "datum") labels.push(node.datum.key);
    else if (node.op === "call") labels.push(label(node.callee));
    const key = `${node.op} ${labels.join()}`;
    if (!byKey.has(key)) byKey.set(key, args.every((arg, i) => arg === node.args[i]) ? node : { ...node, args });
    replacement.set(node, byKey.get(key)!);
  }
  return outputs.map(replace);
}

/** The same formula with each per-element datum read from another element, such as an edge's tail. */
export function readingFrom(output: Scalar, name: string, other: (element: number) => number): Scalar {
  const replacement = new Map<Scalar, Scalar>();
  for (const node of inOrder([output])) {
    const args = node.args.map((arg) => replacement.get(arg) ?? arg);
    if (node.op === "datum" && node.datum.perElement) {
      replacement.set(node, perElement(`${node.datum.key} of ${name}`, (element) => node.datum.read(other(element))));
    } else if (node.op === "call") {
      const { callee } = node;
      const evaluate = (values: readonly number[], element: number): number => callee.evaluate(values, other(element));
      replacement.set(node, call({ name: callee.name, evaluate }, args));
    } else {
      replacement.set(node, { ...node, args });
    }
  }
  return replacement.get(output) ?? output;
}
