/** Generated kernels that call the dense kernels of lib/linalg. */
import { compileSource } from "../formula/emit_js.ts";
import { SimdWorkspace } from "../linalg/ldl/simd_workspace.ts";
import { PlainWorkspace, type Workspace } from "../linalg/ldl/workspace.ts";

export interface DenseProgram {
  /** JavaScript statements that may use `heap` and `updateStrip`, and return a kernel. It fills the heap in each chunk. */
  readonly statements: string;
  readonly heapLength: number;
}

/** A process can have only so many WebAssembly memories, so a thread's kernels share one. Unused pages cost nothing. */
const SHARED_HEAP_LENGTH = 1 << 21;
let sharedWorkspace: Workspace | undefined;

/** V8 treats what a kernel closes over as constants only while its maker has run once. */
const kernels = new WeakMap<object, unknown>();

function workspaceWith(length: number, workspace: Workspace): Workspace {
  workspace.reserve(length);
  return workspace;
}

/** A limit on address space can rule out WebAssembly's memory. */
function fastestWorkspace(): Workspace {
  try {
    return workspaceWith(SHARED_HEAP_LENGTH, new SimdWorkspace());
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return workspaceWith(SHARED_HEAP_LENGTH, new PlainWorkspace());
  }
}

/** A kernel that calls a user's function has a heap of its own, since that function may run other kernels. */
export function denseKernel<Kernel>({ statements, heapLength }: DenseProgram, hasCallees: boolean): Kernel {
  const make = compileSource<(workspace: Workspace) => Kernel>(
    `({ heap, kernels: { updateStrip } }) => { ${statements} }`,
  );
  if (!kernels.has(make)) {
    const workspace = hasCallees || heapLength > SHARED_HEAP_LENGTH
      ? workspaceWith(heapLength, new PlainWorkspace())
      : sharedWorkspace ??= fastestWorkspace();
    kernels.set(make, make(workspace));
  }
  return kernels.get(make) as Kernel;
}
