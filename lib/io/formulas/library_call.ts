import type { LibraryFunction } from "../../base/host.ts";
import type { ExternalFunction } from "../../formula/graph.ts";

/** A library's function of `count` arguments, as a callee of the expression graph with two exact derivatives. */
export function libraryCallee(name: string, source: LibraryFunction, count: number): ExternalFunction {
  const point = new Float64Array(count);
  const gradient = new Float64Array(count);
  const hessian = new Float64Array(count * count);
  const evaluate = (args: readonly number[], order: 0 | 1 | 2): number => {
    point.set(args);
    return source(point, order, gradient, hessian);
  };
  const entry = (order: 1 | 2, values: Float64Array, index: number): ExternalFunction => ({
    name,
    evaluate(args: readonly number[]): number {
      evaluate(args, order);
      return values[index];
    },
  });
  const partials = Array.from(point, (_, i): ExternalFunction => ({
    ...entry(1, gradient, i),
    partial: (j) => entry(2, hessian, i * count + j),
  }));
  return { name, evaluate: (args) => evaluate(args, 0), partial: (i) => partials[i] };
}
