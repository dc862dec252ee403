/** Kernels in WebAssembly, on arrays that all lie in one arena's memory. */
import type { Local } from "../../base/wasm/instructions.ts";
import { compileModule, defineFunction, type FunctionBody, instantiate, type Scope } from "../../base/wasm/module.ts";

/** A kernel in a form that can be sent to a worker. Threads share its machine code, so only one has to compile it. */
export interface ArenaProgram {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

/** The parameters of every such kernel. */
export interface KernelParameters {
  readonly from: Local<"i32">;
  readonly to: Local<"i32">;
  readonly chunk: Local<"i32">;
  /** The address of each of its buffers. */
  readonly addresses: readonly Local<"i32">[];
}

export type KernelWriter = (scope: Scope, parameters: KernelParameters) => FunctionBody;

/** Below this many rows, JavaScript finishes before a module could be written. */
export const ROWS_WORTH_SIMD = 2000;

const MOST_CACHED_MODULES = 500;
const modules = new Map<string, WebAssembly.Module>();

/** Equal keys give the same module, which stays optimised. */
export function kernelModule(
  key: string,
  bufferCount: number,
  write: KernelWriter,
): WebAssembly.Module {
  if (!modules.has(key)) {
    if (modules.size === MOST_CACHED_MODULES) modules.clear();
    const kernel = defineFunction((scope) => {
      const [from, to, chunk, ...addresses] = Array.from({ length: 3 + bufferCount }, () => scope.parameter("i32"));
      return write(scope, { from, to, chunk, addresses });
    });
    modules.set(key, compileModule({ kernel }, true));
  }
  return modules.get(key)!;
}

/** Returns a function that runs one chunk. */
export function chunkRunner(
  { module, memory }: ArenaProgram,
  buffers: readonly ArrayBufferView[],
): (from: number, to: number, chunk: number) => void {
  const { kernel } = instantiate<{ kernel(...values: number[]): void }>(module, memory);
  const addresses = buffers.map(({ byteOffset }) => byteOffset);
  return (from, to, chunk) => kernel(from, to, chunk, ...addresses);
}
