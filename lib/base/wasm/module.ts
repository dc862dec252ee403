/** Assembles functions into a WebAssembly module that works on one imported memory. */
import { type Bytes, identifier, sized, unsigned, vector } from "./binary.ts";
import { type Expression, Local, sequence, type Statement, type ValueType } from "./instructions.ts";

/** The size of a page of WebAssembly memory. */
export const PAGE_BYTES = 65536;
/** The most pages that 32-bit addresses reach. */
export const MAXIMUM_PAGES = 65536;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const TYPE_CODES: Record<ValueType, number> = { i32: 0x7f, f64: 0x7c, f64x2: 0x7b };
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const END = 0x0b;

/** One encoded function. */
export interface WasmFunction {
  readonly signature: Bytes;
  readonly body: Bytes;
}

/** Declares the variables of a function while its body is being written. */
export interface Scope {
  /** The next parameter. Parameters are declared in order, before any local. */
  parameter<Type extends "i32" | "f64">(type: Type): Local<Type>;
  /** A new variable, initially zero. */
  local<Type extends ValueType>(type: Type): Local<Type>;
}

/** What a function does, and then returns. */
export interface FunctionBody {
  readonly statements: readonly Statement[];
  readonly result?: Expression<"i32" | "f64">;
}

/** Encodes the function that `write` describes. */
export function defineFunction(write: (scope: Scope) => FunctionBody): WasmFunction {
  const parameters: Bytes[] = [];
  const locals: Bytes[] = [];
  const { statements, result } = write({
    parameter<Type extends ValueType>(type: Type): Local<Type> {
      if (locals.length > 0) throw new Error("A parameter was declared after a local.");
      return new Local(type, parameters.push([TYPE_CODES[type]]) - 1);
    },
    local<Type extends ValueType>(type: Type): Local<Type> {
      return new Local(type, parameters.length + locals.push([1, TYPE_CODES[type]]) - 1);
    },
  });
  return {
    signature: [0x60, ...vector(parameters), ...vector(result ? [[TYPE_CODES[result.type]]] : [])],
    body: sized(vector(locals).concat(sequence(statements).code, result?.code ?? [], END)),
  };
}

/** Compiles a module that exports `functions`. Its memory must be shared if and only if `sharedMemory` is set. */
export function compileModule(functions: Record<string, WasmFunction>, sharedMemory = false): WebAssembly.Module {
  const entries = Object.entries(functions);
  const limits = sharedMemory ? [0x03, 1, ...unsigned(MAXIMUM_PAGES)] : [0x00, 1];
  const section = (id: number, items: Bytes[]): Bytes => [id].concat(sized(vector(items)));
  return new WebAssembly.Module(Uint8Array.from(HEADER.concat(
    section(SECTIONS.types, entries.map(([, each]) => each.signature)),
    section(SECTIONS.imports, [identifier("host").concat(identifier("memory"), 0x02, limits)]),
    section(SECTIONS.functions, entries.map((_, index) => unsigned(index))),
    section(SECTIONS.exports, entries.map(([name], index) => identifier(name).concat(0x00, unsigned(index)))),
    section(SECTIONS.code, entries.map(([, each]) => each.body)),
  )));
}

/** Binds a module to a memory. `Exports` states the signatures of its functions. */
export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { host: { memory } }).exports as Exports;
}
