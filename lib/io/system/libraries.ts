/** Libraries of functions for `load_library`: compiled ones with Evolver's C interface, and TypeScript modules. */
import { LamellaError } from "../../base/errors.ts";
import type { Library, LibraryFunction } from "../../base/host.ts";
import { attempt } from "./files.ts";

/** The length of `deriv`, and of each row of `second`, in the C interface's `struct dstack`: twice 6 coordinates. */
const C_ROW_LENGTH = 12;
const C_SIGNATURE = { parameters: ["i32", "buffer", "buffer"], result: "void", optional: true } as const;

/** Relative steps that balance truncation against rounding in central first and second differences. */
const GRADIENT_STEP = Math.cbrt(Number.EPSILON);
const HESSIAN_STEP = Math.sqrt(Math.sqrt(Number.EPSILON));

/** What a module's function returns: a value, or a value with its exact derivatives. */
type ModuleResult = number | { value: number; gradient?: number[]; hessian?: number[][] };
type ModuleFunction = (...point: number[]) => ModuleResult;

export function loadLibrary(path: string): Library {
  return attempt(`load the library ${path}`, () => {
    const absolute = Deno.realPathSync(path);
    return /\.m?[jt]s$/.test(path) ? loadModule(absolute) : loadCompiled(absolute);
  });
}

function loadCompiled(path: string): Library {
  // Opening it now reports a file that is no library at the declaration.
  Deno.dlopen(path, {});
  return (name) => {
    const symbol = Deno.dlopen(path, { found: { ...C_SIGNATURE, name } }).symbols.found;
    if (!symbol) return undefined;
    const argument = new Float64Array(C_ROW_LENGTH);
    const result = new Float64Array(1 + C_ROW_LENGTH + C_ROW_LENGTH ** 2);
    return (point, order, gradient, hessian) => {
      const count = point.length;
      argument.set(point);
      if (order > 0) result.fill(0);
      symbol(order + 1, argument, result);
      for (let i = 0; order > 0 && i < count; i++) {
        gradient[i] = result[1 + i];
        for (let j = 0; order > 1 && j < count; j++) hessian[i * count + j] = result[1 + C_ROW_LENGTH * (1 + i) + j];
      }
      return result[0];
    };
  };
}

function loadModule(path: string): Library {
  // `require` is the only synchronous way to load a module.
  const { createRequire } = process.getBuiltinModule("node:module");
  const exported: Record<string, unknown> = createRequire(path)(path);
  return (name) => {
    const found = Object.entries(exported).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
    return typeof found === "function" ? adaptModuleFunction(name, found as ModuleFunction) : undefined;
  };
}

/** Derivatives that the function does not return are taken by central differences. */
function adaptModuleFunction(name: string, source: ModuleFunction): LibraryFunction {
  const call = (point: ArrayLike<number>): Exclude<ModuleResult, number> => {
    const result = attempt(`evaluate ${name}`, () => source(...Array.from(point)));
    if (typeof result === "number") return { value: result };
    if (typeof result?.value === "number") return result;
    throw new LamellaError(`The library function ${name} must return a number, or an object with a numeric value.`);
  };
  const slope = (at: Float64Array, axis: number, step: number, of: (point: Float64Array) => number): number => {
    const shift = step * Math.max(1, Math.abs(at[axis]));
    return (of(at.with(axis, at[axis] + shift)) - of(at.with(axis, at[axis] - shift))) / (2 * shift);
  };
  const valueAt = (point: Float64Array): number => call(point).value;
  return (point, order, gradient, hessian) => {
    const result = call(point);
    for (let i = 0; order > 0 && i < point.length; i++) {
      gradient[i] = result.gradient ? result.gradient[i] ?? 0 : slope(point, i, GRADIENT_STEP, valueAt);
      for (let j = 0; order > 1 && j < point.length; j++) {
        hessian[i * point.length + j] = result.hessian
          ? result.hessian[i]?.[j] ?? 0
          : slope(point, j, HESSIAN_STEP, (moved) => slope(moved, i, HESSIAN_STEP, valueAt));
      }
    }
    return result.value;
  };
}
